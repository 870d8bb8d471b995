// A bridge over the turning point, where Debye's expansions fail: one Taylor series, tied to their
// values at its two ends.
#pragma once

#include "taylor.hpp"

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
  /// The precision at which the span gives `bits`.
  [[nodiscard]] slong working_bits(int bits) const;
  /// Terms below 2^cut do not matter to them.
  [[nodiscard]] slong cut(int bits) const {
    return -bits - 12 - static_cast<slong>(std::numbers::log2e * fall);
  }
};

/// The span at whose ends Debye's expansions reach `bits`. Nothing where the series would converge
/// too slowly, or cancel too much.
std::optional<Span> span_of_bridge(const Orders& orders, int bits);

/// Most lone points lie near the centre, so a lighter bridge serves all those where K has fallen
/// by less than this. That is two thirds of the span at 80 bits.
inline constexpr double fall_of_light_bridge = 8;

/// The bits that a bridge needs at its ends, beyond those that it gives.
inline constexpr int bridge_toll = 4;

template <Number T>
class Bridge {
 public:
  /// `left` and `right` are the values at the ends. The first pair must be the one that falls as x
  /// grows. It is carried from the right, and the second from the left. The working precision must
  /// be that of the span.
  Bridge(const Span& span, const T& order_squared, const Four<T>& left, const Four<T>& right,
         int bits)
      : span_(span),
        bits_(bits),
        expansion_(
            {span.centre, span.reach, order_squared + T{Ball(span.centre) * span.centre}, ratio},
            span.cut(bits) - 12),
        from_right_(carrier_from(span.centre + span.reach)),
        falling_at_right_{right[0], right[1]},
        rising_at_centre_(carrier_from(span.centre - span.reach)(&left[2])) {}

  /// The values at x. They are infinite outside the span.
  [[nodiscard]] Four<T> at(const Ball& x) const {
    const Span covered = span_.up_to(x.to_double());
    const Precision precision(covered.working_bits(bits_));
    const Carrier<T> carrier = expansion_.carrier_to(x, covered.cut(bits_));
    // The carriers are joined first. They cancel, which would magnify the radii of the end values.
    const auto& back = from_right_.rows;
    const auto [top_left, bottom_left] = carrier(std::array{back[0], back[2]}.data());
    const auto [top_right, bottom_right] = carrier(std::array{back[1], back[3]}.data());
    const Precision for_values(bits_ + 32);
    const auto falling =
        Carrier<T>{{top_left, top_right, bottom_left, bottom_right}}(falling_at_right_.data());
    const auto rising = carrier(rising_at_centre_.data());
    return {falling[0], falling[1], rising[0], rising[1]};
  }

 private:
  /// The terms fall by this or faster, for a reach of up to a third of the centre.
  static constexpr double ratio = 0.875;

  [[nodiscard]] Carrier<T> carrier_from(double end) const {
    return expansion_.carrier_to(end, span_.cut(bits_)).inverse(span_.centre, end);
  }

  Span span_;
  int bits_;
  Expansion<T> expansion_;
  Carrier<T> from_right_;
  std::array<T, 2> falling_at_right_;
  std::array<T, 2> rising_at_centre_;
};

}  // namespace besselia::reference::detail
