// The value and the slope of each cylinder function with the exponent apart, for a real x. They
// come from the scaled K and I, and from J̃ and Ỹ.
#pragma once

#include "besselia/jy.hpp"
#include "besselia/ki.hpp"
#include "higher_derivatives.hpp"

namespace besselia::python {

/// From 2 to this power on, no scaled value or slope leaves the range of a double. Below it the x²
/// in Bessel's equation is negligible.
inline constexpr int exponent_of_tiny_x = -64;

/// The t of a scaling.
inline Words scaling_exponent(Scaling scaling, double a, double x) {
  constexpr double beyond_the_order = 0x1p100;  // From here on λ is x in both words.
  if (scaling == Scaling::scaled && x < beyond_the_order) {
    return detail::Point<double>(std::abs(a), x).lambda();
  }
  if (scaling == Scaling::maass) {
    return detail::half_pi<double>() * std::abs(a);
  }
  return {scaling == Scaling::unscaled ? 0 : x};
}

inline std::optional<ValueAndSlope> from_ki(const CylinderPoint& at, Scaling scaling) {
  const double a = at.order.imag();
  const double x = at.z.real();
  // Here λ − x is at most 500, and two words of λ would soon lose digits of it.
  const Scaling used = scaling == Scaling::exp && x > 1e7 ? scaling : Scaling::scaled;
  const auto found = bessel_ki(at.order.real(), a, x, used);
  if (found.status > Status::overflow) {
    return std::nullopt;
  }
  const Words rest = scaling_exponent(scaling, a, x) - scaling_exponent(used, a, x);
  const bool is_k = at.kind == Kind::k;
  const Unbounded factor = Unbounded::exp(is_k ? rest : -rest);
  return ValueAndSlope{factor * (is_k ? found.k : found.i), factor * (is_k ? found.kp : found.ip)};
}

inline std::optional<ValueAndSlope> from_jy(const CylinderPoint& at) {
  const double a = at.kind == Kind::hankel_2 ? -at.order.imag() : at.order.imag();
  const auto found = bessel_jy(a, at.z.real());
  if (at.order.real() != 0 || found.status > Status::overflow) {
    return std::nullopt;
  }
  const Unbounded i = std::complex(0.0, at.kind == Kind::hankel_2 ? -1.0 : 1.0);
  const bool is_hankel = at.kind == Kind::hankel_1 || at.kind == Kind::hankel_2;
  const Unbounded growth =
      Unbounded::exp(detail::half_pi<double>() * (is_hankel ? a : std::abs(a)));
  Unbounded of_j = growth;
  Unbounded of_y = growth * i;
  if (!is_hankel) {
    const double rise = -std::expm1(-std::numbers::pi * std::abs(a)) / 2;
    const Unbounded cosh = growth * (1 - rise);
    const Unbounded sinh = std::abs(a) < 0x1p-100 ? Unbounded(a) * (std::numbers::pi / 2)
                                                  : growth * std::copysign(rise, a);
    of_j = at.kind == Kind::j ? cosh : -i * sinh;
    of_y = at.kind == Kind::j ? i * sinh : cosh;
  }
  return ValueAndSlope{of_j * found.j + of_y * found.y, of_j * found.jp + of_y * found.yp};
}

/// From the values at the tiny z·2^twos to those at z, where each solution is a sum of z^±ν.
inline ValueAndSlope carried_down(const CylinderPoint& at, const ValueAndSlope& above, int twos) {
  const Words log = log_of_two * static_cast<double>(-twos);
  const auto power = [&](std::complex<double> order) {
    return Unbounded::exp(log * order.real(), log * order.imag());
  };
  const Unbounded z_above(at.z, twos);
  if (at.is_one_series()) {
    const PowerSeries here(at, 1);
    const PowerSeries there({at.kind, at.order, z_above.nearest()}, 1);
    const Unbounded factor = above.value * power(here.order) / there.value.total;
    return {factor * here.value.total, factor * here.slope.total / at.z};
  }
  const std::complex<double> angle = at.order * log.hi;
  const Unbounded cosh = (power(at.order) + power(-at.order)) * 0.5;
  Unbounded sinh_over_order = log.hi;
  if (std::abs(angle) > 0x1p-30) {
    const Unbounded sinh =
        std::abs(angle) < 1 ? std::sinh(angle) : (power(at.order) - power(-at.order)) * 0.5;
    sinh_over_order = sinh / at.order;
  }
  const Unbounded z_slope = above.slope * z_above;
  return {cosh * above.value + sinh_over_order * z_slope,
          (sinh_over_order * at.order * at.order * above.value + cosh * z_slope) / at.z};
}

/// It is empty outside the range of the function. Only K and I have scalings.
inline std::optional<ValueAndSlope> value_and_slope(const CylinderPoint& at, Scaling scaling) {
  const double x = at.z.real();
  if (!(x > 0 && std::isfinite(x))) {
    return std::nullopt;
  }
  const int twos = std::max(exponent_of_tiny_x - std::ilogb(x), 0);
  const CylinderPoint above{at.kind, at.order, std::ldexp(x, twos)};
  const auto found = at.sign() > 0 ? from_ki(above, scaling) : from_jy(above);
  return found && twos > 0 ? carried_down(at, *found, twos) : found;
}

}  // namespace besselia::python
