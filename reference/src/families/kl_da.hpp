// The routes to K, K′, L and L′ with their derivatives in a, for a > 0.
#pragma once

#include "../routes/driver.hpp"

namespace besselia::reference::detail {

struct KlDa {
  using Value = Dual;
  static constexpr int spare_bits = spare_for_zeros;

  /// Cauchy's estimate of a remainder's derivative takes a disc of this radius about the order.
  static constexpr double disc = 2;

  [[nodiscard]] std::optional<std::size_t> length_of_debye(double x, int bits) const;
  [[nodiscard]] Four<Dual> by_debye(const Ball& x, std::size_t terms, int bits) const;
  [[nodiscard]] Four<Dual> by_series(const Ball& x, int bits) const;
  /// Gives the derivatives alone. The values are infinite.
  [[nodiscard]] Four<Dual> by_integral(const Ball& x, int bits) const;

  [[nodiscard]] Orders orders() const { return {a.to_double(), disc}; }
  [[nodiscard]] Dual order_squared() const { return {-(a * a), -2 * a}; }
  [[nodiscard]] bool has_order_of(const KlDa& other) const { return arb_equal(a, other.a) != 0; }

  Ball a;
};

}  // namespace besselia::reference::detail
