/// \file
/// What the library promises of each family in double: the largest error over the local amplitude.
/// The audits and the tests hold it to these limits, which are sampled and not proven.
#pragma once

#include <cfloat>

namespace besselia::error_limit {

/// K and L, by the tuned plan or a prepared order.
inline constexpr double kl = 2e-15;

/// The derivatives of K and L in the order.
inline constexpr double kl_da = 1e-14;

/// J̃ and Ỹ.
inline constexpr double jy = 2e-15;

/// The Hankel functions and the complex J and Y, whose factors cost a few roundings more.
inline constexpr double jy_complex = jy + 4 * DBL_EPSILON;

/// K and I of the order σ + ia for |σ| ≤ 1.
inline constexpr double ki_small_sigma = 4e-15;

/// K and I of any order.
inline constexpr double ki = 1e-14;

/// Whichever of those two holds at a σ.
constexpr double ki_at(double sigma) { return sigma >= -1 && sigma <= 1 ? ki_small_sigma : ki; }

}  // namespace besselia::error_limit
