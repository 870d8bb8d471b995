// The six cylinder functions from Arb's own code, which shares none with ours, and where to try
// them.
#pragma once

#include <random>

#include "besselia/cylinder.hpp"
#include "truth.hpp"

namespace besselia::testing {

using Number = std::complex<double>;

struct CylinderPlace {
  Cylinder function;
  Number order;
  Number z;
};

inline std::ostream& operator<<(std::ostream& stream, const CylinderPlace& at) {
  constexpr std::array names{"H1", "H2", "J", "Y", "K", "I"};
  return stream << std::setprecision(17) << names[static_cast<std::size_t>(at.function)] << at.order
                << at.z;
}

inline bool is_modified(Cylinder function) {
  return function == Cylinder::k || function == Cylinder::i;
}

class Acb {
 public:
  explicit Acb(const Ball& re = 0, const Ball& im = 0) {
    acb_init(&value_);
    acb_set_arb_arb(&value_, re, im);
  }
  Acb(const Acb& other) : Acb(other.re(), other.im()) {}
  Acb& operator=(const Acb&) = delete;
  ~Acb() { acb_clear(&value_); }

  operator acb_ptr() { return &value_; }
  operator acb_srcptr() const { return &value_; }
  [[nodiscard]] Ball re() const { return ball_of(&value_.real); }
  [[nodiscard]] Ball im() const { return ball_of(&value_.imag); }

 private:
  static Ball ball_of(arb_srcptr part) {
    Ball ball;
    arb_set(ball, part);
    return ball;
  }

  acb_struct value_{};
};

/// The real and imaginary parts of a value and of its derivative.
class CylinderTruth {
 public:
  explicit CylinderTruth(const CylinderPlace& at, int bits = 70) : at_(at), bits_(bits) {
    // Arb takes the upper side of the cut, so the lower half plane comes from its mirror image.
    const double side = std::signbit(at.z.imag()) ? -1 : 1;
    const Acb order(at.order.real(), side * at.order.imag());
    const Acb z(at.z.real(), side * at.z.imag());
    for (slong precision = 2 * slong{bits};; precision *= 2) {
      const reference::Precision scope(std::max<slong>(precision, 1200));
      const Acb value = by_arb(order, z, side, precision);
      Acb slope = by_arb(Acb(order.re() + 1, order.im()), z, side, precision);
      Acb ratio;
      acb_div(ratio, order, z, precision);
      acb_mul_si(slope, slope, at.function == Cylinder::i ? 1 : -1, precision);
      acb_addmul(slope, ratio, value, precision);
      if (std::min(acb_rel_accuracy_bits(value), acb_rel_accuracy_bits(slope)) > bits) {
        parts_ = {value.re(), value.im() * side, slope.re(), slope.im() * side};
        return;
      }
    }
  }

  /// With the factor of a scaling, as docs/cylinder.md states it.
  [[nodiscard]] Quartet in(Scaling scaling) const {
    const reference::Precision scope(bits_ + 1100);
    Acb factor = log_of_factor(scaling);
    acb_exp(factor, factor, reference::Precision::bits());
    const Ball re = factor.re();
    const Ball im = factor.im();
    const auto& [f_re, f_im, slope_re, slope_im] = parts_;
    return {f_re * re - f_im * im, f_re * im + f_im * re, slope_re * re - slope_im * im,
            slope_re * im + slope_im * re};
  }

  /// The larger of the two errors over the local amplitudes. NaN for a NaN.
  template <class T>
  [[nodiscard]] double error(const CylinderResult<T>& result,
                             Scaling scaling = Scaling::unscaled) const {
    const Quartet truth = in(scaling);
    const reference::Precision scope(bits_ + 200);
    const auto& [function, order, z] = at_;
    const double sign = is_modified(function) ? 1 : -1;
    const Ball sigma = order.real();
    const Ball x = z.real();
    const Ball s_squared = modulus(
        (sigma - order.imag()) * (sigma + order.imag()) + (x - z.imag()) * (x + z.imag()) * sign,
        2 * (sigma * order.imag() + x * z.imag() * sign));
    const Quartet sizes =
        amplitudes_by({modulus(truth[0], truth[1]), modulus(truth[2], truth[3]), 0, 0}, s_squared,
                      modulus(sigma, order.imag()), modulus(x, z.imag()));
    const auto distance = [&](const auto& value, std::size_t f) {
      const auto exact = [&](const T& part) { return ldexp(exact_ball(part), result.exponent); };
      return (modulus(exact(value.real()) - truth[2 * f], exact(value.imag()) - truth[2 * f + 1]) /
              sizes[f])
          .to_double();
    };
    const std::array errors{distance(result.value, 0), distance(result.derivative, 1)};
    return std::isnan(errors[0] + errors[1]) ? NAN : std::max(errors[0], errors[1]);
  }

