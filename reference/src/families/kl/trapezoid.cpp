// K = ½∫ exp(−x·cosh t + iat) dt along the line Im t = c through the saddle, by the trapezoidal
// rule. For an integrand analytic in a strip of half-width d, with ∫|f| at most M± on its two
// edges, the rule with step h errs by at most (M₊ + M₋)/(e^(2πd/h) − 1).
#include <algorithm>

#include "kl.hpp"

namespace besselia::reference::detail {
namespace {

/// Bounds ½∫|f|·cosh τ dτ on Im t = height, which is e^(−a·height)·K₁(b), by K₁ ≤ K_{3/2}.
Ball edge_bound(const Ball& a, const Ball& x, const Ball& height) {
  const Ball b = x * cos(height);
  return arb_is_positive(b) != 0 ? sqrt(Ball::pi() / (2 * b)) * (1 + 1 / b) * exp(-(b + a * height))
                                 : Ball::unknown();
}

}  // namespace

std::array<Ball, 2> k_by_trapezoid(const Ball& a, const Ball& x, int bits, double reach) {
  const Shape shape(a, x);
  const double goal = std::numbers::ln2 * (bits + 6);
  const double c = shape.theta;
  const double d = std::min(std::sqrt(2 * goal / shape.s), 0.9 * (std::numbers::pi / 2 - c));
  const double growth = shape.lambda - shape.x * std::cos(c - d) - shape.a * (c - d);
  const double h = 2 * std::numbers::pi * d / (goal + growth);
  const int nodes = 1 + static_cast<int>(reach * std::acosh(1 + goal / shape.s) / h);

  const Precision precision(bits + 30);
  const Ball b = x * cos(Ball(c));
  const Ball lift = x * sin(Ball(c));
  const Ball offset = a * c;
  const Ball step_growth = exp(Ball(h));
  Ball exp_tau = 1;
  Ball value = ldexp(exp(-(b + offset)), -1);
  Ball slope = value * b;
  Ball sine;
  Ball cosine;
  for (int j = 1; j <= nodes; ++j) {
    check_interruption();
    exp_tau = exp_tau * step_growth;
    const Ball cosh_tau = ldexp(exp_tau + 1 / exp_tau, -1);
    const Ball re = b * cosh_tau;  // of x·cosh t
    const Ball im = lift * (exp_tau - cosh_tau);
    const Ball size = exp(-(re + offset));
    arb_sin_cos(sine, cosine, a * (Ball(h) * j) - im, Precision::bits());
    value = value + size * cosine;
    slope = slope + size * (re * cosine - im * sine);
  }

  // Where b·cosh τ ≥ 1 the terms left out decrease, so an integral bounds their sum.
  const Ball end = Ball(h) * nodes;
  const Ball decay = b * cosh(end);
  const Ball tail = arb_ge(decay, Ball(1)) != 0 ? cosh(end) / sinh(end) * exp(-(decay + offset)) / b
                                                : Ball::unknown();
  const Ball aliasing = (edge_bound(a, x, Ball(c) + d) + edge_bound(a, x, Ball(c) - d)) /
                        (exp(2 * Ball::pi() * d / h) - 1);
  return {widened(value * h, tail + aliasing), widened(-slope * h / x, tail + aliasing)};
}

}  // namespace besselia::reference::detail
