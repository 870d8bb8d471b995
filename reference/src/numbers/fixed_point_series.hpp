// Horner's rule in whole numbers, which is several times as fast as in balls.
// docs/certified-bounds.md counts its roundings.
#pragma once

#include <vector>

#include "besselia/reference/ball.hpp"

namespace besselia::reference::detail {

/// A power series for |u| < 1. Each term is summed with no more words than its size needs.
class FixedPointSeries {
 public:
  /// From two or more coefficients, and a ball about 0 that holds the sum of the others' moduli.
  /// It aims at 2^−bits of the larger of the first two.
  FixedPointSeries(const std::vector<Ball>& coefficients, const Ball& tail, slong bits);

  /// Holds everything unless |u| < 1.
  [[nodiscard]] Ball at(const Ball& u) const;

 private:
  /// A coefficient, as a whole number of units.
  struct Term {
    std::size_t first_word;
    mp_size_t size;      ///< Negative if the number is.
    slong bits_of_rest;  ///< This term and all later ones add up to less than 2^bits_of_rest.
  };

  std::vector<Term> terms_;
  std::vector<mp_limb_t> words_;
  mp_size_t longest_ = 0;  // No partial sum has so many words.
  Ball unit_;              // A power of two.
  Ball error_;             // About 0: the tail, the coefficients' radii and all roundings.
  Ball slope_;             // About 0: the derivative of the whole numbers' polynomial.
};

}  // namespace besselia::reference::detail
