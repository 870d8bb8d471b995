// Unevaluated sums of two numbers, for phases and exponents that one word cannot hold.
//
// u is the unit roundoff, 2^−53 in double. Each bound assumes that no word overflows or underflows,
// and that |lo| ≤ u·|hi| in the operands. core/tests/primitives_test.cpp samples each against MPFR.
// The error-free transformations are from D. E. Knuth, The Art of Computer Programming 2, §4.2.2,
// and T. J. Dekker, Numer. Math. 18 (1971), 224–242.
#pragma once

#include "besselia/detail/arithmetic/lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class R>
struct TwoWord {
  R hi;
  R lo = R(0.0);
};

/// A product that stays rounded: no compiler can fuse it into a later sum.
template <class R>
R kept_apart(R product) {  // NOLINT(performance-unnecessary-value-param): asm may write to it.
#ifdef __GNUC__
  if constexpr (std::is_same_v<R, double>) {
#if defined(__SSE2_MATH__)
    asm("" : "+x"(product));
#elif defined(__aarch64__)
    asm("" : "+w"(product));
#else
    asm("" : "+m"(product));
#endif
  }
  if constexpr (std::is_same_v<R, Element<R>> && std::is_class_v<R>) {
    asm("" : "+m"(product));  // A user's type may wrap a double.
  }
#endif
  return product;
}

/// Fast2Sum: a + b exactly, if a = 0 or the exponent of a is at least that of b.
template <class R>
TwoWord<R> fast_two_sum(const R& a, const R& b) {
  if constexpr (!keeps_low_words) return {a + b};
  const R sum = a + b;
  return {sum, b - (sum - a)};
}

/// TwoSum: a + b exactly.
template <class R>
TwoWord<R> two_sum(const R& a, const R& b) {
  if constexpr (!keeps_low_words) return {a + b};
  if constexpr (!std::is_same_v<R, double> && requires { ExactArithmetic<R>::two_sum(a, b); }) {
    const auto [sum, error] = ExactArithmetic<R>::two_sum(a, b);
    return {sum, error};
  } else {
    const R sum = a + b;
    const R b_part = sum - a;
    return {sum, (a - (sum - b_part)) + (b - b_part)};
  }
}

/// TwoProd: a·b exactly.
template <class R>
TwoWord<R> two_prod(const R& a, const R& b) {
  if constexpr (!keeps_low_words) return {a * b};
  if constexpr (!std::is_same_v<R, double> && requires { ExactArithmetic<R>::two_prod(a, b); }) {
    const auto [product, error] = ExactArithmetic<R>::two_prod(a, b);
    return {product, error};
  } else if constexpr (Lanes<R>::fused) {
    // Written as a·b + 0, which keeps a vector's product apart too.
    const R product = kept_apart(mul_add(a, b, R(0.0)));
    return {product, mul_add(a, b, -product)};
  } else {
    constexpr int half_width = (bits_of<R> + 1) / 2;
    const R splitter = power_of_two(R(half_width)) + 1.0;  // Veltkamp's
    const auto halves = [&](const R& value) {
      const R stretched = kept_apart<R>(splitter * value);
      const R upper = stretched - (stretched - value);
      return TwoWord<R>{upper, value - upper};
    };
    const auto [a1, a2] = halves(a);
    const auto [b1, b2] = halves(b);
    const R product = kept_apart<R>(a * b);
    return {product, (((a1 * b1 - product) + a1 * b2) + a2 * b1) + a2 * b2};
  }
}

template <class R>
R rounded(const TwoWord<R>& value) {
  return value.hi + value.lo;
}

template <class R>
TwoWord<R> operator-(const TwoWord<R>& value) {
  return {-value.hi, -value.lo};
}

/// The error is at most 4u²·(|a| + |b|): small beside the operands, which is what a phase needs.
template <class R>
TwoWord<R> operator+(const TwoWord<R>& a, const TwoWord<R>& b) {
  const auto sum = two_sum(a.hi, b.hi);
  return fast_two_sum<R>(sum.hi, sum.lo + (a.lo + b.lo));
}

template <class R>
TwoWord<R> operator+(const TwoWord<R>& a, const std::type_identity_t<R>& b) {
  const auto sum = two_sum(a.hi, b);
  return fast_two_sum<R>(sum.hi, sum.lo + a.lo);
}

template <class R>
TwoWord<R> operator-(const TwoWord<R>& a, const TwoWord<R>& b) {
  return a + -b;
}

/// Within 9u² of the product. Like a quotient, it leaves the low word up to a few u·|hi|; the next
/// sum tidies that.
template <class R>
TwoWord<R> operator*(const TwoWord<R>& a, const TwoWord<R>& b) {
  const auto product = two_prod(a.hi, b.hi);
  return {product.hi, mul_add(a.hi, b.lo, mul_add(a.lo, b.hi, product.lo))};
}

template <class R>
TwoWord<R> operator*(const TwoWord<R>& a, const std::type_identity_t<R>& b) {
  const auto product = two_prod(a.hi, b);
  return {product.hi, mul_add(a.lo, b, product.lo)};
}

/// c − a·b rounded once, for a product within a factor of 2 of c.
template <class R>
R residual(const R& c, const R& a, const R& b) {
  if constexpr (Lanes<R>::fused) {
    return mul_add(R(-a), b, c);
  } else {
    const auto product = two_prod(a, b);
    return (c - product.hi) - product.lo;
  }
}

/// Within 24u² of the quotient.
template <class R>
TwoWord<R> operator/(const TwoWord<R>& a, const TwoWord<R>& b) {
  const R inverse = 1.0 / b.hi;
  const R quotient = a.hi * inverse;
  return {quotient, (residual(a.hi, quotient, b.hi) + mul_add(R(-quotient), b.lo, a.lo)) * inverse};
}

/// Within 6u² of the root, for value ≥ 0.
template <class R>
TwoWord<R> sqrt(const TwoWord<R>& value) {
  assert(!any(value.hi < 0.0));
  const R root = sqrt(value.hi);
  // The floor keeps a residual that has underflowed from growing in the division.
  constexpr int root_of_least = std::numeric_limits<Element<R>>::min_exponent / 2;
  const R twice = at_least(R(root + root), power_of_two(R(double{root_of_least})));
  return {root, (residual(value.hi, root, root) + value.lo) / twice};
}

/// One Newton step from the platform's cbrt: within 2(k + 2)²u² of the root, if that is within k·u.
template <class R>
TwoWord<R> cbrt(const TwoWord<R>& value) {
  const R root = cbrt(value.hi);
  const auto square = two_prod(root, root);
  const R excess = residual(value.hi, square.hi, root) + mul_add(R(-square.lo), root, value.lo);
  return fast_two_sum<R>(root, excess / (3.0 * square.hi));
}

/// Multiplies by a power of two, which is exact.
template <class R>
TwoWord<R> mul_pow2(const TwoWord<R>& value, const std::type_identity_t<R>& power) {
  return {value.hi * power, value.lo * power};
}

template <class Mask, class R>
TwoWord<R> choose(const Mask& condition, const TwoWord<R>& if_true, const TwoWord<R>& if_false) {
  return {select(condition, if_true.hi, if_false.hi), select(condition, if_true.lo, if_false.lo)};
}

/// A table entry {hi, lo} as a two-word number.
template <class R, class T>
TwoWord<R> two_word(const std::array<T, 2>& entry) {
  return {R(entry[0]), R(entry[1])};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
