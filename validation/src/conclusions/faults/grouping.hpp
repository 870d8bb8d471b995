// Sorts wrong answers into faults by place, function and size. docs/faults.md gives the rules.
#pragma once

#include "../../judging/tally.hpp"
#include "../../layout.hpp"

namespace besselia::validation::detail {

/// Up to this many units of conditioning, an error may be that of ordinary arithmetic.
inline constexpr double ordinary_units = 100;

/// Beyond this no digit worth having is left, and all errors are alike.
inline constexpr double gross_error = 1e-2;

/// An x or a nonzero |a| below the first is extreme, and from the second on it is everyday.
inline constexpr double tiny_argument = 1e-20;
inline constexpr double everyday_argument = 1e-3;

constexpr bool is_below(double bound, Point point) {
  return point.x < bound || (point.a != 0 && -bound < point.a && point.a < bound);
}
constexpr bool is_extreme(Point point) { return is_below(tiny_argument, point); }

constexpr bool has_sign(Point point, Sign sign) {
  return sign == Sign::both || (sign == Sign::positive ? point.a >= 0 : point.a <= 0);
}

/// Whether faults of this kind cost a start, so that a port is not asked among many of them.
constexpr bool stops_a_port(Fault kind) { return kind >= Fault::crash && kind < Fault::not_asked; }
/// A port that stops, or is not asked, tells nothing of its values.
constexpr bool is_a_silence(Fault kind) { return stops_a_port(kind) || kind == Fault::not_asked; }

/// The coordinates by which a place is told.
enum Coordinate : std::size_t { along_x, along_a, along_ratio };
inline constexpr std::array all_coordinates{along_x, along_a, along_ratio};

inline double coordinate_of(Point point, Coordinate which) {
  const double order = std::abs(point.a);
  return which == along_x ? point.x : which == along_a ? order : std::min(point.x / order, DBL_MAX);
}

/// But for the rounding of a ratio.
inline bool is_one_value(const Extent& extent) { return extent.high / (1 + 1e-15) <= extent.low; }

/// Whether it is more than a spot.
inline bool is_a_stretch(const Extent& extent) { return extent.high > 1.1 * extent.low; }

/// An extent along each coordinate.
struct Box : std::array<Extent, 3> {
  explicit Box(Point point);
  void include(Point point);
  [[nodiscard]] bool contains(Point point) const;
  [[nodiscard]] bool overlaps(const Box& other) const;
};

struct WrongValue {
  Point point;
  Quantity function;
  Scaling scaling;
  double error;  ///< Infinite where there is no answer.
  double unit;   ///< Of conditioning, at the point.
  Fault kind;
  Likeness likeness;
  Method method;  ///< None unless the subject is presumed to follow a plan.
  bool is_hunted;

  [[nodiscard]] double in_units() const { return error / unit; }
  [[nodiscard]] double size() const { return std::min(error, gross_error); }
  friend auto operator<=>(const WrongValue&, const WrongValue&) = default;
};

/// In order.
using Part = std::vector<WrongValue>;

Part merged(const Part& first, const Part& second);
Box box_of(const Part& part);
/// A close-up finds more spots of any fault that has an area.
inline constexpr std::size_t few_spots = 16;
/// One point for each spot, so that the hunt's crowds count once.
std::vector<Point> spots_of(const Part& part);

struct Group {
  /// A `method` is in one method's region, and ends abruptly at its boundary.
  enum class Shape : std::uint8_t { rounding, line, method, dense, scattered };

  Group(Shape its_shape, Part part);
  /// Takes in another's values.
  void join(const Group& other);
  [[nodiscard]] Part all() const;
  [[nodiscard]] bool has(Quantity q) const { return (functions >> q & 1U) != 0; }
  [[nodiscard]] bool has(Scaling scaling) const {
    return (scalings >> static_cast<unsigned>(scaling) & 1U) != 0;
  }
  [[nodiscard]] bool needs_extremes() const { return is_extreme(values[0].point); }
  /// The worst of its own kind: among everyday arguments if it has such, and among all.
  [[nodiscard]] WrongValue example() const;
  [[nodiscard]] WrongValue worst() const;

  Shape shape;
  Part values;    ///< At ordinary arguments, unless it has none there.
  Part extremes;  ///< The rest. They follow the others, and are no evidence.

  // Of `values`.
  Box box;
  Fault kind = Fault::none;            ///< The usual one.
  Likeness likeness = Likeness::none;  ///< That of most.
  unsigned functions = 0;
  unsigned scalings = 0;
  double largest = 0;
  double most_units = 0;
  Sign sign = Sign::both;  ///< One sign if it has no value at the other, for whatever reason.
};

/// The log is in order. The largest groups come first.
std::vector<Group> group_wrong_values(const Layout& layout, std::size_t subject,
                                      const std::vector<PointLog>& log);

/// Whether a group keeps to one sign of a, where the log has as many answers at the other.
bool keeps_to_its_sign(const Group& group, const std::vector<PointLog>& log);

}  // namespace besselia::validation::detail
