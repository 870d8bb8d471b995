// The n-th zero is the one place where a phase passes the n-th level. An iteration, which proves
// nothing, finds it; the signs of the certified phase on either side of it are the proof.
#include "besselia/reference/zeros.hpp"

#include <algorithm>
#include <cfloat>
#include <functional>
#include <utility>

#include "../../work/stage.hpp"
#include "kl.hpp"

namespace besselia::reference {
namespace {

using detail::in_stage;

/// Pays for a phase of up to 2^28, a slope down to 2^−9, and the margin of the signs.
constexpr int guard_bits = 48;

/// The search runs to this precision at most. From there each step doubles the digits.
constexpr int bits_of_search = 200;

/// ξ for x < a, and 0 beyond.
Ball turning_phase(const Ball& a, const Ball& x) {
  const Ball s = sqrt((a - x) * (a + x));
  Ball angle;
  arb_asinh(angle, s / x, Precision::bits());
  return a * angle - s;
}

/// θ = −arg I_{ia}(x), or ψ = π/2 − arg I′_{ia}(x). Either lies between ξ and ξ + π, so it is
/// ξ + π/2 plus a principal value.
Ball phase(const Ball& a, const Ball& x, bool of_derivative) {
  check_interruption();
  const auto [k, kp, l, lp] = detail::by_fastest_route(a, x, static_cast<int>(Precision::bits()));
  const Ball weight = sinh(Ball::pi() * a) / Ball::pi();
  const Ball sine = of_derivative ? lp : weight * k;
  const Ball cosine = of_derivative ? -weight * kp : l;
  const Ball centre = turning_phase(a, x) + Ball::pi() / 2;
  Ball principal;
  arb_atan2(principal, sine * cos(centre) - cosine * sin(centre),
            cosine * cos(centre) + sine * sin(centre), Precision::bits());
  return centre + principal;
}

Ball level(std::int64_t n, bool is_half) {
  Ball number;
  arb_set_si(number, n);
  return (number - (is_half ? 0.5 : 0)) * Ball::pi();
}

Ball midpoint(Ball ball) {
  arb_get_mid_arb(ball, ball);
  return ball;
}

/// A phase less its level. It changes sign once in [low, high] at most, from negative to positive.
struct Crossing {
  std::function<Ball(const Ball&)> excess;
  std::function<Ball(const Ball&)> estimate;  ///< From ξ alone: rising, and within π of it.
  double low;
  double high;
};

/// Where the estimate reaches a value, by bisection of the logarithm.
double estimated_place(const Crossing& crossing, double value) {
  const Precision precision(64);
  double low = crossing.low;
  double high = crossing.high;
  while (high > low * (1 + 0x1p-40)) {
    const double middle = std::sqrt(low) * std::sqrt(high);
    if (middle <= low || middle >= high) {
      break;
    }
    (crossing.estimate(middle).to_double() < value ? low : high) = middle;
  }
  return value < 0 ? low : high;
}

/// The secant method on the logarithm, from where the estimate is a little low and a little high.
Ball approximate_root(const Crossing& crossing, int bits) {
  constexpr double spread = 0.25;
  Ball previous = estimated_place(crossing, -spread);
  Ball place = estimated_place(crossing, spread);
  Ball previous_value = midpoint(crossing.excess(previous));
  for (int attempt = 0; attempt < 60; ++attempt) {
    const Ball value = midpoint(crossing.excess(place));
    const Ball step = midpoint(value / (previous_value - value) * log(place / previous));
    if (arb_is_finite(step) == 0) {
      break;
    }
    previous = std::exchange(place, midpoint(place * exp(step)));
    previous_value = value;
    if (arb_lt(abs(step), ldexp(Ball(1), -bits - 8)) != 0) {
      break;
    }
    if (place.to_double() < crossing.low || place.to_double() > crossing.high) {
      place = std::clamp(place.to_double(), crossing.low, crossing.high);
    }
  }
  return place;
}

/// One secant step from a root of half the precision, between two points as close as its error.
Ball refined_root(const Crossing& crossing, int bits) {
  const Precision precision(bits + guard_bits);
  if (bits <= bits_of_search) {
    return in_stage(0, 0, [&] { return approximate_root(crossing, bits); });
  }
  const int half = bits / 2 + 24;
  Ball place = in_stage(0, 0.2, [&] { return refined_root(crossing, half); });
  if (!(place.to_double() > 0 && place.to_double() < 2 * range)) {
    return place;
  }
  const Ball step = ldexp(Ball(1), std::ilogb(place.to_double()) - half);
  const Ball here = in_stage(0.2, 0.6, [&] { return crossing.excess(place); });
  const Ball there = in_stage(0.6, 1, [&] { return crossing.excess(midpoint(place + step)); });
  return midpoint(place - step * midpoint(here) / midpoint(there - here));
}

Zero certify(const Crossing& crossing, int bits) {
  const auto is_below = [&](const Ball& place) {
    return arb_is_negative(crossing.excess(place)) != 0;
  };
  const auto is_above = [&](const Ball& place) {
    return arb_is_positive(crossing.excess(place)) != 0;
  };
  {
    // The estimate only spares the costly test where it could not succeed.
    const Precision precision(std::min(bits, bits_of_search) + guard_bits);
    const detail::Stage stage(0, 0);
    if (crossing.estimate(crossing.high).to_double() < 4 && is_below(crossing.high)) {
      return {.outcome = ZeroOutcome::too_large};
    }
    if (crossing.low == DBL_MIN && crossing.estimate(crossing.low).to_double() > -4 &&
        is_above(crossing.low)) {
      return {.outcome = ZeroOutcome::too_small};
    }
  }
  const Ball centre = in_stage(0, 0.5, [&] { return refined_root(crossing, bits); });
  if (!(centre.to_double() > 0 && centre.to_double() < 2 * range)) {
    return {};
  }
  const Ball radius = ldexp(centre, -bits - 3);
  // Exact ends, as a route's cancellation would magnify any radius.
  if (in_stage(0.5, 0.75, [&] { return is_below(midpoint(centre - radius)); }) &&
      in_stage(0.75, 1, [&] { return is_above(midpoint(centre + radius)); })) {
    return {widened(centre, 2 * radius), ZeroOutcome::reached};
  }
  return {};
}

bool is_argument(const Ball& x) { return arb_is_positive(x) != 0 && std::isfinite(x.to_double()); }

/// Every zero in a exceeds x. For tiny x the first lies near π/(2·|log x|).
Zero certify_in_a(Crossing crossing, const Ball& x, int bits) {
  if (arb_ge(x, Ball(range)) != 0) {
    return {.outcome = ZeroOutcome::too_large};
  }
  crossing.low = std::max(x.to_double(), 0.5 / std::max(512.0, -detail::rough_log(x)));
  crossing.high = range;
  return certify(crossing, bits);
}

struct Sought {
  Sought(Function function, std::int64_t n)
      : of_derivative(function == Function::kp || function == Function::lp),
        angle(level(n, function == Function::kp || function == Function::l)) {}

