// J̃ + iỸ = e^(−πa/2)·H⁽¹⁾_{ia}(x), and J_{ia} = cosh(πa/2)·J̃ + i·sinh(πa/2)·Ỹ.
#include "besselia/reference/jy.hpp"

#include "../boxes/box.hpp"
#include "jy.hpp"

namespace besselia::reference {
namespace detail {

std::optional<std::size_t> Jy::length_of_debye(double x, int bits) const {
  return debye_length(debye_distance(a.to_double(), std::hypot(x, a.to_double())), bits,
                      most_debye_terms(bits));
}

Four<Ball> Jy::by_debye(const Ball& x, std::size_t terms, int bits) const {
  const double order = a.to_double();
  const double turns = order * std::max(1.0, std::log(1 + 2 * order) - std::log(x.to_double()));
  const Precision for_phase(bits_for_exponent(bits + 2, std::max(x.to_double(), turns)));
  const Ball s = sqrt(x * x + a * a);
  Ball cosine;
  Ball sine;
  arb_sin_cos(sine, cosine, s - a * log((a + s) / x) - ldexp(Ball::pi(), -2), bits + 6);

  const Precision precision(bits + 10);
  const Ball inverse_s = 1 / s;
  const Ball ratio = a * inverse_s;
  const auto sums = with_remainders(debye_sums(terms, ratio * ratio, inverse_s, true),
                                    debye_remainders(terms, a, s));
  // J̃ + iỸ = √(2/πs)·e^(i·phase)·(even − i·odd), and its derivative takes the factor i·s/x.
  const Ball size = sqrt(ldexp(inverse_s, 1) / Ball::pi());
  return oscillating_solutions(sums, size, size, s / x, cosine, sine);
}

Four<Ball> Jy::by_series(const Ball& x, int bits) const {
  const bool is_order_zero = arb_is_zero(a) != 0;
  const double order = a.to_double();
  // At small a, Im J is smaller than J by that factor.
  const double log_small_a = is_order_zero ? 0 : log_if_small(a);
  const double log_size = order * std::numbers::pi / 2 - std::log(4 + x.to_double() + order) / 2;
  const auto [j, dnu] = sum_series(
      Kind::j, {0, a}, x, log_size + log_small_a - std::numbers::ln2 * bits, bits, is_order_zero);
  const Precision precision(bits + 32);
  const Ball angle = ldexp(Ball::pi() * a, -1);
  const auto y = [&, &j = j, &dnu = dnu](std::size_t i) {
    return is_order_zero ? 2 * dnu[i].re() / Ball::pi() : j[i].im() / sinh(angle);
  };
  return {j[0].re() / cosh(angle), j[1].re() / (cosh(angle) * x), y(0), y(1) / x};
}

Four<Ball> Jy::by_integral(const Ball& x, int bits) const {
  const double order = a.to_double();
  const double argument = x.to_double();
  const double log_s = std::log(1 + std::hypot(order, argument));
  const Path path = path_for_hankel({a, x}, bits);
  const Precision precision(bits + 32);
  const auto hankel = [&](bool for_slope) {  // i·(J̃ + iỸ), or x times its derivative
    return integrate_along(path, {{0, x}, {0, a}, for_slope}, (for_slope ? log_s : -log_s) / 2,
                           bits) *
           (1 / Ball::pi());
  };
  const ComplexBall value = hankel(false);
  const ComplexBall slope = hankel(true) * (1 / x);
  Four<Ball> values{value.im(), slope.im(), -value.re(), -slope.re()};
  if (std::max(order, argument) < 0.25) {
    // Here J̃′ may be far below Ỹ′, so it comes from J′_ν = (ν/x)·J_ν − J_{ν+1}. The path of
    // Schläfli's integral for J_{ν+1} is that of I, raised by π/2.
    const Saddle saddle(1, order, argument);
    Path loop = path_for_i({a, x}, 1);
    for (Corner& corner : loop.corners) {
      corner.half_turns += 0.5;
    }
    const ComplexBall integral = integrate_along(loop, {{0, -x}, {-1, -a}}, saddle.log_i(), bits);
    const Ball angle = ldexp(Ball::pi() * a, -1);
    const Ball next = integral.re() * exp(-angle) / ldexp(Ball::pi(), 1);
    values[1] = -(next + a * sinh(angle) * values[2] / x) / cosh(angle);
  }
  return values;
}

namespace {

struct JyInBox : boxes::Functions {
  [[nodiscard]] Quartet at(const boxes::Box& point, int bits) const override {
    return by_route(Jy{abs(point.a)}, point.x, Route::automatic, bits);
  }
  void adapt(boxes::Discs& discs, const boxes::Box& /*box*/) const override {
    discs.take_bounds_of_jy();
  }
};

}  // namespace
}  // namespace detail

Values evaluate_jy(const Ball& a, const Ball& x, const Request& request) {
  const DefaultEnvironment environment;
  if (!detail::in_domain_of_doubles(a, x)) {
    return detail::no_values(Outcome::out_of_domain);
  }
  const detail::Jy family{abs(a)};
  const auto attempt = [&](int bits) {
    const Quartet values = by_route(family, x, request.route, bits);
    return detail::judged(values, values, {request.bits});
  };
  const detail::boxes::Box box{a, x};
  return plainly_or_as_box(
      box, request, [&] { return in_attempts(family, x, request, attempt); },
      [&] {
        return over_box(detail::JyInBox(), box, {request.bits, 4, Scale::unscaled});
      });
}

bool takes_the_integral_jy(double a, double x, const Request& request) {
  return starts_with_the_integral(detail::Jy{std::abs(a)}, x, request);
}

}  // namespace besselia::reference
