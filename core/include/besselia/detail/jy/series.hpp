// The power series. Its terms are those of shared/series.hpp with x² negated, and
//
//   J̃ = m·Σg_k             x·J̃′ = m·Σ(2k·g_k + a²·f_k)
//   Ỹ = −(2/πm)·Σf_k       x·Ỹ′ = −(2/πm)·Σ(2k·f_k − g_k)
//
// where m = √(tanh(πa/2)/(πa/2)).
#pragma once

#include "besselia/detail/arithmetic/wide/widening.hpp"
#include "besselia/detail/jy/values.hpp"
#include "besselia/detail/shared/short_series.hpp"

namespace besselia::detail::inline BESSELIA_ISA::jy {

template <class R>
Values<R> from_sums(const PowerSums<R>& sums, const R& a, const R& x, const R& m) {
  const R y_divisor = -rounded(half_pi<R>() * m);
  return {m * sums.g, slope_and_pole<R>(a, x, -0.5 * m * sums.weighted_g, m * sums.f),
          sums.f / y_divisor, sums.slope_of_f / y_divisor / x};
}

/// e^±πa
template <class R>
Exponential<R> half_turn(const R& a) {
  return Exponential<R>(half_pi<R>() * R(2.0 * a));
}

/// For doubles with a < small_orders and x ≤ series_limit(a), where one word carries the sums.
template <class R>
Values<R> short_series(const R& order, const R& x) {
  const R a = order_with_floor(order);
  const auto [phase_over_order, n] = gamma_factors(a);
  return from_sums<R>(short_sums<R>(a, x, -0.25 * x * x, phase_over_order), order, x,
                      n / (0.5 + half_turn(a).shrink(R(0.5))));
}

/// Short of Debye's region the terms cancel by up to e^x, which is 5/8 of the bits. Two words pay
/// for that. A number with guard bits has no second word, and takes more limbs instead.
template <class T>
struct RoomToCancel {
  using Type = T;

  template <class To>
  static To resized(const T& value) {
    return value;
  }
};

#ifdef __SIZEOF_INT128__

template <int Digits>
struct RoomToCancel<Guarded<Digits>> {
  using Type = Guarded<Digits * 13 / 8 - 40>;

  template <class To, class From>
  static To resized(const From& value) {
    const auto limb = [&](std::size_t i) {
      return limb_or_zero(value.fraction(), i + From::size - To::size);
    };
    return {make_limbs<To::size>(limb), value.exponent(), value < 0};
  }
};

#endif

/// For any other type, short of Debye's region.
template <class T>
Values<T> long_series(const T& order, const T& x) {
  using Room = RoomToCancel<T>;
  using Long = typename Room::Type;
  const auto longer = [](const T& value) { return Room::template resized<Long>(value); };
  const auto shorter = [](const TwoWord<Long>& sum) {
    return Room::template resized<T>(rounded(sum));
  };
  // An error in the first term does not grow, as the sums are linear in it.
  const T a = order_with_floor(order);
  const auto start = first_series_term(a, x);
  const SeriesTerm<TwoWord<Long>> first{{longer(start.f.hi), longer(start.f.lo)},
                                        {longer(start.g.hi), longer(start.g.lo)}};
  const Point<Long> point(longer(a), longer(x));
  const auto z = mul_pow2(two_prod(point.x, point.x), Long(-0.25));
  const auto tail = sum_series(point, first, z, 0x1p-8);
  const auto g = first.g + z * tail.sum.g;

  const T rise = half_turn(a).complement();
  const T m = sqrt(rise / ((2.0 - rise) * rounded(half_pi<T>() * a)));
  return from_sums<T>(
      {shorter(first.f + z * tail.sum.f), shorter(g),
       shorter(mul_pow2(z, Long(2.0)) * tail.weighted_sum.f - g), shorter(tail.weighted_sum.g)},
      order, x, m);
}

}  // namespace besselia::detail::inline BESSELIA_ISA::jy
