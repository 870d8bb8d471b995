// From a request for K and I to a result: check the domain, run a method, and name the status.
#pragma once

#include "besselia/detail/calls/self_test.hpp"
#include "besselia/detail/calls/statuses.hpp"
#include "besselia/detail/ki/finish.hpp"
#include "besselia/detail/ki/plan.hpp"
#include "besselia/detail/ki/result.hpp"

namespace besselia::detail {

struct KiRequest {
  Scaling scaling;
  Functions functions = Functions::both;  ///< Those that count for the status. `l` stands for I.
};

/// K and I in double, compiled for this processor.
KiResult<double> evaluate_k_or_i_compiled(double sigma, double a, double x,
                                          KiRequest request) noexcept;

inline namespace BESSELIA_ISA {
namespace ki {

template <class T>
KiResult<T> refused(Status status) {
  const T nothing = std::numeric_limits<T>::quiet_NaN();
  const ComplexOf<T> value(nothing, nothing);
  return {value, value, value, value, status, Method::none};
}

/// K and I of a positive x. The lanes of a vector must agree on `reflection_cancels`.
template <class R>
Values<R> scaled_values(Method method, const R& sigma, const R& a, const R& x, Scaling scaling) {
  const Complex<R> order{abs(sigma), abs(a)};
  auto values = pair_of_solutions(method, order, x);
  if constexpr (std::is_same_v<R, Element<R>>) {
    if (method == Method::large_x) {
      values.exponent = exponent_for_large_x(order.im, x, scaling);
      return values;
    }
  }
  if (method == Method::series && all(reflection_cancels(sigma, order.im, x))) {
    reflect_by_series(values, order, x);
  } else {
    reflect(values, sigma, order.im);
  }
  return in_scaling(values, order.im, x, scaling);
}

/// Rounds to the caller's type, and lets the value count for a status. One whose mantissa is 0 has
/// met a zero, not the range's end.
template <class T, class V>
ComplexOf<T> narrowed_value(const Complex<V>& value, const ShiftedComplex<V>& source,
                            Status& status) {
  const T re = narrowed<T>(value.re);
  const T im = narrowed<T>(value.im);
  if (const T part = larger_part(re, im); !is_normal_number(part)) {
    status = std::max(status, range_status(part, source.mantissa.size() == 0));
  }
  return ComplexOf<T>(re, im);
}

template <class T, class V>
KiResult<T> make_result(const Values<V>& values, const V& sigma, const V& a, Method method,
                        Functions functions) {
  Status of_k = Status::ok;
  Status of_i = Status::ok;
  const auto [k, kp, i, ip] = final_values(values, sigma, a);
  return {narrowed_value<T>(k, values.k, of_k),
          narrowed_value<T>(kp, values.kp, of_k),
          narrowed_value<T>(i, values.i, of_i),
          narrowed_value<T>(ip, values.ip, of_i),
          functions == Functions::both ? std::max(of_k, of_i)
          : functions == Functions::k  ? of_k
                                       : of_i,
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
KiResult<T> evaluate(const T& given_sigma, const T& given_a, const T& given_x, KiRequest request) {
  using W = Working<T>;
  using V = Widened<W>;
  if (!in_domain(W(given_sigma), W(given_a), W(given_x))) [[unlikely]] {
    return refused<T>(Status::domain_error);
  }
  const V sigma = computing_number(given_sigma);
  const V a = computing_number(given_a);
  const V x = computing_number(given_x);
  const Method method = method_at<V>({abs(sigma), abs(a)}, x);
  return make_result<T>(scaled_values(method, sigma, a, x, request.scaling), sigma, a, method,
                        request.functions);
}

/// The way in from a caller whose options and state may be anything.
template <class T>
KiResult<T> enter(const T& sigma, const T& a, const T& x, KiRequest request) {
  if constexpr (has_compiled_double && std::is_same_v<T, double>) {
    return evaluate_k_or_i_compiled(sigma, a, x, request);
  } else {
    return computed_soundly<T>([&] { return ki::evaluate(sigma, a, x, request); }, refused<T>);
  }
}

}  // namespace ki
}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
