// The derivatives in a of K_{ia} and L_{ia}. They are odd in a, and the routes take a > 0.
#include "besselia/reference/kl_da.hpp"

#include <cfloat>

#include "../boxes/box.hpp"
#include "kl_da.hpp"

namespace besselia::reference {
namespace detail {
namespace {

Dual reciprocal(const Dual& f) {
  const Ball inverse = 1 / f.value;
  return {inverse, -(f.da * inverse * inverse)};
}

Dual square_root(const Dual& f) {
  const Ball root = sqrt(f.value);
  return {root, ldexp(f.da / root, -1)};
}

Dual exponential(const Dual& f) {
  const Ball value = exp(f.value);
  return {value, value * f.da};
}

/// What the expansions need on either side of the turning point.
struct DualExpansion {
  Dual width;  ///< 1/√(2πs)
  Dual slope;  ///< s/x
  DebyeSums<Dual> sums;
};

DualExpansion expand_duals(std::size_t terms, const Ball& a, const Ball& x, const Ball& s,
                           bool oscillates) {
  const Dual root{s, (oscillates ? a : -a) / s};
  const Dual inverse_s = reciprocal(root);
  const Dual ratio = Dual{a, 1} * inverse_s;
  return {square_root(inverse_s * (0.5 / Ball::pi())), root * (1 / x),
          debye_sums(terms, ratio * ratio * (oscillates ? 1 : -1), inverse_s, oscillates)};
}

/// Adds a remainder that is at most `bound` on the disc, and whose derivative is at most
/// `share` times that.
void add_remainder(Dual& sum, const Ball& bound, const Ball& share) {
  arb_add_error(sum.value, bound);
  arb_add_error(sum.da, bound * share);
}

/// For x > a + disc.
Four<Dual> monotonic_duals(std::size_t terms, const Ball& a, const Ball& x, int bits) {
  const Ball largest = abs(a) + KlDa::disc;
  const Ball rho = sqrt((x - largest) * (x + largest));
  const Ball s = sqrt((x - a) * (x + a));
  Ball angle;
  arb_atan2(angle, a, s, Precision::bits());
  const Dual growth = exponential({s + a * angle, angle});

  const Precision precision(bits + 12);
  auto [width, slope, sums] = expand_duals(terms, a, x, s, false);
  {
    // L holds K times cos πν. Against the leading term that is at most e^(π·(a + 4) − 2λ) on the
    // disc, times K's sum, which is within its first remainder of 1.
    const Precision for_bounds(30);
    const Ball image = exp(Ball::pi() * (largest + KlDa::disc)) / (growth.value * growth.value);
    const auto first = debye_remainders(1, largest, rho);
    const auto last = debye_remainders(terms, largest, rho);
    Ball share;  // The remainders are even in a.
    arb_min(share, 2 * abs(a), Ball(1), Precision::bits());
    for (const std::size_t i : {0U, 1U}) {
      add_remainder(sums[i].even, last[i] + image * (1 + first[i]), share);
    }
  }
  return monotonic_solutions(sums, width * reciprocal(growth) * Ball::pi(), width * growth, slope);
}

/// For disc ≤ x < a − disc: L − i·cosh(πa)·K/π = e^(πa/2 − i·phase)·(even − i·odd)/√(2πs).
Four<Dual> oscillating_duals(std::size_t terms, const Ball& a, const Ball& x, int bits) {
  const Ball smallest = a - KlDa::disc;
  const Ball rho = sqrt((smallest - x) * (smallest + x));
  const Ball s = sqrt((a - x) * (a + x));
  const Ball rate = log((a + s) / x);  // Of the phase
  const Ball half_pi = ldexp(Ball::pi(), -1);
  Dual cosine;
  Dual sine;
  arb_sin_cos(sine.value, cosine.value, a * rate - s + ldexp(half_pi, -1), bits + 6);
  const Dual growth = exponential({half_pi * a, half_pi});

  const Precision precision(bits + 12);
  cosine.da = -(sine.value * rate);
  sine.da = cosine.value * rate;
  auto [width, slope, sums] = expand_duals(terms, a, x, s, true);
  const auto remainders = debye_remainders(terms, a + KlDa::disc, rho);
  for (const std::size_t i : {0U, 1U}) {
    add_remainder(sums[i].even, remainders[i], 1 / KlDa::disc);
    add_remainder(sums[i].odd, remainders[i], 1 / KlDa::disc);
  }
  const Dual decay = reciprocal(growth);
  const Dual for_k = width * reciprocal(growth + decay * decay * decay) * ldexp(half_pi, 2);
  return oscillating_solutions(sums, for_k, width * growth, slope, sine, cosine);
}

}  // namespace

std::optional<std::size_t> KlDa::length_of_debye(double x, int bits) const {
  // For x ≫ a the derivatives are smaller than the values by a/x, and their remainders are not.
  const Orders all = orders();
  const int smaller = std::ilogb(std::clamp(x / std::max(all.modulus, 0.5), 1.0, DBL_MAX));
  const double distance = debye_distance(all.largest(), all.rho(x));
  bits += smaller;
  return x >= 1.01 * disc ? debye_length(distance, bits, most_debye_terms(bits)) : std::nullopt;
}

Four<Dual> KlDa::by_debye(const Ball& x, std::size_t terms, int bits) const {
  const double order = a.to_double();
  const double turns = order * std::max(2.0, std::log(1 + order));
  const Precision for_exponent(bits_for_exponent(bits + 2, std::max(x.to_double(), turns)));
  if (arb_gt(x, abs(a) + disc) != 0) {
    return monotonic_duals(terms, a, x, bits);
  }
  if (arb_lt(x, a - disc) != 0 && arb_ge(x, Ball(disc)) != 0) {
    return oscillating_duals(terms, a, x, bits);
  }
  return unknown_four<Dual>();
}

Four<Dual> KlDa::by_series(const Ball& x, int bits) const {
  // I_{ia} = L − i·sinh(πa)·K/π, and ∂/∂a = i·∂/∂ν. At small a, ∂K/∂a cancels by a². Its two
  // terms are I/a² and (∂I/∂ν)/a, so the derivative needs one factor of a less.
  const Saddle saddle(0, a.to_double(), x.to_double());
  const double log_error = saddle.log_k() + std::numbers::pi * a.to_double() + 3 * log_if_small(a) -
                           std::log(4 + saddle.x) - std::numbers::ln2 * bits;
  const SeriesSums sums = sum_series(Kind::i, {0, a}, x, log_error, bits, true, -log_if_small(a));
  const Precision precision(bits + 32 - static_cast<slong>(3 * log_if_small(a)));
  const Ball pi = Ball::pi();
  const Dual to_k = reciprocal({-sinh(pi * a) / pi, -cosh(pi * a)});
  const auto k = [&](std::size_t i) { return to_k * Dual{sums.plain[i].im(), sums.dnu[i].re()}; };
  const auto l = [&](std::size_t i) { return Dual{sums.plain[i].re(), -sums.dnu[i].im()}; };
  return {k(0), k(1) * (1 / x), l(0), l(1) * (1 / x)};
}

Four<Dual> KlDa::by_integral(const Ball& x, int bits) const {
  // The kernel ±it·e^(±iat) would cancel for small a, so there its even part −t·sin at serves.
  const bool is_small = a.to_double() < std::sqrt(std::max(1.0, x.to_double()));
  const Shape shape(is_small ? 0 : a.to_double(), x.to_double());
  const Saddle saddle(0, shape.a, shape.x);
  const Precision precision(bits + 32);
  const auto integral = [&](const Path& path, int sign, bool for_slope) {
    const Integrand integrand{sign > 0 ? x : -x,
                              ComplexBall(0, is_small   ? Ball()
                                             : sign > 0 ? -a
                                                        : a),
                              for_slope, true, is_small ? std::optional(a) : std::nullopt};
    const double log_size = saddle.log_width + sign * saddle.beyond_x - std::log1p(saddle.x) +
                            (for_slope ? std::log1p(saddle.s) : 0);
    const ComplexBall sum = integrate_along(path, integrand, log_size, bits);
    return (is_small ? sum * -a : times_i(sum) * -sign) * (for_slope ? 1 / x : Ball(1));
  };
  Four<Dual> values = unknown_four<Dual>();
  for (const std::size_t i : {0U, 1U}) {
    values[i].da = ldexp(integral(path_for_k(shape, 0, bits), -1, i == 1).re(), -1);
    values[2 + i].da = ldexp(integral(path_for_i(shape, 0), 1, i == 1).im() / Ball::pi(), -1);
  }
  return values;
}

namespace {

Ball with_sign_of(const Ball& a, const Dual& f) { return arf_sgn(&a->mid) < 0 ? -f.da : f.da; }

struct KlDaInBox : boxes::Functions {
  [[nodiscard]] Quartet at(const boxes::Box& point, int bits) const override {
    Quartet values;
    if (arb_is_zero(point.a) == 0) {
      std::ranges::transform(by_route(KlDa{abs(point.a)}, point.x, Route::automatic, bits),
                             values.begin(),
                             [&](const Dual& f) { return with_sign_of(point.a, f); });
    }
    return values;
  }
  void adapt(boxes::Discs& discs, const boxes::Box& /*box*/) const override {
    discs.differentiate_in_a();
  }
  [[nodiscard]] bool are_odd() const override { return true; }
};

/// The derivatives. Where a route is taken, `functions` gets the K, K′, L and L′ that it carried.
Values derivatives_at(const Ball& a, const Ball& x, const Request& request, Values* functions) {
  const DefaultEnvironment environment;
  if (!in_domain_of_doubles(a, x)) {
    return no_values(Outcome::out_of_domain);
  }
  if (arb_is_zero(a) != 0 && request.route != Route::mpfr) {
    return {{}, {}, Outcome::reached};
  }
  const KlDa family{abs(a)};
  const auto attempt = [&](int bits) {
    const Four<Dual> unscaled = by_route(family, x, request.route, bits);
    const Four<Dual> scaled = rescaled(unscaled, Scale::scaled, 1, family.a, x, request.bits);
    const auto values_of = [&](auto select) {
      std::array<Quartet, 2> both;
      std::ranges::transform(unscaled, both[0].begin(), select);
      std::ranges::transform(scaled, both[1].begin(), select);
      return judged(std::move(both[0]), std::move(both[1]), {request.bits});
    };
    if (functions != nullptr) {
      *functions = values_of(&Dual::value);
    }
    return values_of([&](const Dual& f) { return with_sign_of(a, f); });
  };
  const boxes::Box box{a, x};
  return plainly_or_as_box(
      box, request, [&] { return in_attempts(family, x, request, attempt); },
      [&] { return over_box(KlDaInBox(), box, {request.bits}); });
}

}  // namespace
}  // namespace detail

Values evaluate_kl_da(const Ball& a, const Ball& x, const Request& request) {
  return detail::derivatives_at(a, x, request, nullptr);
}

ValuesWithDa evaluate_kl_with_da(const Ball& a, const Ball& x, const Request& request) {
  Values functions{{}, {}, Outcome::unable};
  Values derivatives = detail::derivatives_at(a, x, request, &functions);
  if (functions.outcome != Outcome::reached) {
    functions = evaluate(a, x, {request.bits});
  }
  return {std::move(functions), std::move(derivatives)};
}

bool takes_the_integral_kl_da(double a, double x, const Request& request) {
  return starts_with_the_integral(detail::KlDa{std::abs(a)}, x, request);
}

}  // namespace besselia::reference
