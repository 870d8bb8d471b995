// One vocabulary for a scalar and for a vector of doubles, so that each formula has one source.
// Throughout `detail`, T is a scalar, and R is a scalar or a vector.
#pragma once

#include <array>
#include <bit>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>

#include "besselia/scalar.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

using std::abs, std::cbrt, std::sqrt;

/// The operations that differ between scalars and vectors. src/batch/pack.hpp specialises it.
template <class R>
struct Lanes {
  using Element = R;
  static constexpr bool fused = hardware_fma && std::is_same_v<R, double>;
  static constexpr bool tabulated = std::is_same_v<R, double>;

  static R fused_mul_add(const R& a, const R& b, const R& c) { return std::fma(a, b, c); }
  static R smallest(const R& value) { return value; }
  static std::uint64_t to_bits(double value) { return std::bit_cast<std::uint64_t>(value); }
  static double from_bits(std::uint64_t bits) { return std::bit_cast<double>(bits); }

  /// Applies a function of scalars, which returns an array of them, to each lane of its arguments.
  template <class Function, class... Argument>
  static auto each_lane(Function function, const Argument&... arguments) {
    return function(arguments...);
  }
};

template <class R>
using Element = typename Lanes<R>::Element;

template <class R>
inline constexpr int bits_of = std::numeric_limits<Element<R>>::digits;

/// The lanes are IEEE doubles, whose bits can be taken apart.
template <class R>
inline constexpr bool holds_doubles = std::is_same_v<Element<R>, double>;

/// The type takes the generated tables, and the methods that rest on them.
template <class R>
inline constexpr bool is_tabulated = Lanes<R>::tabulated;

/// The type computes with far more bits than it is asked for, as that of wide/guarded.hpp does.
template <class R>
concept HasGuardBits = requires {
  R::guard_bits;
};

template <class R>
Element<R> epsilon() {
  return std::numeric_limits<Element<R>>::epsilon();
}

// The vector library supplies these three for vectors.
constexpr bool all(bool condition) { return condition; }
constexpr bool any(bool condition) { return condition; }

template <class T>
T select(bool condition, const T& if_true, const T& if_false) {
  return condition ? if_true : if_false;
}

/// The larger of the two, or `floor` if `value` is NaN.
template <class R>
R at_least(const R& value, const std::type_identity_t<R>& floor) {
  return select(value > floor, value, floor);
}

template <class R>
R at_most(const R& value, const std::type_identity_t<R>& ceiling) {
  return select(value < ceiling, value, ceiling);
}

template <class R>
Element<R> smallest_lane(const R& value) {
  return Lanes<R>::smallest(value);
}

template <class R>
Element<R> largest_lane(const R& value) {
  return -Lanes<R>::smallest(-value);
}

template <class R>
auto is_finite(const R& value) {
  return abs(value) <= R(std::numeric_limits<Element<R>>::max());
}

template <class R>
R mul_add(const R& a, const std::type_identity_t<R>& b, const std::type_identity_t<R>& c) {
  if constexpr (Lanes<R>::fused) {
    return Lanes<R>::fused_mul_add(a, b, c);
  } else {
    return a * b + c;
  }
}

/// The row of a table at a whole-number index, lane by lane. A wild index reads an end row.
template <class R, std::size_t Columns, std::size_t Rows>
std::array<R, Columns> look_up(const std::array<std::array<Element<R>, Columns>, Rows>& table,
                               const R& index) {
  return Lanes<R>::each_lane([&](const Element<R>& row) { return table[static_cast<int>(row)]; },
                             at_most(at_least(index, R(0.0)), R(double{Rows - 1})));
}

/// 2^exponent for a whole exponent in the normal range.
template <class R>
R power_of_two(const R& exponent) {
  if constexpr (holds_doubles<R>) {
    return Lanes<R>::from_bits(Lanes<R>::to_bits(exponent + (0x1p52 + 1023)) << 52);
  } else {
    using std::ldexp;
    return is_finite(exponent) ? R(ldexp(R(1), static_cast<int>(exponent))) : exponent;
  }
}

