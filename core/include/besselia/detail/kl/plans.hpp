// Which method serves which point. docs/methods.md says how each threshold was found.
#pragma once

#include <numbers>

#include "besselia/detail/arithmetic/wide/widening.hpp"
#include "besselia/detail/calls/rules.hpp"
#include "besselia/detail/kl/layout.hpp"
#include "besselia/detail/kl/methods/large_x.hpp"
#include "besselia/detail/kl/methods/taylor.hpp"
#include "besselia/detail/kl/methods/uniform_airy.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// The published map of Algorithm 831, in the first match's favour.
inline Methods paper_methods(double a, double x) {
  const bool series = a > 0.044 * std::pow(abs(x - 3.1), 1.9) + (x - 3.1);
  const bool below_airy_ceiling = a < 3.7 * x - 10;
  const auto for_k = [&] {
    if (series) return Method::series;
    if (x > 3 && a < 380 * std::pow((x - 3) / 2300, 0.572)) return Method::continued_fraction;
    if (0.4 * x + 7.5 < a && below_airy_ceiling) return Method::uniform_airy;
    return Method::quadrature;
  };
  const auto for_l = [&] {
    if (series || (a <= 25 && x <= 60)) return Method::series;
    if (a < 0.7 * x - 10) return Method::large_x;
    if (below_airy_ceiling) return Method::uniform_airy;
    return Method::quadrature;
  };
  return {for_k(), for_l()};
}

/// Debye's terms reach ε, and for x < a the order is large enough that they do not cancel.
template <class R>
auto debye_suffices(const R& a, const R& x) {
  return turning_distance(a, x) >= R(table<DebyeTable, R>().reach.back()) &&
         (x > a || a >= double{TableOf<DebyeTable, R>::terms});
}

/// The short series has its table, and hardly cancels.
template <class R>
auto short_series_suffices(const R& a, const R& x) {
  return a < double{small_orders} && x <= short_series_limit(a);
}

/// Short of Debye's region: the uniform expansion's orders reach ε, and its closed forms, if
/// needed, do not cancel. Only a double's tables are exact to the last place.
template <class R>
auto uniform_airy_suffices(const R& a, const R& x) {
  static_assert(generated::uniform.reach.back() <= uniform_from_order);
  return a >= double{small_orders} || (a >= double{uniform_from_order} && x >= uniform_from_x);
}

/// K's series cancels by e^2ξ for x > a, and has 16 guard bits to pay for it.
template <class R>
auto series_suffices_for_k(const R& a, const R& x) {
  return x < a || turning_distance(a, x) < 5.0;
}

/// The terms of L's series cancel by at most e^(x²/4a) and at most e^0.276a. A number's guard bits
/// pay for that, if 12 are left for the roundings.
template <class T>
bool guard_bits_pay_for_series(const T& a, const T& x) {
  if constexpr (HasGuardBits<T>) {
    constexpr double allowed = (T::guard_bits - 12) * std::numbers::ln2;
    return 0.276 * a <= allowed || x * x <= 4 * allowed * a;
  } else {
    return false;
  }
}

/// A double's tuned plan, for a reader of rules.hpp.
template <class R, class Reader>
auto tabulated_plan(const R& a, const R& x, Reader read) {
  // clang-format off
  return read(Method::series,       [&] { return short_series_suffices(a, x); },
              Method::debye,        [&] { return debye_suffices(a, x); },
              Method::uniform_airy, [&] { return uniform_airy_suffices(a, x); },
              Method::anchors);
  // clang-format on
}

template <class R>
requires is_tabulated<R> Method tabulated_method(const R& a, const R& x) {
  return tabulated_plan(a, x, FirstMethod{});
}

template <class T>
Methods tuned_methods(const T& a, const T& x) {
  if constexpr (is_tabulated<T>) {
    const Method method = tabulated_method(a, x);
    return {method, method};
  } else {
    if (debye_suffices(a, x)) return {Method::debye, Method::debye};
    if (taylor_can_start(a) && 4 * x > a && !guard_bits_pay_for_series(a, x)) {
      return {Method::taylor, Method::taylor};
    }
    if (series_suffices_for_k(a, x)) return {Method::series, Method::series};
    return {Method::continued_fraction, Method::series};
  }
}

template <class T>
Methods planned_methods(Plan plan, const T& a, const T& x) {
  if (plan == Plan::tuned && x > huge_x_start) return {Method::large_x, Method::large_x};
  return plan == Plan::tuned ? tuned_methods(widened(a), widened(x))
                             : paper_methods(static_cast<double>(a), static_cast<double>(x));
}

}  // namespace besselia::detail::inline BESSELIA_ISA
