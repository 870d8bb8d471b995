// Any of the six functions, at any order and argument, from one pair of solutions at σ, a ≥ 0 and
// Re ζ ≥ 0.
#pragma once

#include <numbers>

#include "besselia/detail/ki/connection.hpp"
#include "besselia/detail/ki/large_x.hpp"
#include "besselia/detail/ki/symmetry.hpp"
#include "besselia/detail/shared/point.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// e^(2πiν) = sign·(1 + rest), where the rest keeps its relative accuracy near its zeros.
template <class R>
struct WholeTurn {
  explicit WholeTurn(const Complex<R>& order) {
    const R halves = nearest_integer(R(2.0 * order.re));
    sign = by_quadrant<R>(R(0.0), R(1.0), 2.0 * halves).cosine;
    const auto [mu, shift] = lifted_if_tiny<R>({order.re - 0.5 * halves, order.im});
    const auto [cosine_less_one, sine] = sincos_kernel(times_pi(mu.re), -1);
    const R loss = Exponential<R>(times_pi(R(2.0 * mu.im))).complement();
    const R twice = 2.0 * (1.0 - loss) * sine;
    rest = {{-(twice * sine + loss), mul_add(twice, cosine_less_one, twice)}, shift};
  }

  /// c₀ + c₁·e^(2πiν)
  [[nodiscard]] ShiftedComplex<R> binomial(const R& c0, const R& c1) const {
    const R slope = c1 * sign;
    const auto cancels = is_equal(R(c0 + slope), 0);
    const R counts = select(cancels || rest.shift >= 0.0, R(1.0), R(0.0));
    return {rest.mantissa * R(slope * counts) + R(c0 + slope), select(cancels, rest.shift, R(0.0))};
  }

  R sign;
  ShiftedComplex<R> rest{{R(0.0)}};
};

/// The symmetries that take a point to the methods' range. The function is that of the order
/// sign·ν at ζ·i^right_angles, or the conjugate of its mirror image there.
template <class R>
class Sheet {
 public:
  /// `side` is the sign of Im z, even where that is zero.
  Sheet(Cylinder function, const Complex<R>& given_order, const Complex<R>& z, const R& side)
      : order{abs(given_order.re), abs(given_order.im)},
        function_(function),
        sign_(sign_of(given_order.re)),
        mirror_(sign_ * sign_of(given_order.im)),
        given_order_(given_order),
        z_(z),
        side_(side) {
    const R own_side = side * mirror_;
    const R y = z.im * mirror_;
    if (connection::is_modified(function)) {
      right_angles_ = select(z.re < 0.0, R(2.0 * own_side), R(0.0));
      zeta = {abs(z.re), y * sign_of(z.re)};
    } else {
      // A positive z may turn either way. Above the real axis, I is always a good partner for K.
      right_angles_ = select(is_equal(y, 0) && z.re > 0.0, R(-1.0), own_side);
      zeta = {abs(y), -right_angles_ * z.re};
    }
  }

  /// From a pair of solutions at `order` and `zeta`.
  [[nodiscard]] ValueAndSlope<R> combine(const Values<R>& pair, Scaling scaling) const {
    using D = Rough<R>;
    const auto row =
        look_up(connection::table,
                connection::row_of<D>(rough(own_function()), rough(sign_),
                                      at_most(at_least(rough(right_angles_), D(-1.0)), D(1.0)),
                                      rough(pair.basis)));
    std::array<ShiftedComplex<R>, 2> binomials{{{{R(row[1])}}, {{R(row[4])}}}};
    if (any(abs(row[2]) + abs(row[5]) > 0.0)) {
      const WholeTurn<R> whole_turn(order);
      binomials = {whole_turn.binomial(R(row[1]), R(row[2])),
                   whole_turn.binomial(R(row[4]), R(row[5]))};
    }
    const auto scale = log_of_factor(scaling);
    ValueAndSlope<R> sum{{{{R(0.0)}, R(no_shift)}, {{R(0.0)}, R(no_shift)}}};
    for (std::size_t j = 0; j < 2; ++j) {
      if (const auto is_used = binomials[j].mantissa.size() > 0.0; any(is_used)) {
        auto factor = binomials[j] * factor_of(j == 1, R(row[3 * j]), pair.exponent, scale);
        factor.shift = select(is_used, factor.shift, R(no_shift));
        sum = {added(sum[0], factor * (j == 0 ? pair.k : pair.i)),
               added(sum[1], factor * (j == 0 ? pair.kp : pair.ip))};
      }
    }
    sum[1].mantissa = turned<R>(sum[1].mantissa, -right_angles_);
    sum[0].mantissa.im *= mirror_;
    sum[1].mantissa.im *= mirror_;
    if (any(is_equal(z_.re, 0) || is_equal(z_.im, 0))) {
      drop_parts_that_vanish(sum, function_, given_order_, z_, side_);
    }
    return sum;
  }

