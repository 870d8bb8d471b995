// Elementary functions of two-word arguments. u is the unit roundoff. The bounds here are counts of
// the leading roundings, which core/tests/primitives_test.cpp samples against MPFR. docs/proof.md
// derives slightly wider ones for the functions that a double's tuned plan calls.
#pragma once

#include "besselia/detail/arithmetic/generated.hpp"
#include "besselia/detail/arithmetic/two_word.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class R>
TwoWord<R> half_pi() {
  return two_word<R>(table<ElementaryTable, R>().half_pi);
}

template <class R>
R pi() {
  return 2.0 * half_pi<R>().hi;
}

/// atanh(t) for sign = 1, atan(t) for sign = −1, where |t| ≤ 2^−7. Within 2^−13·u·|t|.
template <class R>
TwoWord<R> atan_kernel(const TwoWord<R>& t, double sign) {
  const auto& constants = table<ElementaryTable, R>();
  assert(!any(abs(t.hi) > 0x1.01p-7));
  const R z = sign * t.hi * t.hi;
  const R tail = z * horner<TableOf<ElementaryTable, R>::atan_terms>(
                         z, [&](int k) { return constants.inverse_odd[k + 1]; });
  return {t.hi, mul_add(t.hi, tail, mul_add(t.lo, z, t.lo))};
}

/// log(numerator/denominator), for a numerator in [2^−900, 2^900] and any positive denominator
/// below 2^900. The quotient itself may be out of range. Within 2^−21·u + 16u²·|result|.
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
  const auto nearby = two_prod(node, mantissa);
  const auto rest = atan_kernel((numerator - nearby) / (numerator + nearby), 1);
  const auto known = two_word<R>(constants.log_two) * R(exponent - denominator_exponent) +
                     two_word<R>(look_up(constants.log, index));
  return known + mul_pow2(rest, R(2.0));
}

/// value − log(x/2), within 2^−4·u. That is all that a phase below small_orders times it needs.
template <class R>
TwoWord<R> less_log_of_half(const TwoWord<R>& value, const R& x) {
  const auto& constants = table<ElementaryTable, R>();
  constexpr double nodes = TableOf<ElementaryTable, R>::nodes;
  const auto [mantissa, exponent] = decompose(x);
  const R index = nearest_integer(mul_add(mantissa, R(nodes), R(-nodes)));
  const R node = mul_add(index, R(1 / nodes), R(1.0));
  const R t = 2.0 * (node - mantissa) / (node + mantissa);  // log(node/mantissa) = 2·atanh(t/2)
  const R z = t * t;
  const R rest =
      mul_add(R(t * z), mul_add(z, mul_add(z, R(1.0 / 448), R(1.0 / 80)), R(1.0 / 12)), t);
  const auto whole = two_word<R>(constants.log_two) * R(1.0 - exponent);
  const auto tabulated = look_up(constants.log, index);
  const auto known = fast_two_sum<R>(whole.hi, -tabulated[0]);
  const auto sum = two_sum(known.hi, value.hi);
  return two_sum<R>(sum.hi, rest + ((sum.lo + value.lo) + (known.lo + (whole.lo - tabulated[1]))));
}

/// The angle of the point (run, rise) ≠ 0 of the first quadrant. Within 2^−20·u.
template <class R>
TwoWord<R> atan2_two_word(const TwoWord<R>& rise, const TwoWord<R>& run) {
  constexpr double nodes = TableOf<ElementaryTable, R>::nodes;
  assert(!any(rise.hi < 0.0 || run.hi < 0.0));
  const auto steep = rise.hi > run.hi;
  const auto small = choose(steep, run, rise);
  const auto large = choose(steep, rise, run);
  const R index = nearest_integer(R(nodes * small.hi / large.hi));
  const R node = index * (1 / nodes);
  const auto angle = two_word<R>(look_up(table<ElementaryTable, R>().atan, index)) +
                     atan_kernel((small - large * node) / (large + small * node), -1);
  return choose(steep, half_pi<R>() - angle, angle);
}

/// Σ z^k/(2k + first)! over k < Count.
template <int Count, class R>
R factorial_series(const R& z, int first) {
  const auto& inverse_factorial = table<ElementaryTable, R>().inverse_factorial;
  return horner<Count>(z, [&](int k) { return inverse_factorial[2 * k + first][0]; });
}

