/// \file
/// The derivatives in a of K_{ia}(x), L_{ia}(x) = Re I_{ia}(x) and their derivatives in x, for any
/// Scalar. docs/families/kl-da.md is their manual.
#pragma once

#include "besselia/batch.hpp"
#include "besselia/detail/calls/config.hpp"
#include "besselia/kl_da_result.hpp"
#include "besselia/scalar.hpp"
#include "besselia/types.hpp"

BESSELIA_BEGIN_EXACT_CODE
#include "besselia/detail/calls/self_test.hpp"
#include "besselia/detail/kl_da/evaluate.hpp"

namespace besselia {
namespace detail {

/// The call in double, compiled for this processor.
KlDaResult<double> evaluate_kl_da_compiled(double a, double x, Scaling scaling) noexcept;

}  // namespace detail

inline namespace BESSELIA_ISA {

/// ∂K/∂a, ∂K′/∂a, ∂L/∂a and ∂L′/∂a at the order ia, where a prime is the derivative in x.
///
/// The range is |a| ≤ 1e5 and any finite x > 0; elsewhere the values are NaN and the status is
/// `domain_error`. The values are odd in a, and exactly zero at a = 0. A scaled derivative is the
/// derivative times the factor of its function, not the derivative of the scaled function. A value
/// beyond the range of T is the IEEE result, with the status `underflow` or `overflow`.
///
/// The error over the local amplitude is at most 1e-14 in double, however small a is, and at most
/// 100 ε in a wider type. Those limits are sampled, not proven.
///
///     const auto slopes = besselia::bessel_kl_da(10.0, 5.0);  // slopes.k_da = 2.67842455750e-7
template <Scalar T>
KlDaResult<T> bessel_kl_da(const T& a, const T& x, Scaling scaling = Scaling::unscaled) {
  if constexpr (detail::has_compiled_double && std::is_same_v<T, double>) {
    return detail::evaluate_kl_da_compiled(a, x, scaling);
  } else {
    return detail::computed_soundly<T>([&] { return detail::evaluate_kl_da(a, x, scaling); },
                                       detail::kl_da_refused<T>);
  }
}

/// The method that `bessel_kl_da` takes at a point, or `Method::none` outside its range.
///
///     besselia::kl_da_method_at(100.0, 100.0);  // Method::uniform_airy
template <Scalar T>
Method kl_da_method_at(const T& a, const T& x) {
  using Working = detail::Working<T>;
  return detail::in_default_environment<Working>(
      [&] { return detail::kl_da_method(Working(a), Working(x)); });
}

/// Mixed and whole-number arguments are promoted as std::cyl_bessel_k promotes them.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
KlDaResult<T> bessel_kl_da(const A& a, const X& x, Scaling scaling = Scaling::unscaled) {
  return bessel_kl_da<T>(T(a), T(x), scaling);
}

/// Mixed and whole-number arguments are promoted as for `bessel_kl_da`.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
Method kl_da_method_at(const A& a, const X& x) {
  return kl_da_method_at<T>(T(a), T(x));
}

}  // namespace BESSELIA_ISA

/// Where the results of a batch go. Leave a span empty to go without. A status speaks of all four
/// values.
struct KlDaBatchOutput {
  std::span<double> k_da = {};    ///< ∂K/∂a
  std::span<double> kp_da = {};   ///< ∂K′/∂a
  std::span<double> l_da = {};    ///< ∂L/∂a
  std::span<double> lp_da = {};   ///< ∂L′/∂a
  std::span<Status> status = {};  ///< As from `bessel_kl_da`
};

/// `bessel_kl_da` at scattered points, on the processor's vector instructions, with the same range
/// and accuracy. Returns false, and writes nothing, if a span that is not empty differs in length
/// from x, or if the target is not available. An output may be the same array as an input.
///
///     std::vector<double> a{1, 2}, x{3, 4}, k_da(2);
///     const bool done = besselia::evaluate_kl_da_batch(a, x, {.k_da = k_da}, Scaling::scaled);
[[nodiscard]] bool evaluate_kl_da_batch(std::span<const double> a, std::span<const double> x,
                                        const KlDaBatchOutput& output, Scaling scaling,
                                        Target target = best_target()) noexcept;

/// The same for many x at one order.
[[nodiscard]] bool evaluate_kl_da_batch(double a, std::span<const double> x,
                                        const KlDaBatchOutput& output, Scaling scaling,
                                        Target target = best_target()) noexcept;

}  // namespace besselia
BESSELIA_END_EXACT_CODE
