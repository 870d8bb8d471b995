// From a request for one of the six functions to a result: check the domain, take a limit or
// combine a pair of solutions, and name the status.
#pragma once

#include "besselia/detail/jy/complex.hpp"
#include "besselia/detail/ki/evaluate.hpp"
#include "besselia/detail/ki/origin.hpp"
#include "besselia/detail/ki/sheet.hpp"

namespace besselia::detail {

struct CylinderRequest {
  Cylinder function;
  Scaling scaling;
  bool keeps_exponent_apart;  ///< Otherwise the exponent is 0, and the values are the IEEE results.
};

/// In double, compiled for this processor. A point is σ, a, Re z and Im z.
CylinderResult<double> evaluate_cylinder_compiled(const std::array<double, 4>& at,
                                                  CylinderRequest request) noexcept;
CylinderResult<double> evaluate_cylinder_finely_compiled(const std::array<double, 4>& at,
                                                         CylinderRequest request) noexcept;

inline namespace BESSELIA_ISA {
namespace ki {

template <class T>
CylinderResult<T> refused_cylinder(Status status) {
  const T nothing = std::numeric_limits<T>::quiet_NaN();
  return {{nothing, nothing}, {nothing, nothing}, 0, status, Method::none};
}

/// The sign of a number, even of a zero, in a type that has two.
template <class T>
T side_of(const T& value) {
  using std::signbit;
  if constexpr (requires { signbit(value); }) {
    return T(signbit(value) ? -1 : 1);
  } else {
    return sign_of(value);
  }
}

/// `Scaling::scaled` is defined only for a positive z.
template <class R>
auto admits(Scaling scaling, const Complex<R>& order, const Complex<R>& z) {
  const R least(scaling == Scaling::scaled ? 0.0 : -1.0);
  const auto is_positive = z.re > 0.0 && is_equal(z.im, 0);
  return order_in_range(order.re, order.im) && z.size() >= 0.0 && (is_positive || least < 0.0);
}

/// The exponent midway between those of a value and its derivative, or 0 if it is beyond reach.
template <class R>
R common_exponent(const ValueAndSlope<R>& values) {
  const auto exponent_of = [&](const ShiftedComplex<R>& own, const ShiftedComplex<R>& other) {
    const auto is_zero = own.mantissa.size() <= 0.0;
    return select(is_zero, other.shift, own.shift) +
           decompose(select(is_zero, other.mantissa.size(), own.mantissa.size())).exponent;
  };
  const R sum = exponent_of(values[0], values[1]) + exponent_of(values[1], values[0]);
  const R exponent = nearest_integer(R(0.5 * sum));
  return select(abs(exponent) <= farthest_exponent, exponent, R(0.0));
}

template <class T, class V>
CylinderResult<T> rounded_result(const ValueAndSlope<V>& values, bool keeps_exponent_apart,
                                 Method method) {
  const V exponent = keeps_exponent_apart ? common_exponent(values) : V(0.0);
  Status status = Status::ok;
  const auto narrow = [&](const ShiftedComplex<V>& value) {
    return narrowed_value<T>(shifted<V>(value.mantissa, value.shift - exponent), value, status);
  };
  return {narrow(values[0]), narrow(values[1]), static_cast<std::int64_t>(rough(exponent)), status,
          method};
}

/// Within this share of its usual size, s² no longer gives a derivative an amplitude.
inline constexpr double flat_share = 1.0 / 6;

/// At a turning point w″ = −w′/z, so a derivative is measured against itself alone. Below |ν| = 0.3
/// none has a zero there.
template <class D>
auto is_at_turning_point(const Complex<D>& order, const Complex<D>& zeta) {
  const D norm = order.norm();
  const D s_fourth = (zeta * zeta + order * order).norm() * (1 / (flat_share * flat_share));
  return norm > 0.09 &&
         (s_fourth < 1.0 || s_fourth * s_fourth * s_fourth < (norm * norm) * (norm * norm));
}

/// Whether the derivative is near a zero at a turning point, as J′ is for ν = −4.14 and z = 4.14.
template <class V>
bool slope_cancels(const Sheet<V>& sheet, const ValueAndSlope<V>& values) {
  if (!is_at_turning_point(rough(sheet.order), rough(sheet.zeta))) {
    return false;
  }
  const auto ratio = shifted<V>(values[1].mantissa * sheet.zeta, values[1].shift - values[0].shift);
  const double w = std::cbrt(at_least(rough(sheet.order.norm()), 1.0));
  return ratio.norm() < values[0].mantissa.norm() * (flat_share * w) * (flat_share * w);
}

template <class V>
struct Combined {
  ValueAndSlope<V> values;
  Method method;
  bool has_cancelled;
};

/// For a finite z ≠ 0, in the type that computes.
template <class V>
Combined<V> combined_at(const Complex<V>& order, const Complex<V>& z, const V& side,
                        CylinderRequest request) {
  return out_of_line<V>([&] {
    const Sheet<V> sheet(request.function, order, z, side);
    const Method method = method_at(sheet.order, sheet.zeta);
    const auto pair = pair_of_solutions(method, sheet.order, sheet.zeta);
    const auto values = sheet.combine(pair, request.scaling);
    return Combined<V>{values, method, slope_cancels(sheet, values)};
  });
}

#ifdef __SIZEOF_INT128__
/// The same in 128 bits, which takes some hundred times as long.
template <class T, class W>
CylinderResult<T> computed_finely(const Complex<W>& order, const Complex<W>& z,
                                  CylinderRequest request) {
  const auto fine = [](const W& part) { return as_guarded<Guarded<128>>(part); };
  const auto found =
      combined_at(each_part(order, fine), each_part(z, fine), fine(side_of(z.im)), request);
  return rounded_result<T>(found.values, request.keeps_exponent_apart, found.method);
}
#endif

template <class T, class W>
CylinderResult<T> at_ordinary_point(const Complex<W>& order, const Complex<W>& z,
                                    CylinderRequest request) {
  const auto widen = [](const W& part) { return widened(part); };
  const auto found =
      combined_at(each_part(order, widen), each_part(z, widen), widen(side_of(z.im)), request);
#ifdef __SIZEOF_INT128__
  if constexpr (has_compiled_double && std::is_same_v<T, double>) {
    if (found.has_cancelled) {
      return evaluate_cylinder_finely_compiled({order.re, order.im, z.re, z.im}, request);
    }
  } else if constexpr (bits_of<W> <= 64) {
    if (found.has_cancelled) {
      return computed_finely<T>(order, z, request);
    }
  }
#endif
  return rounded_result<T>(found.values, request.keeps_exponent_apart, found.method);
}

template <class T, class W>
CylinderResult<T> result_of_limits(const Limits<W>& limits) {
  Status status = Status::ok;
  const auto narrow = [&](const Complex<W>& limit) {
    const W size = limit.size();
    status = std::max(status, is_finite(size) ? Status::ok
                              : size > 0      ? Status::overflow
                                              : Status::domain_error);
    return ComplexOf<T>(T(limit.re), T(limit.im));
  };
  return {narrow(limits[0]), narrow(limits[1]), 0, status, Method::none};
}

/// A function falls to 0 unless it grows exponentially. A point far out tells which, and in which
/// direction, if the phase has a limit.
template <class W>
Limits<W> limits_at_infinity(const Complex<W>& order, const Complex<W>& z,
                             CylinderRequest request) {
  const bool is_modified = connection::is_modified(request.function);
  Limits<W> zeros{{{W(0)}, {W(0)}}};
  if (is_finite(is_modified ? z.re : z.im) || request.scaling == Scaling::exp ||
      request.scaling == Scaling::scaled) {
    return zeros;
  }
  const auto far_out = each_part(z, [](const W& part) {
    return is_finite(part) ? part : W(sign_of(part) * 2 * farthest_exponent);
  });
  const auto there =
      at_ordinary_point<W>(order, far_out, {request.function, Scaling::unscaled, false});
  const Limits<W> directed{{{there.value.real(), there.value.imag()},
                            {there.derivative.real(), there.derivative.imag()}}};
  const Complex<W> infinity{std::numeric_limits<W>::infinity()};
  return there.status != Status::overflow       ? zeros
         : is_finite(is_modified ? z.im : z.re) ? directed
                                                : Limits<W>{infinity, infinity};
}

/// K and I of a positive x, and the others at an imaginary order too, have cheaper code.
template <class R>
auto has_real_form(CylinderRequest request, const R& sigma, const Complex<R>& z) {
  const bool is_modified = connection::is_modified(request.function);
  const bool is_offered =
      !request.keeps_exponent_apart && (is_modified || request.scaling == Scaling::unscaled);
  const R largest_sigma(!is_offered ? -1 : is_modified ? std::numeric_limits<double>::max() : 0);
  return abs(sigma) <= largest_sigma && z.re > 0.0 && is_finite(z.re) && is_equal(z.im, 0);
}

template <class T>
CylinderResult<T> from_real_form(const T& sigma, const T& a, const T& x, CylinderRequest request) {
  if (!connection::is_modified(request.function)) {
    const auto found = jy::enter_complex(request.function, a, x);
    return {found.value, found.derivative, 0, found.status, found.method};
  }
  const bool is_k = request.function == Cylinder::k;
  const auto found = enter(sigma, a, x, {request.scaling, is_k ? Functions::k : Functions::l});
  return {is_k ? found.k : found.i, is_k ? found.kp : found.ip, 0, found.status, found.method};
}

template <class T>
CylinderResult<T> evaluate_cylinder(const std::array<T, 4>& at, CylinderRequest request) {
  using W = Working<T>;
  const Complex<W> order{W(at[0]), W(at[1])};
  const Complex<W> z{W(at[2]), W(at[3])};
  if (!admits(request.scaling, order, z) || request.function > all_cylinders.back()) {
    return refused_cylinder<T>(Status::domain_error);
  }
  if (has_real_form(request, order.re, z)) {
    return from_real_form(at[0], at[1], at[2], request);
  }
  if (!is_finite(z.re) || !is_finite(z.im)) {
    return result_of_limits<T>(limits_at_infinity(order, z, request));
  }
  if (z.size() == 0) {  // No scaling changes a limit: one that is finite and not 0 needs a = 0.
    return result_of_limits<T>(limits_at_zero(request.function, order));
  }
  return at_ordinary_point<T>(order, z, request);
}

/// The way in from a caller whose options and state may be anything.
template <class T>
CylinderResult<T> enter_cylinder(const std::array<T, 4>& at, CylinderRequest request) {
  if constexpr (has_compiled_double && std::is_same_v<T, double>) {
    return evaluate_cylinder_compiled(at, request);
  } else {
    return computed_soundly<T>([&] { return evaluate_cylinder(at, request); }, refused_cylinder<T>);
  }
}

}  // namespace ki
}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
