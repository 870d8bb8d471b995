// Fractions in [0, 1) of a fixed number of 64-bit limbs, the least significant first. A unit is the
// weight of the last bit.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <utility>

#include "besselia/detail/calls/config.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

using Limb = std::uint64_t;
__extension__ using DoubleLimb = unsigned __int128;
inline constexpr int limb_bits = 64;

template <std::size_t N>
using Limbs = std::array<Limb, N>;

constexpr Limb high_limb(DoubleLimb value) { return static_cast<Limb>(value >> limb_bits); }
constexpr Limb low_limb(DoubleLimb value) { return static_cast<Limb>(value); }
constexpr DoubleLimb joined(Limb high, Limb low) { return DoubleLimb{high} << limb_bits | low; }

/// The word itself, in a register. A compiler would otherwise move words in pairs, and to load a
/// pair that was just stored as two words stalls for longer than a product takes.
template <class Word>
[[gnu::always_inline]] inline Word singly(Word word) {
  __asm__("" : "+r"(word));
  return word;
}

/// {limb(0), …, limb(N − 1)}, computed in that order.
template <std::size_t N, class Function>
[[gnu::always_inline]] inline Limbs<N> make_limbs(Function limb) {
  return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    return Limbs<N>{singly<Limb>(limb(Index))...};
  }
  (std::make_index_sequence<N>{});
}

template <std::size_t N>
bool is_below(const Limbs<N>& a, const Limbs<N>& b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

/// Limb i, or 0 beyond either end.
template <std::size_t N>
Limb limb_or_zero(const Limbs<N>& a, std::size_t i) {
  return a[std::min(i, N - 1)] & (Limb{0} - static_cast<Limb>(i < N));
}

/// a·2^−bits, cut off.
template <std::size_t N>
Limbs<N> shifted_down(const Limbs<N>& a, std::size_t bits) {
  const auto whole =
      make_limbs<N>([&](std::size_t i) { return limb_or_zero(a, i + bits / limb_bits); });
  return make_limbs<N>([&](std::size_t i) {
    return whole[i] >> bits % limb_bits | limb_or_zero(whole, i + 1) << 1 << ~bits % limb_bits;
  });
}

/// a·2^bits modulo 1, for bits < 64.
template <std::size_t N>
Limbs<N> shifted_up(const Limbs<N>& a, int bits) {
  return make_limbs<N>(
      [&](std::size_t i) { return a[i] << bits | limb_or_zero(a, i - 1) >> 1 >> (63 - bits); });
}

/// a·2^64 modulo 1.
template <std::size_t N>
Limbs<N> one_limb_up(const Limbs<N>& a) {
  return make_limbs<N>([&](std::size_t i) { return limb_or_zero(a, i - 1); });
}

/// a + b or a − b, modulo 1. It has no branch, since no processor could predict the choice.
template <std::size_t N>
Limbs<N> sum_or_difference(const Limbs<N>& a, const Limbs<N>& b, bool subtracts) {
  Limb carry = subtracts ? 1 : 0;
  const Limb flip = Limb{0} - carry;
  return make_limbs<N>([&](std::size_t i) {
    const Limb partial = a[i] + (b[i] ^ flip);
    const Limb sum = partial + carry;
    carry = static_cast<Limb>(partial < a[i]) + static_cast<Limb>(sum < partial);
    return sum;
  });
}

/// a·b, too small by less than 2N units. The columns below the last limb are left out.
template <std::size_t N>
Limbs<N> short_product(const Limbs<N>& a, const Limbs<N>& b) {
  DoubleLimb column = 0;
  for (std::size_t i = 0; i < N; ++i) {
    column += high_limb(DoubleLimb{a[i]} * b[N - 1 - i]);
  }
  return make_limbs<N>([&](std::size_t k) {
    Limb overflow = 0;
    for (std::size_t i = k + 1; i < N; ++i) {
      const DoubleLimb term = DoubleLimb{a[i]} * b[N + k - i];
      column += term;
      overflow += static_cast<Limb>(column < term);
    }
    return low_limb(std::exchange(column, joined(overflow, high_limb(column))));
  });
}

/// a/b, cut off, for a < b and b ≥ ½. This is Algorithm D of D. E. Knuth, The Art of Computer
/// Programming 2, §4.3.1.
template <std::size_t N>
Limbs<N> long_quotient(Limbs<N> rest, const Limbs<N>& b) {
  assert(is_below(rest, b) && b.back() > ~Limb{0} / 2);
  Limbs<N> result;
  for (std::size_t k = N; k-- > 0;) {
    Limb top = rest.back();
    // This guess is never too small, and at most 2 too large.
    Limb digit = top < b.back() ? low_limb(joined(top, rest[N - 2]) / b.back()) : ~Limb{0};
    Limb borrow = 0;
    rest = make_limbs<N>([&](std::size_t i) {
      const DoubleLimb term = DoubleLimb{digit} * b[i] + borrow;
      const Limb limb = limb_or_zero(rest, i - 1);
      borrow = high_limb(term) + static_cast<Limb>(limb < low_limb(term));
      return limb - low_limb(term);
    });
    for (top -= borrow; top != 0; --digit) {
      rest = sum_or_difference(rest, b, false);
      top += static_cast<Limb>(is_below(rest, b));
    }
    result[k] = digit;
  }
  return result;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
