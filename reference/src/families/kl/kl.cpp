#include "besselia/reference/reference.hpp"

#include <algorithm>

#include "../../work/stage.hpp"
#include "goal.hpp"

namespace besselia::reference {
namespace detail {
namespace {

/// Both thresholds are where it took as long as the series at 80 bits, to a factor of two.
bool integral_beats_series(const Shape& shape) {
  return shape.x > 4000 && shape.x * shape.x > 4000 * shape.a;
}

/// The rows of maps took least time with a threshold of 20 to 28 terms, at 80 bits.
bool debye_beats_steps(const Shape& shape, int bits) {
  const auto terms = debye_terms(shape, bits);
  return terms && *terms <= 24;
}

/// Beyond this precision the rules of quadrature and Debye's tables cost more than plain series.
/// At 600 bits the series is faster up to x = a = 1e4, and 7 times slower at 1e5.
constexpr int long_precision = 600;

/// Spare bits, so that a value within 2^−10 of a zero needs no second attempt.
constexpr int margin = 16;

bool takes_debye(const Shape& shape, int bits) {
  // At 2200 bits the tables take 100 MB. They repay that only where other series have many terms.
  const bool is_worthwhile =
      bits <= long_precision ||
      (bits <= 2200 && std::min(shape.x, shape.a * shape.a / shape.x) > 10'000);
  return is_worthwhile && debye_terms(shape, bits);
}

bool takes_integral(const Shape& shape, int bits) {
  return bits <= long_precision && !takes_debye(shape, bits) && integral_beats_series(shape);
}

Quartet to_long_precision(const Ball& a, const Ball& x, int bits) {
  const Shape shape(a, x);
  if (const auto plan = plan_hankel(shape, bits)) {
    return by_hankel(a, x, *plan);
  }
  // Here K would cost the series a third more bits, and so twice the time.
  if (shape.excess < bits / 8.0) {
    return by_series(a, x, bits, true);
  }
  auto values = in_stage(0, 0.8, [&] { return by_series(a, x, bits, false); });
  const Stage stage(0.8, 1);
  std::ranges::move(k_by_fraction(a, x, values[2], values[3], bits), values.begin());
  return values;
}

/// Sets the outcome. The values that are not wanted then hold everything.
void judge(Values& values, const Goal& goal) {
  values.outcome = Outcome::reached;
  for (Quartet* quartet : {&values.unscaled, &values.scaled}) {
    for (std::size_t f = 0; f < quartet->size(); ++f) {
      Ball& value = (*quartet)[f];
      if (f >= goal.count) {
        arb_indeterminate(value);
      } else if (arb_is_finite(value) == 0 || arb_rel_accuracy_bits(value) < goal.bits) {
        values.outcome = Outcome::unable;
      }
    }
  }
}

Values by_route(Route route, const Ball& a, const Ball& x, const Goal& goal, int extra) {
  const int bits = goal.bits + extra;
  const auto finish = [&](Quartet unscaled) {
    return from_unscaled(std::move(unscaled), a, x, goal);
  };
  if (route == Route::debye || (route == Route::automatic && takes_debye({a, x}, bits))) {
    Quartet scaled = scaled_by_debye(a, x, bits);
    Quartet unscaled = rescaled(scaled, Scale::scaled, -1, a, x, goal.bits);
    return goal.scale == Scale::scaled ? judged(std::move(unscaled), std::move(scaled), goal)
                                       : finish(std::move(unscaled));
  }
  switch (route) {
    case Route::integral: return finish(by_integral(a, x, bits));
    case Route::series: return finish(by_series(a, x, bits, true));
    case Route::mpfr: return finish(by_mpfr(a, x, bits));
    default: return finish(by_fastest_route(a, x, bits));
  }
}

/// Plain ball arithmetic. Further attempts serve points close to a zero.
Values at_point(Route route, const Ball& a, const Ball& x, const Goal& goal) {
  // Numbers of n bits seldom come closer to a zero than 2^−n.
  const slong length = route == Route::automatic ? std::max(arb_bits(a), arb_bits(x)) : 0;
  const slong most_extra = std::clamp<slong>(length + 80, 400, most_request_bits);
  for (slong extra = margin;; extra = std::min(5 * extra, most_extra)) {
    check_interruption();
    Values values = by_route(route, a, x, goal, static_cast<int>(extra));
    if (values.outcome == Outcome::reached || extra == most_extra) {
      return values;
    }
  }
}

}  // namespace

double rough_log(const Ball& ball) {
  if (arf_is_special(&ball->mid) != 0) {
    return std::log(std::abs(ball.to_double()));
  }
  Ball mantissa = abs(ball);
  fmpz_zero(&mantissa->mid.exp);
  return std::log(mantissa.to_double()) + std::numbers::ln2 * fmpz_get_d(&ball->mid.exp);
}

Quartet by_fastest_route(const Ball& a, const Ball& x, int bits) {
  const Shape shape(a, x);
  if (takes_debye(shape, bits)) {
    return rescaled(scaled_by_debye(a, x, bits), Scale::scaled, -1, a, x, bits);
  }
  if (bits > long_precision) {
    return to_long_precision(a, x, bits);
  }
  if (integral_beats_series(shape)) {
    return by_integral(a, x, bits);
  }
  const bool k_cancels = shape.excess > 0.5 * bits;
  auto values = by_series(a, x, bits, !k_cancels);
  if (k_cancels) {
    std::ranges::move(k_by_trapezoid(a, x, bits), values.begin());
  }
  return values;
}

Ball exponent_of(Scale scale, const Ball& a, const Ball& x) {
  switch (scale) {
    case Scale::scaled: return scale_exponent(a, x);
    case Scale::maass: return ldexp(Ball::pi() * a, -1);
    case Scale::exp: return x;
    default: return {};
  }
}

Quartet rescaled(const Quartet& values, Scale scale, double sign, const Ball& a, const Ball& x,
                 int bits) {
  if (scale == Scale::unscaled) {
    return values;
  }
  const Precision precision(bits + 26 +
                            std::ilogb(std::max({1.0, x.to_double(), std::abs(a.to_double())})));
  const Ball exponent = sign * exponent_of(scale, a, x);
  Ball up;
  arb_exp(up, exponent, x.to_double() > 1e30 ? Precision::bits() : bits + 24);  // Or Arb gives up.
  const Precision for_products(bits + 24);
  const Ball down = 1 / up;
  return {values[0] * up, values[1] * up, values[2] * down, values[3] * down};
}

void complete(Values& values, const Ball& a, const Ball& x, const Goal& goal) {
  if (goal.scale == Scale::unscaled) {
    for (std::size_t f = 0; f < goal.count; ++f) {
      arb_set(values.scaled[f], values.unscaled[f]);
    }
  } else {
    values.scaled = rescaled(values.unscaled, goal.scale, 1, a, x, goal.bits);
  }
  judge(values, goal);
}

Values judged(Quartet unscaled, Quartet scaled, const Goal& goal) {
  Values values{std::move(unscaled), std::move(scaled)};
  judge(values, goal);
  return values;
}

Values from_unscaled(Quartet unscaled, const Ball& a, const Ball& x, const Goal& goal) {
  Values values{std::move(unscaled), {}};
  complete(values, a, x, goal);
  return values;
}

bool in_domain(const Ball& a, const Ball& x) {
  const auto largest = [](const Ball& ball) {
    Ball bound;
    arb_get_abs_ubound_arf(&bound->mid, ball, 64);
    return bound.to_double();
  };
  return arb_is_positive(x) != 0 && std::isfinite(largest(x)) && largest(a) <= range;
}

Values evaluate_for(const Goal& goal, Route route, const Ball& a, const Ball& x) {
  const bool is_valid = in_domain(a, x);
  if (!is_valid || goal.bits > most_request_bits) {
    return {unknown_quartet(), unknown_quartet(),
            is_valid ? Outcome::unable : Outcome::out_of_domain};
  }
  const Ball order = abs(a);
  const slong accuracy = std::min(arb_rel_accuracy_bits(a), arb_rel_accuracy_bits(x));
  if (route != Route::automatic && accuracy >= goal.bits) {
    return at_point(route, order, x, goal);
  }
  // The series pays for each bit by which a is small, where 0 ± a would serve as well.
  if (arb_is_zero(a) == 0 && arf_cmpabs_2exp_si(&a->mid, -goal.bits - 4000) < 0) {
    return over_box(order, x, goal);
  }
  if (arb_is_exact(a) != 0 && arb_is_exact(x) != 0) {
    return at_point(route, order, x, goal);
  }
  // The series magnifies a radius by e^2x at most. For small x that costs less than a box.
  if (const double size = x.to_double();
      size < 150 && accuracy >= goal.bits + 64 + 3 * std::lround(size)) {
    if (Values values = by_route(route, order, x, goal, margin);
        values.outcome == Outcome::reached) {
      return values;
    }
  }
  return over_box(order, x, goal);
}

}  // namespace detail

Ball scale_exponent(const Ball& a, const Ball& x) {
  const Ball order = abs(a);
  if (arb_le(x, order) != 0) {
    return ldexp(Ball::pi() * order, -1);
  }
  const Ball s = sqrt((x - order) * (x + order));
  Ball angle;
  arb_atan2(angle, order, s, Precision::bits());
  return s + order * angle;
}

Values evaluate(const Ball& a, const Ball& x, const Request& request) {
  const DefaultEnvironment environment;
  return detail::evaluate_for({request.bits}, request.route, a, x);
}

std::vector<Values> evaluate_row(double a, std::span<const double> xs, const Request& request) {
  const DefaultEnvironment environment;
  constexpr std::size_t shortest_run = 8;  // Fewer do not repay the two end values.
  const double order = std::abs(a);
  const bool may_step =
      request.route == Route::automatic && order <= range && request.bits <= most_request_bits;
  std::vector<Values> row;
  row.reserve(xs.size());
  while (row.size() < xs.size()) {
    const auto rest = xs.subspan(row.size());
    std::size_t count = 1;
    while (may_step && count < rest.size() && rest[count] <= range &&
           detail::within_a_step(order, rest[count - 1], rest[count]) &&
           !detail::debye_beats_steps({order, rest[count - 1]}, request.bits + detail::margin)) {
      ++count;
    }
    if (count < shortest_run) {
      row.push_back(evaluate(a, rest[0], request));
      continue;
    }
    auto stepped = detail::by_taylor_steps(order, rest.first(count), request.bits + detail::margin);
    for (std::size_t i = 0; i < count; ++i) {
      auto values = detail::from_unscaled(std::move(stepped[i]), order, rest[i], {request.bits});
      row.push_back(values.outcome == Outcome::reached ? std::move(values)
                                                       : evaluate(a, rest[i], request));
    }
  }
  return row;
}

bool takes_the_integral(double a, double x, const Request& request) {
  const DefaultEnvironment environment;
  const detail::Shape shape(std::abs(a), x);
  return request.route == Route::integral ||
         (request.route == Route::automatic &&
          detail::takes_integral(shape, request.bits + detail::margin));
}

std::string library_versions() {
  return std::string("Arb ") + BESSELIA_ARB_VERSION + ", FLINT " + FLINT_VERSION + ", MPFR " +
         mpfr_get_version();
}

}  // namespace besselia::reference