  [[nodiscard]] Ball excess(const Ball& a, const Ball& x) const {
    return phase(a, x, of_derivative) - angle;
  }
  [[nodiscard]] Ball estimate(const Ball& a, const Ball& x) const {
    return turning_phase(a, x) + 0.7 - angle;
  }

  bool of_derivative;
  Ball angle;
};

}  // namespace

Zero zero_in_a(Function function, std::int64_t n, const Ball& x, int bits) {
  const DefaultEnvironment environment;
  if (n < 1 || !is_argument(x)) {
    return {.outcome = ZeroOutcome::out_of_domain};
  }
  if (bits > most_request_bits) {
    return {};
  }
  const Precision precision(bits + guard_bits);
  const Sought sought(function, n);
  return certify_in_a({[&](const Ball& a) { return sought.excess(a, x); },
                       [&](const Ball& a) { return sought.estimate(a, x); }, 0, 0},
                      x, bits);
}

Zero zero_in_x(Function function, std::int64_t n, const Ball& a, int bits) {
  const DefaultEnvironment environment;
  const Ball order = abs(a);
  if (n < 1 || !is_argument(order) || order.to_double() > range) {
    return {.outcome = ZeroOutcome::out_of_domain};
  }
  if (bits > most_request_bits) {
    return {};
  }
  if (arb_le(order, Ball(DBL_MIN)) != 0) {
    return {.outcome = ZeroOutcome::too_small};
  }
  const Precision precision(bits + guard_bits);
  const Sought sought(function, n);
  return certify(
      {[&](const Ball& x) { return -sought.excess(order, x); },
       [&](const Ball& x) { return -sought.estimate(order, x); }, DBL_MIN, order.to_double()},
      bits);
}

Zero cross_product_zero(std::int64_t n, const Ball& x1, const Ball& x2, int bits) {
  const DefaultEnvironment environment;
  if (n < 1 || !is_argument(x1) || !is_argument(x2) || arb_overlaps(x1, x2) != 0) {
    return {.outcome = ZeroOutcome::out_of_domain};
  }
  if (bits > most_request_bits) {
    return {};
  }
  const Precision precision(bits + guard_bits);
  const Ball& inner = arb_lt(x1, x2) != 0 ? x1 : x2;
  const Ball& outer = &inner == &x1 ? x2 : x1;
  const Ball angle = level(n, false);
  return certify_in_a(
      {[&](const Ball& a) { return phase(a, inner, false) - phase(a, outer, false) - angle; },
       [&](const Ball& a) { return turning_phase(a, inner) - turning_phase(a, outer) - angle; }, 0,
       0},
      inner, bits);
}

}  // namespace besselia::reference
