// The same integrals by adaptive Gauss quadrature in Boost.Multiprecision over MPFR. No Arb
// arithmetic takes part, and the radius is an estimate: the change at the last bisection.
#include <boost/math/constants/constants.hpp>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <functional>

#include "kl.hpp"

namespace besselia::reference::detail {
namespace {

namespace mp = boost::multiprecision;

template <unsigned Digits>
class Quadrature {
 public:
  using Real = mp::number<mp::mpfr_float_backend<Digits>, mp::et_off>;
  using Four = std::array<Real, 4>;

  Quadrature(const Ball& a, const Ball& x, int bits)
      : shape_(a, x), a_(to_real(a)), x_(to_real(x)), bits_(bits) {}

  Quartet values() {
    if (std::max(shape_.a, shape_.x) <= 2) {  // K would cancel in Im I, and so would L′.
      return real_forms();
    }
    const Four i = along(path_for_i(shape_, 0), 1);
    const Real growth = exp(Real(shape_.lambda));
    const bool k_from_i = shape_.x < shape_.a;
    const Four k = k_from_i ? i : along(half_path_for_k(shape_), -1);
    const Real to_k = k_from_i ? growth / (2 * sinh(pi_ * a_)) : 1 / growth;
    const Real to_l = growth / (2 * pi_);
    return {enclose(k[0], to_k), enclose(k[2], to_k / x_), enclose(i[1], to_l),
            enclose(i[3], to_l / x_)};
  }

 private:
  using Integrand = std::function<Four(const Real&)>;

  static Real to_real(const Ball& ball) {
    Real value;
    arf_get_mpfr(value.backend().data(), &ball->mid, MPFR_RNDN);
    return value;
  }

  static Ball to_ball(const Real& value) {
    Ball ball;
    arf_set_mpfr(&ball->mid, value.backend().data());
    return ball;
  }

  /// factor·sum, with the estimate for all sums so far and an allowance for rounding.
  [[nodiscard]] Ball enclose(const Real& sum, const Real& factor) const {
    const Real rounding = ldexp(std::numeric_limits<Real>::epsilon(), 30) * (1 + abs(sum));
    return widened(to_ball(sum * factor), to_ball((estimate_ + rounding) * factor));
  }

  static Four gauss(const Integrand& f, const Real& from, const Real& to) {
    using Rule = boost::math::quadrature::gauss<Real, (Digits < 100 ? 20 : 50)>;
    const Real half = (to - from) / 2;
    Four sum{};
    for (std::size_t node = 0; node < Rule::abscissa().size(); ++node) {
      check_interruption();
      for (const int side : {-1, 1}) {
        const Four value = f(from + half * (1 + side * Rule::abscissa()[node]));
        for (std::size_t i = 0; i < 4; ++i) {
          sum[i] += half * Rule::weights()[node] * value[i];
        }
      }
    }
    return sum;
  }

  /// Adds ∫ f from 0 to `end`. A peak at an end cannot hide: bisection starts ten deep there.
  void integrate(const Integrand& f, const Real& end, Four& sum) {
    struct Panel {
      Real from, to;
      Four value;
      int depth;
    };
    constexpr int deepest = 24;
    const int finest_at_ends =
        std::min(10, static_cast<int>(std::log2(2 + shape_.x + shape_.a)) / 2);
    const Real tolerance =
        std::max(ldexp(Real(1), -bits_ - 14), ldexp(std::numeric_limits<Real>::epsilon(), 30));
    std::vector<Panel> panels{{Real(0), end, gauss(f, Real(0), end), 0}};
    while (!panels.empty()) {
      const Panel panel = std::move(panels.back());
      panels.pop_back();
      const Real middle = (panel.from + panel.to) / 2;
      const Four left = gauss(f, panel.from, middle);
      const Four right = gauss(f, middle, panel.to);
      Real change = 0;
      for (std::size_t i = 0; i < 4; ++i) {
        change += abs(left[i] + right[i] - panel.value[i]);
      }
      const bool at_end = panel.from == 0 || panel.to == end;
      if ((change > tolerance || (at_end && panel.depth < finest_at_ends)) &&
          panel.depth < deepest) {
        panels.push_back({panel.from, middle, left, panel.depth + 1});
        panels.push_back({middle, panel.to, right, panel.depth + 1});
        continue;
      }
      estimate_ += change;
      for (std::size_t i = 0; i < 4; ++i) {
        sum[i] += left[i] + right[i];
      }
    }
  }

