/// \file
/// The Bessel functions J and Y and the Hankel functions, of imaginary order ia and real x > 0,
/// with their derivatives in x, for any Scalar. docs/families/jy.md is their manual.
#pragma once

#include "besselia/batch.hpp"
#include "besselia/complex.hpp"
#include "besselia/detail/calls/config.hpp"
#include "besselia/jy_result.hpp"
#include "besselia/scalar.hpp"

BESSELIA_BEGIN_EXACT_CODE
#include "besselia/detail/jy/complex.hpp"
#include "besselia/detail/jy/evaluate.hpp"

namespace besselia {
inline namespace BESSELIA_ISA {

/// The real solutions J̃ = sech(πa/2)·Re J_{ia}(x) and Ỹ = sech(πa/2)·Re Y_{ia}(x) of
/// x²w″ + xw′ + (x² + a²)w = 0, with their derivatives in x (https://dlmf.nist.gov/10.24). They are
/// even in a, and at a = 0 they are J₀ and Y₀.
///
/// The range is |a| ≤ 1e5 and any finite x > 0. Elsewhere the values are NaN and the status is
/// `domain_error`. For tiny x a derivative may leave the range of T; it is then the IEEE result,
/// with the status `overflow` or `underflow`. From x = 2^16384 on the status is `no_convergence`.
///
/// The error over the local amplitude is at most 2e-15 in double, and 100 ε in any other type.
/// Those limits are sampled, not proven.
///
///     const auto r = besselia::bessel_jy(10.0, 5.0);  // r.j = -0.14910656645527491
template <Scalar T>
JyResult<T> bessel_jy(const T& a, const T& x) {
  return detail::jy::enter(a, x);
}

/// The method that `bessel_jy` takes at a point, or `Method::none` outside its range.
///
///     besselia::jy_method_at(10.0, 500.0);  // Method::debye
template <Scalar T>
Method jy_method_at(const T& a, const T& x) {
  using Working = detail::Working<T>;
  return detail::in_default_environment<Working>(
      [&] { return detail::jy::planned_method(Working(a), Working(x)); });
}

/// The Hankel function H⁽¹⁾_{ia}(x) = e^(πa/2)·(J̃ + iỸ), and its derivative in x.
///
/// The range is that of `bessel_jy`, and the sign of a matters. Each part has the error of the J̃ or
/// Ỹ in it, and a few roundings more. A part beyond the range of T is the IEEE result. The status
/// is `overflow` if any part is infinite, and `underflow` if both parts of a number are below the
/// normal numbers. In double that begins near |a| = 450.
///
///     const auto h = besselia::hankel_1(3.0, 2.0);  // h.value, h.derivative, h.status
template <Scalar T>
Pair<ComplexOf<T>> hankel_1(const T& a, const T& x) {
  return detail::jy::enter_complex(Cylinder::hankel_1, a, x);
}

/// The Hankel function H⁽²⁾_{ia}(x) = e^(−πa/2)·(J̃ − iỸ), and its derivative in x. Its range,
/// accuracy and statuses are those of `hankel_1`.
///
///     const std::complex<double> h = besselia::hankel_2(3.0, 2.0).value;
template <Scalar T>
Pair<ComplexOf<T>> hankel_2(const T& a, const T& x) {
  return detail::jy::enter_complex(Cylinder::hankel_2, a, x);
}

/// The complex J_{ia}(x) = cosh(πa/2)·J̃ + i·sinh(πa/2)·Ỹ, and its derivative in x. Its range,
/// accuracy and statuses are those of `hankel_1`.
///
///     const std::complex<double> j = besselia::bessel_j(3.0, 2.0).value;
template <Scalar T>
Pair<ComplexOf<T>> bessel_j(const T& a, const T& x) {
  return detail::jy::enter_complex(Cylinder::j, a, x);
}

/// The complex Y_{ia}(x) = cosh(πa/2)·Ỹ − i·sinh(πa/2)·J̃, and its derivative in x. Its range,
/// accuracy and statuses are those of `hankel_1`.
///
///     const std::complex<double> y = besselia::bessel_y(3.0, 2.0).value;
template <Scalar T>
Pair<ComplexOf<T>> bessel_y(const T& a, const T& x) {
  return detail::jy::enter_complex(Cylinder::y, a, x);
}

/// `bessel_jy` for mixed and whole-number arguments, promoted as std::cyl_bessel_j does.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto bessel_jy(const A& a, const X& x) {
  return bessel_jy<T>(T(a), T(x));
}

/// `jy_method_at` for mixed and whole-number arguments, promoted as std::cyl_bessel_j does.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto jy_method_at(const A& a, const X& x) {
  return jy_method_at<T>(T(a), T(x));
}

