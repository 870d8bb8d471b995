// From a request for K and I to a result: check the domain, run a method, and name the status.
#pragma once

#include "besselia/detail/calls/self_test.hpp"
#include "besselia/detail/calls/statuses.hpp"
#include "besselia/detail/ki/finish.hpp"
#include "besselia/detail/ki/large_x.hpp"
#include "besselia/detail/ki/plan.hpp"
#include "besselia/detail/ki/recurrences.hpp"
#include "besselia/detail/ki/result.hpp"
#include "besselia/detail/ki/series.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

template <class T>
KiResult<T> refused(Status status) {
  const T nothing = std::numeric_limits<T>::quiet_NaN();
  const ComplexOf<T> value(nothing, nothing);
  return {value, value, value, value, status, Method::none};
}

/// These stay out of line, so that a kernel can afford to inline all of Debye's expansions.
template <class T>
[[gnu::noinline]] Values<T> short_of_debye(Method method, const Complex<T>& order, const T& x) {
  if (method == Method::series) {
    return Series<T>(order, x).values();
  }
  const auto i = x <= series_of_i_limit ? Series<T>(order, x).i() : i_from_higher_order(order, x);
  return values_of(k_by_wronskian(order, x, i), i, x);
}

template <class T>
Values<T> scaled_values(Method method, const T& sigma, const T& a, const T& x, Scaling scaling) {
  const Complex<T> order{abs(sigma), abs(a)};
  if (method == Method::large_x) {
    return large_x(order, x, scaling);
  }
  auto values = method == Method::debye ? debye(order, x) : short_of_debye(method, order, x);
  if (method == Method::series && reflection_cancels(sigma, order.im, x)) {
    reflect_by_series(values, order, x);
  } else {
    reflect(values, sigma, order.im);
  }
  return in_scaling(values, order.im, x, scaling);
}

/// Rounds to the caller's type. A value whose mantissa is 0 has met a zero, not the range's end.
template <class T, class V>
KiResult<T> make_result(const Values<V>& values, const V& sigma, const V& a, Method method) {
  Status status = Status::ok;
  const auto narrow = [&](const Complex<V>& value, const ShiftedComplex<V>& source) {
    const T re = narrowed<T>(value.re);
    const T im = narrowed<T>(value.im);
    if (const T part = larger_part(re, im); !is_normal_number(part)) {
      status = std::max(status, range_status(part, source.mantissa.size() == 0));
    }
    return ComplexOf<T>(re, im);
  };
  const auto [k, kp, i, ip] = final_values(values, sigma, a);
  return {narrow(k, values.k),
          narrow(kp, values.kp),
          narrow(i, values.i),
          narrow(ip, values.ip),
          status,
          method};
}

template <class T>
auto computing_number(const T& value) {
  return widened(Working<T>(value));
}

template <class T>
Method planned_method(const T& sigma, const T& a, const T& x) {
  using W = Working<T>;
  if (!in_domain(W(sigma), W(a), W(x))) {
    return Method::none;
  }
  return method_at<Widened<W>>({abs(computing_number(sigma)), abs(computing_number(a))},
                               computing_number(x));
}

template <class T>
KiResult<T> evaluate(const T& given_sigma, const T& given_a, const T& given_x, Scaling scaling) {
  using W = Working<T>;
  using V = Widened<W>;
  if (!in_domain(W(given_sigma), W(given_a), W(given_x))) [[unlikely]] {
    return refused<T>(Status::domain_error);
  }
  const V sigma = computing_number(given_sigma);
  const V a = computing_number(given_a);
  const V x = computing_number(given_x);
  const Method method = method_at<V>({abs(sigma), abs(a)}, x);
  return make_result<T>(scaled_values(method, sigma, a, x, scaling), sigma, a, method);
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
