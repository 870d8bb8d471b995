/// \file
/// K_{ia}(x) and L_{ia}(x) = Re I_{ia}(x), the modified Bessel functions of imaginary order, with
/// their derivatives, for any Scalar. The order comes first, as in std::cyl_bessel_k.
#pragma once

#include "besselia/detail/calls/config.hpp"
#include "besselia/enclosure.hpp"
#include "besselia/scalar.hpp"
#include "besselia/types.hpp"

BESSELIA_BEGIN_EXACT_CODE
#include "besselia/detail/kl/entry.hpp"
#include "besselia/detail/kl/exponent_and_phase.hpp"

namespace besselia {
inline namespace BESSELIA_ISA {

/// The general call, of which `bessel_k` and its like are the usual cases. The options name a
/// scaling, a plan, the pairs wanted, and perhaps a method to force. With the tuned plan the range
/// and the accuracy are those of `bessel_k`. The paper's plan takes x and |a| up to 1500.
///
///     const auto r = besselia::evaluate(9.53, 2.0, {.scaling = besselia::Scaling::maass});
template <Scalar T>
Result<T> evaluate(const T& a, const T& x, const Options& options = {}) {
  if (options.plan == Plan::tuned && !options.method) {
    return detail::enter_tuned(a, x, options.scaling, options.functions);
  }
  return detail::computed_soundly<T>([&] { return detail::evaluate_checked(a, x, options); },
                                     detail::refused<T>);
}

/// The methods that a plan takes for K and for L at a point of its domain.
///
///     besselia::methods_at(100.0, 100.0).k;  // Method::uniform_airy
template <Scalar T>
Methods methods_at(const T& a, const T& x, Plan plan = Plan::tuned) {
  using Working = detail::Working<T>;
  return detail::in_default_environment<Working>(
      [&] { return detail::planned_methods(plan, Working(a < 0 ? T(-a) : a), Working(x)); });
}

/// `bessel_k` and `bessel_l` together, in about the time of one.
///
///     const auto r = besselia::bessel_kl(10.0, 5.0);  // r.k, r.kp, r.l, r.lp, r.status
template <Scalar T>
Result<T> bessel_kl(const T& a, const T& x, Plan plan = Plan::tuned) {
  return evaluate(a, x, {Scaling::unscaled, plan});
}

/// `bessel_k_scaled` and `bessel_l_scaled` together.
///
///     const auto r = besselia::bessel_kl_scaled(1000.0, 1200.0);
template <Scalar T>
Result<T> bessel_kl_scaled(const T& a, const T& x, Plan plan = Plan::tuned) {
  return evaluate(a, x, {Scaling::scaled, plan});
}

/// K_{ia}(x) = ∫ e^(−x·cosh t)·cos(at) dt, over t > 0, and its derivative in x. It is real, and
/// even in a (https://dlmf.nist.gov/10.45).
///
/// The range is |a| ≤ 1e5 and any finite x > 0. Elsewhere the values are NaN and the status is
/// `domain_error`. A value beyond the range of T is the IEEE result, with the status `underflow` or
/// `overflow`; `bessel_k_scaled` avoids that.
///
/// Errors are measured against the local amplitude, which for x > |a| is the value itself. Where
/// sampled they are at most 2e-15 in double and 100 ε in any other type. `proven_bound` is proven.
///
///     const auto k = besselia::bessel_k(10.0, 5.0);  // k.value = -1.0825398134797e-7
template <Scalar T>
Pair<T> bessel_k(const T& a, const T& x, Plan plan = Plan::tuned) {
  const auto result = evaluate(a, x, {Scaling::unscaled, plan, Functions::k});
  return {result.k, result.kp, result.status, result.k_method};
}

/// e^λ·K and e^λ·K′, where λ is `scale_exponent(a, x)`. These neither grow nor decay exponentially.
/// The range and the accuracy are those of `bessel_k`.
///
///     const auto k = besselia::bessel_k_scaled(10.0, 5.0);  // k.value = -0.718332716656816
template <Scalar T>
Pair<T> bessel_k_scaled(const T& a, const T& x, Plan plan = Plan::tuned) {
  const auto result = evaluate(a, x, {Scaling::scaled, plan, Functions::k});
  return {result.k, result.kp, result.status, result.k_method};
}

/// L_{ia}(x) = Re I_{ia}(x) and its derivative in x. It solves the equation of K, and
/// K·L′ − K′·L = 1/x. The range, the statuses and the accuracy are those of `bessel_k`.
///
///     const auto l = besselia::bessel_l(0.0, 1.0);  // l.value = I₀(1) = 1.2660658777520
template <Scalar T>
Pair<T> bessel_l(const T& a, const T& x, Plan plan = Plan::tuned) {
  const auto result = evaluate(a, x, {Scaling::unscaled, plan, Functions::l});
  return {result.l, result.lp, result.status, result.l_method};
}

/// e^−λ·L and e^−λ·L′, where λ is `scale_exponent(a, x)`. The range and the accuracy are those of
/// `bessel_k`.
///
///     const auto l = besselia::bessel_l_scaled(1000.0, 1200.0);
template <Scalar T>
Pair<T> bessel_l_scaled(const T& a, const T& x, Plan plan = Plan::tuned) {
  const auto result = evaluate(a, x, {Scaling::scaled, plan, Functions::l});
  return {result.l, result.lp, result.status, result.l_method};
}

/// The exponent λ of the scaled values: π|a|/2 for x ≤ |a|, and else √(x² − a²) + a·asin(a/x). It
/// gives log|K| = log|scaled K| − λ where K itself underflows.
///
/// The range is that of `bessel_k`, and elsewhere the result is NaN. It is within 1 unit in the
/// last place.
///
///     const double log_k = std::log(besselia::bessel_k_scaled(10.0, 900.0).value) -
///                          besselia::scale_exponent(10.0, 900.0);
template <Scalar T>
T scale_exponent(const T& a, const T& x) {
  return detail::checked_scale_exponent(a, x).value;
}

/// The phase θ = −arg I_{ia}(x), continuous in x and tending to 0 as x grows. K vanishes where
/// θ = nπ, and L where θ = (n − ½)π.
///
/// θ is odd in a, and 0 at a = 0. For a > 0 it is positive and falls with x, so it has no zero.
/// Beyond x = a it falls exponentially, and in the end underflows. The range is that of `bessel_k`,
/// and elsewhere the result is NaN.
///
/// Where sampled it is within 8 units in the last place, however small it is, and within 2 where
/// |θ| > 4. That is for double; any other type has the 100 ε of its K and L.
///
///     // The number of zeros of K beyond x = 5, at a = 100:
///     const int zeros = static_cast<int>(besselia::phase(100.0, 5.0) / std::numbers::pi);
template <Scalar T>
T phase(const T& a, const T& x) {
  return detail::checked_phase(a, x).value;
}

// Mixed and whole-number arguments are promoted as std::cyl_bessel_k promotes them. The leading
// parameter keeps these out of a call that names its type, as bessel_k<float>(1, 2) does.

/// `evaluate` for mixed and whole-number arguments.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
Result<T> evaluate(const A& a, const X& x, const Options& options = {}) {
  return evaluate<T>(T(a), T(x), options);
}

/// `methods_at` for mixed and whole-number arguments.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto methods_at(const A& a, const X& x, Plan plan = Plan::tuned) {
  return methods_at<T>(T(a), T(x), plan);
}

/// `bessel_kl` for mixed and whole-number arguments.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto bessel_kl(const A& a, const X& x, Plan plan = Plan::tuned) {
  return bessel_kl<T>(T(a), T(x), plan);
}

