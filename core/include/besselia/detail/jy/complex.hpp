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

namespace besselia::detail::inline BESSELIA_ISA::jy {

enum class Cylinder : std::uint8_t { hankel_1, hankel_2, j, y };

/// C and S over e^(π|a|/2).
template <class V>
std::array<Shifted<V>, 2> hyperbolic_factors(const V& a) {
  const V rise = 0.5 * half_turn<V>(abs(a)).complement();
  // Below ε², πa may be subnormal, and S is πa/2.
  const auto sine = abs(a) < epsilon<V>() * epsilon<V>()
                        ? taken_apart(a) * Shifted<V>{half_pi<V>().hi}
                        : Shifted<V>{a < 0 ? V(-rise) : rise};
  return {Shifted<V>{1.0 - rise}, sine};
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
    const auto factors = hyperbolic_factors(not_zero);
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

template <class T>
Pair<ComplexOf<T>> evaluate_complex(Cylinder function, const T& order, const T& x) {
  using W = Working<T>;
  using V = Widened<W>;
  const auto real = enter<W>(W(order), W(x));
  if (real.status > Status::overflow) {
    return refused_complex<T>(real.status);
  }
  const V a = widened(W(order));
  const auto values = without_overflow(real, a, widened(W(x)));

  const bool is_hankel = function == Cylinder::hankel_1 || function == Cylinder::hankel_2;
  const V rate = function == Cylinder::hankel_1 ? a : is_hankel ? V(-a) : V(abs(a));
  const Exponential<V> growth(half_pi<V>() * rate);
  auto factors =
      is_hankel ? std::array<Shifted<V>, 2>{{{V(1.0)}, {V(1.0)}}} : hyperbolic_factors(a);
  if (function == Cylinder::hankel_2 || function == Cylinder::y) {
    factors[1] = -factors[1];
  }

  Status status = Status::ok;
  const bool may_be_zero = abs(a) < 1.0 && !is_tiny(widened(W(x)));
  const auto complex = [&](std::size_t derivative) {
    const auto part = [&](std::size_t i) {
      const bool of_y = (i == 1) != (function == Cylinder::y);
      const auto product = factors[i] * values[(of_y ? 2 : 0) + derivative];
      return narrowed<T>(growth.grow(product.mantissa, product.shift));
    };
    ComplexOf<T> result(part(0), part(1));
    // A part that is small beside the other is as accurate as the whole, subnormal or not.
    const T larger = at_least<T>(abs(result.real()), abs(result.imag()));
    status = std::max(status, range_status(larger, may_be_zero));
    return result;
  };
  return {complex(0), complex(1), status, real.method};
}

template <class T>
Pair<ComplexOf<T>> enter_complex(Cylinder function, const T& a, const T& x) {
  return computed_soundly<T>([&] { return evaluate_complex(function, a, x); }, refused_complex<T>);
}

}  // namespace besselia::detail::inline BESSELIA_ISA::jy
