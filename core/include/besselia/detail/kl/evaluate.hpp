// From a request to a result: check the domain, run the methods, unscale, and name the status.
#pragma once

#include "besselia/detail/kl/methods/anchors.hpp"
#include "besselia/detail/kl/methods/continued_fraction.hpp"
#include "besselia/detail/kl/methods/debye.hpp"
#include "besselia/detail/kl/methods/large_x.hpp"
#include "besselia/detail/kl/methods/quadrature.hpp"
#include "besselia/detail/kl/methods/series.hpp"
#include "besselia/detail/kl/methods/taylor.hpp"
#include "besselia/detail/kl/methods/uniform_airy.hpp"
#include "besselia/detail/kl/plans.hpp"
#include "besselia/detail/kl/result.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Runs a method of a double's tuned plan, and hands its values and the point to `finish`.
template <class R, class Finish>
auto run_tabulated_method(Method method, const R& a, const R& x,
                          std::convertible_to<Functions> auto functions, Finish finish) {
  if (method == Method::series || method == Method::anchors) {
    const Arguments<R> point(a, x);
    return finish(method == Method::series ? short_series(point) : anchors(point, functions),
                  point);
  }
  const Point<R> point(a, x);
  return finish(method == Method::debye ? debye(point) : uniform_airy(point), point);
}

/// Runs a method of any other type's tuned plan.
template <class T>
RawValues<T> run_wide_method(Method method, const Point<T>& point, bool for_k) {
  switch (method) {
    case Method::debye: return debye(point);
    case Method::taylor: return taylor(point);
    case Method::continued_fraction: return continued_fraction(point);
    default: return series(point, for_k);
  }
}

/// The anchors have values only for doubles, and only where the tuned plan takes them.
template <class T>
RawValues<T> forced_anchors(const Point<T>& point) {
  if constexpr (is_tabulated<T>) {
    if (tabulated_method(point.a, point.x) == Method::anchors) {
      const auto values = anchors(point, Functions::both);
      return rescaled(values, exponent_to(Scaling::scaled, values, point));
    }
  }
  const T nothing = std::numeric_limits<T>::quiet_NaN();
  return {nothing, nothing, nothing, nothing, nothing, nothing};
}

template <class T>
RawValues<T> run_any_method(Method method, const Point<T>& point, bool for_k) {
  const auto with_error = [](RawValues<T> values, const T& error) {
    values.k_error = values.l_error = error;
    return values;
  };
  switch (method) {
    case Method::debye: return with_error(debye(point), debye_error(point));
    case Method::uniform_airy: return with_error(uniform_airy(point), uniform_airy_error(point));
    case Method::large_x: return large_x(point);
    case Method::quadrature: return quadrature(point);
    case Method::anchors: return forced_anchors(point);
    default: return run_wide_method(method, point, for_k);
  }
}

/// Runs one method if both pairs share it, and two otherwise.
template <class R, class Run>
RawValues<R> run_methods(Methods methods, const Point<R>& point, Run run) {
  const bool has_k = methods.k != Method::none;
  RawValues<R> values;
  // A loop, so that an inlining compiler lays out each method once.
  for (bool for_k = has_k;; for_k = false) {
    auto next = run(for_k ? methods.k : methods.l, point, for_k);
    if (has_k && !for_k) {
      return {values.k, values.x_kp, next.l, next.lp, values.k_error, next.l_error};
    }
    if (!has_k || methods.l == methods.k || methods.l == Method::none) {
      return next;
    }
    values = next;
  }
}

constexpr Methods restricted(Methods methods, Functions functions) {
  return {functions == Functions::l ? Method::none : methods.k,
          functions == Functions::k ? Method::none : methods.l};
}

template <class T>
Result<T> evaluate_tuned(const T& a, const T& x, Scaling scaling, Functions functions) {
  using W = Working<T>;
  if (!in_domain(W(a), W(x), Plan::tuned, W(huge_x_start))) [[unlikely]] {
    if (!in_domain(W(a), W(x), Plan::tuned, std::numeric_limits<W>::max())) {
      return refused<T>();
    }
    const auto never_at_zero = [](std::size_t /*i*/) { return false; };
    return make_result<T>(large_x_where_huge<W>(abs(W(a)), W(x), scaling), never_at_zero,
                          restricted({Method::large_x, Method::large_x}, functions));
  }
  using V = Widened<W>;
  const V order = abs(widened(W(a)));
  const V argument = widened(W(x));
  const auto planned = tuned_methods(order, argument);
  const auto methods = restricted(planned, functions);
  const auto finish = [&](const RawValues<V>& values, const auto& point) {
    return make_result<T>(values, point, methods, scaling);
  };
  if constexpr (is_tabulated<V>) {
    return run_tabulated_method(planned.k, order, argument, functions, finish);
  } else {
    const Point<V> point(order, argument);
    return finish(run_methods(methods, point, run_wide_method<V>), point);
  }
}

/// The paper's plan, or a forced method. The first has converged when it reaches the paper's best
/// claim, whatever the type; the second when it reaches 100 ε.
template <class T>
Result<T> evaluate_checked(const T& a, const T& x, const Options& options) {
  using W = Working<T>;
  if (!in_domain(W(a), W(x), options.plan, W(range_of(options.plan))) ||
      options.method == Method::none) {
    return refused<T>();
  }
  const Point<W> point(abs(W(a)), W(x));
  auto methods = planned_methods(options.plan, point.a, point.x);
  if (const auto forced = options.method) {
    methods = {*forced, forced == Method::continued_fraction ? methods.l : *forced};
  }
  methods = restricted(methods, options.functions);
  const auto scaled = run_methods(methods, point, run_any_method<W>);
  auto result = make_result<T>(scaled, point, methods, options.scaling);

  const W tolerance =
      at_least<W>(100 * W(std::numeric_limits<T>::epsilon()), W(options.method ? 0.0 : 1e-13));
  const bool k_holds = scaled.k_error <= tolerance && is_finite<W>(scaled.k + scaled.x_kp);
  const bool l_holds = scaled.l_error <= tolerance && is_finite(scaled.l);
  if ((methods.k != Method::none && !k_holds) || (methods.l != Method::none && !l_holds)) {
    result.status = Status::no_convergence;
  }
  return result;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
