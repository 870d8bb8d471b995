#include "contracts.hpp"

namespace besselia::detail::inline BESSELIA_ISA {
namespace {

using proof::detail::Bound, proof::detail::Interval, proof::detail::Real;
using proof::detail::least_double, proof::detail::require, proof::detail::unit;

/// Below this a low word may underflow; above the other, Veltkamp's splitting may overflow.
constexpr Real least_full_pair = 0x1p-900L;
constexpr Real largest_pair = 0x1p900L;

void require_operand(const TrackedPair& value) {
  require(value.sum.held.most() <= largest_pair && value.spread <= 0x1p-45L,
          "a two-word operand is out of range");
}

/// A product, quotient or root: within 4κ² of the exact one, where κ is its spread.
TrackedPair second_order(Tracked exact, Bound spread) {
  exact = with_relative_error(exact, 4 * spread * spread);
  const Bound underflow =
      exact.tiny + (exact.held.least() < least_full_pair ? 8 * least_double : 0);
  exact.tiny += underflow;
  exact.held = widened(exact.held, underflow);
  return {exact, spread};
}

}  // namespace

TwoWord<Tracked>::TwoWord(const Tracked& high, const Tracked& low)
    : hi(high),
      lo(low),
      sum(exact_sum(high, low)),
      spread(low.held.most().over(high.held.least())) {}

TwoWord<Tracked>::TwoWord(const Tracked& whole, Bound low_over_high)
    : sum(without_power(whole)), spread(low_over_high) {
  thread_local std::int64_t marks = 0;
  const Bound share = spread * geometric_sum(spread);  // |lo|/|hi + lo|
  hi = with_relative_error(sum, share);
  hi.held = widened(hi.held, sum.tiny);
  hi.tiny = 2 * hi.tiny;
  lo.error = share * sum.held.most();
  lo.relative = proof::detail::infinity;
  lo.tiny = sum.tiny;
  lo.held = widened(lo.held, lo.total_error());
  hi.word_mark = ++marks;
  lo.word_mark = -marks;
  hi.error_with_low = sum.error;
}

template <>
TrackedPair fast_two_sum(const Tracked& a, const Tracked& b) {
  const TrackedPair exact = two_sum(a, b);
  return b.held.most() <= a.held.least()
             ? exact
             : TrackedPair(with_error(exact.sum, 2 * unit * b.held.most()), Bound(4 * unit));
}

template <>
TrackedPair two_sum(const Tracked& a, const Tracked& b) {
  require_operand(a);
  require_operand(b);
  return {exact_sum(a, b), Bound(unit)};
}

template <>
TrackedPair two_prod(const Tracked& a, const Tracked& b) {
  return TrackedPair(a) * TrackedPair(b);
}

template <>
Tracked rounded(const TrackedPair& value) {
  return to_nearest(value.sum);
}

template <>
TrackedPair operator-(const TrackedPair& value) {
  return mul_pow2(value, Tracked(-1.0));
}

template <>
TrackedPair operator+(const TrackedPair& a, const TrackedPair& b) {
  require_operand(a);
  require_operand(b);
  const Bound size = a.sum.held.most() + b.sum.held.most();
  Tracked sum = with_error(exact_sum(a.sum, b.sum), 5 * unit * (unit + a.spread + b.spread) * size);
  sum.tiny = 2 * sum.tiny;
  return {sum, Bound(4 * unit)};
}

template <>
TrackedPair operator+(const TrackedPair& a, const Tracked& b) {
  return a + TrackedPair(b);
}

template <>
TrackedPair operator*(const TrackedPair& a, const TrackedPair& b) {
  require_operand(a);
  require_operand(b);
  auto product = second_order(exact_product(a.sum, b.sum), a.spread + b.spread + 2 * unit);
  require_operand(product);
  product.hi.held = intersection(product.hi.held, (a.hi * b.hi).held);  // This keeps its sign.
  return product;
}

template <>
TrackedPair operator*(const TrackedPair& a, const Tracked& b) {
  return a * TrackedPair(b);
}

template <>
TrackedPair operator/(const TrackedPair& a, const TrackedPair& b) {
  require_operand(a);
  require_operand(b);
  const Interval moderate(0x1p-300L, 0x1p300L);
  require(moderate.contains(abs(a.sum.held)) && moderate.contains(abs(b.sum.held)),
          "a two-word quotient is out of range");
  return second_order(exact_quotient(a.sum, b.sum), a.spread + b.spread + 8 * unit);
}

template <>
TrackedPair sqrt(const TrackedPair& value) {
  require_operand(value);
  require(value.sum.tiny <= 0x1p-1000L, "underflow has spoilt a radicand");
  Tracked root = exact_root(value.sum);
  if (value.sum.held.low < least_full_pair) {
    root.tiny += 0x1p-440L;
    root.held = widened(root.held, root.tiny);
  }
  TrackedPair result = second_order(root, 0.5L * value.spread + 4 * unit);
  result.hi.held = intersection(result.hi.held, sqrt(value.hi).held);
  return result;
}

template <>
TrackedPair cbrt(const TrackedPair& value) {
  require_operand(value);
  const Bound given = value.sum.total_relative();
  require(Interval(0x1p-300L, 0x1p300L).contains(value.sum.held) && given <= 0x1p-10L,
          "a two-word cube root is out of range");
  Tracked root = Tracked::exact(cbrt(value.sum.ideal()));
  root.form = cbrt(value.sum.form);
  return {with_relative_error(root, 0.34L * given + 0x1p-77L), Bound(unit)};
}

template <>
TrackedPair mul_pow2(const TrackedPair& value, const Tracked& power) {
  int exponent = 0;
  require(power.is_constant() && std::abs(std::frexp(power.held.low, &exponent)) == 0.5L,
          "a pair is scaled by what is no power of two");
  Tracked sum = value.sum * power;
  if (exponent < 1 && sum.held.least() < least_full_pair) {
    sum.tiny += least_double;
  }
  TrackedPair result(sum, value.spread);
  result.hi.held = intersection(result.hi.held, (value.hi * power).held);
  return result;
}

template <>
TrackedPair choose(const proof::detail::Condition& condition, const TrackedPair& if_true,
                   const TrackedPair& if_false) {
  return condition.holds() ? if_true : if_false;
}

template <>
TrackedPair two_word<Tracked>(const std::array<double, 2>& entry) {
  const Tracked sum = exact_sum(Tracked::exact(entry[0]), Tracked::exact(entry[1]));
  return {truncated(sum, 2 * unit * unit * sum.held.most()), Bound(unit)};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
