// A box of orders and arguments, and crude bounds on the functions in it and around it.
// docs/certified-bounds.md derives them.
#pragma once

#include "../../routes/goal.hpp"

namespace besselia::reference::detail::boxes {

/// x is positive, and the midpoint of a is not negative. Only the points with a ≥ 0 count.
struct Box {
  Ball a;
  Ball x;
};

/// Exact bounds, to the working precision.
Ball lower(const Ball& ball);
Ball upper(const Ball& ball);

/// The two halves of a box, across a or across x.
std::array<Box, 2> halves(const Box& box, bool across_a);

/// Multiplies K and K′ by each value in the box of the factor of `to` over that of `from`, and
/// divides L and L′ by it. One of the two is `Scale::scaled`.
Quartet rescaled_over(const Box& box, const Quartet& values, Scale from, Scale to, int bits);

/// The discs about each point of a box in which the functions are analytic and bounded.
class Discs {
 public:
  Discs(const Box& box, Scale scale);

  /// A scale whose factor is analytic in the discs. λ is not analytic at x = a, so unless the box
  /// is clearly beyond that line, `Scale::maass` stands in for `Scale::scaled`.
  [[nodiscard]] Scale analytic_scale() const { return analytic_scale_; }
  [[nodiscard]] const Ball& radius_in_a() const { return radius_in_a_; }
  [[nodiscard]] const Ball& radius_in_x() const { return radius_in_x_; }

  /// Balls about 0 that hold the moduli of the values, in any scale, for real a and x in the box.
  [[nodiscard]] Quartet bounds_inside(Scale scale) const;
  /// The same, given those, for complex a in its discs; and for complex x in its discs.
  [[nodiscard]] static Quartet bounds_around_a(Quartet inside);
  [[nodiscard]] Quartet bounds_around_x(Quartet inside, Scale scale) const;

 private:
  Box box_;
  Ball least_x_;
  Ball rate_;
  Ball radius_in_a_;
  Ball radius_in_x_;
  Scale analytic_scale_;
  Quartet scaled_bounds_;
};

}  // namespace besselia::reference::detail::boxes
