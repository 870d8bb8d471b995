/// \file
/// What a scalar type must provide.
#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <limits>
#include <type_traits>

#include "besselia/detail/calls/config.hpp"

namespace besselia {
namespace detail::lookup {

using std::abs, std::sqrt, std::cbrt, std::frexp, std::ldexp;
using std::exp, std::log, std::pow, std::sin, std::cos, std::atan2;

template <class T>
concept HasOperations = requires(T x, T y, int n) {
  T(-x + x * y - x / y);
  static_cast<bool>(x < y);
  static_cast<int>(x);
  T(abs(x) + sqrt(x) + cbrt(x) + frexp(x, &n) + ldexp(x, n));
  T(exp(x) + log(x) + pow(x, x) + sin(x) + cos(x) + atan2(x, x));
};

}  // namespace detail::lookup

/// A binary floating-point type of fixed precision whose +, − and × round to nearest.
template <class T>
concept Scalar = std::numeric_limits<T>::is_specialized && !std::numeric_limits<T>::is_integer &&
                 std::numeric_limits<T>::radix == 2 && std::numeric_limits<T>::has_quiet_NaN &&
                 std::convertible_to<double, T> && detail::lookup::HasOperations<T>;

/// Specialise this to give a type its own error-free transformations, such as a product by a fused
/// multiply-add. A double always uses ours. Either or both may be given, and each returns {the
/// rounded result, its exact error}:
///
/// - `static std::array<T, 2> two_sum(const T& a, const T& b)`
/// - `static std::array<T, 2> two_prod(const T& a, const T& b)`
template <class T>
struct ExactArithmetic {};

/// Boost's MPFR numbers have a fused product. The calls are found through their arguments, so this
/// header needs no MPFR.
template <class T>
requires requires(T value) { mpfr_fms(value.backend().data(), nullptr, nullptr, nullptr, {}); }
struct ExactArithmetic<T> {
  static std::array<T, 2> two_prod(const T& a, const T& b) {
    std::array<T, 2> words{a * b, a};
    mpfr_fms(words[1].backend().data(), a.backend().data(), b.backend().data(),
             words[0].backend().data(), {});
    return words;
  }
};

namespace detail {

/// The type in which a scalar is computed.
template <class T>
struct WorkingType {
  using Type = T;
};

template <>
struct WorkingType<float> {
  using Type = double;
};

/// Boost.Multiprecision's number<Backend, et_on> works as number<Backend, et_off>.
template <template <class, auto> class Number, class Backend, auto Expressions>
requires requires { typename Number<Backend, Expressions>::backend_type; }
struct WorkingType<Number<Backend, Expressions>> {
  using Type = Number<Backend, static_cast<decltype(Expressions)>(0)>;
};

template <class T>
using Working = typename WorkingType<T>::Type;

template <class T>
using AsFloating = std::conditional_t<std::is_integral_v<T>, double, T>;

/// The type in which two arguments are taken, unless both are of one Scalar already.
template <class A, class X>
requires(!std::same_as<A, X> ||
         std::is_integral_v<A>) using Promoted = std::common_type_t<AsFloating<A>, AsFloating<X>>;

}  // namespace detail
}  // namespace besselia
