// From the values at |σ| + i|a| to those at the order and in the scaling that were asked for.
#pragma once

#include <numbers>

#include "besselia/detail/ki/values.hpp"
#include "besselia/detail/shared/point.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// (2/π)·sin(πν)·e^(−πa)
template <class R>
ShiftedComplex<R> reflection_factor(const Complex<R>& order) {
  const R whole = nearest_integer(order.re);
  const auto [mu, shift] = lifted_if_tiny<R>({order.re - whole, order.im});
  const R sign = by_quadrant<R>(R(0.0), R(1.0), 2.0 * whole).cosine;
  return {damped_sine(mu) * R(sign / half_pi<R>().hi), shift};
}

/// I_{−ν} = I_ν + (2/π)·sin(πν)·K_ν in the lanes with σ < 0. At σ = 0, half of that term is all the
/// imaginary part of I, and has it to full accuracy even where it is small beside the real part.
template <class R>
void reflect(Values<R>& values, const R& sigma, const R& a) {
  if (all(sigma > 0.0)) {
    return;
  }
  const auto is_zero = abs(sigma) <= 0.0;
  const auto exponent = times_pi(a) - mul_pow2(values.exponent, R(2.0));
  if (!any(is_zero) && all(exponent.hi < -negligible_exponent<R>)) {
    return;
  }
  auto factor = reflection_factor<R>({abs(sigma), a});
  factor = {factor.mantissa * select(is_zero, R(-0.5), R(1.0)),
            select(sigma > 0.0, R(no_shift), factor.shift)};
  const Exponential<R> ratio(exponent);
  const R rough_shift = nearest_integer(R(exponent.hi * std::numbers::log2e));
  const auto add = [&](ShiftedComplex<R>& i, const ShiftedComplex<R>& k) {
    const auto term =
        factor.mantissa * Complex<R>{k.mantissa.re, select(is_zero, R(0.0), k.mantissa.im)};
    const R shift = at_least(i.shift, R(k.shift + factor.shift + rough_shift));
    const R term_shift = k.shift + factor.shift - shift;
    const auto own = shifted<R>(i.mantissa, i.shift - shift);
    i = {{own.re + ratio.grow(term.re, term_shift),
          select(is_zero, R(0.0), own.im) + ratio.grow(term.im, term_shift)},
         shift};
  };
  add(values.i, values.k);
  add(values.ip, values.kp);
}

/// Takes the t of a scaling from the exponent.
template <class R>
Values<R> in_scaling(Values<R> values, const R& a, const R& x, Scaling scaling) {
  if (scaling == Scaling::scaled && !all(x < a)) {
    values.exponent = values.exponent - Point<R>(a, at_least(x, a)).lambda();
  } else if (scaling == Scaling::scaled || scaling == Scaling::maass) {
    values.exponent = values.exponent - half_pi<R>() * a;
  } else if (scaling == Scaling::exp) {
    values.exponent = values.exponent + R(-x);
  }
  return values;
}

/// K, K′, I and I′ for the signs of σ and a, with the IEEE result where a part leaves the range.
template <class R>
std::array<Complex<R>, 4> final_values(const Values<R>& values, const R& sigma, const R& a) {
  const Exponential<R> scale(values.exponent);
  const R sign = sign_of(sigma) * sign_of(a);
  const auto has_two_parts = abs(a) > 0.0;
  const auto k_has_two_parts = has_two_parts && abs(sigma) > 0.0;
  const auto shrink = [&](const ShiftedComplex<R>& k) {
    return Complex<R>{scale.shrink(k.mantissa.re, k.shift),
                      select(k_has_two_parts, scale.shrink(sign * k.mantissa.im, k.shift), R(0.0))};
  };
  const auto grow = [&](const ShiftedComplex<R>& i) {
    return Complex<R>{scale.grow(i.mantissa.re, i.shift),
                      select(has_two_parts, scale.grow(sign * i.mantissa.im, i.shift), R(0.0))};
  };
  return {shrink(values.k), shrink(values.kp), grow(values.i), grow(values.ip)};
}

/// The modulus of the part that decides the status of a value. It is NaN if either part is.
template <class R>
R larger_part(const R& re, const R& im) {
  const R sum = abs(re) + abs(im);
  return select(sum >= 0.0, at_least<R>(abs(re), abs(im)), sum);
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
