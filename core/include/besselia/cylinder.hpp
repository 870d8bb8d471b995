/// \file
/// K, I, J, Y, H⁽¹⁾ and H⁽²⁾ of any complex order ν = σ + ia and argument z, with their derivatives
/// in z, for any Scalar. docs/cylinder.md is their manual.
///
/// |σ| and |a| may reach 1e5. The branch is the principal one, and on the cut the sign of a zero
/// Im z picks the side. The error over the local amplitude is at most 1e-14 in double and 100 ε in
/// a wider type; those limits are sampled, not proven. At z = 0 and at infinity a value is its
/// limit. One that has none is NaN, with the status `domain_error`.
///
/// `Scaling::exp` has the factors of SciPy's `kve` and its relatives. `Scaling::maass` takes out
/// the growth with |a|, and `Scaling::scaled` needs a positive z. A derivative gets its value's
/// factor.
#pragma once

#include <complex>
#include <span>

#include "besselia/detail/calls/config.hpp"
#include "besselia/jy.hpp"
#include "besselia/ki.hpp"

BESSELIA_BEGIN_EXACT_CODE
#include "besselia/detail/ki/cylinder.hpp"

namespace besselia {
namespace detail {

template <class N>
inline constexpr bool has_two_parts = false;
template <class T>
inline constexpr bool has_two_parts<std::complex<T>> = true;
template <class T>
inline constexpr bool has_two_parts<ComplexParts<T>> = true;

template <class N>
auto parts_of(const N& number) {
  if constexpr (has_two_parts<N>) {
    return std::array{number.real(), number.imag()};
  } else {
    return std::array{AsFloating<N>(number), AsFloating<N>(0)};
  }
}

template <class N>
using ScalarOf = typename decltype(parts_of(std::declval<N>()))::value_type;

inline namespace BESSELIA_ISA {

template <class V, class Z, class T = std::common_type_t<ScalarOf<V>, ScalarOf<Z>>>
CylinderResult<T> cylinder_of(const V& order, const Z& z, CylinderRequest request) {
  const auto [sigma, a] = parts_of(order);
  const auto [x, y] = parts_of(z);
  return ki::enter_cylinder<T>({T(sigma), T(a), T(x), T(y)}, request);
}

template <class T>
Pair<ComplexOf<T>> as_pair(const CylinderResult<T>& result) {
  return {result.value, result.derivative, result.status, result.method};
}

}  // namespace BESSELIA_ISA
}  // namespace detail

/// A whole number, a Scalar, or a `std::complex` or `ComplexParts` of one. An order and an argument
/// of different types are promoted as std::cyl_bessel_k promotes them.
template <class N>
concept CylinderNumber = std::is_integral_v<N> || Scalar<N> || detail::has_two_parts<N>;

inline namespace BESSELIA_ISA {

/// K_ν(z) and its derivative, as a `Pair`. `Scaling::exp` multiplies by e^z.
///
///     const auto k = besselia::cyl_bessel_k(std::complex(2.5, 10.0), std::complex(4.0, -3.0));
template <CylinderNumber V, CylinderNumber Z>
auto cyl_bessel_k(const V& order, const Z& z, Scaling scaling = Scaling::unscaled) {
  return detail::as_pair(detail::cylinder_of(order, z, {Cylinder::k, scaling, false}));
}

/// I_ν(z) and its derivative, as a `Pair`. `Scaling::exp` multiplies by e^−|Re z|.
///
///     const std::complex<double> i = besselia::cyl_bessel_i(0.5, -2.0).value;
template <CylinderNumber V, CylinderNumber Z>
auto cyl_bessel_i(const V& order, const Z& z, Scaling scaling = Scaling::unscaled) {
  return detail::as_pair(detail::cylinder_of(order, z, {Cylinder::i, scaling, false}));
}

/// J_ν(z) and its derivative, as a `Pair`. `Scaling::exp` multiplies by e^−|Im z|.
///
///     const std::complex<double> slope = besselia::cyl_bessel_j(1, 2.0).derivative;
template <CylinderNumber V, CylinderNumber Z>
auto cyl_bessel_j(const V& order, const Z& z, Scaling scaling = Scaling::unscaled) {
  return detail::as_pair(detail::cylinder_of(order, z, {Cylinder::j, scaling, false}));
}

/// Y_ν(z) and its derivative, as a `Pair`. `Scaling::exp` multiplies by e^−|Im z|.
///
///     const auto y = besselia::cyl_neumann(0.3, std::complex(1.0, 1.0));
template <CylinderNumber V, CylinderNumber Z>
auto cyl_neumann(const V& order, const Z& z, Scaling scaling = Scaling::unscaled) {
  return detail::as_pair(detail::cylinder_of(order, z, {Cylinder::y, scaling, false}));
}

/// H⁽¹⁾_ν(z) and its derivative, as a `Pair`. `Scaling::exp` multiplies by e^−iz.
///
///     const auto h = besselia::cyl_hankel_1(0.3, 2.0, besselia::Scaling::exp);
template <CylinderNumber V, CylinderNumber Z>
auto cyl_hankel_1(const V& order, const Z& z, Scaling scaling = Scaling::unscaled) {
  return detail::as_pair(detail::cylinder_of(order, z, {Cylinder::hankel_1, scaling, false}));
}

/// H⁽²⁾_ν(z) and its derivative, as a `Pair`. `Scaling::exp` multiplies by e^iz.
///
///     const auto h = besselia::cyl_hankel_2(std::complex(400.0, -0.125), 385.0);
template <CylinderNumber V, CylinderNumber Z>
auto cyl_hankel_2(const V& order, const Z& z, Scaling scaling = Scaling::unscaled) {
  return detail::as_pair(detail::cylinder_of(order, z, {Cylinder::hankel_2, scaling, false}));
}

/// Any of the six, as a `CylinderResult` with its binary exponent apart. So ratios and logarithms
/// work where the values overflow. An exponent beyond 2^46 is not kept: it is then 0, and the
/// status is `overflow` or `underflow`.
///
///     const auto k = besselia::cylinder(besselia::Cylinder::k, 1000, 1.0);
///     const auto log_k = std::log(k.value) + k.exponent * std::log(2.0);
template <CylinderNumber V, CylinderNumber Z>
auto cylinder(Cylinder function, const V& order, const Z& z, Scaling scaling = Scaling::unscaled) {
  return detail::cylinder_of(order, z, {function, scaling, true});
}

}  // namespace BESSELIA_ISA

/// The points of a batch. `z_re` has a number for each. Any other span may instead have one number
/// for all, or be empty for zeros.
struct CylinderBatchInput {
  std::span<const double> sigma = {};
  std::span<const double> a = {};
  std::span<const double> z_re = {};
  std::span<const double> z_im = {};
};

/// One of the six functions at scattered points, on the processor's vectors. If `exponents` is not
/// empty, it gets the whole numbers of `cylinder`. Returns false, and writes nothing, if a length
/// does not fit or the target is not available. An output may be the same array as an input.
///
///     std::vector<double> sigma{0.5}, x{1, 2}, y{3, 4}, re(2), im(2);
///     const bool fits = besselia::evaluate_cylinder_batch(
///         besselia::Cylinder::j, {.sigma = sigma, .z_re = x, .z_im = y}, {.re = re, .im = im});
[[nodiscard]] bool evaluate_cylinder_batch(Cylinder function, const CylinderBatchInput& input,
                                           const CylinderBatchOutput& output,
                                           Scaling scaling = Scaling::unscaled,
                                           std::span<double> exponents = {},
                                           Target target = best_target()) noexcept;

}  // namespace besselia
BESSELIA_END_EXACT_CODE
