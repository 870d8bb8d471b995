// The reduction of a huge angle modulo 2π, after M. Payne and R. Hanek, SIGNUM Newsletter 18
// (1983), 19–24. Not every platform's or type's sine does this exactly.
#pragma once

#include <algorithm>
#include <cstdint>

#include "besselia/detail/arithmetic/elementary.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Long numbers are in base 2^24, the most significant digit first.
inline constexpr int digit_bits = 24;
inline constexpr std::uint64_t digit_base = std::uint64_t{1} << digit_bits;

/// Leaves each digit but the first below the base.
template <std::size_t Count>
void carry(std::array<std::uint64_t, Count>& digits) {
  for (std::size_t i = Count - 1; i > 0; --i) {
    digits[i - 1] += digits[i] / digit_base;
    digits[i] %= digit_base;
  }
}

/// 2/π from its units down. The last two digits are spoilt by roundings. Ramanujan's series
/// 2/π = Σ (42n + 5)/8·C(2n, n)³/2^12n gains 6 bits a term, and needs no long division.
template <std::size_t Count>
const std::array<std::uint64_t, Count>& two_over_pi() {
  static const auto digits = [] {
    std::array<std::uint64_t, Count> sum{};
    std::array<std::uint64_t, Count> term{0, digit_base / 8};
    for (std::uint64_t n = 0; 6 * n < Count * digit_bits; ++n) {
      for (std::size_t i = 0; i < Count; ++i) {
        sum[i] += (42 * n + 5) * term[i];
      }
      for (int power = 0; power < 3; ++power) {
        std::uint64_t rest = 0;
        for (std::uint64_t& digit : term) {
          rest = rest * digit_base + digit * (2 * n + 1);
          digit = rest / (8 * (n + 1));
          rest %= 8 * (n + 1);
        }
        carry(term);
      }
    }
    carry(sum);
    return sum;
  }();
  return digits;
}

/// x less a multiple of 2π, within 2^−16 ε, for 1 ≤ x < 2^MostBits.
template <int MostBits, class T>
TwoWord<T> reduced_angle(const T& x) {
  constexpr int pieces = bits_of<T> / digit_bits + 2;  // of x
  constexpr int columns = pieces + 2;                  // of x·2/π, from its units down
  const int top = static_cast<int>(binary_exponent(x)) / digit_bits;
  const auto& factor = two_over_pi<MostBits / digit_bits + columns + 3>();

  // Higher columns hold only whole turns.
  std::array<std::uint64_t, columns> right_angles{};
  T rest = scaleb(x, T(-top * digit_bits));
  for (int place = top; place > top - pieces; --place) {
    const T nearest = nearest_integer(rest);
    const T piece = nearest > rest ? T(nearest - 1.0) : nearest;
    rest = (rest - piece) * double{digit_base};
    for (int column = std::max(0, -place); column < columns; ++column) {
      right_angles[column] += static_cast<int>(piece) * factor[column + place];
    }
  }
  carry(right_angles);
  right_angles[0] %= 4;

  TwoWord<T> sum{T(0)};
  for (int column = columns - 1; column >= 0; --column) {
    sum = mul_pow2(sum, T(1.0 / digit_base)) + T(static_cast<double>(right_angles[column]));
  }
  return sum * half_pi<T>();
}

/// The same for any x ≥ 1 in the range of binary128, and NaN beyond. The digits of 2/π that only
/// such a range needs are not computed before they are.
template <class T>
TwoWord<T> reduced_angle(const T& x) {
  constexpr int double_range = 1024;
  constexpr int wide_range = 16384;
  if constexpr (!holds_doubles<T>) {
    if (const T exponent = binary_exponent(x); exponent >= double{double_range}) {
      return exponent < double{wide_range} ? reduced_angle<wide_range>(x)
                                           : TwoWord<T>{std::numeric_limits<T>::quiet_NaN()};
    }
  }
  return reduced_angle<double_range>(x);
}

}  // namespace besselia::detail::inline BESSELIA_ISA
