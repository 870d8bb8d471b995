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

#include "besselia/detail/lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class Architecture>
struct Lanes<xsimd::batch<double, Architecture>> {
  using Pack = xsimd::batch<double, Architecture>;
  using Bits = xsimd::batch<std::uint64_t, Architecture>;
  using Element = double;
  using Array = std::array<double, Pack::size>;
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

  static Array to_array(const Pack& value) {
    Array lanes;
    value.store_unaligned(lanes.data());
    return lanes;
  }

  static double smallest(const Pack& value) {
    auto lanes = to_array(value);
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

  template <std::size_t Columns>
  static std::array<Pack, Columns> gather(const std::array<double, Columns>* rows,
                                          const Pack& index) {
    const auto indices = to_array(index);
    std::array<Pack, Columns> result;
    for (std::size_t column = 0; column < Columns; ++column) {
      result[column] = [&]<std::size_t... Lane>(std::index_sequence<Lane...>) {
        return Pack{rows[static_cast<int>(indices[Lane])][column]...};
      }
      (std::make_index_sequence<Pack::size>{});
    }
    return result;
  }

  /// Each lane sums its own row, which lies together in memory, and the sums are then transposed.
  static std::array<Pack, 4> polynomials(const Coefficients* table, const Pack& first,
                                         const Pack& terms, const Pack& z) {
    const auto firsts = to_array(first);
    const auto counts = to_array(terms);
    const auto arguments = to_array(z);
    return [&]<std::size_t... Lane>(std::index_sequence<Lane...>) {
      const std::array sums{
          Lanes<double>::polynomials(table, firsts[Lane], counts[Lane], arguments[Lane])...};
      return std::array{Pack{sums[Lane][0]...}, Pack{sums[Lane][1]...}, Pack{sums[Lane][2]...},
                        Pack{sums[Lane][3]...}};
    }
    (std::make_index_sequence<Pack::size>{});
  }
};

}  // namespace besselia::detail::inline BESSELIA_ISA
