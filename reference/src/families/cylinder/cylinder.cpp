// From a function and a point to the solutions in the right half plane, and back.
#include "besselia/reference/cylinder.hpp"

#include <span>

#include "../../routes/driver.hpp"
#include "basis.hpp"

namespace besselia::reference {
namespace detail {
namespace {

bool is_modified(Cylinder function) { return function == Cylinder::k || function == Cylinder::i; }

/// `Outcome::reached` if the point is in the range, and on one side of the cut.
Outcome admit(const CylinderPoint& point, Scale scale) {
  const auto is_at_most = [](const Ball& ball, double most) {
    return arb_le(abs(ball), Ball(most)) != 0;
  };
  const auto is_clear_of_zero = [](const Ball& ball) {
    return arb_contains_zero(ball) == 0 && ball.to_double() != 0;
  };
  constexpr double largest = std::numeric_limits<double>::max();
  const bool is_positive = arb_is_positive(point.re) != 0;
  if (!is_at_most(point.sigma, range) || !is_at_most(point.a, range) ||
      !is_at_most(point.re, largest) || !is_at_most(point.im, largest) ||
      !(is_clear_of_zero(point.re) || is_clear_of_zero(point.im)) ||
      (scale == Scale::scaled && !(is_positive && arb_is_zero(point.im) != 0))) {
    return Outcome::out_of_domain;
  }
  const auto keeps_to_its_side = point.below_cut ? arb_is_nonpositive : arb_is_nonnegative;
  return is_positive || arb_contains_zero(point.im) == 0 || keeps_to_its_side(point.im) != 0
             ? Outcome::reached
             : Outcome::unable;
}

/// The q of z = w·e^(iπq/2). It is even for K and I, and odd for the others.
int quarter_turns(const CylinderPoint& point, Cylinder function) {
  const int sign = arf_sgn(&point.im->mid);
  const int side = sign < 0 || (sign == 0 && point.below_cut) ? -1 : 1;
  if (is_modified(function)) {
    return arf_sgn(&point.re->mid) < 0 ? 2 * side : 0;
  }
  return side;
}

Reduced reduced(const CylinderPoint& point, int quarters) {
  ComplexBall w(point.re, point.im);
  for (int q = 0; q < (quarters + 4) % 4; ++q) {
    acb_div_onei(w, w);
  }
  return {ComplexBall(point.sigma, point.a), std::move(w)};
}

Wanted wanted_for(std::span<const Cylinder> functions, int quarters) {
  Wanted wanted;
  for (const Cylinder function : functions) {
    switch (function) {
      case Cylinder::k: wanted.k[quarters / 2] = true; break;
      case Cylinder::h1: wanted.k[(quarters - 1) / 2] = true; break;
      case Cylinder::h2: wanted.k[(quarters + 1) / 2] = true; break;
      case Cylinder::y: wanted.k[0] = wanted.k[quarters] = wanted.as_sum = true; break;
      default: wanted.i = true;
    }
  }
  return wanted;
}

/// A route. That of the expansions is unable unless it has Hankel's plans or Debye's paths.
struct Choice {
  Route route;
  std::optional<ExpansionPlans> plans{};
  std::optional<DebyePaths> paths{};

