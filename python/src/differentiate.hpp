// The n-th derivatives of the six functions, at any point of their range.
#pragma once

#include "families.hpp"

namespace besselia::python {

/// The largest n. Bessel's equation magnifies its own roundings by up to e^(n/e), which here uses
/// up the second word.
inline constexpr int highest_derivative = 100;

/// Fills the columns of a slope with the n-th derivative, for n ≥ 2.
void differentiate(const Function& slope, int n, Scaling scaling, const Points& points,
                   const Columns& to);

}  // namespace besselia::python