/// Ties go to even. Exact for |value| ≤ 2^(bits − 2).
template <class R>
R nearest_integer(const R& value) {
  const R shifter = 1.5 * power_of_two(Element<R>(bits_of<R> - 1));
  return (value + shifter) - shifter;
}

/// IEEE 754's scaleB: value·2^exponent for any whole exponent, with the IEEE result beyond the
/// range.
template <class R>
R scaleb(const R& value, const R& exponent) {
  if constexpr (holds_doubles<R>) {
    if (all(abs(exponent) <= 1022.0)) {
      return value * power_of_two(exponent);
    }
    const R clamped = at_most(at_least(exponent, R(-2044.0)), R(2046.0));
    const R half = nearest_integer(R(0.5 * clamped));
    return value * power_of_two(half) * power_of_two(R(clamped - half));
  } else {
    using std::ldexp;
    // Some types' ldexp wraps round beyond their own exponents. Four strides cross any range.
    constexpr int stride = std::min<long long>(1 << 30, std::numeric_limits<R>::max_exponent);
    R result = is_finite(exponent) ? value : exponent;
    R rest = at_most(at_least(exponent, R(-4.0 * stride)), R(4.0 * stride));
    // Equal steps, so that only the last can round to a subnormal number.
    for (int steps = abs(rest) > stride ? 4 : 1; steps > 0 && result != 0 && is_finite(result);
         --steps) {
      const int step = static_cast<int>(R(rest / steps));
      result = ldexp(result, step);
      rest -= step;
    }
    return result;
  }
}

/// ⌊log₂ value⌋ for a positive normal number.
template <class R>
R binary_exponent(const R& value) {
  if constexpr (holds_doubles<R>) {
    const auto field = Lanes<R>::to_bits(value) >> 52;
    return Lanes<R>::from_bits(field | Lanes<R>::to_bits(R(0x1p52))) - (0x1p52 + 1023);
  } else {
    using std::frexp;
    int exponent = 0;
    static_cast<void>(frexp(value, &exponent));
    return R(exponent - 1);
  }
}

/// mantissa·2^exponent, with the mantissa in [1, 2).
template <class R>
struct Decomposed {
  R mantissa;
  R exponent;
};

/// Takes apart a positive number below 2^900, subnormal or not.
template <class R>
Decomposed<R> decompose(const R& value) {
  assert(!any(value < 0.0));
  const R normal = value * 0x1p64;
  const R exponent = binary_exponent(normal);
  return {normal * power_of_two(R(-exponent)), exponent - 64.0};
}

/// Calls body(0), body(1), … while it returns true, at most Count times. Unrolled for doubles.
template <class R, int Count, class Body>
void unrolled(Body body) {
  if constexpr (holds_doubles<R>) {
    [&]<int... Index>(std::integer_sequence<int, Index...>) {
      static_cast<void>((body(std::integral_constant<int, Index>{}) && ...));
    }
    (std::make_integer_sequence<int, Count>{});
  } else {
    for (int index = 0; index < Count && body(index); ++index) {
    }
  }
}

/// Σ coefficient(k)·z^k over k < Count.
template <int Count, class R, class Coefficient>
R horner(const R& z, Coefficient coefficient) {
  R sum = R(coefficient(Count - 1));
  unrolled<R, Count - 1>([&](auto step) {
    sum = mul_add(sum, z, R(coefficient(Count - 2 - step)));
    return true;
  });
  return sum;
}

/// The same sum by Estrin's scheme, whose longest chain has only log₂ Count steps.
template <int Count, class R, class Coefficient>
R estrin(const R& z, Coefficient coefficient) {
  if constexpr (Count == 1) {
    return R(coefficient(0));
  } else {
    return estrin<(Count + 1) / 2>(R(z * z), [&](int k) {
      const R even(coefficient(2 * k));
      return 2 * k + 1 < Count ? mul_add(z, R(coefficient(2 * k + 1)), even) : even;
    });
  }
}

}  // namespace besselia::detail::inline BESSELIA_ISA
