// Elementary functions of two-word arguments. The two-word results carry about 20 extra bits.
#pragma once

#include "besselia/detail/tables.hpp"
#include "besselia/detail/two_word.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class R>
TwoWord<R> half_pi() {
  return two_word<R>(table<ElementaryTable, R>().half_pi);
}

template <class R>
R pi() {
  return 2.0 * half_pi<R>().hi;
}

/// atanh(t) for sign = 1, atan(t) for sign = −1, where |t| ≤ 2^−7.
template <class R>
TwoWord<R> small_inverse_tangent(const TwoWord<R>& t, double sign) {
  const auto& constants = table<ElementaryTable, R>();
  const R z = sign * t.hi * t.hi;
  const R tail = z * horner<TableOf<ElementaryTable, R>::atan_terms>(
                         z, [&](int k) { return constants.inverse_odd[k + 1]; });
  return {t.hi, mul_add(t.hi, tail, mul_add(t.lo, z, t.lo))};
}

/// log(numerator/denominator). The quotient itself may be out of range.
template <class R>
TwoWord<R> log_of_ratio(const TwoWord<R>& numerator, const R& denominator) {
  const auto& constants = table<ElementaryTable, R>();
  constexpr double nodes = TableOf<ElementaryTable, R>::nodes;
  const auto [mantissa, denominator_exponent] = decompose(denominator);
  const R quotient = numerator.hi / mantissa;
  const R exponent = binary_exponent(quotient);
  const R index = nearest_integer(mul_add(quotient, nodes * power_of_two(R(-exponent)), R(-nodes)));
  const R node = mul_add(index, R(1 / nodes), R(1.0)) * power_of_two(exponent);
  // log(n/d) = 2·atanh((n − d)/(n + d))
  const auto nearby = exact_product(node, mantissa);
  const auto rest = small_inverse_tangent((numerator - nearby) / (numerator + nearby), 1);
  const auto known = two_word<R>(constants.log_two) * R(exponent - denominator_exponent) +
                     two_word<R>(look_up(constants.log, index));
  return known + shifted(rest, R(2.0));
}

/// The angle of the point (run, rise) of the first quadrant.
template <class R>
TwoWord<R> angle_of(const TwoWord<R>& rise, const TwoWord<R>& run) {
  constexpr double nodes = TableOf<ElementaryTable, R>::nodes;
  const auto steep = rise.hi > run.hi;
  const auto small = choose(steep, run, rise);
  const auto large = choose(steep, rise, run);
  const R index = nearest_integer(R(nodes * small.hi / large.hi));
  const R node = index * (1 / nodes);
  const auto angle = two_word<R>(look_up(table<ElementaryTable, R>().atan, index)) +
                     small_inverse_tangent((small - large * node) / (large + small * node), -1);
  return choose(steep, half_pi<R>() - angle, angle);
}

/// Σ z^k/(2k + first)! over k < Count.
template <int Count, class R>
R factorial_series(const R& z, int first) {
  const auto& inverse_factorial = table<ElementaryTable, R>().inverse_factorial;
  return horner<Count>(z, [&](int k) { return inverse_factorial[2 * k + first][0]; });
}

/// {cosh r − 1, sinh r} for sign = 1, {cos r − 1, sin r} for sign = −1, where |r| ≤ π/4.
template <class R>
std::array<R, 2> even_and_odd_parts(const TwoWord<R>& r, double sign) {
  constexpr int terms = TableOf<ElementaryTable, R>::cosine_terms(4);
  const R z = sign * r.hi * r.hi;
  return {mul_add(z, factorial_series<terms>(z, 2), sign * r.hi * r.lo),
          r.hi + mul_add(R(r.hi * z), factorial_series<terms>(z, 3), r.lo)};
}

template <class R>
struct Reduced {
  R multiple;
  TwoWord<R> rest;
};

template <class R>
Reduced<R> reduce(const TwoWord<R>& value, const std::array<Element<R>, 2>& period) {
  const R multiple = nearest_integer(R(value.hi * R(1.0 / period[0])));
  return {multiple, value - two_word<R>(period) * multiple};
}

template <class V>
struct Rotation {
  V sine;
  V cosine;
};

/// Turns by a whole number of right angles.
template <class R>
Rotation<R> turned(const R& sine, const R& cosine, const R& right_angles) {
  const R turns = right_angles - 4.0 * nearest_integer(R(0.25 * right_angles));  // −2 … 2
  const R turn_cosine = 1.0 - abs(turns);
  const R turn_sine = turns * (2.0 - abs(turns));
  return {mul_add(sine, turn_cosine, cosine * turn_sine),
          mul_add(cosine, turn_cosine, -sine * turn_sine)};
}

template <class R>
Rotation<R> rotation(const TwoWord<R>& angle) {
  const auto [right_angles, rest] = reduce(angle, table<ElementaryTable, R>().half_pi);
  const auto [cosine_less_one, sine] = even_and_odd_parts(rest, -1);
  return turned<R>(sine, 1.0 + cosine_less_one, right_angles);
}

template <class R>
Rotation<TwoWord<R>> precise_rotation(const TwoWord<R>& angle) {
  constexpr int two_word_terms = 4;  // The next is below 2^−18.
  constexpr int terms = TableOf<ElementaryTable, R>::cosine_terms(20) + 1;
  const auto& constants = table<ElementaryTable, R>();
  const auto reduced = reduce(angle, constants.half_pi);
  const auto z = -(reduced.rest * reduced.rest);
  const auto series = [&](int first) {
    TwoWord<R> sum{factorial_series<terms - two_word_terms>(z.hi, 2 * two_word_terms + first)};
    for (int k = two_word_terms - 1; k >= 0; --k) {
      sum = sum * z + two_word<R>(constants.inverse_factorial[2 * k + first]);
    }
    return sum;
  };
  const auto sine = series(1) * reduced.rest;
  const auto cosine = series(0);
  const auto hi = turned(sine.hi, cosine.hi, reduced.multiple);
  const auto lo = turned(sine.lo, cosine.lo, reduced.multiple);
  return {{hi.sine, lo.sine}, {hi.cosine, lo.cosine}};
}

/// e^±t = (1 + even ± odd)·2^±exponent, kept in parts so that a product rounds once.
template <class R>
class Exponential {
 public:
  explicit Exponential(const TwoWord<R>& t)
      : Exponential(reduce(t, table<ElementaryTable, R>().log_two)) {}

  /// value·e^t·2^shift
  [[nodiscard]] R grow(const R& value, const R& shift = R(0.0)) const {
    return times_power_of_two<R>(mul_add(value, parts_[0] + parts_[1], value), shift + exponent_);
  }

  /// value·e^−t·2^shift
  [[nodiscard]] R shrink(const R& value, const R& shift = R(0.0)) const {
    return times_power_of_two<R>(mul_add(value, parts_[0] - parts_[1], value), shift - exponent_);
  }

  /// 1 − e^−t, accurate for small t too.
  [[nodiscard]] R complement() const {
    const R power = times_power_of_two<R>(R(1.0), -exponent_);
    return mul_add(power, parts_[1] - parts_[0], 1.0 - power);
  }

 private:
  explicit Exponential(const Reduced<R>& reduced)
      : exponent_(reduced.multiple), parts_(even_and_odd_parts(reduced.rest, 1)) {}

  R exponent_;
  std::array<R, 2> parts_;
};

}  // namespace besselia::detail::inline BESSELIA_ISA
