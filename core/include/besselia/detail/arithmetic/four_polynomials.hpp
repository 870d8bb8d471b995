// Tabulated polynomials, four at a time. Their coefficients lie together in memory, so one point
// fills a vector register, and the lanes of a batch may each take another part of the table.
#pragma once

#include <cstring>

#include "besselia/detail/arithmetic/lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// The coefficients of one power in four polynomials.
using Coefficients = std::array<double, 4>;

/// Four partial sums. As a plain array, GCC 12 would pass them through memory.
class FourSums {
 public:
  explicit FourSums(const double* values) {
    for (std::size_t i = 0; i < parts; ++i) {
      std::memcpy(&parts_[i], values + i * width, sizeof(Vector));
    }
  }

  /// One step of Horner's rule.
  void nest(double z, const FourSums& term) {
    for (std::size_t i = 0; i < parts; ++i) {
      parts_[i] = parts_[i] * z + term.parts_[i];
    }
  }

  [[nodiscard]] Coefficients values() const { return std::bit_cast<Coefficients>(parts_); }

 private:
#ifdef __GNUC__
#ifdef __AVX__
  static constexpr std::size_t width = 4;
#else
  static constexpr std::size_t width = 2;
#endif
  using Vector [[gnu::vector_size(8 * width)]] = double;
#else
  static constexpr std::size_t width = 1;
  using Vector = double;
#endif
  static constexpr std::size_t parts = 4 / width;

  Vector parts_[parts];  // NOLINT(modernize-avoid-c-arrays): a template would drop the attribute.
};

/// Four polynomials at z. Their coefficients come in fours, from the constant terms up. The steps
/// for the first `Fewest` terms need no loop.
template <int Fewest = 1>
FourSums four_polynomials(const double* coefficients, std::size_t terms, double z) {
  assert(terms >= Fewest);
  FourSums sums(coefficients + 4 * (terms - 1));
  for (std::size_t k = terms - 1; k >= Fewest; --k) {
    sums.nest(z, FourSums(coefficients + 4 * (k - 1)));
  }
  unrolled<double, Fewest - 1>([&](auto step) {
    sums.nest(z, FourSums(coefficients + 4 * (Fewest - 2 - step)));
    return true;
  });
  return sums;
}

/// No polynomial that `look_up_polynomials` reads has fewer terms.
inline constexpr int fewest_tabulated_terms = 9;

/// In each lane, the four polynomials whose terms start at table[first].
template <class R>
std::array<R, 4> look_up_polynomials(const Coefficients* table, const R& first, const R& terms,
                                     const R& z) {
  const auto in_one_lane = [table](double start, double count, double argument) {
    const double* coefficients = table[static_cast<int>(start)].data();
    const auto size = static_cast<std::size_t>(static_cast<int>(count));
    return four_polynomials<fewest_tabulated_terms>(coefficients, size, argument).values();
  };
  return Lanes<R>::each_lane(in_one_lane, first, terms, z);
}

/// The same for polynomials in z whose coefficients are polynomials in t. From the highest power of
/// z down, those lie one after another, and have the numbers of `Terms`.
template <auto Terms, std::size_t Size, class R>
std::array<R, 4> look_up_bivariate(const std::array<Coefficients, Size>& table, const R& first,
                                   const R& t, const R& z) {
  const auto in_one_lane = [&](double start, double inner, double outer) {
    const Coefficients* row = &table[static_cast<int>(start)];
    FourSums sums = four_polynomials(row->data(), Terms[0], inner);
    unrolled<double, Terms.size() - 1>([&](auto step) {
      row += Terms[step];
      sums.nest(outer, four_polynomials(row->data(), Terms[step + 1], inner));
      return true;
    });
    return sums.values();
  };
  return Lanes<R>::each_lane(in_one_lane, first, t, z);
}

}  // namespace besselia::detail::inline BESSELIA_ISA
