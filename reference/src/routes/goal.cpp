#include "goal.hpp"

#include <cmath>

namespace besselia::reference {
namespace detail {
namespace {

/// Sets the outcome. The values that are not wanted then hold everything.
void judge(Values& values, const Goal& goal) {
  values.outcome = Outcome::reached;
  for (Quartet* quartet : {&values.unscaled, &values.scaled}) {
    for (std::size_t f = 0; f < quartet->size(); ++f) {
      Ball& value = (*quartet)[f];
      if (f >= goal.count) {
        arb_indeterminate(value);
      } else if (arb_is_finite(value) == 0 || arb_rel_accuracy_bits(value) < goal.bits) {
        values.outcome = Outcome::unable;
      }
    }
  }
}

}  // namespace

Ball exponent_of(Scale scale, const Ball& a, const Ball& x) {
  switch (scale) {
    case Scale::scaled: return scale_exponent(a, x);
    case Scale::maass: return ldexp(Ball::pi() * a, -1);
    case Scale::exp: return x;
    default: return {};
  }
}

Ball factor_of(Scale scale, double sign, const Ball& a, const Ball& x, int bits) {
  const Precision precision(bits + 26 +
                            std::ilogb(std::max({1.0, x.to_double(), std::abs(a.to_double())})));
  const Ball exponent = sign * exponent_of(scale, a, x);
  Ball factor;
  arb_exp(factor, exponent,
          x.to_double() > 1e30 ? Precision::bits() : bits + 24);  // Or Arb gives up.
  return factor;
}

void complete(Values& values, const Ball& a, const Ball& x, const Goal& goal) {
  if (goal.scale == Scale::unscaled) {
    for (std::size_t f = 0; f < goal.count; ++f) {
      arb_set(values.scaled[f], values.unscaled[f]);
    }
  } else {
    values.scaled = rescaled(values.unscaled, goal.scale, 1, a, x, goal.bits);
  }
  judge(values, goal);
}

Values judged(Quartet unscaled, Quartet scaled, const Goal& goal) {
  Values values{std::move(unscaled), std::move(scaled)};
  judge(values, goal);
  return values;
}

Values from_unscaled(Quartet unscaled, const Ball& a, const Ball& x, const Goal& goal) {
  Values values{std::move(unscaled), {}};
  complete(values, a, x, goal);
  return values;
}

bool in_domain(const Ball& a, const Ball& x) {
  const auto largest = [](const Ball& ball) {
    Ball bound;
    arb_get_abs_ubound_arf(&bound->mid, ball, 64);
    return bound.to_double();
  };
  return arb_is_positive(x) != 0 && std::isfinite(largest(x)) && largest(a) <= range;
}

}  // namespace detail

Ball scale_exponent(const Ball& a, const Ball& x) {
  const Ball order = abs(a);
  if (arb_le(x, order) != 0) {
    return ldexp(Ball::pi() * order, -1);
  }
  const Ball s = sqrt((x - order) * (x + order));
  Ball angle;
  arb_atan2(angle, order, s, Precision::bits());
  return s + order * angle;
}

}  // namespace besselia::reference
