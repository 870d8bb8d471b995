// Certified values from the integral representations, by Arb's rigorous quadrature.
#include <exception>

#include "besselia/reference/detail/complex_ball.hpp"
#include "contours.hpp"

namespace besselia::reference::detail {
namespace {

/// Encloses the integral of an entire function along a segment, aiming at an error of `tolerance`.
template <class Integrand>
ComplexBall integrate(Integrand f, const ComplexBall& from, const ComplexBall& to,
                      const Ball& tolerance) {
  // No exception may pass through Arb. After one the integrand is 0, which ends the work at once.
  struct Task {
    Integrand& f;
    std::exception_ptr failure;
  } task{f, nullptr};
  const auto callback = [](acb_ptr out, const acb_struct* t, void* address, slong, slong) {
    auto& [integrand, failure] = *static_cast<Task*>(address);
    acb_zero(out);
    try {
      if (!failure) {
        check_interruption();
        acb_swap(out, integrand(ComplexBall(t)));
      }
    } catch (...) {
      failure = std::current_exception();
    }
    return 0;
  };
  Magnitude goal;
  arb_get_mag(goal, tolerance);
  acb_calc_integrate_opt_struct options{};
  acb_calc_integrate_opt_init(&options);
  options.depth_limit = 4 * Precision::bits() + 1000;
  ComplexBall result;
  acb_calc_integrate(result, callback, &task, from, to, Precision::bits(), goal, &options,
                     Precision::bits());
  if (task.failure) {
    std::rethrow_exception(task.failure);
  }
  return result;
}

/// With u = x·cosh τ, bounds ∫ weight·e^−u dτ from `end` to ∞ for each weight 1, u, τ and τ·u.
/// For end ≥ 1.2 and u ≥ 1 each is at most end·u², and du = u·tanh τ dτ.
Ball tail_bound(const Ball& x, double end) {
  const Ball u = x * cosh(Ball(end));
  if (end < 1.2 || arb_ge(u, Ball(1)) == 0) {
    return Ball::unknown();
  }
  return end * cosh(Ball(end)) / sinh(Ball(end)) * (u + 1) * exp(-u);
}

/// The integrand exp(sign·(x·cosh t − iat − λ)).
class Kernel {
 public:
  Kernel(const Ball& a, const Ball& x, const Ball& lambda, int sign)
      : ia_(0, a * sign), x_(x * sign), lambda_(lambda * sign), sign_(sign) {}

  /// ∫ kernel dt and ∫ sign·x·cosh t·kernel dt, with bounds on the tails to infinity.
  [[nodiscard]] std::array<ComplexBall, 2> along(const Contour& contour, int bits) const {
    const Ball tolerance = ldexp(1, -bits - 14);  // The scaled values exceed 2^−10.
    std::array<ComplexBall, 2> sums;
    Ball tails = tail_beyond(contour.back());
    if (sign_ > 0) {
      tails = tails + tail_beyond(contour.front());
    }
    for (const bool weighted : {false, true}) {
      auto& sum = sums[weighted ? 1 : 0];
      for (std::size_t i = 0; i + 1 < contour.size(); ++i) {
        sum = sum + integrate([&](const ComplexBall& t) { return at(t, weighted); },
                              position(contour[i]), position(contour[i + 1]), tolerance);
      }
      sum = ComplexBall(widened(sum.re(), tails), widened(sum.im(), tails));
    }
    return sums;
  }

 private:
  static ComplexBall position(const Vertex& vertex) {
    return {vertex.re, vertex.im + vertex.half_turns * Ball::pi()};
  }

  [[nodiscard]] Ball tail_beyond(const Vertex& end) const {
    return tail_bound(abs(x_), end.re) * exp(ia_.im() * position(end).im() - lambda_);
  }

  [[nodiscard]] ComplexBall at(const ComplexBall& t, bool weighted) const {
    const ComplexBall weight = call(acb_cosh, t) * x_;
    const bool is_wide =
        mag_cmp_2exp_si(&t->real.rad, -30) > 0 || mag_cmp_2exp_si(&t->imag.rad, -30) > 0;
    const ComplexBall exponent = is_wide ? exponent_on_box(t, weight) : weight - ia_ * t;
    const ComplexBall value = call(acb_exp, exponent - lambda_);
    return weighted ? value * weight : value;
  }

