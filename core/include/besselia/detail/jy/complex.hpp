// The complex functions of order ia. With C = cosh(πa/2) and S = sinh(πa/2),
//
//   H⁽¹⁾ = e^(πa/2)·(J̃ + iỸ)       J = C·J̃ + i·S·Ỹ
//   H⁽²⁾ = e^(−πa/2)·(J̃ − iỸ)      Y = C·Ỹ − i·S·J̃
//
// So each part is one product. Either factor may be out of range where the product is not.
#pragma once

#include "besselia/complex.hpp"
#include "besselia/detail/arithmetic/shifted.hpp"
#include "besselia/detail/jy/evaluate.hpp"

namespace besselia::detail {

/// In double, compiled for this processor.
Pair<std::complex<double>> evaluate_jy_complex_compiled(Cylinder function, double a,
                                                        double x) noexcept;

inline namespace BESSELIA_ISA {
namespace jy {

/// C and S over the growth e^(π|a|/2). Below ε², πa may be subnormal, and S is πa/2.
template <class R>
std::array<Shifted<R>, 2> hyperbolic_factors(const R& a, const Exponential<R>& growth) {
  const R loss = growth.complement();
  const R rise = mul_add(R(-0.5 * loss), loss, loss);
  const auto is_small = abs(a) < R(epsilon<R>() * epsilon<R>());
  const R lift(2.0 * bits_of<R>);
  return {{{1.0 - rise},
           {select(is_small, R(a * power_of_two(lift) * half_pi<R>().hi),
                   select(a < 0.0, R(-rise), rise)),
            select(is_small, R(-lift), R(0.0))}}};
}

/// J̃, J̃′, Ỹ and Ỹ′, none of them infinite. A derivative above ε^−3 lies so near x = 0 that the
/// first term of the series is all: x·J̃′ = −a·tanh(πa/2)·Ỹ and x·Ỹ′ = a·coth(πa/2)·J̃.
template <class V, class W>
Values<Shifted<V>> without_overflow(const JyResult<W>& real, const V& a, const V& x) {
  Values<Shifted<V>> values{
      {{widened(real.j)}, {widened(real.jp)}, {widened(real.y)}, {widened(real.yp)}}};
  const V large = power_of_two(V(3.0 * bits_of<V>));
  if (abs(values[1].mantissa) > large || abs(values[3].mantissa) > large) {
    const V not_zero = a == 0 ? order_with_floor(a) : a;
    const auto order = taken_apart(not_zero);
    const auto factors =
        hyperbolic_factors(not_zero, Exponential<V>(half_pi<V>() * V(abs(not_zero))));
    const auto tanh = factors[1] / factors[0];
    if (abs(values[1].mantissa) > large) {
      values[1] = -(order * tanh * values[2]) / taken_apart(x);
    }
    values[3] = order / tanh * values[0] / taken_apart(x);
  }
  return values;
}

template <class T>
Pair<ComplexOf<T>> refused_complex(Status status) {
  const T nothing = std::numeric_limits<T>::quiet_NaN();
  return {{nothing, nothing}, {nothing, nothing}, status, Method::none};
}

/// The real and imaginary parts of a function, and those of its derivative.
template <class R>
std::array<R, 4> complex_parts(Cylinder function, const R& a, const Values<Shifted<R>>& values) {
  const bool is_hankel = function == Cylinder::hankel_1 || function == Cylinder::hankel_2;
  const R rate = function == Cylinder::hankel_1 ? a : is_hankel ? R(-a) : R(abs(a));
  const Exponential<R> growth(half_pi<R>() * rate);
  auto factors =
      is_hankel ? std::array<Shifted<R>, 2>{{{R(1.0)}, {R(1.0)}}} : hyperbolic_factors(a, growth);
  if (function == Cylinder::hankel_2 || function == Cylinder::y) {
    factors[1] = -factors[1];
  }
  std::array<R, 4> parts;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const bool of_y = (i % 2 == 1) != (function == Cylinder::y);
    const auto product = factors[i % 2] * values[(of_y ? 2 : 0) + i / 2];
    parts[i] = growth.grow(product.mantissa, product.shift);
  }
  return parts;
}

/// From J̃ and Ỹ in the working type.
template <class T, class W>
Pair<ComplexOf<T>> complex_from(const JyResult<W>& real, Cylinder function, const W& order,
                                const W& x) {
  if (real.status > Status::overflow) {
    return refused_complex<T>(real.status);
  }
  const auto a = widened(order);
  const auto parts = complex_parts(function, a, without_overflow(real, a, widened(x)));
  Status status = Status::ok;
  const bool may_be_zero = abs(a) < 1.0 && !is_tiny(widened(x));
  const auto complex = [&](std::size_t i) {
    ComplexOf<T> result(narrowed<T>(parts[i]), narrowed<T>(parts[i + 1]));
    // A part that is small beside the other is as accurate as the whole, subnormal or not.
    const T larger = at_least<T>(abs(result.real()), abs(result.imag()));
    status = std::max(status, range_status(larger, may_be_zero));
    return result;
  };
  return {complex(0), complex(2), status, real.method};
}

template <class T>
Pair<ComplexOf<T>> enter_complex(Cylinder function, const T& a, const T& x) {
  using W = Working<T>;
  if constexpr (has_compiled_double && std::is_same_v<T, double>) {
    return evaluate_jy_complex_compiled(function, a, x);
  } else {
    return computed_soundly<T>(
        [&] { return complex_from<T, W>(enter<W>(W(a), W(x)), function, W(a), W(x)); },
        refused_complex<T>);
  }
}

}  // namespace jy
}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