  Complex<R> order;
  Complex<R> zeta;

 private:
  static ShiftedComplex<R> added(const ShiftedComplex<R>& p, const ShiftedComplex<R>& q) {
    // The exponents of a pair's mantissas span far less than this.
    const R floor(-900.0 - 8 * (bits_of<R> - 53));
    const R shift = at_least(p.shift, q.shift);
    const auto weight = [&](const R& own) { return power_of_two(at_least(R(own - shift), floor)); };
    return {p.mantissa * weight(p.shift) + q.mantissa * weight(q.shift), shift};
  }

  [[nodiscard]] bool is_hankel() const {
    return function_ == Cylinder::hankel_1 || function_ == Cylinder::hankel_2;
  }

  /// 1 for H⁽¹⁾ and −1 for H⁽²⁾.
  [[nodiscard]] double kind() const { return function_ == Cylinder::hankel_1 ? 1 : -1; }

  /// The number of the function. Each Hankel function is the mirror image of the other.
  [[nodiscard]] R own_function() const {
    const auto number = [](Cylinder function) { return R(1.0 * static_cast<int>(function)); };
    return is_hankel() ? select(kind() * mirror_ > 0.0, number(Cylinder::hankel_1),
                                number(Cylinder::hankel_2))
                       : number(function_);
  }

  [[nodiscard]] Precise<R> log_of_factor(Scaling scaling) const {
    const TwoWord<R> zero{R(0.0)};
    const R x = at_most(zeta.re, R(farthest_exponent));
    const R direction(function_ == Cylinder::k ? 1.0 : -1.0);
    if (scaling == Scaling::unscaled) {
      return {zero, zero};
    }
    if (scaling == Scaling::exp) {
      if (function_ != Cylinder::k && !is_hankel()) {
        return {R(-x), zero};
      }
      const R sign =
          is_hankel() ? R(kind() * mirror_ * right_angles_) : R(1.0 - abs(right_angles_));
      return {R(sign * x), within_reach<R>(sign * zeta.im)};
    }
    if (scaling == Scaling::scaled && connection::is_modified(function_)) {
      if constexpr (std::is_same_v<R, Element<R>>) {
        if (x > huge_x_start) {
          return {mul_pow2(-exponent_for_large_x(order.im, zeta.re, scaling) + x, direction), zero};
        }
      }
      return {mul_pow2(Point<R>(order.im, at_least(x, order.im)).lambda(), direction), zero};
    }
    return {half_pi<R>() * (is_hankel() ? R(-kind() * given_order_.im) : R(direction * order.im)),
            zero};
  }

  /// All of a term's coefficient but the binomial: the unit, e^power, the pair's own exponential
  /// and the scaling.
  [[nodiscard]] ShiftedComplex<R> factor_of(bool is_of_g, const R& power,
                                            const TwoWord<R>& exponent,
                                            const Precise<R>& scale) const {
    const auto t = ((is_of_g ? exponent : -exponent) + scale.re.words()) -
                   half_pi<R>() * two_prod(power, order.im);
    const R unit(connection::unit_of(function_) + (is_of_g ? 1 : 0));
    const auto angle = half_pi<R>() * (two_prod(power, order.re) + unit) + scale.im.words();
    const bool is_k = function_ == Cylinder::k;
    const R size = is_k != is_of_g ? R(1.0) : is_k ? pi<R>() : R(1.0 / pi<R>());
    const R shift = nearest_integer(R(t.hi * std::numbers::log2e));
    return {turn(angle) * Exponential<R>(t).grow(size, -shift), shift};
  }

  Cylinder function_;
  R sign_;    ///< of σ
  R mirror_;  ///< −1 where the conjugate is computed
  Complex<R> given_order_;
  Complex<R> z_;
  R side_;
  R right_angles_;
};

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
