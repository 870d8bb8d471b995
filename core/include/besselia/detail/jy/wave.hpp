// Away from the origin J̃ + iỸ is a wave. With s = √(x² + a²) and ξ = s − a·asinh(a/x),
//
//   J̃ + iỸ = √(2/πs)·e^(i(ξ − π/4))·(1 + U)      x·(J̃′ + iỸ′) = i·√(2s/π)·e^(i(ξ − π/4))·(1 + V).
//
// The corrections U and V are small and smooth. They come from Debye's expansions, or from a table.
#pragma once

#include "besselia/detail/arithmetic/reduction.hpp"
#include "besselia/detail/jy/generated.hpp"
#include "besselia/detail/jy/values.hpp"
#include "besselia/detail/shared/debye.hpp"

namespace besselia::detail::inline BESSELIA_ISA::jy {

/// The real and imaginary parts of U, and those of V.
template <class R>
using Corrections = std::array<R, 4>;

/// The wave without its corrections.
template <class R>
struct Wave {
  Wave(const R& argument, const R& radius, const TwoWord<R>& xi)
      : x(argument),
        s(radius),
        slope_size(sqrt(s * R(1.0 / half_pi<Element<R>>().hi))),
        size(slope_size / s),
        phase(xi - mul_pow2(half_pi<R>(), R(0.5))) {}

  [[nodiscard]] Values<R> corrected(const Corrections<R>& by) const {
    const auto [sine, cosine] = sincos(phase);
    return {size * (cosine + mul_add(by[0], cosine, -by[1] * sine)),
            -slope_size * (sine + mul_add(by[2], sine, by[3] * cosine)) / x,
            size * (sine + mul_add(by[0], sine, by[1] * cosine)),
            slope_size * (cosine + mul_add(by[2], cosine, -by[3] * sine)) / x};
  }

  R x;
  R s;
  R slope_size;  ///< √(2s/π)
  R size;        ///< √(2/πs)
  TwoWord<R> phase;
};

template <class R>
TwoWord<R> radius(const R& a, const R& x) {
  return sqrt(two_prod(x, x) + two_prod(a, a));
}

/// Up to here two words hold the phase to 2^−10 of a rounding.
template <class R>
R huge_x() {
  return power_of_two(R(double{std::min(bits_of<R>, 53) - 14}));
}

/// For x ≤ huge_x.
template <class R>
Wave<R> wave_at(const R& a, const R& x) {
  const auto s = radius(a, x);
  return {x, rounded(s), s - log_of_ratio(s + a, x) * a};
}

/// For x > huge_x, where x² may overflow. The phase is x, reduced exactly, plus ξ − x.
template <class T>
Wave<T> wave_where_huge(const T& a, const T& x) {
  const T near = at_most(x, power_of_two(T(bits_of<T> + 60)));  // Beyond, ξ − x is below 2^−26 ε.
  const auto s = radius(a, near);
  const auto s_less_x = two_prod(a, a) / (s + near);
  return {x, x + rounded(s_less_x), reduced_angle(x) + (s_less_x - log_of_ratio(s + a, near) * a)};
}

/// With q = a²/s², 1 + U ~ Σ(−i)^k·P_k(q)/s^k, and V has Q_k in place of P_k.
template <class R>
Corrections<R> debye_corrections(const R& a, const R& s) {
  const auto& reach = table<DebyeTable, R>().reach;
  const auto least_s = smallest_lane(s);
  const R inverse_s = 1.0 / s;
  const R sine = a * inverse_s;
  const auto [u_even, u_odd, v_even, v_odd] = debye_terms<R>(
      sine * sine, -inverse_s, inverse_s, [&](int k) { return least_s < reach[k / 2]; });
  return {u_even, u_odd, v_even, v_odd};
}

/// For the points that a double's plan sends here.
template <class R>
Corrections<R> tabulated_corrections(const Wave<R>& wave) {
  const R across_bands = mul_add(wave.size, R(JyTiles::bands_per_unit), R(-0.5));
  const R across_columns = mul_add(R(wave.x / wave.s), R(-JyTiles::columns_per_unit),
                                   R(JyTiles::columns_per_unit - 0.5));
  const R band = nearest_integer(across_bands);
  const R column = at_least(nearest_integer(across_columns), R(0.0));
  const auto& tiles = generated::jy_tiles;
  const R tile = look_up(tiles.first_tile, R(band - double{JyTiles::first_band}))[0] + column;
  return look_up_bivariate<JyTiles::terms>(
      tiles.polynomials, R(tile * double{JyTiles::terms_of_tile}), R(2.0 * (across_bands - band)),
      R(2.0 * (across_columns - column)));
}

}  // namespace besselia::detail::inline BESSELIA_ISA::jy