  /// A τ beyond which exp(log_factor − x·cosh τ) is negligible.
  [[nodiscard]] double cut_off(double log_factor) const {
    const double decay = std::max(log_factor, 0.0) + std::numbers::ln2 * bits_ + 25;
    return std::max(1.25, std::log(2 * decay) - shape_.log_x);
  }

  /// Re and Im of ∫ exp(sign·(x·cosh t − iat − λ)) dt, then of the same times sign·x·cosh t.
  Four along(const Path& path, int sign) {
    const double end =
        cut_off(sign > 0 ? std::numbers::pi * shape_.a - shape_.lambda : shape_.lambda);
    std::vector<Corner> contour = path.corners;
    contour.push_back({std::max(contour.back().re + 1, end), 0, contour.back().half_turns});
    if (path.comes_from != 0) {
      contour.insert(contour.begin(), {std::max(contour[0].re, end), 0, contour[0].half_turns});
    }
    Four sum{};
    for (std::size_t leg = 0; leg + 1 < contour.size(); ++leg) {
      const auto height = [&](const Corner& corner) { return corner.im + corner.half_turns * pi_; };
      const Real tau0 = contour[leg].re;
      const Real sigma0 = height(contour[leg]);
      const Real run = contour[leg + 1].re - tau0;
      const Real rise = height(contour[leg + 1]) - sigma0;
      const auto f = [&](const Real& u) {
        const Real tau = tau0 + u * run;
        const Real sigma = sigma0 + u * rise;
        const Real growth = exp(tau);
        const Real weight_re = sign * x_ * (growth + 1 / growth) / 2 * cos(sigma);
        const Real weight_im = sign * x_ * (growth - 1 / growth) / 2 * sin(sigma);
        const Real exponent = weight_re + sign * (a_ * sigma - shape_.lambda);
        if (exponent < -bits_ - 50) {
          return Four{};
        }
        const Real phase = weight_im - sign * a_ * tau;
        const Real size = exp(exponent);
        const Real cosine = size * cos(phase);
        const Real sine = size * sin(phase);
        const Real re = cosine * run - sine * rise;
        const Real im = cosine * rise + sine * run;
        return Four{re, im, re * weight_re - im * weight_im, re * weight_im + im * weight_re};
      };
      integrate(f, Real(1), sum);
    }
    return sum;
  }

  /// The formulas of by_real_forms in routes.cpp.
  Quartet real_forms() {
    Four line{};
    integrate(
        [&](const Real& t) {
          const Real u = x_ * cosh(t);
          const Real even = exp(-u) * cos(a_ * t);
          const Real odd = exp(-u) * (a_ == 0 ? t : sin(a_ * t) / a_);
          return Four{even, even * u, odd, odd * u};
        },
        Real(cut_off(0)), line);
    const Real slope_size = x_ + a_ * a_;
    Four arc{};
    integrate(
        [&](const Real& t) {
          const Real size = exp(x_ * cos(t));
          const Real slope = sin(t) * (x_ * sin(t) * cosh(a_ * t) - a_ * sinh(a_ * t));
          return Four{size * cosh(a_ * t), size * slope / slope_size};
        },
        pi_, arc);
    const Real coupling = a_ * sinh(pi_ * a_) / pi_;
    const Precision precision(bits_ + 32);
    return {enclose(line[0], Real(1)), enclose(line[1], -1 / x_),
            enclose(arc[0], 1 / pi_) - enclose(line[2], coupling),
            enclose(arc[1], slope_size / pi_) + enclose(line[3], coupling / x_)};
  }

  Shape shape_;
  Real a_;
  Real x_;
  int bits_;
  Real pi_ = boost::math::constants::pi<Real>();
  Real estimate_ = 0;
};

}  // namespace

Quartet by_mpfr(const Ball& a, const Ball& x, int bits) {
  return bits <= 130 ? Quadrature<57>(a, x, bits).values() : Quadrature<154>(a, x, bits).values();
}

}  // namespace besselia::reference::detail
