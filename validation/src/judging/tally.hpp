// What is kept of the measurements. For an audit its size follows the pictures, not the points, and
// `merge` is exact and commutative, so threads and shards may divide the work in any way.
#pragma once

#include <map>
#include <tuple>

#include "gaps.hpp"
#include "pictures.hpp"

namespace besselia::validation::detail {

/// A true value that the run relied on, kept so that another route can recheck it.
struct Witness {
  Point point;
  Scaling scaling = Scaling::scaled;
  Quantity function = quantity::f;
  Complex truth;
  std::optional<TypedPoint> typed = {};
};

inline Witness witness_of(const Expectation& expected, Quantity q) {
  return {expected.truth.point(), expected.scaling, q, expected.at(q), expected.truth.typed()};
}

struct Worst {
  double error = -1;  ///< Negative while there is none.
  Witness witness;

  /// Ties go to the smaller input, whatever the order of arrival.
  [[nodiscard]] bool yields_to(double other, Point point, Scaling scaling,
                               Quantity function) const {
    return other > error ||
           (other == error && std::tie(point, scaling, function) <
                                  std::tie(witness.point, witness.scaling, witness.function));
  }
  void merge(const Worst& other);
};

/// Errors in bins of an eighth of an octave.
class Histogram {
 public:
  void add(double error);
  void merge(const Histogram& other);
  [[nodiscard]] std::uint64_t count() const;
  /// The upper edge of the bin that holds the quantile, so at most 12.5% above it.
  [[nodiscard]] double quantile(double share) const;

  std::vector<std::uint32_t> bins;
};

struct RegionKey {
  std::size_t subject;
  std::size_t domain;
  Scaling scaling;
  Quantity function;
  Method method;
  friend auto operator<=>(const RegionKey&, const RegionKey&) = default;
};

struct RegionTally {
  std::uint64_t points = 0;
  std::uint64_t over = 0;  ///< Above the domain's tightest limit.
  std::uint64_t flagged = 0;
  std::uint64_t failed = 0;
  std::uint64_t near_zeros = 0;
  double relative_away_from_zeros = 0;
  Worst worst;
  Worst worst_finite;
  double conditioned_error = 0;
  Histogram histogram;

  void merge(const RegionTally& other);
};

struct DomainTally {
  static constexpr int coverage_grid = 16;

  std::array<Counts, 2> counts;  ///< For each limit.
  std::uint64_t beyond_inner = 0;
  std::array<std::uint16_t, coverage_grid> covered{};  ///< A bit for each cell.
  double wronskian = -1;
  GapTally gaps;

  void merge(const DomainTally& other);
};

/// A wrong answer, kept for the diagnosis.
struct Example {
  Witness witness;
  Complex value;
  double error = 0;
  Method method = Method::none;
  double possible_rounding = 0;
};

/// What a wrong value plainly is. That tells faults apart wherever they lie.
enum class Likeness : std::uint8_t { none, other_scaling, negated };

/// How a port fared at one point in one scaling. Causes and comparisons are read from these.
struct PointLog {
  static constexpr float not_judged = -1;
  static constexpr float given_up = -2;  ///< Excused, though the value is in range.

  Point point;
  Scaling scaling = Scaling::scaled;
  std::optional<std::uint8_t> map = {};  ///< The plane whose even sample it is a part of.
  std::array<float, 4> errors{};         ///< Infinite where there is no answer.
  float slack = 0;
  Standing standing = Standing::excused;
  Fault fault = Fault::none;
  Method method = Method::none;  ///< Of the pair with the largest error.
  bool is_hunted = false;        ///< Such points crowd together, and are unfit for counting.
  std::uint8_t wrong = 0;        ///< A bit for each function that is flagged, over or failed.
  std::array<Fault, 4> faults{};
  std::array<Likeness, 4> likenesses{};
  bool is_below_absolute = false;  ///< A true value is so small that any small answer passes.
  double conditioning = 0;         ///< What one rounding of x or a does to the values,
  double unit = 0;                 ///< and to the unscaled values in double.

  [[nodiscard]] bool is_wrong() const { return standing >= Standing::flagged; }
  [[nodiscard]] bool is_wrong(Quantity q) const { return (wrong >> q & 1U) != 0; }
  [[nodiscard]] double error() const { return std::ranges::max(errors); }
  friend auto operator<=>(const PointLog&, const PointLog&) = default;
};

/// The entries with the smallest keys. With hashes for keys, that is a random subsample.
template <class Key, class Value, std::size_t Capacity>
struct Smallest {
  [[nodiscard]] bool admits(const Key& key) const {
    return entries.size() < Capacity || key < entries.rbegin()->first;
  }
  void add(const Key& key, Value value) {
    entries.emplace(key, std::move(value));
    if (entries.size() > Capacity) {
      entries.erase(std::prev(entries.end()));
    }
  }
  void merge(const Smallest& other) {
    for (const auto& [key, value] : other.entries) {
      add(key, value);
    }
  }

  std::map<Key, Value> entries;
};

struct Tally {
  std::uint64_t points = 0;
  std::uint64_t outside = 0;  ///< Rows of a table that are in no domain.
  std::map<std::array<std::size_t, 2>, DomainTally> domains;  ///< By subject and domain.
  std::map<RegionKey, RegionTally> regions;
  Pictures pictures;
  Smallest<std::uint64_t, Witness, 256> subsample;
  std::map<std::size_t, Smallest<std::uint64_t, Example, 400>> examples;  ///< By subject.
  std::map<std::pair<std::size_t, Fault>, Smallest<Point, std::string, 5>> incidents;

  std::map<std::size_t, std::vector<PointLog>>
      logs;  ///< By subject; of ports only, and in no order.

  void merge(Tally other);
};

}  // namespace besselia::validation::detail
