// The number in which the tuned plan computes a working type, and the ways into it and out of it.
#pragma once

#include "besselia/detail/arithmetic/lanes.hpp"

#ifdef __SIZEOF_INT128__
#include "besselia/detail/arithmetic/wide/guarded_words.hpp"
#endif

namespace besselia::detail::inline BESSELIA_ISA {

template <class W>
W widened(const W& value) {
  return value;
}

template <class T, class V>
T narrowed(const V& value) {
  return static_cast<T>(value);
}

#ifdef __SIZEOF_INT128__

/// Up to 64 bits a type is hardware. Beyond about 200 digits MPFR is the faster.
template <class W>
concept GainsByGuardBits = (bits_of<W> > 64) && (bits_of<W> <= 704);

/// Exact. An infinity becomes the largest number.
template <HasGuardBits To, class W>
To as_guarded(const W& value) {
  using std::frexp;
  using Limits = std::numeric_limits<To>;
  if (!is_finite(value)) {
    return value > 0 ? Limits::max() : value < 0 ? -Limits::max() : Limits::quiet_NaN();
  }
  constexpr int piece_bits = 30;
  int exponent = 0;
  W rest = frexp(value, &exponent);
  To sum;
  for (std::int64_t weight = exponent - piece_bits; rest != 0; weight -= piece_bits) {
    rest = rest * (1 << piece_bits);
    const int piece = static_cast<int>(rest);
    rest = rest - piece;
    sum += ldexp(To(piece), weight);
  }
  return sum;
}

template <GainsByGuardBits W>
Guarded<bits_of<W>> widened(const W& value) {
  return as_guarded<Guarded<bits_of<W>>>(value);
}

/// With limbs added or cut off at the low end.
template <HasGuardBits To, HasGuardBits From>
To resized(const From& value) {
  const auto limb = [&](std::size_t i) {
    return i + From::size < To::size ? Limb{0} : value.fraction()[i + From::size - To::size];
  };
  return value.is_nan() ? To::not_a_number()
                        : To(make_limbs<To::size>(limb), value.exponent(), value < 0);
}

/// To nearest but for 2^−30 of a unit in the last place, with the IEEE result beyond the range.
template <class T, HasGuardBits V>
T narrowed(const V& value) {
  if (value.is_nan()) {
    return std::numeric_limits<T>::quiet_NaN();
  }
  Working<T> sum(0);
  for (const Limb limb : value.fraction()) {
    for (const Limb half : {limb & 0xffffffff, limb >> 32}) {
      sum = (sum + static_cast<double>(half)) * 0x1p-32;
    }
  }
  return T(scaleb<Working<T>>(value < 0 ? -sum : sum, static_cast<double>(value.exponent())));
}

#endif

template <class W>
using Widened = decltype(widened(std::declval<W>()));

}  // namespace besselia::detail::inline BESSELIA_ISA