/// `hankel_1` for mixed and whole-number arguments, promoted as std::cyl_bessel_j does.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto hankel_1(const A& a, const X& x) {
  return hankel_1<T>(T(a), T(x));
}

/// `hankel_2` for mixed and whole-number arguments, promoted as std::cyl_bessel_j does.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto hankel_2(const A& a, const X& x) {
  return hankel_2<T>(T(a), T(x));
}

/// `bessel_j` for mixed and whole-number arguments, promoted as std::cyl_bessel_j does.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto bessel_j(const A& a, const X& x) {
  return bessel_j<T>(T(a), T(x));
}

/// `bessel_y` for mixed and whole-number arguments, promoted as std::cyl_bessel_j does.
template <int = 0, class A, class X, Scalar T = detail::Promoted<A, X>>
auto bessel_y(const A& a, const X& x) {
  return bessel_y<T>(T(a), T(x));
}

}  // namespace BESSELIA_ISA

/// Where the results of `evaluate_jy_batch` go. Leave a span empty to go without.
struct JyBatchOutput {
  std::span<double> j = {};       ///< J̃
  std::span<double> jp = {};      ///< J̃′
  std::span<double> y = {};       ///< Ỹ
  std::span<double> yp = {};      ///< Ỹ′
  std::span<Status> status = {};  ///< Each speaks of all four values, asked for or not.
};

/// `bessel_jy` at scattered points, on the processor's vector instructions. The range and the limit
/// on the error are the same, but the last bits may differ. It needs the compiled library.
///
/// Returns false, and writes nothing, if a span that is not empty differs in length from x, or if
/// the target is not available. An output may be the same array as an input.
///
///     std::vector<double> a{1, 2}, x{3, 4}, j(2), y(2);
///     bool fits = besselia::evaluate_jy_batch(a, x, {.j = j, .y = y});
[[nodiscard]] bool evaluate_jy_batch(std::span<const double> a, std::span<const double> x,
                                     const JyBatchOutput& output,
                                     Target target = best_target()) noexcept;

/// The same for many x at one order.
///
///     std::vector<double> x{3, 4}, j(2);
///     bool fits = besselia::evaluate_jy_batch(9.53, x, {.j = j});
[[nodiscard]] bool evaluate_jy_batch(double a, std::span<const double> x,
                                     const JyBatchOutput& output,
                                     Target target = best_target()) noexcept;

/// Where the results of `evaluate_jy_complex_batch` go. Leave a span empty to go without.
struct CylinderBatchOutput {
  std::span<double> re = {};
  std::span<double> im = {};
  std::span<double> derivative_re = {};
  std::span<double> derivative_im = {};
  std::span<Status> status = {};  ///< Each speaks of the value and of its derivative.
};

/// `hankel_1`, `hankel_2`, `bessel_j` or `bessel_y` at scattered points, with their range and
/// accuracy, by the rules of `evaluate_jy_batch`. It returns false for K and I.
///
///     std::vector<double> a{1, 2}, x{3, 4}, re(2), im(2);
///     bool fits = besselia::evaluate_jy_complex_batch(besselia::Cylinder::j, a, x, {re, im});
[[nodiscard]] bool evaluate_jy_complex_batch(Cylinder function, std::span<const double> a,
                                             std::span<const double> x,
                                             const CylinderBatchOutput& output,
                                             Target target = best_target()) noexcept;

}  // namespace besselia
BESSELIA_END_EXACT_CODE
