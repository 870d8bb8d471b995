// A number that carries its derivative, so that a method's own template differentiates itself.
// Comparisons see only the value, so a method takes the branches that it takes for K and L.
#pragma once

#include <concepts>

#include "besselia/detail/arithmetic/lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// A dual of a number with guard bits has them too.
template <class R>
struct GuardBitsOf {};

template <HasGuardBits R>
struct GuardBitsOf<R> {
  static constexpr int guard_bits = R::guard_bits;
};

template <class R>
struct Dual : GuardBitsOf<R> {
  using Self = const Dual&;

  Dual() = default;
  Dual(const R& number, const R& derivative) : value(number), slope(derivative) {}
  template <std::convertible_to<R> Constant>
  Dual(const Constant& constant) : value(R(constant)), slope(0.0) {}

  explicit operator double() const { return static_cast<double>(value); }
  [[nodiscard]] bool is_zero() const { return value.is_zero() && slope.is_zero(); }

  friend Dual operator-(Self p) { return {-p.value, -p.slope}; }
  friend Dual operator+(Self p, Self q) { return {p.value + q.value, p.slope + q.slope}; }
  friend Dual operator-(Self p, Self q) { return {p.value - q.value, p.slope - q.slope}; }
  friend Dual operator*(Self p, Self q) {
    return {p.value * q.value, mul_add(p.slope, q.value, p.value * q.slope)};
  }
  friend Dual operator/(Self p, Self q) {
    const R quotient = p.value / q.value;
    return {quotient, mul_add(R(-quotient), q.slope, p.slope) / q.value};
  }
  Dual& operator+=(Self q) { return *this = *this + q; }
  Dual& operator-=(Self q) { return *this = *this - q; }
  Dual& operator*=(Self q) { return *this = *this * q; }
  Dual& operator/=(Self q) { return *this = *this / q; }

  friend Dual abs(Self p) { return {abs(p.value), select(p.value < 0.0, R(-p.slope), p.slope)}; }
  friend Dual ldexp(Self p, int bits) { return {ldexp(p.value, bits), ldexp(p.slope, bits)}; }
  friend Dual sqrt(Self p) {
    const R root = sqrt(p.value);
    return {root, p.slope / (root + root)};
  }
  friend Dual cbrt(Self p) {
    const R root = cbrt(p.value);
    return {root, root * p.slope / (3.0 * p.value)};
  }

  friend bool operator==(Self p, Self q) { return p.value == q.value; }
  friend auto operator<(Self p, Self q) { return p.value < q.value; }
  friend auto operator<=(Self p, Self q) { return p.value <= q.value; }
  friend auto operator>(Self p, Self q) { return p.value > q.value; }
  friend auto operator>=(Self p, Self q) { return p.value >= q.value; }

  R value;
  R slope;
};

template <class D>
concept IsDual = std::same_as<D, Dual<decltype(D::slope)>>;

/// The variable by which the methods are differentiated.
template <class R>
Dual<R> variable(const R& value) {
  return {value, R(1.0)};
}

/// The derivative of a product with a factor that is 1 here, and has the derivative `rate`.
template <class R>
R slope_with_growth(const Dual<R>& number, const R& rate) {
  return mul_add(rate, number.value, number.slope);
}

/// A dual takes the tables and the stopping rules of its numbers.
template <class R>
struct Lanes<Dual<R>> {
  using Element = detail::Element<R>;
  static constexpr bool fused = false;
  static constexpr bool tabulated = is_tabulated<R>;

  static Element smallest(const Dual<R>& number) { return smallest_lane(number.value); }
};

/// Its bits cannot be taken apart, and its loops are too long to gain by unrolling.
template <class R>
inline constexpr bool holds_doubles<Dual<R>> = false;

template <IsDual D>
D mul_add(const D& p, const std::type_identity_t<D>& q, const std::type_identity_t<D>& r) {
  return {mul_add(p.value, q.value, r.value),
          mul_add(p.slope, q.value, mul_add(p.value, q.slope, r.slope))};
}

template <class Mask, class R>
requires(!std::same_as<Mask, bool>) Dual<R> select(const Mask& condition, const Dual<R>& if_true,
                                                   const Dual<R>& if_false) {
  return {select(condition, if_true.value, if_false.value),
          select(condition, if_true.slope, if_false.slope)};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
