/// \file
/// K_ν(x) and I_ν(x), the modified Bessel functions of a complex order ν = σ + ia, with their
/// derivatives in x, for any Scalar. docs/families/ki.md describes them.
#pragma once

#include <complex>
#include <span>

#include "besselia/batch.hpp"
#include "besselia/detail/calls/config.hpp"
#include "besselia/detail/ki/result.hpp"
#include "besselia/scalar.hpp"
#include "besselia/types.hpp"

BESSELIA_BEGIN_EXACT_CODE
#include "besselia/detail/ki/evaluate.hpp"

namespace besselia {
namespace detail {

/// Programs that were compiled with earlier headers call this.
KiResult<double> evaluate_ki_compiled(double sigma, double a, double x, Scaling scaling) noexcept;

/// The type in which three arguments are taken, unless all are of one Scalar already.
template <class S, class A, class X>
requires(!std::same_as<S, X> || !std::same_as<A, X> ||
         std::is_integral_v<X>) using PromotedOfThree =
    std::common_type_t<AsFloating<S>, AsFloating<A>, AsFloating<X>>;

}  // namespace detail

inline namespace BESSELIA_ISA {

/// K_ν(x), K′_ν(x), I_ν(x) and I′_ν(x) for ν = σ + ia (DLMF 10.25), where |σ|, |a| ≤ 1e5 and
/// x > 0. Anything else gives NaNs and `Status::domain_error`. cylinder.hpp takes a complex x.
///
/// A scaling multiplies K and K′ by e^t, and I and I′ by e^−t, with the t that K and L have at the
/// same a and x. In double the error, relative to the local amplitude, is at most 4e-15 for |σ| ≤ 1
/// and 1e-14 beyond; in a wider type it is at most 100 ε. These limits are tested, not proven.
/// For a = 0 all four values are exactly real, and for σ = 0 so are K and K′.
///
///     const auto result = besselia::bessel_ki(0.5, 10.0, 5.0);
///     // result.k is −5.67097923383418e-8 − 1.30163721631447e-7·i
template <Scalar T>
KiResult<T> bessel_ki(const T& sigma, const T& a, const T& x, Scaling scaling = Scaling::unscaled) {
  return detail::ki::enter(sigma, a, x, {scaling});
}

/// The same from the whole order, as in `bessel_ki(std::complex(0.5, 10.0), 5.0)`.
template <Scalar T>
KiResult<T> bessel_ki(const std::complex<T>& order, const std::type_identity_t<T>& x,
                      Scaling scaling = Scaling::unscaled) {
  return bessel_ki<T>(order.real(), order.imag(), x, scaling);
}

/// The method that `bessel_ki` takes at a point, or `Method::none` outside its range.
/// For example, `ki_method_at(0.5, 10.0, 100.0)` is `Method::debye`.
template <Scalar T>
Method ki_method_at(const T& sigma, const T& a, const T& x) {
  return detail::in_default_environment<detail::Working<T>>(
      [&] { return detail::ki::planned_method(sigma, a, x); });
}

/// Mixed and whole-number arguments are promoted as std::cyl_bessel_k promotes them.
template <int = 0, class S, class A, class X, Scalar T = detail::PromotedOfThree<S, A, X>>
KiResult<T> bessel_ki(const S& sigma, const A& a, const X& x, Scaling scaling = Scaling::unscaled) {
  return bessel_ki<T>(T(sigma), T(a), T(x), scaling);
}

/// `ki_method_at` for mixed and whole-number arguments.
template <int = 0, class S, class A, class X, Scalar T = detail::PromotedOfThree<S, A, X>>
Method ki_method_at(const S& sigma, const A& a, const X& x) {
  return ki_method_at<T>(T(sigma), T(a), T(x));
}

}  // namespace BESSELIA_ISA

/// Where the results of a batch go, each part in an array of its own. Leave a span empty to go
/// without. A status speaks of all four values, whichever are stored.
struct KiBatchOutput {
  std::span<double> k_re = {};
  std::span<double> k_im = {};
  std::span<double> kp_re = {};
  std::span<double> kp_im = {};
  std::span<double> i_re = {};
  std::span<double> i_im = {};
  std::span<double> ip_re = {};
  std::span<double> ip_im = {};
  std::span<Status> status = {};
};

/// `bessel_ki` at scattered points, with its range and accuracy, on the processor's vectors.
/// Returns false, and writes nothing, if a span that is not empty differs
/// in length from x, or if the target is not available. An output may be the same array as an
/// input.
///
///     std::vector<double> re(x.size()), im(x.size());
///     const bool done = evaluate_ki_batch(sigma, a, x, {.k_re = re, .k_im = im}, Scaling::scaled);
[[nodiscard]] bool evaluate_ki_batch(std::span<const double> sigma, std::span<const double> a,
                                     std::span<const double> x, const KiBatchOutput& output,
                                     Scaling scaling, Target target = best_target()) noexcept;

/// The same for many a and x at one σ.
[[nodiscard]] bool evaluate_ki_batch(double sigma, std::span<const double> a,
                                     std::span<const double> x, const KiBatchOutput& output,
                                     Scaling scaling, Target target = best_target()) noexcept;

/// The same for many x at one order.
[[nodiscard]] bool evaluate_ki_batch(double sigma, double a, std::span<const double> x,
                                     const KiBatchOutput& output, Scaling scaling,
                                     Target target = best_target()) noexcept;

}  // namespace besselia
BESSELIA_END_EXACT_CODE
