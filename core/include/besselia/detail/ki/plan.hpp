// Which method serves which point. docs/families/ki-methods.md says how each threshold was found.
#pragma once

#include "besselia/detail/calls/rules.hpp"
#include "besselia/detail/ki/debye.hpp"
#include "besselia/detail/shared/huge_x.hpp"

namespace besselia::detail {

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
auto in_domain(const R& sigma, const R& a, const R& x) {
  return abs(sigma) <= ki_largest_sigma && abs(a) <= double{range_of(Plan::tuned)} && x > 0.0 &&
         is_finite(x);
}

/// Beyond this the series for K cancels too much for one word.
template <class D>
auto series_suffices(const D& a, const D& x) {
  return x <= 0.75 + kept_apart<D>(0.38 * a) && x * x <= 1.0 + kept_apart<D>(3.6 * a);
}

/// Near ν = 0 the terms of the reflection cancel by up to 3, unless x^σ is large.
template <class T>
bool reflection_cancels(const T& sigma, const T& a, const T& x) {
  return sigma < 0 && sigma > -0.5 && a < 0.5 && sigma * decompose(x).exponent < 16;
}

/// Up to here the series serves for I alone.
inline constexpr double series_of_i_limit = 4;

/// The list of rules, for a reader of rules.hpp. R is the type that computes, and σ, a ≥ 0.
template <class R, class D, class Reader>
auto plan(const D& sigma, const D& a, const D& x, Reader read) {
  // clang-format off
  return read(Method::large_x, [&] { return x > huge_x_start; },
              Method::debye,   [&] { return debye_suffices<R>(Distance<D>(sigma, a, x)); },
              Method::series,  [&] { return series_suffices(a, x); },
              Method::continued_fraction);
  // clang-format on
}

template <class T>
Method method_at(const Complex<T>& order, const T& x) {
  return plan<T>(rough(order.re), rough(order.im), rough(x), FirstMethod{});
}

}  // namespace ki
}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
