// Integrals of exp(c·cosh t + μt) along polygons, by Arb's rigorous quadrature. The integrands are
// entire, so the corners affect only the cost.
#include <algorithm>
#include <exception>

#include "routes.hpp"

namespace besselia::reference::detail {
namespace {

constexpr double right_angle = std::numbers::pi / 2;

/// asinh(p/x), also where the quotient overflows.
double asinh_of_ratio(double p, const Shape& shape) {
  return std::isfinite(p / shape.x) ? std::asinh(p / shape.x) : std::log(2 * p) - shape.log_x;
}

/// Here the paths of a real order serve. Their integrands cancel by at most e^(πa/2), or 23 bits.
bool is_nearly_real(const Shape& shape, double sigma) { return shape.a <= std::max(2.0, sigma); }

/// How far to rise for e^(iat) to fade, which spares the quadrature a long run of waves.
double fading_height(double a, int bits) { return (std::numbers::ln2 * bits + 20) / a; }

ComplexBall position_of(const Corner& corner, const Ball& phase) {
  return {corner.re, corner.im + corner.half_turns * Ball::pi() + corner.phases * phase};
}

/// For a scope, FLINT lends this thread no others. They would call an integrand without its
/// precision, its floating-point environment and its interruptions.
class WithoutFlintsThreads {
 public:
  WithoutFlintsThreads() : outer_(flint_set_num_workers(0)) {}
  WithoutFlintsThreads(const WithoutFlintsThreads&) = delete;
  WithoutFlintsThreads& operator=(const WithoutFlintsThreads&) = delete;
  ~WithoutFlintsThreads() { flint_reset_num_workers(outer_); }

 private:
  int outer_;
};

/// Up to here a few more bits pay for the rounding of c·cosh t.
constexpr double huge_factor = 1e11;

/// An integrand over e^c. Written with cosh t − 1 = 2·sinh²(t/2), it needs no more precision for
/// huge x, where all of the integral comes from tiny t.
class ReducedIntegrand {
 public:
  ReducedIntegrand(const Integrand& integrand, const Ball& phase)
      : whole_(integrand),
        phase_(phase),
        c_(call(acb_set_round, integrand.c)),
        mu_(call(acb_set_round, integrand.mu)) {}

  /// Bounds the integral from `end` outwards, for |Re t| = T ≥ 1. There |exp(c·cosh t)| is at most
  /// exp(−x·sinh|Re t|), e^(μt) grows at the rate |Re μ|, and each other factor at a rate of 1.
  [[nodiscard]] Ball tail_beyond(const Corner& end) const {
    const ComplexBall t = position_of(end, phase_);
    const Ball x = modulus(c_);
    const Ball distance = std::abs(end.re);
    Ball size = exp((mu_ * t - c_).re() - x * sinh(distance));
    size = whole_.for_slope ? size * x * cosh(distance) : size;
    size = whole_.times_t ? size * modulus(t) : size;
    if (whole_.sine_frequency) {
      size = size * modulus(t) * exp(abs(*whole_.sine_frequency * t.im()));
    }
    const Ball decay = x * cosh(distance) - abs(mu_.re()) - 3;
    return std::abs(end.re) >= 1 && arb_is_positive(decay) != 0 ? size / decay : Ball::unknown();
  }

  [[nodiscard]] ComplexBall at(const ComplexBall& t) const {
    const ComplexBall risen = rise(t);
    ComplexBall exponent = acb_is_zero(mu_) != 0 ? risen : risen + mu_ * t;
    if (is_steep_ && mag_cmp_2exp_si(&exponent->real.rad, -4) > 0) {
      // Taylor's form about the centre of a box sees the two terms cancel near a saddle.
      ComplexBall centre;
      acb_get_mid(centre, t);
      const ComplexBall offset = t - centre;
      const ComplexBall taylor =
          rise(centre) + mu_ * centre +
          (c_ * call(acb_sinh, centre) + mu_ + (risen + c_) * offset * 0.5) * offset;
      if (mag_cmp(&taylor->real.rad, &exponent->real.rad) < 0) {
        exponent = taylor;
      }
    }
    ComplexBall value = call(acb_exp, exponent);
    if (whole_.for_slope) {
      value = value * (risen + c_);
    }
    if (whole_.times_t) {
      value = value * t;
    }
    if (whole_.sine_frequency) {
      value = value * t * call(acb_sinc, t * *whole_.sine_frequency);
    }
    return value;
  }

 private:
  /// c·(cosh t − 1). For a moderate c the plain form is precise enough, and a third faster.
  [[nodiscard]] ComplexBall rise(const ComplexBall& t) const {
    return is_huge_ ? call(acb_sqr, call(acb_sinh, t * 0.5)) * c_ * 2 : call(acb_cosh, t) * c_ - c_;
  }

