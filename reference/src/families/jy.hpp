// The routes to J̃, J̃′, Ỹ and Ỹ′.
#pragma once

#include "../routes/driver.hpp"

namespace besselia::reference::detail {

struct Jy {
  using Value = Ball;
  static constexpr int spare_bits = spare_for_zeros;

  [[nodiscard]] std::optional<std::size_t> length_of_debye(double x, int bits) const;
  [[nodiscard]] Four<Ball> by_debye(const Ball& x, std::size_t terms, int bits) const;
  [[nodiscard]] Four<Ball> by_series(const Ball& x, int bits) const;
  [[nodiscard]] Four<Ball> by_integral(const Ball& x, int bits) const;

  Ball a;
};

}  // namespace besselia::reference::detail