/// `bessel_kl_scaled` for mixed and whole-number arguments.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto bessel_kl_scaled(const A& a, const X& x, Plan plan = Plan::tuned) {
  return bessel_kl_scaled<T>(T(a), T(x), plan);
}

/// `bessel_k` for mixed and whole-number arguments.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto bessel_k(const A& a, const X& x, Plan plan = Plan::tuned) {
  return bessel_k<T>(T(a), T(x), plan);
}

/// `bessel_k_scaled` for mixed and whole-number arguments.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto bessel_k_scaled(const A& a, const X& x, Plan plan = Plan::tuned) {
  return bessel_k_scaled<T>(T(a), T(x), plan);
}

/// `bessel_l` for mixed and whole-number arguments.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto bessel_l(const A& a, const X& x, Plan plan = Plan::tuned) {
  return bessel_l<T>(T(a), T(x), plan);
}

/// `bessel_l_scaled` for mixed and whole-number arguments.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto bessel_l_scaled(const A& a, const X& x, Plan plan = Plan::tuned) {
  return bessel_l_scaled<T>(T(a), T(x), plan);
}

/// `scale_exponent` for mixed and whole-number arguments.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
T scale_exponent(const A& a, const X& x) {
  return scale_exponent<T>(T(a), T(x));
}

/// `phase` for mixed and whole-number arguments.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
T phase(const A& a, const X& x) {
  return phase<T>(T(a), T(x));
}

}  // namespace BESSELIA_ISA
}  // namespace besselia
BESSELIA_END_EXACT_CODE
