// K_ν and I_ν for ν = σ + ia. The routes take σ, a ≥ 0, and symmetries give the other orders.
#include "besselia/reference/ki.hpp"

#include "../boxes/box.hpp"
#include "ki.hpp"

namespace besselia::reference {
namespace detail {
namespace {

/// Whether the paths of Olver's bound are progressive. `is_beyond` says that x > |ν|.
bool has_progressive_paths(const Ki& family, const Ball& x, bool is_beyond) {
  return arb_is_nonnegative(family.sigma) != 0 && arb_ge(x, family.sigma) != 0 &&
         arb_ge(family.a, is_beyond ? Ball() : family.sigma) != 0;
}

/// Of the order ±σ ± ia, from the values at σ + ia.
Four<ComplexBall> at_signed_order(Four<ComplexBall> values, const Ki& family, const Ball& sigma,
                                  const Ball& a) {
  const bool is_reflected = arf_sgn(&sigma->mid) < 0;
  if (is_reflected) {  // I_{−ν} = I_ν + (2/π)·sin(πν)·K_ν
    // The sum cancels near a zero of I, so it is formed as precisely as the values are known.
    const Precision precision(
        std::clamp<slong>(acb_rel_accuracy_bits(values[2]), 2, 2 * most_request_bits) + 24);
    const ComplexBall share =
        call(acb_sin_pi, ComplexBall(family.sigma, family.a)) * (2 / Ball::pi());
    values[2] = values[2] + share * values[0];
    values[3] = values[3] + share * values[1];
  }
  const bool is_conjugated = is_reflected != (arf_sgn(&a->mid) < 0);
  for (std::size_t f = 0; f < 4; ++f) {
    if (arb_is_zero(a) != 0 || (f < 2 && arb_is_zero(sigma) != 0)) {
      arb_zero(&values[f]->imag);
    } else if (is_conjugated) {
      acb_conj(values[f], values[f]);
    }
  }
  return values;
}

/// Each radius counts against the modulus of its complex value.
ComplexValues judged_parts(std::array<Four<ComplexBall>, 2> both, int bits) {
  ComplexValues result{{}, {}, Outcome::reached};
  for (std::size_t side = 0; Octet * octet : {&result.unscaled, &result.scaled}) {
    for (std::size_t i = 0; ComplexBall & value : both[side++]) {
      if (acb_is_finite(value) == 0 || acb_rel_accuracy_bits(value) < bits) {
        result.outcome = Outcome::unable;
      }
      arb_swap((*octet)[i++], &value->real);
      arb_swap((*octet)[i++], &value->imag);
    }
  }
  return result;
}

/// The real parts are even in a, and the imaginary ones are odd.
class KiInBox : public boxes::Functions {
 public:
  explicit KiInBox(bool imaginary) : imaginary_(imaginary) {}

  [[nodiscard]] Quartet at(const boxes::Box& point, int bits) const override {
    const Ki family{abs(point.sigma), abs(point.a)};
    const auto values = at_signed_order(by_route(family, point.x, Route::automatic, bits), family,
                                        point.sigma, point.a);
    Quartet wanted;
    std::ranges::transform(values, wanted.begin(),
                           imaginary_ ? &ComplexBall::im : &ComplexBall::re);
    return wanted;
  }
  void adapt(boxes::Discs& discs, const boxes::Box& box) const override {
    if (imaginary_ && arb_is_zero(box.sigma) != 0) {
      discs.drop_first_pair();
    }
  }
  [[nodiscard]] bool are_odd() const override { return imaginary_; }

