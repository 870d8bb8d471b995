// A box of orders and arguments, and crude bounds on the functions in it and around it.
// docs/certified-bounds.md derives them.
#pragma once

#include <algorithm>
#include <vector>

#include "../routes/goal.hpp"

namespace besselia::reference::detail::boxes {

/// x is positive, and the midpoint of a is not negative. Only the points with a ≥ 0 count.
struct Box {
  Ball a;
  Ball x;
  Ball sigma = {};
};

using Side = Ball Box::*;

/// Exact bounds, to the working precision.
Ball lower(const Ball& ball);
Ball upper(const Ball& ball);

/// The two halves of a box, across one of its sides.
std::array<Box, 2> halves(const Box& box, Side side);

/// Multiplies K and K′ by each value in the box of the factor of `to` over that of `from`, and
/// divides L and L′ by it. One of the two is `Scale::scaled`.
Quartet rescaled_over(const Box& box, const Quartet& values, Scale from, Scale to, int bits);

/// The discs about each point of a box in which the functions are analytic and bounded. At first
/// the bounds are those of K, K′, I and I′, which serve L and L′ too.
class Discs {
 public:
  Discs(const Box& box, Scale scale);

  /// Makes them those of the derivatives in a.
  void differentiate_in_a();
  /// Makes them those of J̃, J̃′, Ỹ and Ỹ′, which have no scale.
  void take_bounds_of_jy();
  /// For a first pair that is 0 in all of the box.
  void drop_first_pair() { bounds_[0] = bounds_[1] = 0; }

  /// A scale whose factor is analytic in the discs. λ is not analytic at x = a, so unless the box
  /// is clearly beyond that line, `Scale::maass` stands in for `Scale::scaled`.
  [[nodiscard]] Scale analytic_scale() const { return analytic_scale_; }
  /// The scale in which the bounds vary least.
  [[nodiscard]] Scale natural_scale() const { return natural_scale_; }
  [[nodiscard]] const Box& radii() const { return radii_; }

  /// Balls about 0 that hold the moduli of the values, in any scale, for real points of the box.
  [[nodiscard]] Quartet bounds_inside(Scale scale) const;
  /// The same, given those, for complex a or σ in their discs; and for complex x in its discs.
  [[nodiscard]] static Quartet bounds_around_order(Quartet inside);
  [[nodiscard]] Quartet bounds_around_x(Quartet inside, Scale scale) const;

 private:
  Box box_;
  Ball least_x_;
  Ball rate_;
  Box radii_;
  Scale analytic_scale_;
  Scale natural_scale_ = Scale::scaled;
  Quartet bounds_;
};

/// Four real functions, to be enclosed over a box. Their values are unscaled.
class Functions {
 public:
  virtual ~Functions() = default;

  /// At an exact point, whose a may be negative. It aims at `bits`.
  [[nodiscard]] virtual Quartet at(const Box& point, int bits) const = 0;
  /// At exact points of the ball `row.x`, for an exact order.
  [[nodiscard]] virtual std::vector<Quartet> along(const Box& row, const std::vector<Ball>& xs,
                                                   int bits) const;
  /// Turns the discs of K and I into those of these functions.
  virtual void adapt(Discs& /*discs*/, const Box& /*box*/) const {}
  /// Balls in the discs' natural scale that hold all values of a wide box, if there is a cheap way.
  [[nodiscard]] virtual Quartet roughly(const Box& /*box*/, int /*bits*/) const {
    return unknown_four<Ball>();
  }
  /// In a. The others are even.
  [[nodiscard]] virtual bool are_odd() const { return false; }
};

/// Encloses the values at all points of a box in the domain. Here a may have either sign.
Values over_box(const Functions& functions, const Box& box, const Goal& goal);

/// For a family whose routes take narrow balls in plain ball arithmetic: the result of `plainly()`,
/// unless the box is too wide for that, and then that of `as_box()`.
template <std::invocable Plainly, std::invocable AsBox>
auto plainly_or_as_box(const Box& box, const Request& request, Plainly plainly, AsBox as_box) {
  const slong accuracy = std::min({arb_rel_accuracy_bits(box.a), arb_rel_accuracy_bits(box.x),
                                   arb_rel_accuracy_bits(box.sigma)});
  const bool is_final = accuracy == ARF_PREC_EXACT || request.bits > most_request_bits;
  if (is_final || accuracy >= request.bits) {
    auto values = plainly();
    if (is_final || values.outcome == Outcome::reached || request.route != Route::automatic) {
      return values;
    }
  }
  return as_box();
}

}  // namespace besselia::reference::detail::boxes
