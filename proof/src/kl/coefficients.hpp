// The true coefficients of the expansions. They come from the DLMF's recurrences, not from core/.
#pragma once

#include <array>
#include <vector>

#include "../engine/interval.hpp"

namespace besselia::proof::detail {

/// Enough for the cancellation in the uniform expansion's coefficients.
inline constexpr slong coefficient_bits = 640;
inline constexpr int most_debye_terms = 40;

/// One for the functions, and one for their derivatives.
template <class T>
using ForValueAndSlope = std::array<T, 2>;

/// The coefficients of P_k and Q_k, at [k][j], for k ≤ most_debye_terms (DLMF 10.41.9).
const std::vector<std::vector<ForValueAndSlope<Ball>>>& debye_coefficients();
/// u_k and v_k of DLMF 9.7.2, likewise.
const std::vector<ForValueAndSlope<Ball>>& airy_coefficients();

/// Bounds on Debye's terms u_k and v_k, which also bound their variation from x = 0 or x = ∞.
/// `distance` bounds q − 1 for x < a, and −q for x > a.
std::vector<ForValueAndSlope<Bound>> debye_sizes(bool oscillatory, Bound distance, Bound inverse_s);

/// For x < a and a ≥ 10, what normalising n terms at x = 0 costs, relative to the amplitude.
Bound stirling_remainder(int n, Real a);

}  // namespace besselia::proof::detail
