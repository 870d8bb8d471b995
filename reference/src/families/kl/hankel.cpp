// Hankel's expansions for large x, with Olver's bound. docs/certified-bounds.md derives it.
// With t_k = t_{k−1}·(a² + (k − ½)²)/(2kx):   L ~ e^x/√(2πx)·Σt_k,   K ~ √(π/2x)·e^−x·Σ(−1)^k·t_k
#include <algorithm>

#include "../../work/stage.hpp"
#include "kl.hpp"

namespace besselia::reference::detail {

std::optional<HankelPlan> plan_hankel(const Shape& shape, int bits) {
  constexpr double log2e = std::numbers::log2e;
  const double a = shape.a;
  const double x = shape.x;
  if (x <= a + 1) {
    return std::nullopt;
  }
  // Sizes are logarithms to base 2. The sum for L is about e^(λ − x), and that for K its inverse.
  const double sum = log2e * (a * shape.theta - a * a / (x + shape.s));
  const double spread = log2e * (a * a + 1.25) / x;
  const double negligible = std::min(sum - 1.58 * spread, -sum - spread) - bits - 6;
  double term = 0;
  double peak = 0;
  for (slong terms = 1; static_cast<double>(terms) < x + shape.s; ++terms) {  // Then they grow.
    const auto k = static_cast<double>(terms);
    term += std::log2((a * a + (k - 0.5) * (k - 0.5)) / (2 * k)) - log2e * shape.log_x;
    peak = std::max(peak, term);
    if (term + std::log2(k + 1) / 2 < negligible) {
      return HankelPlan{terms, static_cast<slong>(bits + 16 + peak + sum + 2 * std::log2(k))};
    }
  }
  return std::nullopt;
}

Quartet by_hankel(const Ball& a, const Ball& x, const HankelPlan& plan) {
  const Precision precision(plan.bits);
  const Ball a_squared = a * a;
  // Over even and over odd k. The derivatives have the terms t_k − (k − ½)·t_{k−1}/x.
  std::array<Ball, 2> values;
  std::array<Ball, 2> slopes;
  Ball term = 1;
  Ball slope_term = 1;
  for (slong k = 1; k <= plan.terms; ++k) {
    note_progress(k, plan.terms);
    const auto parity = static_cast<std::size_t>(k - 1) % 2;
    values[parity] = values[parity] + term;
    slopes[parity] = slopes[parity] + slope_term;
    const Ball middle = static_cast<double>(k) - 0.5;
    const Ball lowered = term / x;
    term = lowered * (a_squared + middle * middle) / static_cast<double>(2 * k);
    slope_term = term - lowered * middle;
  }

  // χ(n) < √(π(n + 1)/2). The first term left out of a derivative is at most 3·t_n.
  const Ball pi = Ball::pi();
  const Ball spread = (a_squared + 1.25) / x;
  const Ball rest_of_k = 2 * term * exp(spread);
  const Ball rest_of_l =
      term * sqrt(pi * static_cast<double>(2 * plan.terms + 2)) * exp(ldexp(pi * spread, -1));
  const Ball for_l = 1 / sqrt(ldexp(pi * x, 1));
  const Ball for_k = pi * for_l;
  const Precision for_exponent(plan.bits + std::max(0, std::ilogb(x.to_double())));
  const Ball growth = exp(x);
  return {widened(values[0] - values[1], rest_of_k) * for_k / growth,
          widened(slopes[1] - slopes[0], 3 * rest_of_k) * for_k / growth,
          widened(values[0] + values[1], rest_of_l) * for_l * growth,
          widened(slopes[0] + slopes[1], 3 * rest_of_l) * for_l * growth};
}

}  // namespace besselia::reference::detail
