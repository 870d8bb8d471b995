// K and L from the shared routes, by I_{ia} = L − i·sinh(πa)·K/π. An imaginary order makes Debye's
// sums real and their bound tighter, and spares half of the series and the integrals.
#include "kl.hpp"

namespace besselia::reference::detail {
namespace {

/// s runs along a line, where V(s^−m) ≤ χ(m)/|s|^m. χ(3) < 3, and χ(3k) < k + 2.
constexpr Variation on_a_line{6, 2, 4};

/// Arb's Γ cannot be interrupted, and at this precision it takes about a second.
constexpr double most_bits_of_gamma = 72'000;

/// The quadrature beats its tolerance by a few bits, so that may be e³ times too large.
constexpr double log_leeway = 3;

/// For small x and a, where K and L′ would cancel in I: K = ∫₀^∞ e^(−x·cosh t)·cos at dt, and
/// π·L = ∫₀^π e^(x·cos t)·cosh at dt − sinh(πa)·∫₀^∞ e^(−x·cosh t)·sin at dt (DLMF 10.32.4).
Quartet by_real_forms(const Ball& a, const Ball& x, int bits) {
  const Ball pi = Ball::pi();
  Quartet values;
  for (const bool for_slope : {false, true}) {
    // Integrated by parts, the derivative's integrand is as small as its integral.
    const auto on_arc = [&](const ComplexBall& t) {
      const ComplexBall size = call(acb_exp, call(acb_cos, t) * x);
      if (!for_slope) {
        return size * call(acb_cosh, t * a);
      }
      const ComplexBall sine = call(acb_sin, t);
      return size * sine * (sine * call(acb_cosh, t * a) * x - call(acb_sinh, t * a) * a);
    };
    const auto on_axis = [&](const ComplexBall& mu, const std::optional<Ball>& sine_frequency) {
      const Integrand integrand{-x, mu, for_slope, false, sine_frequency};
      return integrate_along({0, {{0}}}, integrand, log_leeway, bits).re() / (for_slope ? x : 1);
    };
    const Ball arc = integrate(on_arc, {}, pi, ldexp(for_slope ? x + a * a : 1, -bits - 6)).re();
    values[for_slope ? 1 : 0] = on_axis({0, a}, {});
    values[for_slope ? 3 : 2] = (arc - a * sinh(pi * a) * on_axis({}, a)) / pi;
  }
  return values;
}

/// The real forms again, with t = τ/√x, for x ≥ 1e11 ≥ 10a². Beyond τ = T ≥ 5
/// each integral of e^∓x·√x·(K, L) is below exp(T − T²/5), and so is the second integral of L.
Quartet by_laplace_forms(const Ball& a, const Ball& x, int bits) {
  const double end = 5 + std::sqrt(3.5 * (bits + 16));
  const Ball tail = 2 * exp(end - Ball(end) * end / 5);
  const Ball step = 1 / sqrt(x);
  const auto integral = [&](auto sine, auto cosine, auto wave, bool weighted) {
    const Precision precision(bits + 32);
    const auto f = [&](const ComplexBall& tau) {
      const ComplexBall t = tau * step;
      const ComplexBall half = call(sine, t * Ball(0.5));
      const ComplexBall value = call(acb_exp, half * half * (-2 * x)) * call(wave, t * a);
      return weighted ? value * call(cosine, t) : value;
    };
    return widened(integrate(f, Ball(0), Ball(end), ldexp(1, -bits - 8)).re(), tail) * step;
  };
  const Precision for_exponent(Precision::bits() + std::ilogb(x.to_double()));
  const Ball for_k = exp(-x);
  const Ball for_l = exp(x) / Ball::pi();
  return {for_k * integral(acb_sinh, acb_cosh, acb_cos, false),
          -for_k * integral(acb_sinh, acb_cosh, acb_cos, true),
          for_l * integral(acb_sin, acb_cos, acb_cosh, false),
          for_l * integral(acb_sin, acb_cos, acb_cosh, true)};
}

}  // namespace

std::optional<std::size_t> Kl::length_of_debye(double x, int bits) const {
  // Up to x = 150 the power series costs less than the longer expansions.
  const int most = x > 150 ? std::min(3 * bits / 4, bits / 3 + 40) : bits / 3 + 4;
  // The tighter bound saves a bit.
  return debye_length(debye_distance(a.to_double(), orders().rho(x)), bits - 1, std::max(most, 2));
}

Quartet Kl::scaled_by_debye(const Ball& x, std::size_t terms, int bits) const {
  const Shape shape(a, x);
  const Precision precision(bits + 12);
  const bool oscillates = shape.x < shape.a;
  const double phase = oscillates ? shape.a * (1 + std::log(2 * shape.a) - shape.log_x) : 1;
  Ball s;
  Ball sine;  // of ξ + π/4
  Ball cosine;
  {
    const Precision for_phase(bits + 8 + std::max(4, std::ilogb(phase)));
    s = sqrt(abs((x - a) * (x + a)));
    if (oscillates) {
      const Ball angle = a * log((a + s) / x) - s + ldexp(Ball::pi(), -2);
      arb_sin_cos(sine, cosine, angle, bits + 8);
    }
  }
  const Ball inverse_s = 1 / s;
  const Ball ratio = a * inverse_s;
  const Ball q = oscillates ? ratio * ratio : -(ratio * ratio);
  const auto sums = with_remainders(debye_sums(terms, q, inverse_s, oscillates),
                                    debye_remainders(terms, a, s, on_a_line));
  const Ball for_l = sqrt(inverse_s / ldexp(Ball::pi(), 1));
  if (!oscillates) {
    return monotonic_solutions(sums, for_l * Ball::pi(), for_l, s / x);
  }
  // cosh(πa)·K − iπ·L = √(π/2s)·e^(πa/2)·e^(i(ξ − π/4))·Σ i^k·u_k
  // 2π/log 2 is 9.06, which leaves room for the roundings of this double.
  const double least_a = std::clamp(shape.a - mag_get_d(&a->rad), 0.0, 1e4);
  const Ball image = ldexp(Ball(1), -static_cast<slong>(9 * least_a));  // ≥ e^(−2πa)
  const Ball for_k = ldexp(for_l * Ball::pi(), 1) * widened(1, image);
  return oscillating_solutions(sums, for_k, for_l, s / x, sine, cosine);
}

Quartet Kl::by_series(const Ball& x, int bits, bool with_k) const {
  constexpr double log2e = std::numbers::log2e;
  const Shape shape(a, x);
  const bool is_order_zero = arb_is_zero(a) != 0;
  const double lost_to_small_a = is_order_zero ? 0 : std::max(0.0, -log2e * rough_log(a));
  const double lost_to_k = with_k ? 2 * log2e * shape.excess + lost_to_small_a : 0;
  // For tiny x and a, x·L′ is as small as x² + a² beside terms of size 1.
  const double lost_to_lp = 2 * std::clamp(-log2e * shape.log_x, 0.0, lost_to_small_a);
  const double needed = bits + lost_to_k + lost_to_lp;
  if (!(needed <= most_bits_of_gamma && shape.x <= 10 * range)) {
    return unknown_four<Ball>();
  }
  const double log_size = shape.lambda - std::log(4 + 8 * std::max(shape.a, shape.x)) / 2;
  const auto [i, dnu] = sum_series(Kind::i, {0, a}, x, log_size - needed / log2e,
                                   static_cast<int>(needed), is_order_zero);
  const Precision precision(bits + 32);
  // At a = 0, K is the limit −∂I/∂ν.
  const Ball to_k = is_order_zero ? -1 : -Ball::pi() / sinh(Ball::pi() * a);
  return {to_k * (is_order_zero ? dnu[0].re() : i[0].im()),
          to_k * (is_order_zero ? dnu[1].re() : i[1].im()) / x, i[0].re(), i[1].re() / x};
}

Quartet Kl::by_integral(const Ball& x, int bits) const {
  const Shape shape(a, x);
  const Precision precision(bits + 32);
  if (shape.x >= 1e11 && arb_ge(x, 10 * a * a) != 0) {
    return by_laplace_forms(a, x, bits);
  }
  if (std::max(shape.a, shape.x) <= 2) {
    return by_real_forms(a, x, bits);
  }
  const double log_width = log_leeway - std::log(1 + std::max(shape.a, shape.x)) / 2;
  const auto integral = [&](const Path& path, double sign, bool for_slope) {
    const double log_size =
        log_width + sign * (shape.lambda - shape.x) + (for_slope ? std::log1p(shape.s) : 0);
    const Integrand integrand{sign > 0 ? x : -x, {0, sign > 0 ? -a : a}, for_slope};
    return integrate_along(path, integrand, log_size, bits) * (for_slope ? 1 / x : Ball(1));
  };
  Quartet values;
  for (const std::size_t i : {0U, 1U}) {
    const ComplexBall sum = integral(path_for_i(shape, 0), 1, i == 1);  // 2πi·I
    values[i] = shape.x < shape.a ? sum.re() / (2 * sinh(Ball::pi() * a))
                                  : integral(half_path_for_k(shape), -1, i == 1).re();
    values[2 + i] = sum.im() / (2 * Ball::pi());
  }
  return values;
}

}  // namespace besselia::reference::detail
