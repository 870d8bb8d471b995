// Where a port crashes or hangs, so that each such place costs it few starts and not one a point.
#pragma once

#include "conversation.hpp"

namespace besselia::validation::detail {

/// A zone is the least box around some faults that holds no answered point. Its sides are
/// in log x, log |a|, their difference, and the sign of a.
class FaultZones {
 public:
  void add_answered(Point point);
  void add_fault(Point point, const Trouble& trouble);

  [[nodiscard]] bool is_empty() const { return zones_.empty(); }
  /// How far a point is from the nearest zone; 0 inside one. If the farthest points are asked
  /// first, each fault takes a side of its zone as far out as it will go.
  [[nodiscard]] double distance(Point point) const;
  /// Whether the zone of a point is still to be tried on the inside. Counts as a try.
  bool wants_trial_at(Point point);
  /// What befell the zone of a point.
  [[nodiscard]] const Trouble& trouble_at(Point point) const;

 private:
  using Place = std::array<double, 4>;
  struct Zone {
    Place low;
    Place high;
    Trouble trouble;
    int trials = 0;

    [[nodiscard]] double distance(const Place& place) const;
  };

  static Place place_of(Point point);
  void enclose(const Zone& fault);
  [[nodiscard]] std::size_t nearest(Point point) const;

  std::vector<Place> answered_;
  std::vector<Zone> faults_;
  std::vector<Zone> zones_;
};

}  // namespace besselia::validation::detail