  const Integrand& whole_;
  const Ball& phase_;
  ComplexBall c_;
  ComplexBall mu_;
  bool is_steep_ = (modulus(c_) + modulus(mu_)).to_double() > 4;
  bool is_huge_ = modulus(c_).to_double() > huge_factor;
};

/// Moves along the line of `corner`, towards `direction`·∞, until the tail is negligible.
Corner cut_beyond(Corner corner, int direction, const ReducedIntegrand& f, const Shape& shape,
                  const Ball& tolerance) {
  corner.re = direction * std::max({1.25, direction * corner.re, asinh_of_ratio(16, shape)});
  for (int tries = 0; tries < 60 && arb_lt(f.tail_beyond(corner), tolerance) == 0; ++tries) {
    corner.re += 0.25 * direction;
  }
  return corner;
}

}  // namespace

Path half_path_for_k(const Shape& shape) {
  return {0, {{0, shape.theta}, {std::numbers::sqrt3 * shape.theta}}};
}

Path path_for_k(const Shape& shape, double sigma, int bits) {
  if (is_nearly_real(shape, sigma)) {
    return {-1, {{0}}};
  }
  if (shape.x >= shape.a) {
    const auto half = half_path_for_k(shape).corners;
    return {-1, {{-half[1].re}, half[0], half[1]}};
  }
  // Over the two saddles ±μ + iπ/2, and through the valley above them.
  const double mu = asinh_of_ratio(shape.s, shape);
  const double climb = std::min(mu, 3 * right_angle);
  const double shoulder = right_angle + climb;
  const double top =
      climb < mu ? std::max(shoulder, right_angle + fading_height(shape.a, bits)) : shoulder;
  return {-1,
          {{-mu - right_angle},
           {-mu, right_angle},
           {climb - mu, shoulder},
           {climb - mu, top},
           {mu - climb, top},
           {mu - climb, shoulder},
           {mu, right_angle},
           {mu + right_angle}}};
}

Path path_for_i(const Shape& shape, double sigma) {
  if (is_nearly_real(shape, sigma) && (sigma > 0 || shape.x <= 2)) {
    const double crossing = asinh_of_ratio(std::max({1.0, sigma, shape.a}), shape);
    return {1, {{crossing, 0, -1}, {crossing}, {crossing, 0, 1}}};
  }
  if (shape.x >= shape.a) {
    const double foot = std::numbers::sqrt3 * shape.theta;
    return {1, {{0, 0, -1}, {0, shape.theta}, {0, -shape.theta, 1}, {foot, 0, 1}}};
  }
  const double mu = asinh_of_ratio(shape.s, shape);
  const double climb = std::min(mu, 3 * right_angle);
  return {1,
          {{mu - climb, 0, -1},
           {mu - climb, right_angle - climb},
           {mu, right_angle},
           {mu + right_angle, 0, 1}}};
}

Path path_for_hankel(const Shape& shape, int bits) {
  const double a = shape.a;
  const double mu = asinh_of_ratio(a, shape);  // The saddle is at −μ.
  Path path{-1, {{-mu - right_angle, 0, -0.5}, {-mu}, {right_angle - mu, 0, 0.5}}};
  if (a > 2 && mu > 5) {
    const double top = std::max(right_angle, fading_height(a, bits));
    path.corners.insert(path.corners.end(),
                        {{4 - mu, 0, 0.5}, {4 - mu, top}, {mu - 4, top}, {mu - 4, 0, 0.5}});
  }
  return path;
}

ComplexBall integrate(const std::function<ComplexBall(const ComplexBall&)>& f,
                      const ComplexBall& from, const ComplexBall& to, const Ball& tolerance) {
  // No exception may pass through Arb. After one the integrand is 0, which ends the work at once.
  struct Task {
    decltype(f) integrand;
    std::exception_ptr failure;
  } task{f, nullptr};
  const auto for_arb = [](acb_ptr value, const acb_struct* t, void* address, slong, slong) {
    auto& [integrand, failure] = *static_cast<Task*>(address);
    acb_zero(value);
    try {
      if (!failure) {
        check_interruption();
        acb_swap(value, integrand(ComplexBall(t)));
      }
    } catch (...) {
      failure = std::current_exception();
    }
    return 0;
  };
  const slong bits = Precision::bits();
  Magnitude goal;
  arb_get_mag(goal, tolerance);
  acb_calc_integrate_opt_struct options{};
  acb_calc_integrate_opt_init(&options);
  options.depth_limit = 4 * bits + 2000;
  ComplexBall sum;
  const WithoutFlintsThreads alone;
  acb_calc_integrate(sum, for_arb, &task, from, to, bits, goal, &options, bits);
  if (task.failure) {
    std::rethrow_exception(task.failure);
  }
  return sum;
}

ComplexBall integrate_along(const Path& path, const Integrand& integrand, double log_size,
                            int bits) {
  const Shape shape(Ball(), modulus(integrand.c));
  // Where the integrand matters its exponent is below 2^28. The paths of a real order cancel too.
  const int for_factor = shape.x > huge_factor ? 0 : std::ilogb(std::max(1.0, shape.x / 1e6));
  const double cancelled = path.phase_of != nullptr ? 0 : 3 * integrand.mu.re().to_double();
  const Precision precision(bits + 48 + for_factor + std::lround(std::abs(cancelled)));
  Ball phase;
  if (path.phase_of != nullptr) {
    acb_arg(phase, *path.phase_of, Precision::bits());
  }
  const Ball tolerance = ldexp(exp(Ball(log_size)), -bits - 6);
  const ReducedIntegrand f(integrand, phase);
  std::vector<Corner> corners = path.corners;
  corners.push_back(cut_beyond(corners.back(), path.goes_to, f, shape, tolerance));
  ComplexBall sum = box(f.tail_beyond(corners.back()));
  if (path.comes_from != 0) {
    corners.insert(corners.begin(), cut_beyond(corners[0], path.comes_from, f, shape, tolerance));
    sum = sum + box(f.tail_beyond(corners[0]));
  }
  for (std::size_t i = 0; i + 1 < corners.size(); ++i) {
    sum = sum + integrate([&](const ComplexBall& t) { return f.at(t); },
                          position_of(corners[i], phase), position_of(corners[i + 1], phase),
                          tolerance);
  }
  const Precision for_exponent(bits_for_exponent(bits + 40, std::min(shape.x, 1e308)));
  return sum * call(acb_exp, integrand.c);
}

}  // namespace besselia::reference::detail