  /// Taylor's form about the centre, which sees the two large terms cancel near a saddle.
  [[nodiscard]] ComplexBall exponent_on_box(const ComplexBall& t,
                                            const ComplexBall& curvature) const {
    ComplexBall centre;
    ComplexBall sinh;
    ComplexBall cosh;
    acb_get_mid(centre, t);
    acb_sinh_cosh(sinh, cosh, centre, Precision::bits());
    const ComplexBall offset = t - centre;
    const ComplexBall taylor =
        cosh * x_ - ia_ * centre + (sinh * x_ - ia_ + curvature * offset * Ball(0.5)) * offset;
    const ComplexBall direct = curvature - ia_ * t;
    return mag_cmp(&taylor->real.rad, &direct->real.rad) < 0 ? taylor : direct;
  }

  ComplexBall ia_;
  Ball x_;
  Ball lambda_;
  int sign_;
};

/// K = ∫₀^∞ e^(−x·cosh t)·cos at dt, and
/// π·L = ∫₀^π e^(x·cos t)·cosh at dt − sinh(πa)·∫₀^∞ e^(−x·cosh t)·sin at dt (DLMF 10.32.4).
Quartet by_real_forms(const Ball& a, const Ball& x, int bits) {
  const Ball tolerance = ldexp(1, -bits - 10);
  const double end = cut_off(Shape(a, x), 0, bits);
  const auto to_infinity = [&](bool weighted, bool odd) {
    const auto f = [&](const ComplexBall& t) {
      const ComplexBall u = call(acb_cosh, t) * x;
      const ComplexBall wave = odd ? call(acb_sinc, t * a) * t : call(acb_cos, t * a);
      const ComplexBall value = call(acb_exp, u * Ball(-1)) * wave;
      return weighted ? value * u : value;
    };
    return widened(integrate(f, Ball(0), Ball(end), tolerance).re(), tail_bound(x, end));
  };
  const auto value = [&](const ComplexBall& t) {
    return call(acb_exp, call(acb_cos, t) * x) * call(acb_cosh, t * a);
  };
  // Integrated by parts, the derivative's integrand is as small as its integral.
  const auto slope = [&](const ComplexBall& t) {
    const ComplexBall sine = call(acb_sin, t);
    return call(acb_exp, call(acb_cos, t) * x) * sine *
           (sine * call(acb_cosh, t * a) * x - call(acb_sinh, t * a) * a);
  };
  const Ball pi = Ball::pi();
  const Ball coupling = a * sinh(pi * a);
  return {
      to_infinity(false, false), -to_infinity(true, false) / x,
      (integrate(value, Ball(0), pi, tolerance).re() - coupling * to_infinity(false, true)) / pi,
      (integrate(slope, Ball(0), pi, tolerance * (x + a * a)).re() +
       coupling * to_infinity(true, true) / x) /
          pi};
}

/// The real forms again, with t = τ/√x, for x ≥ 1e11 ≥ 10a². Beyond τ = T ≥ 5 each integral of
/// e^∓x·√x·(K, L) is below exp(T − T²/5), and so is the second integral of L.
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

Quartet by_integral(const Ball& a, const Ball& x, int bits) {
  const Shape shape(a, x);
  if (shape.x >= 1e11) {
    const Precision precision(bits + 32);
    return by_laplace_forms(a, x, bits);
  }
  bits += std::ilogb(std::max(1.0, shape.x / range));  // The scaled values fall with x.
  const Precision precision(bits + 48);                // The exponent is below 2^28 for x in range.
  if (takes_real_forms(shape)) {
    return by_real_forms(a, x, bits);
  }
  const Ball lambda = shape.lambda;  // Any scale will do, as it is divided out again.
  const auto [value, slope] = Kernel(a, x, lambda, 1).along(contour_for_i(shape, bits), bits);
  const Ball to_l = exp(lambda) / (2 * Ball::pi());
  Quartet values{Ball(), Ball(), value.im() * to_l, slope.im() * to_l / x};
  if (shape.x < shape.a) {
    const Ball to_k = exp(lambda) / (2 * sinh(Ball::pi() * a));
    values[0] = value.re() * to_k;
    values[1] = slope.re() * to_k / x;
  } else {
    const auto [k, x_kp] = Kernel(a, x, lambda, -1).along(contour_for_k(shape, bits), bits);
    values[0] = k.re() * exp(-lambda);
    values[1] = x_kp.re() * exp(-lambda) / x;
  }
  return values;
}

}  // namespace besselia::reference::detail
