// From a point to J̃ and Ỹ: check the domain, run the method of the plan, and name the status.
#pragma once

#include "besselia/detail/calls/rules.hpp"
#include "besselia/detail/calls/self_test.hpp"
#include "besselia/detail/calls/statuses.hpp"
#include "besselia/detail/jy/series.hpp"
#include "besselia/detail/jy/wave.hpp"
#include "besselia/jy_result.hpp"

namespace besselia::detail {

/// In double, compiled for this processor, as `evaluate_compiled` is for K and L.
JyResult<double> evaluate_jy_compiled(double a, double x) noexcept;

inline namespace BESSELIA_ISA {
namespace jy {

/// Debye's terms reach ε. They fall as those of K do at a distance of hypot(ξ, πa/2) from the
/// turning points x = ±ia, and that is at least hypot(x, 9a/8). Nor do they cancel there, as s is
/// about their number or more.
template <class R>
auto debye_suffices(const R& a, const R& x) {
  const R reach(table<DebyeTable, R>().reach.back());
  const R stretched = 1.125 * a;
  return kept_apart<R>(x * x) + kept_apart<R>(stretched * stretched) >= reach * reach;
}

/// The plan, for a reader of rules.hpp.
template <class R, class Reader>
auto plan(const R& a, const R& x, Reader read) {
  const auto by_debye = [&] { return jy::debye_suffices(a, x); };
  if constexpr (is_tabulated<R>) {
    const auto by_series = [&] { return a < double{small_orders} && x <= series_limit(a); };
    return read(Method::series, by_series, Method::debye, by_debye, Method::anchors);
  } else {
    return read(Method::debye, by_debye, Method::series);
  }
}

/// Runs a method of the plan. For `anchors` and `debye`, `make_wave` gives the wave at the point.
template <class R, class MakeWave>
Values<R> run_method(Method method, const R& a, const R& x, MakeWave make_wave) {
  if (method == Method::series) {
    if constexpr (is_tabulated<R>) {
      return short_series(a, x);
    } else {
      return long_series(a, x);
    }
  }
  const Wave<R> wave = make_wave();
  if constexpr (is_tabulated<R>) {
    return wave.corrected(method == Method::anchors ? tabulated_corrections(wave)
                                                    : debye_corrections(a, wave.s));
  } else {
    return wave.corrected(debye_corrections(a, wave.s));
  }
}

template <class W>
bool is_in_domain(const W& a, const W& x) {
  return in_domain(a, x, Plan::tuned, std::numeric_limits<W>::max());
}

template <class W>
Method planned_method(const W& a, const W& x) {
  return is_in_domain(a, x) ? plan<Widened<W>>(abs(widened(a)), widened(x), FirstMethod{})
                            : Method::none;
}

template <class T>
JyResult<T> refused(Status status) {
  const T nothing = std::numeric_limits<T>::quiet_NaN();
  return {nothing, nothing, nothing, nothing, status, Method::none};
}

/// Only here can a double leave the range, and only a derivative. Any other 0 has met a zero.
template <class R>
auto is_tiny(const R& x) {
  return x < R(epsilon<R>());
}

template <class T>
JyResult<T> evaluate(const T& a, const T& x) {
  using W = Working<T>;
  using V = Widened<W>;
  if (!is_in_domain(W(a), W(x))) [[unlikely]] {
    return refused<T>(Status::domain_error);
  }
  const V order = abs(widened(W(a)));
  const V argument = widened(W(x));
  const Method method = plan(order, argument, FirstMethod{});
  const auto values = run_method(method, order, argument, [&] {
    return argument > huge_x<V>() ? wave_where_huge(order, argument) : wave_at(order, argument);
  });
  Status status = Status::ok;
  const auto checked = [&](std::size_t i) {
    T value = narrowed<T>(values[i]);
    if (!is_normal_number(value)) [[unlikely]] {
      const bool at_zero = values[i] == 0 && !(i == 1 && is_tiny(argument));
      status = std::max(status, range_status(value, at_zero));
    }
    return value;
  };
  return {checked(0), checked(1), checked(2), checked(3), status, method};
}

/// The way in from a caller whose options and state may be anything.
template <class T>
JyResult<T> enter(const T& a, const T& x) {
  if constexpr (has_compiled_double && std::is_same_v<T, double>) {
    return evaluate_jy_compiled(a, x);
  } else {
    return computed_soundly<T>([&] { return jy::evaluate(a, x); }, refused<T>);
  }
}

}  // namespace jy
}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