 private:
  [[nodiscard]] Acb by_arb(const Acb& order, const Acb& z, double side, slong precision) const {
    Acb value;
    switch (at_.function) {
      case Cylinder::k: acb_hypgeom_bessel_k(value, order, z, precision); return value;
      case Cylinder::i: acb_hypgeom_bessel_i(value, order, z, precision); return value;
      case Cylinder::j: acb_hypgeom_bessel_j(value, order, z, precision); return value;
      case Cylinder::y: acb_hypgeom_bessel_y(value, order, z, precision); return value;
      default: break;
    }
    // H⁽¹⁾ decays in the upper half plane, where it is (2/πi)·e^(−iπν/2)·K(−iz).
    if ((at_.function == Cylinder::hankel_1) == (side > 0)) {
      acb_hypgeom_bessel_k(value, order, Acb(z.im(), -z.re()), precision);
      Acb factor((order.re() + 1) * -0.5, order.im() * -0.5);
      acb_exp_pi_i(factor, factor, precision);
      acb_mul_arb(factor, factor, 2 / Ball::pi(), precision);
      acb_mul(value, value, factor, precision);
      return value;
    }
    Acb y;
    acb_hypgeom_bessel_jy(value, y, order, z, precision);
    return Acb(value.re() + y.im(), value.im() - y.re());
  }

  [[nodiscard]] Acb log_of_factor(Scaling scaling) const {
    const Ball a = at_.order.imag();
    const Ball x = at_.z.real();
    const Ball y = at_.z.imag();
    const Ball rate = Ball::pi() / 2;
    Ball t = abs(a) * rate;
    if (scaling == Scaling::unscaled) {
      return Acb();
    }
    if (scaling == Scaling::scaled && is_modified(at_.function) && arb_gt(x, abs(a)) != 0) {
      arb_asin(t, a / x, reference::Precision::bits());
      t = a * t + sqrt(x * x - a * a);
    }
    const bool is_exp = scaling == Scaling::exp;
    switch (at_.function) {
      case Cylinder::k: return is_exp ? Acb(x, y) : Acb(t);
      case Cylinder::i: return Acb(is_exp ? -abs(x) : -t);
      case Cylinder::hankel_1: return is_exp ? Acb(y, -x) : Acb(-a * rate);
      case Cylinder::hankel_2: return is_exp ? Acb(-y, x) : Acb(a * rate);
      default: return Acb(is_exp ? -abs(y) : -t);
    }
  }

  CylinderPlace at_;
  int bits_;
  Quartet parts_;
};

/// Seeded draws of all four coordinates, which favour the places where a formula changes.
class CylinderDraws {
 public:
  /// Orders reach `size`, and most arguments twice that.
  CylinderDraws(double size, std::uint64_t seed) : size_(size), random_(seed) {}

  CylinderPlace next() {
    const Cylinder function = all_cylinders[one_of(all_cylinders.size())];
    const Number order = next_order();
    Number z = next_argument(order * sign() * (is_modified(function) ? Number(0, 1) : 1));
    const std::size_t axis = one_of(10);
    z = {axis == 0 ? sign() * 0.0 : z.real(), axis == 1 ? sign() * 0.0 : z.imag()};
    return {function, order, z == 0.0 ? 1 : z};
  }

  std::vector<CylinderPlace> some(std::size_t count) {
    std::vector<CylinderPlace> places(count);
    std::ranges::generate(places, [&] { return next(); });
    return places;
  }

  /// For a hunt.
  CylinderPlace near(const CylinderPlace& at) {
    const double step = log_uniform(1e-6, 0.2);
    const auto moved = [&](double part) {
      return one_of(2) == 0 ? part : part * (1 + uniform(-step, step));
    };
    const auto in_range = [&](double part) { return std::clamp(moved(part), -1e5, 1e5); };
    return {at.function,
            {in_range(at.order.real()), in_range(at.order.imag())},
            {moved(at.z.real()), moved(at.z.imag())}};
  }

 private:
  std::size_t one_of(std::size_t count) { return random_() % count; }
  double sign() { return one_of(2) == 0 ? 1 : -1; }
  double uniform(double low, double high) {
    return low + (high - low) * 0x1p-53 * static_cast<double>(random_() >> 11U);
  }
  double log_uniform(double low, double high) {
    return std::exp(uniform(std::log(low), std::log(high)));
  }
  Number anywhere(double modulus) { return std::polar(modulus, uniform(-M_PI, M_PI)); }
  Number near_an_axis(double modulus) {
    const double axis = M_PI / 2 * static_cast<double>(one_of(4));
    const double side = sign();
    return std::polar(modulus, axis + side * log_uniform(1e-9, 0.5));
  }

  Number next_order() {
    const double modulus = one_of(2) == 0 ? uniform(0, size_) : log_uniform(0.01, size_);
    const Number order = anywhere(modulus);
    const double half = std::round(2 * order.real()) / 2;
    const double side = sign();
    switch (one_of(8)) {
      case 0: return order.real();
      case 1: return {0, order.imag()};
      case 2: return half;
      case 3: return {half, side * log_uniform(1e-320, 1)};
      case 4: return half + anywhere(log_uniform(1e-16, 0.1));
      case 5: return near_an_axis(modulus);
      default: return order;
    }
  }

  Number next_argument(Number turning_point) {
    switch (one_of(8)) {
      case 0:
      case 1:
      case 2:
        return turning_point + anywhere(uniform(0, 12) * std::cbrt(std::abs(turning_point) + 1));
      case 3:
        return anywhere(one_of(4) == 0 ? log_uniform(1e-322, 1e13) : log_uniform(1e-3, 10 * size_));
      case 4: return near_an_axis(uniform(0, size_));
      default: return anywhere(uniform(0, 2 * size_));
    }
  }

  double size_;
  std::mt19937_64 random_;
};

}  // namespace besselia::testing
