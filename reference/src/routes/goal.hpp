// From what a route gives to the values that were asked for: their domain, scale and outcome.
#pragma once

#include "../numbers/numbers.hpp"
#include "besselia/reference/many.hpp"

namespace besselia::reference::detail {

class Neighbourhood;

struct Goal {
  int bits;
  std::size_t count = 4;  ///< The first so many of the four values.
  Scale scale = Scale::scaled;
  Neighbourhood* shared = nullptr;  ///< Series of K and L that balls near each other may share.
};

bool in_domain(const Ball& a, const Ball& x);

/// Where a route is steered by x as a double, that must not round to 0.
inline bool in_domain_of_doubles(const Ball& a, const Ball& x) {
  return in_domain(a, x) && x.to_double() > 0;
}

/// Balls that hold everything.
template <class Result = Values>
Result no_values(Outcome outcome) {
  Result result{{}, {}, outcome};
  result.unscaled.fill(Ball::unknown());
  result.scaled = result.unscaled;
  return result;
}

/// The logarithm of a scale's factor, for a ≥ 0. That of `Scale::maass` goes on linearly below 0.
Ball exponent_of(Scale scale, const Ball& a, const Ball& x);

/// A scale's factor to the power `sign`.
Ball factor_of(Scale scale, double sign, const Ball& a, const Ball& x, int bits);

/// Multiplies the first pair by that, and divides the second by it.
template <Number T>
Four<T> rescaled(const Four<T>& values, Scale scale, double sign, const Ball& a, const Ball& x,
                 int bits) {
  if (scale == Scale::unscaled) {
    return values;
  }
  const Ball up = factor_of(scale, sign, a, x, bits);
  const Precision precision(bits + 24);
  const Ball down = 1 / up;
  return {values[0] * up, values[1] * up, values[2] * down, values[3] * down};
}

/// With their outcome. The values that are not wanted hold everything.
Values judged(Quartet unscaled, Quartet scaled, const Goal& goal);
Values from_unscaled(Quartet unscaled, const Ball& a, const Ball& x, const Goal& goal);

/// The same in place, from `values.unscaled`.
void complete(Values& values, const Ball& a, const Ball& x, const Goal& goal);

}  // namespace besselia::reference::detail
