// The routes to K, K′, L and L′. Each takes a ≥ 0 and aims at `bits` without promising it. Values
// are unscaled unless the name says otherwise.
#pragma once

#include "../../routes/driver.hpp"

namespace besselia::reference::detail {

struct Kl {
  using Value = Ball;
  static constexpr int spare_bits = spare_for_zeros;

  [[nodiscard]] std::optional<std::size_t> length_of_debye(double x, int bits) const;
  [[nodiscard]] Quartet scaled_by_debye(const Ball& x, std::size_t terms, int bits) const;
  [[nodiscard]] Quartet by_debye(const Ball& x, std::size_t terms, int bits) const {
    return rescaled(scaled_by_debye(x, terms, bits), Scale::scaled, -1, a, x, bits);
  }
  /// Without `with_k`, no precision is spent on K's cancellation, and its balls may be wide.
  [[nodiscard]] Quartet by_series(const Ball& x, int bits, bool with_k = true) const;
  [[nodiscard]] Quartet by_integral(const Ball& x, int bits) const;

  [[nodiscard]] Orders orders() const { return {a.to_double()}; }
  [[nodiscard]] Ball order_squared() const { return -(a * a); }
  [[nodiscard]] bool has_order_of(const Kl& other) const { return arb_equal(a, other.a) != 0; }

  [[nodiscard]] Way in_place_of(Way usual, double x, int bits) const;
  /// Hankel's expansions, or the series with another way to K where that would cancel.
  [[nodiscard]] Quartet by_own_way(const Ball& x, int bits) const;

  Ball a;
};

inline Quartet by_fastest_route(const Ball& a, const Ball& x, int bits) {
  return by_route(Kl{a}, x, Route::automatic, bits);
}

/// `evaluate`, for any goal.
Values evaluate_for(const Goal& goal, Route route, const Ball& a, const Ball& x);

Quartet by_mpfr(const Ball& a, const Ball& x, int bits);

/// K and K′ by the trapezoidal rule, for x well above a. A `reach` below 1 cuts the sum short,
/// which only widens the balls.
std::array<Ball, 2> k_by_trapezoid(const Ball& a, const Ball& x, int bits, double reach = 1);

/// K and K′ for x > a, given L and L′. It takes about (bits·log 2)²/32x levels, or fewer.
std::array<Ball, 2> k_by_fraction(const Ball& a, const Ball& x, const Ball& l, const Ball& lp,
                                  int bits);

/// Whether Taylor steps from x reach `next` at less cost than a fresh start.
bool within_a_step(double a, double x, double next);

/// Steps between certified values at the ends of a row whose points are each within a step.
std::vector<Quartet> by_taylor_steps(double a, std::span<const double> xs, int bits);

struct HankelPlan {
  slong terms;
  slong bits;
};

/// Nothing unless x is so large that Hankel's expansions reach `bits`.
std::optional<HankelPlan> plan_hankel(const Shape& shape, int bits);
Quartet by_hankel(const Ball& a, const Ball& x, const HankelPlan& plan);

}  // namespace besselia::reference::detail