 private:
  bool imaginary_;
};

ComplexValues ki_over_box(const boxes::Box& box, int bits) {
  const Values real = over_box(KiInBox(false), box, {bits});
  const Values imaginary =
      arb_is_zero(box.a) != 0 ? Values{} : over_box(KiInBox(true), box, {bits});
  std::array<Four<ComplexBall>, 2> both;
  for (std::size_t f = 0; f < 4; ++f) {
    both[0][f] = {real.unscaled[f], imaginary.unscaled[f]};
    both[1][f] = {real.scaled[f], imaginary.scaled[f]};
  }
  return judged_parts(std::move(both), bits);
}

}  // namespace

std::optional<std::size_t> Ki::length_of_debye(double x, int bits) const {
  const Orders all = orders();
  const bool has_paths = has_progressive_paths(*this, x / 1.01, x > all.modulus);  // x is rounded.
  return has_paths
             ? debye_length(debye_distance(all.modulus, all.rho(x)), bits, most_debye_terms(bits))
             : std::nullopt;
}

Four<ComplexBall> Ki::by_debye(const Ball& x, std::size_t terms, int bits) const {
  const double argument = x.to_double();
  const double order = orders().modulus;
  const double turns = order * (3 + std::max(0.0, std::log(1 + order) - std::log(argument)));
  const Precision for_exponent(bits_for_exponent(bits + 2, std::max(argument, turns)));
  const ComplexBall nu(sigma, a);
  const Ball nu_modulus = modulus(nu);
  const bool is_beyond = arb_gt(x, nu_modulus) != 0;
  if (!has_progressive_paths(*this, x, is_beyond) || !(is_beyond || arb_lt(x, nu_modulus) != 0)) {
    return unknown_four<ComplexBall>();
  }
  // The root is taken away from its cut, and lies in the first quadrant.
  const ComplexBall square((x - a) * (x + a) + sigma * sigma, ldexp(sigma * a, 1));
  const ComplexBall s =
      is_beyond ? call(acb_sqrt, square) : times_i(call(acb_sqrt, negated(square)));
  const Ball inverse_x = 1 / x;
  const ComplexBall growth = call(acb_exp, s - nu * call(acb_log, (nu + s) * inverse_x));
  const Ball rho = sqrt(abs((x - nu_modulus) * (x + nu_modulus)));

  const Precision precision(bits + 12);
  const ComplexBall inverse_s = call(acb_inv, s);
  auto sums = debye_sums(terms, call(acb_sqr, nu * inverse_s), inverse_s, false);
  const auto remainders = debye_remainders(terms, nu_modulus, rho);
  for (const std::size_t i : {0U, 1U}) {
    sums[i].even = sums[i].even + box(remainders[i]);
  }
  const Ball pi = Ball::pi();
  const ComplexBall width = call(acb_sqrt, inverse_s * (0.5 / pi));
  auto values =
      monotonic_solutions(sums, width * call(acb_inv, growth) * pi, width * growth, s * inverse_x);

  // So far these are D and G. With E = e^(iπν), I = G + (i/π)·E·K. Beyond |ν|, K = D; and below it,
  // K = (D + iπ·E·G)/(1 + E²).
  if (is_beyond) {  // |E| ≤ 1, and K is negligible.
    const Precision for_bounds(30);
    for (const std::size_t i : {0U, 1U}) {
      Magnitude bound;
      acb_get_mag(bound, values[i]);
      acb_add_error_mag(values[2 + i], bound);
    }
    return values;
  }
  const Precision for_turn(bits + 24);
  const ComplexBall turn = times_i(call(acb_exp_pi_i, nu));
  const ComplexBall share = call(acb_inv, ComplexBall(1) - turn * turn);
  for (const std::size_t i : {0U, 1U}) {
    values[i] = (values[i] + turn * values[2 + i] * pi) * share;
    values[2 + i] = values[2 + i] + turn * values[i] * (1 / pi);
  }
  return values;
}

Four<ComplexBall> Ki::by_series(const Ball& x, int bits) const {
  // K = (π/2)·(I_{−ν} − I_ν)/sin πν. At a whole ν it is the limit, by l'Hôpital's rule.
  const ComplexBall nu(sigma, a);
  const bool is_whole = acb_is_int(nu) != 0;
  const Precision precision(bits + 32);
  const ComplexBall divisor = is_whole ? call(acb_cos_pi, nu) * 2  //
                                       : call(acb_sin_pi, nu) * (2 / Ball::pi());
  const Saddle saddle(sigma.to_double(), a.to_double(), x.to_double());
  const double goal = -std::numbers::ln2 * bits;
  const double for_k = saddle.log_k() + rough_log(modulus(divisor)) + goal;
  const SeriesSums plus =
      sum_series(Kind::i, nu, x, std::min(for_k, saddle.log_i() + goal), bits, is_whole);
  const SeriesSums minus = sum_series(Kind::i, negated(nu), x, for_k, bits, is_whole);
  const auto k = [&](std::size_t i) {
    return call(acb_div,
                is_whole ? negated(minus.dnu[i] + plus.dnu[i]) : minus.plain[i] - plus.plain[i],
                divisor);
  };
  return {k(0), k(1) * (1 / x), plus.plain[0], plus.plain[1] * (1 / x)};
}

Four<ComplexBall> Ki::by_integral(const Ball& x, int bits) const {
  const Precision precision(bits + 64);
  const ComplexBall nu(sigma, a);
  const Saddle saddle(sigma.to_double(), a.to_double(), x.to_double());
  const Shape shape(a, x);
  const auto k = [&](bool for_slope) {
    const double log_size =
        saddle.log_width - saddle.beyond_x + (for_slope ? std::log1p(saddle.s) : 0);
    return integrate_along(path_for_k(shape, sigma.to_double(), bits), {-x, nu, for_slope},
                           log_size, bits) *
           0.5;
  };
  const auto i = [&](double shift) {  // Of the order ν + shift
    const Saddle at(sigma.to_double() + shift, shape.a, shape.x);
    const Integrand integrand{x, negated(nu + ComplexBall(shift))};
    return times_i(integrate_along(path_for_i(shape, sigma.to_double() + shift), integrand,
                                   at.log_width + at.beyond_x, bits)) *
           (-0.5 / Ball::pi());
  };
  // I′ = I_{ν+1} + (ν/x)·I_ν does not cancel for tiny x and ν, as the derivative's integral would.
  const ComplexBall value = i(0);
  return {k(false), k(true) * (1 / x), value, i(1) + nu * value * (1 / x)};
}

}  // namespace detail

ComplexValues evaluate_ki(const Ball& sigma, const Ball& a, const Ball& x, const Request& request) {
  const DefaultEnvironment environment;
  if (!detail::in_domain_of_doubles(a, x) || arb_le(abs(sigma), Ball(sigma_range)) == 0) {
    return detail::no_values<ComplexValues>(Outcome::out_of_domain);
  }
  const detail::Ki family{abs(sigma), abs(a)};
  const auto attempt = [&](int bits) {
    auto values =
        detail::at_signed_order(by_route(family, x, request.route, bits), family, sigma, a);
    auto scaled = rescaled(values, Scale::scaled, 1, family.a, x, request.bits);
    return detail::judged_parts({std::move(values), std::move(scaled)}, request.bits);
  };
  const detail::boxes::Box box{a, x, sigma};
  return plainly_or_as_box(
      box, request, [&] { return in_attempts(family, x, request, attempt); },
      [&] { return detail::ki_over_box(box, request.bits); });
}

bool takes_the_integral_ki(double sigma, double a, double x, const Request& request) {
  return starts_with_the_integral(detail::Ki{std::abs(sigma), std::abs(a)}, x, request);
}

}  // namespace besselia::reference
