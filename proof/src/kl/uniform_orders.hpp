// The true orders of the uniform expansion's four sums, and what all orders beyond them add.
#pragma once

#include "coefficients.hpp"

namespace besselia::proof::detail {

/// The orders that are bounded one by one.
inline constexpr int orders_bounded = 14;
/// The values of ρ = (a − x)/(a + x) on which they are.
inline constexpr Interval rho_bounded{-0.75L, 61 / 64.0L};

/// At [k][sum], for k ≤ orders_bounded, without the factor (−1/a²)^k, and B without a further 1/a².
template <class T>
using Orders = std::vector<std::array<T, 4>>;

struct OrderSeries {
  Orders<std::vector<Ball>> coefficients;  ///< of ρ^n
  Orders<std::vector<Bound>> sizes;        ///< their moduli
  Orders<Bound> on_circle;  ///< For Cauchy's estimate of the coefficients that are not stored.

  /// What the powers of ρ from `first` on add to one order.
  [[nodiscard]] Bound tail(int order, std::size_t sum, std::size_t first, Bound rho) const;
};

const OrderSeries& order_series();

/// The largest modulus of each order on `rho_bounded`.
const Orders<Bound>& largest_orders();

/// For a ≥ 10, `orders_bounded` orders give the true functions if each scaled Airy function is
/// changed by 2ε at most, and each derivative by 4ε. This is ε.
Bound uniform_residual();

}  // namespace besselia::proof::detail
