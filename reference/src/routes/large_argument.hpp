// Hankel's expansion of K at any order (DLMF 10.40.2), with Olver's bound (DLMF 10.40.11).
#pragma once

#include <complex>

#include "routes.hpp"

namespace besselia::reference::detail {

struct LargeArgumentPlan {
  slong terms;
  slong bits;
};

/// Nothing where `most_terms` do not reach `bits`.
std::optional<LargeArgumentPlan> plan_large_argument(std::complex<double> nu, double modulus,
                                                     int bits, double most_terms);

/// Σa_k(ν)/ζ^k with its remainder, for ζ = w and for ζ = w·e^(iπ·turn). The turn is ±1, and should
/// lead away from the side of the real axis on which w lies.
std::array<ComplexBall, 2> large_argument_sums(const ComplexBall& nu, const ComplexBall& w,
                                               int turn, const LargeArgumentPlan& plan);

}  // namespace besselia::reference::detail
