// The routes to K, K′, I and I′ of the order σ + ia.
#pragma once

#include "../routes/driver.hpp"

namespace besselia::reference::detail {

struct Ki {
  using Value = ComplexBall;
  /// A modulus seldom comes near zero, and on D3 the routes fall at most 3 bits short of their aim.
  static constexpr int spare_bits = 7;

  [[nodiscard]] std::optional<std::size_t> length_of_debye(double x, int bits) const;
  [[nodiscard]] Four<ComplexBall> by_debye(const Ball& x, std::size_t terms, int bits) const;
  [[nodiscard]] Four<ComplexBall> by_series(const Ball& x, int bits) const;
  [[nodiscard]] Four<ComplexBall> by_integral(const Ball& x, int bits) const;

  [[nodiscard]] Orders orders() const { return {std::hypot(sigma.to_double(), a.to_double())}; }
  [[nodiscard]] ComplexBall order_squared() const { return call(acb_sqr, ComplexBall(sigma, a)); }
  [[nodiscard]] bool has_order_of(const Ki& other) const {
    return arb_equal(sigma, other.sigma) != 0 && arb_equal(a, other.a) != 0;
  }

  Ball sigma;
  Ball a;
};

}  // namespace besselia::reference::detail
