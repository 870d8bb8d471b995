// What Debye's and the uniform expansion, the Taylor steps and the continued fraction need beyond
// dual arithmetic. Their templates find these overloads through their arguments.
#pragma once

#include "besselia/detail/kl/methods/continued_fraction.hpp"
#include "besselia/detail/kl/methods/taylor.hpp"
#include "besselia/detail/kl/methods/uniform_airy.hpp"
#include "besselia/detail/kl_da/point.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// At small a, the derivative of Debye's last term exceeds its share by a factor that grows with
/// the precision. A type wider than double makes that good by taking x > a to be this much nearer.
inline constexpr double debye_margin = 4;

template <class R>
Dual<R> turning_distance(const Dual<R>& a, const Dual<R>& x) {
  const R distance = turning_distance(a.value, x.value);
  if constexpr (!is_tabulated<R>) {
    if (x > a) return R(distance - debye_margin);
  }
  return distance;
}

/// Horner's rule with its derivative in q takes two thirds of the work of duals.
template <class R>
std::array<Dual<R>, 2> debye_polynomials(int k, const Dual<R>& q) {
  const auto* row = &table<DebyeTable, R>().polynomials[triangle_row(k)];
  Dual<R> u(row[k][0]);
  Dual<R> v(row[k][1]);
  for (int j = k - 1; j >= 0; --j) {
    u = {mul_add(u.value, q.value, R(row[j][0])), mul_add(u.slope, q.value, u.value)};
    v = {mul_add(v.value, q.value, R(row[j][1])), mul_add(v.slope, q.value, v.value)};
  }
  return {Dual<R>(u.value, u.slope * q.slope), Dual<R>(v.value, v.slope * q.slope)};
}

/// By Airy's equation F″ = y·F. For y > 0 the factors e^±ξ have derivatives too.
template <class R>
Airy<Dual<R>> scaled_airy(const TwoWord<Dual<R>>& y, const TwoWord<Dual<R>>& xi) {
  const auto [ai, ai_slope, bi, bi_slope] = scaled_airy(value_of(y), value_of(xi));
  const R rate = slope_of(y);
  const R bend = y.hi.value * rate;
  const R growth = any(y.hi.value < 0.0) ? R(0.0) : slope_of(xi);
  return {{ai, mul_add(rate, ai_slope, growth * ai)},
          {ai_slope, mul_add(bend, ai, growth * ai_slope)},
          {bi, mul_add(rate, bi_slope, -growth * bi)},
          {bi_slope, mul_add(bend, bi, -growth * bi_slope)}};
}

/// The derivative of c³ = 3ξ/2s³ cancels near x = a. There, with ρ = (a − x)/(a + x),
/// c³ = (2 + Σ 6(n + 1)·ρⁿ/((2n + 1)(2n + 3)))/(a + x)², from n = 1.
template <class R>
TwoWord<Dual<R>> airy_stretch_cubed(const Point<Dual<R>>& point, const TwoWord<Dual<R>>& xi) {
  const auto cubed = airy_stretch_cubed<R>(point.plain, value_of(xi));
  if (!all(uniform_series_applies(point.a, point.x))) {
    const R rate = slope_of(xi) / xi.hi.value - 3.0 * point.plain.a / point.plain.sigma.hi;
    return with_slope(cubed, {R(rate * cubed.hi)});
  }
  const Dual<R> inverse = 1.0 / (point.a + point.x);
  const auto coefficient = [](int n) { return 6.0 * (n + 1) / ((2 * n + 1) * (2 * n + 3)); };
  const auto sum =
      estrin<TableOf<UniformTable, R>::terms>((point.a - point.x) * inverse, coefficient);
  return with_slope(cubed, {(sum * inverse * inverse).slope});
}

/// The last terms of a Taylor step, which must keep their derivatives.
template <class T>
std::array<Dual<T>, 2> taylor_tail(const TaylorRecurrence<Dual<T>>& head, int n,
                                   const Dual<T>& negligible) {
  auto recurrence = head;
  Dual<T> sum(0);
  Dual<T> weighted_sum(0);
  for (; recurrence.size(n) > negligible; ++n) {
    const Dual<T>& next = recurrence.advance(n);
    sum += next;
    weighted_sum += (n + 2) * next;
  }
  return {sum / negligible, weighted_sum / negligible};
}

/// The fraction's derivative is up to 4x times as far from its limit as the fraction is. An eighth
/// more of the depth pays for that at any precision.
template <class T>
int fraction_depth(const Point<Dual<T>>& point) {
  const int depth = fraction_depth<T>(point.plain);
  return depth + depth / 8 + 2;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
