#include "interval.hpp"

namespace besselia::proof::detail {
namespace {

/// An infinite end is no member, so zero times it is zero.
Real end_product(Real a, Real b) { return a == 0 || b == 0 ? 0 : a * b; }

/// The upper end of a ball, rounded up.
Real upper_end(const Ball& ball) {
  if (!arb_is_finite(ball)) {
    return infinity;
  }
  Ball end;
  arb_get_ubound_arf(&end->mid, ball, 53);
  const slong exponent = std::clamp<slong>(arf_abs_bound_lt_2exp_si(&end->mid), -9000, 9000);
  const double mantissa = arf_get_d(&ldexp(end, -exponent)->mid, ARF_RND_CEIL);
  return up(std::ldexp(static_cast<Real>(mantissa), static_cast<int>(exponent)));
}

template <class Function>
Interval of_increasing(const Interval& a, Function function) {
  const Precision precision(64);
  return {enclosure(function(to_ball(a.low))).low, enclosure(function(to_ball(a.high))).high};
}

/// The terms of the series alternate and fall, so the next one bounds the rest.
Interval quarter_sine_at(Real t) {
  const Interval angle = half_of_pi * t;
  const Interval square = angle * angle;
  Interval factor(0, 1);
  for (int k = 8; k > 0; k -= 2) {
    factor = 1 - factor * square / (k * (k + 1));
  }
  return angle * factor;
}

}  // namespace

double Bound::to_double() const {
  const auto nearest = static_cast<double>(value_);
  return nearest < value_ ? std::nextafter(nearest, HUGE_VAL) : nearest;
}

Bound power(Bound base, int exponent) {
  Bound result = 1;
  for (int k = 0; k < exponent; ++k) {
    result = result * base;
  }
  return result;
}

Interval operator*(const Interval& a, const Interval& b) {
  const Real p = end_product(a.low, b.low);
  const Real q = end_product(a.low, b.high);
  const Real r = end_product(a.high, b.low);
  const Real s = end_product(a.high, b.high);
  return {down(std::min(std::min(p, q), std::min(r, s))),
          up(std::max(std::max(p, q), std::max(r, s)))};
}

Interval operator/(const Interval& a, const Interval& b) {
  require(b.least() > 0, "a divisor may be zero");
  return a * Interval(down(1 / b.high), up(1 / b.low));
}

Interval abs(const Interval& a) { return {a.least(), a.most().value()}; }

Interval sqrt(const Interval& a) {
  return {down(std::sqrt(std::max<Real>(a.low, 0))), up(std::sqrt(std::max<Real>(a.high, 0)))};
}

Interval cbrt(const Interval& a) {
  return of_increasing(a, [](Ball end) {
    arb_root_ui(end, end, 3, Precision::bits());
    return end;
  });
}

Interval exp(const Interval& a) {
  return of_increasing(a, [](const Ball& end) { return exp(end); });
}

Interval log(const Interval& a) {
  return of_increasing(a, [](const Ball& end) { return log(end); });
}

Interval quarter_sine(const Interval& t) {
  return {quarter_sine_at(t.low).low, std::min<Real>(quarter_sine_at(t.high).high, 1)};
}

Interval intersection(const Interval& a, const Interval& b) {
  const Interval common(std::max(a.low, b.low), std::min(a.high, b.high));
  require(common.low <= common.high, "two enclosures of one number do not meet");
  return common;
}

Ball to_ball(Real value) {
  if (!std::isfinite(value)) {
    return Ball::unknown();
  }
  int exponent = 0;
  Real rest = std::frexp(value, &exponent);
  Ball sum;
  while (rest != 0) {
    const auto word = static_cast<double>(rest);
    arb_add(sum, sum, Ball(word), ARF_PREC_EXACT);
    rest -= word;
  }
  return ldexp(sum, exponent);
}

Interval enclosure(const Ball& ball) { return {-upper_end(-ball), upper_end(ball)}; }

}  // namespace besselia::proof::detail