  [[nodiscard]] bool has_expansions() const { return plans || paths; }
};

Choice by_debyes_paths(const Reduced& point, int bits) {
  return {
      Route::debye, {}, progressive_paths(point.nu, point.w, bits, point.rough_nu, point.log_w)};
}

Choice choose_route(const Reduced& point, Route route, int bits) {
  // A sum of so many terms, at the precision that it needs, takes about as long as the integrals.
  const double many = 1500 + 3.0 * bits;
  if (route == Route::debye) {
    if (const auto plans = plan_expansions(point, bits, many)) {
      return {route, plans};
    }
    constexpr double most_terms = 2e5;
    Choice choice = by_debyes_paths(point, bits);
    return choice.paths ? choice : Choice{route, plan_expansions(point, bits, most_terms)};
  }
  if (route != Route::automatic) {
    return {route};
  }
  const double size = std::exp(point.log_w.real());
  // A term of Hankel's expansions costs about twice as much as one of the series in whole numbers.
  // At a whole order K needs the series in balls, and at least |σ| terms.
  const bool is_quick = acb_is_int(point.nu) == 0;
  const double most_terms = std::min(many, (is_quick ? 1 : 3) * (20 + 0.5 * size));
  if (const auto plans = plan_expansions(point, bits, most_terms)) {
    return {Route::debye, plans};
  }
  // The series cancel by about e^loss, and magnify the radius of an input as much.
  const double loss = size * std::min(1.0, size / std::abs(point.rough_nu));
  const double length = is_quick ? loss : std::max(loss, std::abs(point.rough_nu.real()));
  const auto known = static_cast<double>(
      std::min(acb_rel_accuracy_bits(point.nu), acb_rel_accuracy_bits(point.w)));
  const bool suits_series = length <= many && known > bits + 4 * loss + 16;
  if (!suits_series || length > many / 4) {
    if (Choice choice = by_debyes_paths(point, bits); choice.paths) {
      return choice;
    }
  }
  return {suits_series ? Route::series : Route::integral};
}

/// Over such a ball an integrand changes by its own size, and the quadrature would divide for ever.
bool is_wide(const Reduced& point) {
  const std::array parts{point.nu.re(), point.nu.im(), point.w.re(), point.w.im()};
  return std::ranges::any_of(parts,
                             [](const Ball& part) { return part.radius().to_double() > 0.125; });
}

Basis basis_for(const Reduced& point, const Wanted& wanted, const Choice& choice, int bits) {
  if (choice.plans) {
    return basis_by_expansions(point, *choice.plans);
  }
  if (choice.paths) {
    return basis_by_debye(point, *choice.paths, bits);
  }
  switch (choice.route) {
    case Route::series: return basis_by_series(point, wanted, bits);
    case Route::integral:
      return is_wide(point) ? unknown_basis() : basis_by_integrals(point, wanted, bits);
    default: return unknown_basis();
  }
}

/// A function and z times its derivative, by DLMF 10.27.6, 10.27.8 and 10.34.1.
WithSlope combined(Cylinder function, const Basis& basis, const ComplexBall& nu, int quarters) {
  const auto turned = [&](double half_turns) { return call(acb_exp_pi_i, nu * half_turns); };
  const auto sum = [&](const ComplexBall& factor, const Row& row) {
    const auto& [first, second] = basis.members;
    return WithSlope{factor * (row[0] * first[0] + row[1] * second[0]),
                     factor * (row[0] * first[1] + row[1] * second[1])};
  };
  const int lower = (quarters - 1) / 2;
  switch (function) {
    case Cylinder::k: return sum(ComplexBall(1), basis.k[quarters / 2]);
    case Cylinder::h1: return sum(times_i(turned(-0.5)) * (-2 / Ball::pi()), basis.k[lower]);
    case Cylinder::h2: return sum(times_i(turned(0.5)) * (2 / Ball::pi()), basis.k[lower + 1]);
    case Cylinder::y:
      return sum(turned(-0.5) * (-1 / Ball::pi()),
                 {basis.k[lower][0] + basis.turn * basis.k[lower + 1][0],
                  basis.k[lower][1] + basis.turn * basis.k[lower + 1][1]});
    default: return sum(turned(quarters / 2.0), basis.i);
  }
}

/// Makes exact the parts that vanish by symmetry.
void clear_vanishing_parts(WithSlope& values, Cylinder function, const CylinderPoint& point) {
  const bool is_real = arb_is_zero(point.im) != 0;
  const bool has_real_order = arb_is_zero(point.a) != 0;
  const bool is_entire = (function == Cylinder::i || function == Cylinder::j) && has_real_order &&
                         arb_is_int(point.sigma) != 0;
  const bool is_real_on_axis =
      (has_real_order && function != Cylinder::h1 && function != Cylinder::h2) ||
      (function == Cylinder::k && arb_is_zero(point.sigma) != 0);
  if (is_real && (is_entire || (is_real_on_axis && arb_is_positive(point.re) != 0))) {
    arb_zero(&values[0]->imag);
    arb_zero(&values[1]->imag);
  } else if (is_entire && arb_is_zero(point.re) != 0) {
    const std::size_t imaginary = arb_is_int_2exp_si(point.sigma, 1) != 0 ? 1 : 0;
    arb_zero(&values[imaginary]->real);
    arb_zero(&values[1 - imaginary]->imag);
  }
}

/// The logarithm of a scale's factor.
ComplexBall cylinder_exponent(Cylinder function, Scale scale, const CylinderPoint& point) {
  const ComplexBall z(point.re, point.im);
  const Ball maass = ldexp(Ball::pi() * point.a, -1);
  const bool is_exp = scale == Scale::exp;
  switch (function) {
    case Cylinder::k: return is_exp ? z : exponent_of(scale, abs(point.a), point.re);
    case Cylinder::i: return is_exp ? -abs(point.re) : -exponent_of(scale, abs(point.a), point.re);
    case Cylinder::h1: return is_exp ? negated(times_i(z)) : -maass;
    case Cylinder::h2: return is_exp ? times_i(z) : maass;
    default: return is_exp ? -abs(point.im) : -abs(maass);
  }
}

/// The values of one function or of two, and the least accuracy among them.
struct Attempt {
  ComplexValues values{{}, {}, Outcome::reached};

