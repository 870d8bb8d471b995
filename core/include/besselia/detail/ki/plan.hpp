// Which method serves which point. docs/families/ki-methods.md says how each threshold was found.
#pragma once

#include "besselia/detail/calls/rules.hpp"
#include "besselia/detail/ki/fraction.hpp"
#include "besselia/detail/ki/large_x.hpp"
#include "besselia/detail/ki/recurrences.hpp"
#include "besselia/detail/ki/series.hpp"

namespace besselia::detail {

/// The suite's references end here. The functions go on.
inline constexpr double ki_largest_sigma = 10;

/// The σ at which the formulas change: at 0 the reflection sets in, and at each half the series for
/// small x and a starts from another whole number.
inline constexpr auto ki_sigma_boundaries = [] {
  std::array<double, 2 * static_cast<std::size_t>(ki_largest_sigma) + 1> boundaries{};
  for (std::size_t j = 1, middle = boundaries.size() / 2; j <= middle; ++j) {
    boundaries[middle + j] = static_cast<double>(j) - 0.5;
    boundaries[middle - j] = -boundaries[middle + j];
  }
  return boundaries;
}();

inline namespace BESSELIA_ISA {
namespace ki {

template <class R>
auto order_in_range(const R& sigma, const R& a) {
  constexpr double largest = range_of(Plan::tuned);
  return abs(sigma) <= largest && abs(a) <= largest;
}

template <class R>
auto in_domain(const R& sigma, const R& a, const R& x) {
  return order_in_range(sigma, a) && x > 0.0 && is_finite(x);
}

template <class Z, class D = PartOf<Z>>
D rough_modulus(const Z& z) {
  if constexpr (is_complex<Z>) {
    return sqrt(D(kept_apart<D>(z.re * z.re) + kept_apart<D>(z.im * z.im)));
  } else {
    return z;
  }
}

/// Beyond this the series for K cancels too much for one word.
template <class D>
auto series_suffices(const D& a, const D& modulus) {
  return modulus <= 0.75 + kept_apart<D>(0.38 * a) &&
         modulus * modulus <= 1.0 + kept_apart<D>(3.6 * a);
}

/// Near ν = 0 the terms of the reflection cancel by up to 3, unless x^σ is large.
template <class R>
auto reflection_cancels(const R& sigma, const R& a, const R& x) {
  return sigma < 0.0 && sigma > -0.5 && a < 0.5 && sigma * decompose<R>(abs(x)).exponent < 16.0;
}

/// Up to here the series serves for I alone. It cancels most on the imaginary axis.
inline constexpr double series_of_i_limit = 4;
inline constexpr double complex_series_of_i_limit = 2.5;

template <class D, class Z>
auto series_of_i_suffices(const Complex<D>& order, const Z& z) {
  if constexpr (is_complex<Z>) {
    return select(is_past_turning_ray(order, z), D(series_of_i_limit), rough_modulus(z)) <=
           complex_series_of_i_limit;
  } else {
    return z <= series_of_i_limit;
  }
}

/// The list of rules, for a reader of rules.hpp. R is the type that computes.
template <class R, class D, class Z, class Reader>
auto plan(const Complex<D>& order, const Z& z, Reader read) {
  // clang-format off
  return read(Method::large_x, [&] { return size_of(z) > huge_x_start; },
              Method::debye,   [&] { return debye_suffices<R>(Distance<D>(order.re, order.im, z)); },
              Method::series,  [&] { return series_suffices(order.im, rough_modulus(z)); },
              Method::continued_fraction);
  // clang-format on
}

template <class T, class Z>
Method method_at(const Complex<T>& order, const Z& z) {
  return plan<T>(rough(order), rough(z), FirstMethod{});
}

/// The lanes of a vector must agree on `series_of_i_suffices`. The steps are compiled apart, so
/// that their frames do not add up on a small stack.
template <class R, class Z>
Values<R> continued_fraction(const Complex<R>& order, const Z& z) {
  const auto partner = all(series_of_i_suffices(rough(order), rough(z)))
                           ? series_at(order, z).i()
                           : out_of_line<R>([&] { return partner_by_recurrence(order, z); });
  return out_of_line<R>([&] { return values_of(k_by_wronskian(order, z, partner), partner, z); });
}

/// A good pair of solutions. Vectors do not take `large_x`.
template <class R, class Z>
Values<R> pair_of_solutions(Method method, const Complex<R>& order, const Z& z) {
  if constexpr (std::is_same_v<R, Element<R>>) {
    if (method == Method::large_x) {
      return large_x(order, z);
    }
  }
  return method == Method::debye    ? debye(order, z)
         : method == Method::series ? series(order, z)
                                    : continued_fraction(order, z);
}

}  // namespace ki
}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
