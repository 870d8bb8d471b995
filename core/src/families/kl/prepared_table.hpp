// The table behind a PreparedOrder. Each octave of x is cut into 2^bits equal cells, so the bits of
// x give its cell and its place t in [−1, 1) there. A cell holds Taylor polynomials in t.
#pragma once

#include <bit>
#include <memory>
#include <vector>

#include "besselia/batch.hpp"
#include "besselia/detail/arithmetic/four_polynomials.hpp"

namespace besselia::detail {

class PreparedTable {
 public:
  /// A step of half a radian leaves 2^−60 after this many terms.
  static constexpr std::size_t terms = 16;
  struct alignas(64) Polynomial : std::array<double, terms> {};

  /// Cell 0 stands for every x that has no polynomial.
  struct Place {
    std::size_t cell;
    double t;
  };

  PreparedTable(double order, double x_low, double x_high, Scaling scale, Functions pairs);

  [[nodiscard]] Place locate(double x) const {
    const auto bits = std::bit_cast<std::uint64_t>(x);
    // The sign bit makes a negative x miss, as the largest exponent does a NaN.
    const std::size_t number = (bits >> fraction_bits) - first_exponent_;
    if (number >= octaves_.size()) {
      return {0, 0};
    }
    const Octave& octave = octaves_[number];
    const std::size_t index =
        ((bits & fraction_mask) >> (fraction_bits - octave.bits)) - octave.first;
    const auto within = ((bits << octave.bits) & fraction_mask) | std::bit_cast<std::uint64_t>(2.0);
    return {index < octave.count && is_usable_[octave.cell + index] != 0 ? octave.cell + index : 0,
            std::bit_cast<double>(within) - 3};
  }

  [[nodiscard]] bool holds(std::size_t column) const { return !columns_[column].empty(); }

  /// Asks the processor to fetch a polynomial, which fills two cache lines, ahead of its use.
  void prefetch([[maybe_unused]] std::size_t column, [[maybe_unused]] Place place) const {
#ifdef __GNUC__
    const Polynomial& polynomial = columns_[column][place.cell];
    __builtin_prefetch(&polynomial.front());
    __builtin_prefetch(&polynomial.back());
#endif
  }

  /// K, K′, L or L′, as four polynomials in t⁴ side by side.
  [[nodiscard]] double value(std::size_t column, Place place) const {
    const double t = place.t;
    const double t2 = t * t;
    const double* coefficients =
        std::assume_aligned<alignof(Polynomial)>(columns_[column][place.cell].data());
    const auto sums = four_polynomials(coefficients, terms / 4, t2 * t2).values();
    return sums[0] + (t * sums[1] + t2 * (sums[2] + t * sums[3]));
  }

  double a;
  Scaling scaling;
  Functions functions;

 private:
  static constexpr unsigned fraction_bits = 52;
  static constexpr std::uint64_t fraction_mask = (std::uint64_t{1} << fraction_bits) - 1;

  /// Of its 2^bits cells, `count` are held from number `first` on, starting at `cell`.
  struct Octave {
    unsigned bits;
    std::size_t first;
    std::size_t count;
    std::size_t cell;
  };

  void lay_out(double x_low, double x_high);
  void fill(const Octave& octave, int exponent);

  std::size_t first_exponent_ = 0;
  std::vector<Octave> octaves_;
  std::vector<std::uint8_t> is_usable_{0};
  std::array<std::vector<Polynomial>, 4> columns_;
};

}  // namespace besselia::detail
