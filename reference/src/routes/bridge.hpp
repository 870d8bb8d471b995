// A bridge over the turning point, where Debye's expansions fail: one Taylor series of
// x²w″ + xw′ − (x² + ν²)w = 0, tied to their values at its two ends.
#pragma once

#include "routes.hpp"

namespace besselia::reference::detail {

/// The interval centre ± reach. Both are whole numbers.
struct Span {
  double centre;
  double reach;
  double distance;  ///< The radians or e-foldings from the centre to an end, roughly.
  /// K falls by about e^fall from the centre to the last x that must be accurate. The terms must
  /// be that much more precise.
  double fall = distance;

  [[nodiscard]] bool holds(double x) const { return std::abs(x - centre) < reach; }
  /// The part of this span that reaches just as far as x.
  [[nodiscard]] Span up_to(double x) const;
};

/// The span at whose ends Debye's expansions reach `bits`. Nothing where the series would converge
/// too slowly, or cancel too much.
std::optional<Span> span_of_bridge(const Orders& orders, int bits);

/// Most lone points lie near the centre, so a lighter bridge serves all those where K has fallen
/// by less than this. That is two thirds of the span at 80 bits.
inline constexpr double fall_of_light_bridge = 8;

/// The bits that a bridge needs at its ends, beyond those that it gives.
inline constexpr int bridge_toll = 4;

/// Takes (w, w′) at one point to (w, w′) at another. The entries are in the order of rows.
template <TwoPart T>
using Carrier = std::array<T, 4>;

template <TwoPart T>
class Bridge {
 public:
  /// `left` and `right` are the values at the ends. The first pair must be the one that falls as x
  /// grows. It is carried from the right, and the second from the left.
  Bridge(const Span& span, const T& order_squared, const Four<T>& left, const Four<T>& right,
         int bits);

  /// The values at x. They are infinite outside the span.
  [[nodiscard]] Four<T> at(const Ball& x) const;

  /// The precision at which to compute the square of the order.
  static slong working_bits(const Span& span, int bits);

 private:
  void expand(const T& order_squared);
  /// From the centre to x, with terms enough for a solution that falls by e^fall on the way.
  [[nodiscard]] Carrier<T> carrier_to(const Ball& x, double fall) const;
  [[nodiscard]] Carrier<T> carrier_from(double end) const;

  Span span_;
  int bits_;
  std::array<std::vector<T>, 2> solutions_;  // The carrier's first row, in u = (x − centre)/reach
  std::vector<Ball> rests_;  // The terms from the mth on add at most |u|^m·rests_[m] to an entry.
  Carrier<T> from_right_;
  std::array<T, 2> falling_at_right_;
  std::array<T, 2> rising_at_centre_;
};

}  // namespace besselia::reference::detail
