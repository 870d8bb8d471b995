// The routes. Each takes a ≥ 0 and aims at `bits` without promising it. Values are unscaled
// unless the name says otherwise.
#pragma once

#include <cmath>
#include <numbers>
#include <optional>

#include "besselia/reference/interruption.hpp"
#include "besselia/reference/reference.hpp"

namespace besselia::reference::detail {

Quartet by_integral(const Ball& a, const Ball& x, int bits);
Quartet by_mpfr(const Ball& a, const Ball& x, int bits);

/// Without `with_k`, no precision is spent on K's cancellation, and its balls may be wide.
Quartet by_series(const Ball& a, const Ball& x, int bits, bool with_k);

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

/// The fastest route at one point.
Quartet by_fastest_route(const Ball& a, const Ball& x, int bits);

inline Quartet unknown_quartet() {
  return {Ball::unknown(), Ball::unknown(), Ball::unknown(), Ball::unknown()};
}

/// log|midpoint|, also beyond the range of a double.
double rough_log(const Ball& ball);

/// Rough sizes in double. They steer costs and never enter a bound.
struct Shape {
  Shape(double order, double argument) : a(order), x(argument) {}
  Shape(const Ball& order, const Ball& argument) : Shape(order.to_double(), argument.to_double()) {
    log_x = std::isnormal(x) ? log_x : rough_log(argument);
  }

  double a;
  double x;
  double log_x = std::log(x);
  double s = std::sqrt(std::abs(x - a)) * std::sqrt(x + a);
  double theta = x < a ? std::numbers::pi / 2 : std::atan2(a, s);
  double lambda = (x < a ? 0 : s) + a * theta;
  double excess = lambda - a * std::numbers::pi / 2;
};

/// How many terms of Debye's expansions reach `bits`. Nothing near x = a, or for small x and a.
std::optional<std::size_t> debye_terms(const Shape& shape, int bits);
Quartet scaled_by_debye(const Ball& a, const Ball& x, int bits);

struct HankelPlan {
  slong terms;
  slong bits;
};

/// Nothing unless x is so large that Hankel's expansions reach `bits`.
std::optional<HankelPlan> plan_hankel(const Shape& shape, int bits);
Quartet by_hankel(const Ball& a, const Ball& x, const HankelPlan& plan);

}  // namespace besselia::reference::detail
