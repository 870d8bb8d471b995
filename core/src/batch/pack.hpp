// Lets the method templates run on xsimd's vectors of doubles.
#pragma once

// GCC 12 warns of the deliberately undefined operands in its own AVX-512 intrinsics.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <xsimd/xsimd.hpp>
#pragma GCC diagnostic pop

#include "besselia/detail/arithmetic/lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class Pack>
std::array<double, Pack::size> lanes_of(const Pack& value) {
  std::array<double, Pack::size> lanes;
  value.store_unaligned(lanes.data());
  return lanes;
}

template <class Architecture>
struct Lanes<xsimd::batch<double, Architecture>> {
  using Pack = xsimd::batch<double, Architecture>;
  using Bits = xsimd::batch<std::uint64_t, Architecture>;
  using Element = double;
  static constexpr bool fused = true;
  static constexpr bool tabulated = true;

  static Pack fused_mul_add(const Pack& a, const Pack& b, const Pack& c) {
    // xsimd 8 lets some architectures split its `fma` in two, which two-word products cannot bear.
#ifdef __aarch64__
    return vfmaq_f64(c, a, b);
#else
    if constexpr (Pack::size == 8) {
      return _mm512_fmadd_pd(a, b, c);
    } else {
      return _mm256_fmadd_pd(a, b, c);
    }
#endif
  }

  static double smallest(const Pack& value) {
    auto lanes = lanes_of(value);
    for (std::size_t half = Pack::size / 2; half > 0; half /= 2) {
      for (std::size_t i = 0; i < half; ++i) {
        lanes[i] = at_most(lanes[i], lanes[i + half]);
      }
    }
    return lanes[0];
  }

  static Bits to_bits(const Pack& value) {
    return std::bit_cast<typename Bits::register_type>(value.data);
  }
  static Pack from_bits(const Bits& bits) {
    return std::bit_cast<typename Pack::register_type>(bits.data);
  }

  template <class Function, class... Argument>
  static auto each_lane(Function function, const Argument&... arguments) {
    return on_lanes(std::make_index_sequence<Pack::size>{}, function, lanes_of(arguments)...);
  }

 private:
  template <std::size_t... Lane, class Function, class... Argument>
  static auto on_lanes(std::index_sequence<Lane...> /*lanes*/, Function function,
                       const Argument&... arguments) {
    const auto at = [&](std::size_t lane) { return function(arguments[lane]...); };
    const std::array rows{at(Lane)...};
    std::array<Pack, std::tuple_size_v<decltype(at(0))>> columns;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      columns[column] = Pack{rows[Lane][column]...};
    }
    return columns;
  }
};

}  // namespace besselia::detail::inline BESSELIA_ISA
