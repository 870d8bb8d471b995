// The hypergeometric series in whole numbers, which is several times as fast as in balls.
// docs/families/cylinder-references.md counts its roundings.
#pragma once

#include "routes.hpp"

namespace besselia::reference::detail {

/// Σt_k and Σk·t_k, where t_k = t_{k−1}·(w/2)²/(k·(k + ν)) and t_0 = 1, aiming at an absolute error
/// of e^log_error. The balls are infinite at a negative whole ν.
std::array<ComplexBall, 2> sum_in_whole_numbers(const ComplexBall& nu, const ComplexBall& w,
                                                double log_error, int bits);

}  // namespace besselia::reference::detail
