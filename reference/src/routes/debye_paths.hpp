// Debye's expansions at a complex argument. A path for Olver's bound is traced in double, and then
// proven progressive in balls. docs/families/cylinder-references.md has the derivation.
#pragma once

#include <complex>

#include "routes.hpp"

namespace besselia::reference::detail {

/// I of the order index·ν, with an index of ±1, or K_ν(w·e^(iπ·index)).
struct Solution {
  bool is_k;
  int index;
};

/// What a proven path to w tells. It starts where its solution vanishes, at 0 or at infinity.
struct ProgressivePath {
  Solution solution;
  // Wide balls on the branches to which the path leads. μ is the order of I, or −ν for K.
  ComplexBall log_s;    ///< log(s/μ) for I, and log(−s) for K
  ComplexBall log_sum;  ///< log((μ + s)/2μ) for I, and log(−μ − s) for K
  Ball rho;             ///< |s| ≥ rho all along.
  Variation variation;
  std::size_t terms;
};

/// The paths along which e^ξ grows, for both signs of s. Nothing near a turning point, where the
/// terms do not reach `bits`. The last two arguments are about ν and log w.
std::optional<std::array<ProgressivePath, 2>> progressive_paths(const ComplexBall& nu,
                                                                const ComplexBall& w, int bits,
                                                                std::complex<double> rough_nu,
                                                                std::complex<double> log_w);

/// The path's solution, and w times its derivative. The working precision is that of the exponent.
WithSlope solution_by_debye(const ProgressivePath& path, const ComplexBall& nu,
                            const ComplexBall& w, int bits);

}  // namespace besselia::reference::detail
