// From the routes to the values that were asked for.
#pragma once

#include "besselia/reference/many.hpp"
#include "kl.hpp"

namespace besselia::reference::detail {

class Neighbourhood;

struct Goal {
  int bits;
  std::size_t count = 4;  ///< The first so many of K, K′, L and L′.
  Scale scale = Scale::scaled;
  Neighbourhood* shared = nullptr;  ///< Series that balls near each other may share.
};

bool in_domain(const Ball& a, const Ball& x);

/// `evaluate`, for any goal.
Values evaluate_for(const Goal& goal, Route route, const Ball& a, const Ball& x);

/// Encloses the values at all points of two balls in the domain. The midpoint of a is not negative.
Values over_box(const Ball& a, const Ball& x, const Goal& goal);

/// The logarithm of a scale's factor, for a ≥ 0. That of `Scale::maass` goes on linearly below 0.
Ball exponent_of(Scale scale, const Ball& a, const Ball& x);

/// Multiplies K and K′ by a scale's factor to the power `sign`, and divides L and L′ by it.
Quartet rescaled(const Quartet& values, Scale scale, double sign, const Ball& a, const Ball& x,
                 int bits);

/// With their outcome. The values that are not wanted hold everything.
Values judged(Quartet unscaled, Quartet scaled, const Goal& goal);
Values from_unscaled(Quartet unscaled, const Ball& a, const Ball& x, const Goal& goal);

/// The same in place, from `values.unscaled`.
void complete(Values& values, const Ball& a, const Ball& x, const Goal& goal);

}  // namespace besselia::reference::detail
