// The hypergeometric series in whole numbers, which is several times as fast as in balls.
// docs/families/cylinder-references.md counts its roundings.
#pragma once

#include "routes.hpp"

namespace besselia::reference::detail {

/// Whether both parts are exact, and have so few bits after the point that whole numbers pay.
bool is_short(const ComplexBall& number);

/// Σt_k and Σk·t_k, where t_k = t_{k−1}·z/(k·(k + ν)) and t_0 = 1, aiming at an absolute error of
/// e^log_error. Both z and ν must be exact. The balls are infinite at a negative whole ν.
std::array<ComplexBall, 2> sum_in_whole_numbers(const ComplexBall& nu, const ComplexBall& z,
                                                double log_error, int bits);

}  // namespace besselia::reference::detail
