// The polynomials of Debye's expansions. The terms are u_k = P_k(q)/s^k for a function and
// v_k = Q_k(q)/s^k for its derivative.
#pragma once

#include <array>
#include <vector>

#include "besselia/reference/ball.hpp"

namespace besselia::reference::detail {

/// The coefficients of P_k and of Q_k.
using DebyeRow = std::array<std::vector<Ball>, 2>;

/// The rows up to `degree`. Each precision has its own, so no result depends on earlier calls.
const std::vector<DebyeRow>& debye_rows(std::size_t degree);

}  // namespace besselia::reference::detail
