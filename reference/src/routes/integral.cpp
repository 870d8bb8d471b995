// Integrals of exp(c·cosh t + μt) along polygons, by Arb's rigorous quadrature. The integrands are
// entire, so the corners affect only the cost.
#include <algorithm>
#include <exception>

#include "../families/kl/contours.hpp"
#include "routes.hpp"

namespace besselia::reference::detail::general {
namespace {

constexpr double right_angle = std::numbers::pi / 2;

/// asinh(p/x), also where the quotient overflows.
double asinh_of_ratio(double p, double x) {
  return std::isfinite(p / x) ? std::asinh(p / x) : std::log(2 * p) - std::log(x);
}

/// Here the paths of a real order serve. Their integrands cancel by at most e^(πa/2), or 23 bits.
bool is_nearly_real(const Saddle& saddle) { return saddle.a <= std::max(2.0, saddle.sigma); }

/// How far to rise for e^(iat) to fade, which spares the quadrature a long run of waves.
double fading_height(double a, int bits) { return (std::numbers::ln2 * bits + 20) / a; }

ComplexBall position_of(const Corner& corner) {
  return {corner.re, corner.im + corner.half_turns * Ball::pi()};
}

/// An integrand over e^c. Written with cosh t − 1 = 2·sinh²(t/2), it needs no more precision for
/// huge x, where all of the integral comes from tiny t.
class ReducedIntegrand {
 public:
  explicit ReducedIntegrand(const Integrand& integrand)
      : whole_(integrand),
        c_(call(acb_set_round, integrand.c)),
        mu_(call(acb_set_round, integrand.mu)) {}

  ComplexBall between(const Corner& from, const Corner& to, const Ball& tolerance) {
    Magnitude goal;
    arb_get_mag(goal, tolerance);
    acb_calc_integrate_opt_struct options{};
    acb_calc_integrate_opt_init(&options);
    options.depth_limit = 4 * Precision::bits() + 2000;
    ComplexBall sum;
    acb_calc_integrate(sum, for_arb, this, position_of(from), position_of(to), Precision::bits(),
                       goal, &options, Precision::bits());
    if (thrown_) {
      std::rethrow_exception(thrown_);
    }
    return sum;
  }

  /// Bounds the integral from `end` outwards, for |Re t| = T ≥ 1. There |exp(c·cosh t)| is at most
  /// exp(−x·sinh|Re t|), e^(μt) grows at the rate |Re μ|, and each other factor at a rate of 1.
  [[nodiscard]] Ball tail_beyond(const Corner& end) const {
    const ComplexBall t = position_of(end);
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

 private:
  /// No exception may pass through Arb. After one, the integrand is zero, so that Arb soon returns.
  static int for_arb(acb_ptr value, const acb_struct* t, void* address, slong, slong) {
    auto& self = *static_cast<ReducedIntegrand*>(address);
    if (!self.thrown_) {
      try {
        check_interruption();
        acb_swap(value, self.at(ComplexBall(t)));
        return 0;
      } catch (...) {
        self.thrown_ = std::current_exception();
      }
    }
    acb_zero(value);
    return 0;
  }

  /// c·(cosh t − 1)
  [[nodiscard]] ComplexBall rise(const ComplexBall& t) const {
    return call(acb_sqr, call(acb_sinh, t * 0.5)) * c_ * 2;
  }

  [[nodiscard]] ComplexBall at(const ComplexBall& t) const {
    const ComplexBall risen = rise(t);
    ComplexBall exponent = risen + mu_ * t;
    if (mag_cmp_2exp_si(&exponent->real.rad, -4) > 0) {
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

  const Integrand& whole_;
  ComplexBall c_;
  ComplexBall mu_;
  std::exception_ptr thrown_;
};

/// Moves along the line of `corner`, towards `direction`·∞, until the tail is negligible.
Corner cut_beyond(Corner corner, int direction, const ReducedIntegrand& f, double x,
                  const Ball& tolerance) {
  corner.re = direction * std::max({1.25, direction * corner.re, asinh_of_ratio(16, x)});
  for (int tries = 0; tries < 60 && arb_lt(f.tail_beyond(corner), tolerance) == 0; ++tries) {
    corner.re += 0.25 * direction;
  }
  return corner;
}

}  // namespace

Path path_for_k(const Saddle& saddle, int bits) {
  if (is_nearly_real(saddle)) {
    return {-1, {{0}}};
  }
  const Shape shape(saddle.a, saddle.x);
  if (shape.x >= shape.a) {
    const double foot = std::numbers::sqrt3 * shape.theta;
    return {-1, {{-foot}, {0, shape.theta}, {foot}}};
  }
  // Over the two saddles ±μ + iπ/2, and through the valley above them.
  const double mu = asinh_of_ratio(shape.s, shape.x);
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

Path path_for_i(const Saddle& saddle, int bits) {
  if (is_nearly_real(saddle)) {
    const double crossing = asinh_of_ratio(std::max({1.0, saddle.sigma, saddle.a}), saddle.x);
    return {1, {{crossing, 0, -1}, {crossing}, {crossing, 0, 1}}};
  }
  // The polygon of an imaginary order, without the ends that are cut for it.
  const Contour contour = contour_for_i({saddle.a, saddle.x}, bits);
  Path path{1, {}};
  for (const Vertex& vertex : std::span(contour).subspan(1, contour.size() - 2)) {
    path.corners.push_back({vertex.re, vertex.im, static_cast<double>(vertex.half_turns)});
  }
  return path;
}

Path path_for_hankel(double a, double x, int bits) {
  const double mu = asinh_of_ratio(a, x);  // The saddle is at −μ.
  Path path{-1, {{-mu - right_angle, 0, -0.5}, {-mu}, {right_angle - mu, 0, 0.5}}};
  if (a > 2 && mu > 5) {
    const double top = std::max(right_angle, fading_height(a, bits));
    path.corners.insert(path.corners.end(),
                        {{4 - mu, 0, 0.5}, {4 - mu, top}, {mu - 4, top}, {mu - 4, 0, 0.5}});
  }
  return path;
}

ComplexBall integrate_along(const Path& path, const Integrand& integrand, double log_size,
                            int bits) {
  // Where the integrand matters its exponent is below 2^28, and it cancels by less than 2^40.
  const Precision precision(bits + 80);
  const double x = modulus(integrand.c).to_double();
  const Ball tolerance = ldexp(exp(Ball(log_size)), -bits - 6);
  ReducedIntegrand f(integrand);
  std::vector<Corner> corners = path.corners;
  corners.insert(corners.begin(), cut_beyond(corners.front(), path.comes_from, f, x, tolerance));
  corners.push_back(cut_beyond(corners.back(), 1, f, x, tolerance));

  ComplexBall sum = box(f.tail_beyond(corners.front()) + f.tail_beyond(corners.back()));
  for (std::size_t i = 0; i + 1 < corners.size(); ++i) {
    sum = sum + f.between(corners[i], corners[i + 1], tolerance);
  }
  const Precision for_exponent(bits_for_exponent(bits + 40, x));
  return sum * call(acb_exp, integrand.c);
}

}  // namespace besselia::reference::detail::general
