#include "box.hpp"

#include <algorithm>
#include <utility>

namespace besselia::reference::detail::boxes {
namespace {

/// Enough for any bound that need not be sharp.
constexpr int rough_bits = 50;

Ball smaller(const Ball& p, const Ball& q) { return arb_le(p, q) != 0 ? p : q; }
Ball larger(const Ball& p, const Ball& q) { return arb_le(p, q) != 0 ? q : p; }

/// A ball from exactly `low` to `high` or a little beyond, so a positive one stays positive.
Ball from_to(const Ball& low, const Ball& high) {
  Ball ball = widened(Ball(), ldexp(high - low, -1));
  arf_add(&ball->mid, &low->mid, &ball.radius()->mid, ARF_PREC_EXACT, ARF_RND_DOWN);
  return ball;
}

}  // namespace

Ball lower(const Ball& ball) {
  Ball bound;
  arb_get_lbound_arf(&bound->mid, ball, Precision::bits());
  return bound;
}

Ball upper(const Ball& ball) {
  Ball bound;
  arb_get_ubound_arf(&bound->mid, ball, Precision::bits());
  return bound;
}

std::array<Box, 2> halves(const Box& box, Side side) {
  const Ball& whole = box.*side;
  const Precision precision(64 + std::clamp<slong>(arb_rel_accuracy_bits(whole), 0, 100'000));
  const Ball low = side == &Box::a ? larger(lower(whole), 0) : lower(whole);
  const Ball high = upper(whole);
  const bool spans_decades = side == &Box::x && arb_gt(high, 4 * low) != 0;
  const Ball middle = lower(spans_decades ? sqrt(low * high) : ldexp(low + high, -1));
  std::array<Box, 2> both{box, box};
  both[0].*side = from_to(low, middle);
  both[1].*side = from_to(middle, high);
  return both;
}

Quartet rescaled_over(const Box& box, const Quartet& values, Scale from, Scale to, int bits) {
  if (from == to) {
    return values;
  }
  const Precision precision(bits + 26 + std::max(17, std::ilogb(1 + box.x.to_double())));
  // The exponent is monotonic in a and in x. It rises with both, or with one as the other falls.
  const bool rises_with_both = from == Scale::unscaled || to == Scale::unscaled;
  const auto exponent = [&](const Ball& a, const Ball& x) {
    return exponent_of(to, a, x) - exponent_of(from, a, x);
  };
  const Ball first =
      exponent(larger(lower(box.a), 0), rises_with_both ? lower(box.x) : upper(box.x));
  const Ball second = exponent(upper(box.a), rises_with_both ? upper(box.x) : lower(box.x));
  Ball up;
  Ball down;
  arb_union(up, exp(first), exp(second), Precision::bits());
  arb_union(down, exp(-first), exp(-second), Precision::bits());
  return {values[0] * up, values[1] * up, values[2] * down, values[3] * down};
}

Discs::Discs(const Box& box, Scale scale) : box_(box), analytic_scale_(scale) {
  const Precision precision(rough_bits);
  least_x_ = lower(box.x);
  const Ball most_a = upper(box.a);
  const Ball logarithm = larger(upper(log(upper(box.x))), upper(-log(least_x_)));
  const Ball delta = lower(1 / (4 + logarithm));  // So that x^±δ ≤ e.
  const Ball reach = 2 / smaller(1, lower(0.8 * least_x_ / (1 + most_a)));
  const Ball most_sigma = upper(abs(box.sigma));
  const Ball rho = most_sigma + delta;
  // Γ(1 + ρ) ≤ max(1, ρ)^ρ
  const Ball for_k = 6 * exp(rho * log(reach * larger(upper(rho), 1)));
  bounds_ = {for_k / rho, for_k * reach, 5.6, 1.5 + 5.6 * (most_a + rho) / least_x_};
  for (const std::size_t f : {2U, 3U}) {
    if (arb_is_positive(box.sigma) != 0) {
      bounds_[f] = bounds_[f] * exp(lower(box.sigma) * log(smaller(upper(box.x), 1)));
    } else if (arb_is_nonnegative(box.sigma) == 0) {
      bounds_[f] = bounds_[f] + 1.4 * bounds_[f - 2];
    }
  }
  for (Ball& bound : bounds_) {
    bound = widened(Ball(), bound);
  }

  rate_ = upper(1 + 2 * (most_a + most_sigma + 1) / least_x_);
  radii_ = {delta, smaller(ldexp(least_x_, -1), lower(4 / rate_)), delta};
  if (scale == Scale::scaled) {
    const Ball gap = lower(box.x - box.a);
    if (arb_gt(gap, 16 * larger(box.a.radius(), box.x.radius())) != 0) {
      radii_.a = smaller(radii_.a, gap);
      radii_.x = smaller(radii_.x, gap);
    } else {
      analytic_scale_ = Scale::maass;
    }
  }
}

void Discs::differentiate_in_a() {
  // By Cauchy's estimate, on the outer half of each disc.
  const Precision precision(rough_bits);
  const Ball half = ldexp(radii_.sigma, -1);
  radii_.a = smaller(radii_.a, half);
  for (Ball& bound : bounds_) {
    bound = bound / half;
  }
}

void Discs::take_bounds_of_jy() {
  // The integral runs along the real axis as far as ±end.
  const Precision precision(rough_bits);
  const Ball& delta = radii_.sigma;
  Ball end;
  arb_asinh(end, (ldexp(Ball::pi(), -1) * (upper(box_.a) + delta) + 2) / least_x_, rough_bits);
  const Ball value = widened(Ball(), (end + 2) * exp(delta * end));
  bounds_ = {value, value * cosh(end), value, value * cosh(end)};
  natural_scale_ = Scale::unscaled;
}

Quartet Discs::bounds_inside(Scale scale) const {
  return rescaled_over(box_, bounds_, natural_scale_, scale, 8);
}

Quartet Discs::bounds_around_order(Quartet inside) {
  // The bounds already hold for the functions there. A factor grows by e^(πδ/2) < 1.5 at most,
  // and by as much again where the box reaches below a = 0.
  for (Ball& bound : inside) {
    bound = bound * 2.25;
  }
  return inside;
}

Quartet Discs::bounds_around_x(Quartet inside, Scale scale) const {
  const Precision precision(rough_bits);
  const double rate_of_factor = scale == Scale::scaled || scale == Scale::exp ? 1.5 : 0;
  const Ball growth = 1.5 * exp((rate_ + 2 / least_x_ + rate_of_factor) * radii_.x);
  for (const std::size_t f : {0U, 2U}) {
    inside[f] = widened(Ball(), growth * larger(upper(inside[f]), upper(inside[f + 1] / rate_)));
    inside[f + 1] = inside[f] * rate_;
  }
  return inside;
}

}  // namespace besselia::reference::detail::boxes
