// Taylor's series of a solution of x²w″ + xw′ + (a² − x²)w = 0. With w(x₀ + u·h) = Σd_n·uⁿ and
// τ = h/x₀:
//
//   (n + 2)(n + 1)·d_{n+2} = −τ(n + 1)(2n + 1)·d_{n+1} − τ²(n² + a² − x₀²)·d_n
//                            + 2h²τ·d_{n−1} + h²τ²·d_{n−2}
#pragma once

#include <array>
#include <cmath>

#include "besselia/reference/detail/complex_ball.hpp"

namespace besselia::reference::detail {

class TaylorRecurrence {
 public:
  TaylorRecurrence(const Ball& a, const Ball& x0, const Ball& h)
      : tau_(h / x0),
        tau_squared_(tau_ * tau_),
        potential_(tau_squared_ * (a - x0) * (a + x0)),
        factors_{h * h * tau_squared_, 2 * h * h * tau_, Ball(), Ball()},
        room_(1 - 4 * (tau_ + tau_squared_)),
        pull_(4 * abs(potential_) + 8 * factors_[1] + 16 * factors_[0]) {}

  /// Makes `extend` give d_{n+2}.
  void move_to(slong n, slong precision) {
    n_ = n;
    arb_mul_si(factors_[3], tau_, -(n + 1) * (2 * n + 1), precision);
    arb_mul_si(factors_[2], tau_squared_, -n * n, precision);
    arb_sub(factors_[2], factors_[2], potential_, precision);
  }

  /// Sets `*next` from the four terms that stand before it.
  void extend(Ball* next, slong precision) const {
    arb_dot(*next, nullptr, 0, factors_[0], 1, next[-4], 1, 4, precision);
    arb_div_si(*next, *next, (n_ + 2) * (n_ + 1), precision);
  }

  /// Whether 4τ + 4τ² + pull/n² ≤ 1. The bound of each term after d_{n+1} then halves.
  [[nodiscard]] bool halves_after(slong n) const {
    return arb_le(pull_, room_ * static_cast<double>(n * n)) != 0;
  }

  /// An estimate of the n from which that holds.
  [[nodiscard]] double fewest_terms() const { return 1 + std::sqrt((pull_ / room_).to_double()); }

  /// The least M with |last[−j]| ≤ M·2^j for j = 0 … 3.
  static void bound_last_terms(mag_ptr bound, const Ball* last) {
    Magnitude term;
    mag_zero(bound);
    for (slong j = 0; j < 4; ++j) {
      arb_get_mag(term, last[-j]);
      mag_mul_2exp_si(term, term, -j);
      mag_max(bound, bound, term);
    }
  }

 private:
  Ball tau_;
  Ball tau_squared_;
  Ball potential_;
  std::array<Ball, 4> factors_;  // of d_{n−2} … d_{n+1}
  Ball room_;
  Ball pull_;
  slong n_ = 0;
};

}  // namespace besselia::reference::detail