template <class R>
struct EvenAndOdd {
  R even_less_one;
  R odd;
};

/// {cosh r − 1, sinh r} for sign = 1, {cos r − 1, sin r} for sign = −1, where |r| ≤ π/4. Each is
/// within 1.5u.
template <class R>
EvenAndOdd<R> sincos_kernel(const TwoWord<R>& r, double sign) {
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

/// value = multiple·period + rest, for |value| ≤ period/(16u). The rest is within 16u²·|value|.
template <class R>
Reduced<R> range_reduce(const TwoWord<R>& value, const std::array<Element<R>, 2>& period) {
  const R multiple = nearest_integer(R(value.hi * R(1.0 / period[0])));
  const auto whole = two_word<R>(period) * multiple;
  // The high words are within a factor of 2 of each other, so their difference is exact.
  return {multiple, fast_two_sum<R>(value.hi - whole.hi, value.lo - whole.lo)};
}

template <class V>
struct SinCos {
  V sine;
  V cosine;
};

/// Turns by a whole number of right angles.
template <class R>
SinCos<R> by_quadrant(const R& sine, const R& cosine, const R& right_angles) {
  const R turns = right_angles - 4.0 * nearest_integer(R(0.25 * right_angles));  // −2 … 2
  const R turn_cosine = 1.0 - abs(turns);
  const R turn_sine = turns * (2.0 - abs(turns));
  return {mul_add(sine, turn_cosine, cosine * turn_sine),
          mul_add(cosine, turn_cosine, -sine * turn_sine)};
}

/// Each is within 2u, for |angle| ≤ 2^40.
template <class R>
SinCos<R> sincos(const TwoWord<R>& angle) {
  const auto [right_angles, rest] = range_reduce(angle, table<ElementaryTable, R>().half_pi);
  const auto [cosine_less_one, sine] = sincos_kernel(rest, -1);
  return by_quadrant<R>(sine, 1.0 + cosine_less_one, right_angles);
}

/// Each is within 2^−15·u, for |angle| ≤ 2^27.
template <class R>
SinCos<TwoWord<R>> sincos_two_word(const TwoWord<R>& angle) {
  constexpr int two_word_terms = 4;  // The next is below 2^−18.
  constexpr int terms = TableOf<ElementaryTable, R>::cosine_terms(20) + 1;
  const auto& constants = table<ElementaryTable, R>();
  const auto reduced = range_reduce(angle, constants.half_pi);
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
  const auto hi = by_quadrant(sine.hi, cosine.hi, reduced.multiple);
  const auto lo = by_quadrant(sine.lo, cosine.lo, reduced.multiple);
  return {{hi.sine, lo.sine}, {hi.cosine, lo.cosine}};
}

/// e^±t = (1 + even ± odd)·2^±exponent, kept in parts so that a product rounds once.
/// For |t| ≤ 2^41, a product that is a normal number has a relative error of at most 3u.
template <class R>
class Exponential {
 public:
  explicit Exponential(const TwoWord<R>& t)
      : Exponential(range_reduce(t, table<ElementaryTable, R>().log_two)) {}

  /// value·e^t·2^shift
  [[nodiscard]] R grow(const R& value, const R& shift = R(0.0)) const {
    return scaleb<R>(mul_add(value, parts_.even_less_one + parts_.odd, value), shift + exponent_);
  }

  /// value·e^−t·2^shift
  [[nodiscard]] R shrink(const R& value, const R& shift = R(0.0)) const {
    return scaleb<R>(mul_add(value, parts_.even_less_one - parts_.odd, value), shift - exponent_);
  }

  /// −expm1(−t) = 1 − e^−t for t ≥ 0, with a relative error of at most 4u.
  [[nodiscard]] R complement() const {
    const R power = scaleb<R>(R(1.0), -exponent_);
    return mul_add(power, parts_.odd - parts_.even_less_one, 1.0 - power);
  }

 private:
  explicit Exponential(const Reduced<R>& reduced)
      : exponent_(reduced.multiple), parts_(sincos_kernel(reduced.rest, 1)) {}

  R exponent_;
  EvenAndOdd<R> parts_;
};

}  // namespace besselia::detail::inline BESSELIA_ISA
