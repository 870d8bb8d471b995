// Paths of steep descent for exp(c·cosh t − νt) with a complex c. They are traced in double, and
// affect only the cost of an integral.
#pragma once

#include <complex>

#include "routes.hpp"

namespace besselia::reference::detail {

/// With θ = ph w, the integrand dies towards side·∞ + i·(π·half_turns − side·θ). The half turns
/// are odd for c = w, and even for c = −w.
struct Valley {
  int side;
  int half_turns;

  friend auto operator<=>(const Valley&, const Valley&) = default;
};

/// A way from one valley to another, for c = sign·w.
struct Pass {
  int sign;
  Valley from;
  Valley to;
  std::complex<double> top;     ///< Where the integrand is largest.
  std::vector<Corner> corners;  ///< The first and the last lie on the lines of the valleys.
};

/// A pass for each sign. With their copies, shifted by multiples of iπ, they should join all
/// valleys. Where they do not, another `variant` may. Nothing if a path is lost.
std::optional<std::array<Pass, 2>> find_passes(std::complex<double> nu, std::complex<double> log_w,
                                               std::size_t variant);

inline constexpr std::size_t variants_of_passes = 4;

}  // namespace besselia::reference::detail
