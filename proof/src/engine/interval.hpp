// Bounds in long double, rounded outwards. Its wide exponent holds any product of a few doubles.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "besselia/reference/ball.hpp"

namespace besselia::proof::detail {

using reference::Ball;
using reference::Precision;
using Real = long double;

static_assert(std::numeric_limits<Real>::digits >= 64 &&
              std::numeric_limits<Real>::max_exponent >= 16384);

inline constexpr Real infinity = std::numeric_limits<Real>::infinity();
/// u, the largest relative error of one rounding to double.
inline constexpr Real unit = 0x1p-53L;
/// η, the spacing of the subnormal doubles.
inline constexpr Real least_double = 0x1p-1074L;

/// The proof stops on this box. The message says why.
class Unproven : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) {
    throw Unproven(otherwise);
  }
}

/// At least the exact result of the one operation that gave `rounded`. It is zero, infinite, or
/// within 2^±8000, so that the next operation neither underflows nor overflows.
inline Real up(Real rounded) {
  const Real size = std::abs(rounded);
  if (size >= 0x1p-8000L && size <= 0x1p8000L) {
    return rounded + size * 0x1p-62L;
  }
  if (size < 1) {
    return rounded > 0 ? 0x1p-7999L : 0;
  }
  return rounded < 0 ? -0x1p7999L : infinity;  // A NaN too becomes infinite.
}

inline Real down(Real rounded) { return -up(-rounded); }

/// An upper bound on a quantity that is not negative. Infinity says that none is known.
class Bound {
 public:
  constexpr Bound(Real value = 0) : value_(value) {}

  [[nodiscard]] constexpr Real value() const { return value_; }
  /// The least double that is not smaller.
  [[nodiscard]] double to_double() const;
  /// Divided by a lower bound.
  [[nodiscard]] Bound over(Real least) const { return least > 0 ? up(value_ / least) : infinity; }

  friend Bound operator+(Bound a, Bound b) { return up(a.value_ + b.value_); }
  friend Bound operator*(Bound a, Bound b) { return up(a.value_ * b.value_); }
  friend auto operator<=>(Bound, Bound) = default;
  Bound& operator+=(Bound other) { return *this = *this + other; }

 private:
  Real value_;
};

/// (1 + a)(1 + b) − 1, for two relative errors in turn.
inline Bound compound(Bound a, Bound b) { return a + b + a * b; }

/// 1/(1 − ratio), which also bounds e^ratio.
inline Bound geometric_sum(Bound ratio) { return Bound(1).over(down(1 - ratio.value())); }

Bound power(Bound base, int exponent);

/// The real numbers from `low` to `high`.
struct Interval {
  Real low = 0;
  Real high = 0;

  constexpr Interval() = default;
  constexpr Interval(Real point) : low(point), high(point) {}
  constexpr Interval(Real from, Real to) : low(from), high(to) {}

  /// The largest and the smallest modulus.
  [[nodiscard]] Bound most() const { return std::max(-low, high); }
  [[nodiscard]] Real least() const { return std::max({Real(0), low, -high}); }
  [[nodiscard]] bool is_point() const { return low == high; }
  [[nodiscard]] bool contains(const Interval& inner) const {
    return low <= inner.low && inner.high <= high;
  }

  friend Interval operator-(const Interval& a) { return {-a.high, -a.low}; }
  friend Interval operator+(const Interval& a, const Interval& b) {
    return {down(a.low + b.low), up(a.high + b.high)};
  }
  friend Interval operator-(const Interval& a, const Interval& b) { return a + -b; }
};

Interval operator*(const Interval& a, const Interval& b);
/// Stops the proof if the divisor may be zero.
Interval operator/(const Interval& a, const Interval& b);
Interval abs(const Interval& a);
/// Of the part that is not negative.
Interval sqrt(const Interval& a);
Interval cbrt(const Interval& a);
Interval exp(const Interval& a);
Interval log(const Interval& a);
/// sin(πt/2), for t in [0, 1].
Interval quarter_sine(const Interval& t);

inline constexpr Interval half_of_pi{0x1.921fb54442d18p+0L, 0x1.921fb54442d19p+0L};

inline Interval widened(const Interval& a, Bound by) {
  return a + Interval(-by.value(), by.value());
}
inline Interval hull(const Interval& a, const Interval& b) {
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}
inline bool meets(const Interval& a, const Interval& b) {
  return a.low <= b.high && b.low <= a.high;
}
/// Stops the proof if they do not meet: two enclosures of one number always do.
Interval intersection(const Interval& a, const Interval& b);

/// Exactly.
Ball to_ball(Real value);
Interval enclosure(const Ball& ball);

}  // namespace besselia::proof::detail
