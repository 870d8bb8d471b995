// The one formula for the local amplitudes of a function and its derivative.
#pragma once

#include "besselia/validation/family.hpp"

namespace besselia::validation::detail {

/// |f|/M for each value, with the M of docs/references.md at the order σ + ia of the modified
/// equation. A pair that vanishes has the shares 1.
std::array<double, 4> shares_of(const Values& values, Point point, double sigma = 0);

}  // namespace besselia::validation::detail
