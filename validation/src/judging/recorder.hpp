// Enters one subject's measurements in a tally.
#pragma once

#include "../sampling/sample.hpp"
#include "painter.hpp"

namespace besselia::validation::detail {

class Recorder {
 public:
  Recorder(const Layout& layout, const Unit& unit, std::size_t subject, Tally& tally);

  /// Takes the subject's answers at one point, one for each of its scalings. Does nothing where
  /// no limit binds it.
  void record(std::span<const Answer* const> answers, std::span<const Expectation* const> expected);

 private:
  /// A domain that holds the point, and the point's standing against each of its limits.
  struct HeldBy {
    std::size_t domain;
    std::array<Standing, 2> standings{};
  };

  void record_answer(const Answer& answer, const Expectation& expected);
  void record_in_region(const RegionKey& key, const Measurement& measurement,
                        const Expectation& expected, double limit);
  void keep_evidence(const Answer& answer, const Expectation& expected, Quantity q,
                     const Measurement& measurement, Method method);
  void keep_log(const Answer& answer, const Expectation& expected, const Measurements& measurements,
                Methods methods);
  void record_in_domains();
  RegionTally& region_at(const RegionKey& key);

  const Layout& layout_;
  bool is_unbiased_;
  bool is_hunted_;
  std::optional<std::uint8_t> map_;
  std::size_t subject_;
  const SubjectTraits& traits_;
  Tally& tally_;
  Painter painter_;
  std::vector<RegionTally*> regions_;  ///< Spares the search of the tally's map.

  // Of the point in hand.
  Point point_;
  double limit_ = 0;
  double wronskian_ = -1;
  bool is_answered_ = false;
  std::vector<HeldBy> held_by_;
};

}  // namespace besselia::validation::detail
