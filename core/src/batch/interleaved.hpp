// Two vectors that act as one of twice the width. The methods are long chains of dependent steps,
// and a processor can work on the second vector's chain while the first one's waits.
#pragma once

#include "pack.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// V is one of xsimd's vectors: of doubles, of their bits, or of truth values.
template <class V>
struct Interleaved {
  static constexpr std::size_t size = 2 * V::size;

  Interleaved() = default;
  Interleaved(typename V::value_type value) : first(value), second(value) {}
  Interleaved(const V& first_lanes, const V& second_lanes)
      : first(first_lanes), second(second_lanes) {}

  static Interleaved load_unaligned(const double* lanes) {
    return {V::load_unaligned(lanes), V::load_unaligned(lanes + V::size)};
  }

  void store_unaligned(double* lanes) const {
    first.store_unaligned(lanes);
    second.store_unaligned(lanes + V::size);
  }

  using Self = const Interleaved&;

  friend auto operator-(Self p) { return both(-p.first, -p.second); }
  friend auto operator+(Self p, Self q) { return both(p.first + q.first, p.second + q.second); }
  friend auto operator-(Self p, Self q) { return both(p.first - q.first, p.second - q.second); }
  friend auto operator*(Self p, Self q) { return both(p.first * q.first, p.second * q.second); }
  friend auto operator/(Self p, Self q) { return both(p.first / q.first, p.second / q.second); }
  Interleaved& operator+=(Self q) { return *this = *this + q; }
  Interleaved& operator*=(Self q) { return *this = *this * q; }
  friend auto abs(Self p) { return both(abs(p.first), abs(p.second)); }
  friend auto sqrt(Self p) { return both(sqrt(p.first), sqrt(p.second)); }
  friend auto cbrt(Self p) { return both(cbrt(p.first), cbrt(p.second)); }

  friend auto operator<(Self p, Self q) { return both(p.first < q.first, p.second < q.second); }
  friend auto operator<=(Self p, Self q) { return both(p.first <= q.first, p.second <= q.second); }
  friend auto operator>(Self p, Self q) { return q < p; }
  friend auto operator>=(Self p, Self q) { return q <= p; }

  friend auto operator&&(Self p, Self q) { return both(p.first && q.first, p.second && q.second); }
  friend auto operator||(Self p, Self q) { return both(p.first || q.first, p.second || q.second); }
  friend bool all(Self p) { return all(p.first && p.second); }
  friend bool any(Self p) { return any(p.first || p.second); }

  friend auto operator|(Self p, Self q) { return both(p.first | q.first, p.second | q.second); }
  friend auto operator<<(Self p, int bits) { return both(p.first << bits, p.second << bits); }
  friend auto operator>>(Self p, int bits) { return both(p.first >> bits, p.second >> bits); }

  V first;
  V second;

 private:
  template <class W>
  static Interleaved<W> both(const W& first_lanes, const W& second_lanes) {
    return {first_lanes, second_lanes};
  }
};

template <class Mask, class V>
Interleaved<V> select(const Interleaved<Mask>& condition, const Interleaved<V>& if_true,
                      const Interleaved<V>& if_false) {
  return {select(condition.first, if_true.first, if_false.first),
          select(condition.second, if_true.second, if_false.second)};
}

template <class V>
struct Lanes<Interleaved<V>> {
  using Pack = Interleaved<V>;
  using Half = Lanes<V>;
  using Bits = Interleaved<typename Half::Bits>;
  using Element = double;
  static constexpr bool fused = true;
  static constexpr bool tabulated = true;

  static Pack fused_mul_add(const Pack& a, const Pack& b, const Pack& c) {
    return {Half::fused_mul_add(a.first, b.first, c.first),
            Half::fused_mul_add(a.second, b.second, c.second)};
  }

  static double smallest(const Pack& value) {
    return Half::smallest(at_most(value.first, value.second));
  }

  static Bits to_bits(const Pack& value) {
    return {Half::to_bits(value.first), Half::to_bits(value.second)};
  }
  static Pack from_bits(const Bits& bits) {
    return {Half::from_bits(bits.first), Half::from_bits(bits.second)};
  }

  template <class Function, class... Argument>
  static auto each_lane(Function function, const Argument&... arguments) {
    const auto first = Half::each_lane(function, arguments.first...);
    const auto second = Half::each_lane(function, arguments.second...);
    std::array<Pack, std::tuple_size_v<decltype(first)>> columns;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      columns[column] = {first[column], second[column]};
    }
    return columns;
  }
};

}  // namespace besselia::detail::inline BESSELIA_ISA