  /// Each radius counts against the modulus of its complex value.
  void store(Octet& octet, std::size_t function, WithSlope pair, int bits) {
    for (std::size_t i = 4 * function; ComplexBall & value : pair) {
      if (acb_is_finite(value) == 0 || acb_rel_accuracy_bits(value) < bits) {
        values.outcome = Outcome::unable;
      }
      arb_swap(octet[i++], &value->real);
      arb_swap(octet[i++], &value->imag);
    }
  }
};

/// With these, a value within 2^−6 of a zero needs no second attempt.
constexpr int spare_for_cylinder = 14;

ComplexValues evaluate_functions(std::span<const Cylinder> functions, const CylinderPoint& point,
                                 const Request& request, Scale scale) {
  const DefaultEnvironment environment;
  if (const Outcome outcome = admit(point, scale); outcome != Outcome::reached) {
    return no_values<ComplexValues>(outcome);
  }
  const int quarters = quarter_turns(point, functions[0]);
  const Reduced in_half_plane = reduced(point, quarters);
  const Wanted wanted = wanted_for(functions, quarters);
  const auto attempt = [&](int bits) {
    const Basis basis =
        basis_for(in_half_plane, wanted, choose_route(in_half_plane, request.route, bits), bits);
    Attempt found;
    for (std::size_t f = 0; f < functions.size(); ++f) {
      const Precision precision(basis.bits);
      auto [value, slope] =
          combined(functions[f], basis, call(acb_set_round, in_half_plane.nu), quarters);
      const Precision for_results(bits + 16);
      const ComplexBall z = call(acb_set_round, ComplexBall(point.re, point.im));
      WithSlope pair{call(acb_set_round, value), call(acb_div, slope, z)};
      clear_vanishing_parts(pair, functions[f], point);
      WithSlope scaled = pair;
      if (scale != Scale::unscaled) {
        const double log_size = std::max(in_half_plane.log_w.real(), 12.0);
        const Precision for_exponent(bits + 16 + static_cast<slong>(2 * log_size));
        const ComplexBall factor = call(acb_exp, cylinder_exponent(functions[f], scale, point));
        scaled = {pair[0] * factor, pair[1] * factor};
      }
      found.store(found.values.unscaled, f, std::move(pair), request.bits);
      found.store(found.values.scaled, f, std::move(scaled), request.bits);
    }
    return std::move(found.values);
  };
  const bool is_exact = acb_is_exact(in_half_plane.nu) != 0 && acb_is_exact(in_half_plane.w) != 0;
  const slong length = std::max(acb_bits(in_half_plane.nu), acb_bits(in_half_plane.w));
  return in_attempts(spare_for_cylinder, is_exact ? length : 0, request, attempt);
}

}  // namespace
}  // namespace detail

CylinderPoint cylinder_point(std::complex<double> nu, std::complex<double> z) {
  const DefaultEnvironment environment;
  return {nu.real(), nu.imag(), z.real(), z.imag(), std::signbit(z.imag())};
}

CylinderValues evaluate_cylinder(Cylinder function, const CylinderPoint& point,
                                 const Request& request, Scale scale) {
  ComplexValues values = detail::evaluate_functions(std::array{function}, point, request, scale);
  CylinderValues result{{}, values.outcome};
  std::move(values.scaled.begin(), values.scaled.begin() + 4, result.parts.begin());
  return result;
}

ComplexValues evaluate_cylinder_pair(CylinderPair pair, const CylinderPoint& point,
                                     const Request& request, Scale scale) {
  constexpr std::array pairs{std::array{Cylinder::k, Cylinder::i},
                             std::array{Cylinder::j, Cylinder::y},
                             std::array{Cylinder::h1, Cylinder::h2}};
  return detail::evaluate_functions(pairs.at(static_cast<std::size_t>(pair)), point, request,
                                    scale);
}

Route second_cylinder_route(const CylinderPoint& point, const Request& request) {
  const DefaultEnvironment environment;
  if (detail::admit(point, Scale::unscaled) != Outcome::reached) {
    return Route::integral;
  }
  const auto reduced = detail::reduced(point, detail::quarter_turns(point, Cylinder::k));
  const int bits = std::clamp(request.bits, 1, most_request_bits) + detail::spare_for_cylinder;
  if (detail::choose_route(reduced, request.route, bits).route != Route::integral) {
    return Route::integral;
  }
  return detail::choose_route(reduced, Route::debye, bits).has_expansions() ? Route::debye
                                                                            : Route::series;
}

}  // namespace besselia::reference
