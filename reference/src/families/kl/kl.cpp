#include "besselia/reference/reference.hpp"

#include <algorithm>

#include "../../boxes/box.hpp"
#include "../../work/stage.hpp"
#include "kl.hpp"
#include "shared_series.hpp"

namespace besselia::reference {
namespace detail {
namespace {

/// The rows of maps took least time with a threshold of 20 to 28 terms, at 80 bits.
bool debye_beats_steps(const Kl& family, double x, int bits) {
  const auto terms = family.length_of_debye(x, bits);
  return terms && *terms <= 24;
}

/// Beyond this precision the rules of quadrature and Debye's tables cost more than plain series.
/// At 600 bits the series is faster up to x = a = 1e4, and 7 times slower at 1e5.
constexpr int long_precision = 600;

/// From about x = 13·bits on, a bridge for one point costs less than the series. That was found by
/// counting instructions, at 80 and at 200 bits.
constexpr double first_bridge_per_bit = 13;

class KlInBox : public boxes::Functions {
 public:
  explicit KlInBox(const Goal& goal) : goal_(goal) {}

  [[nodiscard]] Quartet at(const boxes::Box& point, int bits) const override {
    return by_fastest_route(abs(point.a), point.x, bits);
  }

  /// The values along a row come from one Taylor series.
  [[nodiscard]] std::vector<Quartet> along(const boxes::Box& row, const std::vector<Ball>& xs,
                                           int bits) const override {
    std::vector<Quartet> all;
    for (std::size_t j = 0; goal_.shared != nullptr && j < xs.size(); ++j) {
      all.push_back(goal_.shared->at(row.a, xs[j], bits));
    }
    const auto is_known = [](const Quartet& values) { return arb_is_finite(values[0]) != 0; };
    if (!all.empty() && std::ranges::all_of(all, is_known)) {
      return all;
    }
    if (xs.size() == 1) {
      return Functions::along(row, xs, bits);
    }
    Ball centre;
    arb_get_mid_arb(centre, row.x);
    const SharedSeries series(row.a, centre, row.x.radius() * (1 + 0x1p-10),
                              at({row.a, centre}, bits), goal_.count);
    all.clear();
    for (const Ball& x : xs) {
      all.push_back(series.at(x));
    }
    return all;
  }

  /// Debye's expansions, in plain ball arithmetic.
  [[nodiscard]] Quartet roughly(const boxes::Box& box, int bits) const override {
    const Kl family{box.a};
    const auto terms = family.length_of_debye(box.x.to_double(), bits);
    return terms ? family.scaled_by_debye(box.x, *terms, bits) : unknown_four<Ball>();
  }

 private:
  Goal goal_;
};

/// One attempt, in plain ball arithmetic. Debye's expansions give the scaled values first.
Values attempt(const Kl& family, const Ball& x, Route route, const Goal& goal, int bits) {
  const Ball& a = family.a;
  const double rough_x = x.to_double();
  if (goal.scale == Scale::scaled && way_for(family, rough_x, route, bits) == Way::debye) {
    if (const auto terms = family.length_of_debye(rough_x, bits)) {
      Quartet scaled = family.scaled_by_debye(x, *terms, bits);
      Quartet unscaled = rescaled(scaled, Scale::scaled, -1, a, x, goal.bits);
      return judged(std::move(unscaled), std::move(scaled), goal);
    }
  }
  return from_unscaled(
      route == Route::mpfr ? by_mpfr(a, x, bits) : by_route(family, x, route, bits), a, x, goal);
}

}  // namespace

Way Kl::in_place_of(Way usual, double x, int bits) const {
  if (bits <= long_precision) {
    // Beyond 230 bits a bridge would ask more of Debye's terms than `length_of_debye` allows.
    if (usual == Way::bridge && (bits > 230 || x < first_bridge_per_bit * bits)) {
      usual = way_without_expansions(*this, x);
    }
    return usual == Way::series ? Way::own : usual;
  }
  // At 2200 bits the tables take 100 MB. They repay that only where other series have many terms.
  const double order = a.to_double();
  const bool is_worthwhile = bits <= 2200 && std::min(x, order * order / x) > 10'000;
  return usual == Way::debye && is_worthwhile ? usual : Way::own;
}

Quartet Kl::by_own_way(const Ball& x, int bits) const {
  const Shape shape(a, x);
  const bool is_long = bits > long_precision;
  if (const auto plan = is_long ? plan_hankel(shape, bits) : std::nullopt) {
    return by_hankel(a, x, *plan);
  }
  // At an eighth, K would cost a long series a third more bits, and so twice the time.
  if (shape.excess <= bits / (is_long ? 8.0 : 2.0)) {
    return by_series(x, bits);
  }
  auto values = in_stage(0, 0.8, [&] { return by_series(x, bits, false); });
  const Stage stage(0.8, 1);
  std::ranges::move(
      is_long ? k_by_fraction(a, x, values[2], values[3], bits) : k_by_trapezoid(a, x, bits),
      values.begin());
  return values;
}

Values evaluate_for(const Goal& goal, Route route, const Ball& a, const Ball& x) {
  const bool is_valid = in_domain(a, x);
  if (!is_valid || goal.bits > most_request_bits) {
    return no_values(is_valid ? Outcome::unable : Outcome::out_of_domain);
  }
  const Kl family{abs(a)};
  const auto with_bits = [&](int bits) { return attempt(family, x, route, goal, bits); };
  const slong accuracy = std::min(arb_rel_accuracy_bits(a), arb_rel_accuracy_bits(x));
  if (route != Route::automatic && accuracy >= goal.bits) {
    return in_attempts(family, x, {goal.bits, route}, with_bits);
  }
  // The series pays for each bit by which a is small, where 0 ± a would serve as well.
  if (arb_is_zero(a) == 0 && arf_cmpabs_2exp_si(&a->mid, -goal.bits - 4000) < 0) {
    return over_box(KlInBox(goal), {a, x}, goal);
  }
  if (arb_is_exact(a) != 0 && arb_is_exact(x) != 0) {
    return in_attempts(family, x, {goal.bits, route}, with_bits);
  }
  // The series magnifies a radius by e^2x at most. For small x that costs less than a box.
  if (const double size = x.to_double();
      size < 150 && accuracy >= goal.bits + 64 + 3 * std::lround(size)) {
    if (Values values = with_bits(goal.bits + Kl::spare_bits); values.outcome == Outcome::reached) {
      return values;
    }
  }
  return over_box(KlInBox(goal), {a, x}, goal);
}

}  // namespace detail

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
  const detail::Kl family{order};
  const int bits = std::min(request.bits, most_request_bits) + detail::Kl::spare_bits;
  std::vector<Values> row;
  row.reserve(xs.size());
  while (row.size() < xs.size()) {
    const auto rest = xs.subspan(row.size());
    std::size_t count = 1;
    while (may_step && count < rest.size() && rest[count] <= range &&
           detail::within_a_step(order, rest[count - 1], rest[count]) &&
           !detail::debye_beats_steps(family, rest[count - 1], bits)) {
      ++count;
    }
    if (count < shortest_run) {
      row.push_back(evaluate(a, rest[0], request));
      continue;
    }
    auto stepped = detail::by_taylor_steps(order, rest.first(count), bits);
    for (std::size_t i = 0; i < count; ++i) {
      auto values = detail::from_unscaled(std::move(stepped[i]), order, rest[i], {request.bits});
      row.push_back(values.outcome == Outcome::reached ? std::move(values)
                                                       : evaluate(a, rest[i], request));
    }
  }
  return row;
}

bool takes_the_integral(double a, double x, const Request& request) {
  return starts_with_the_integral(detail::Kl{std::abs(a)}, x, request);
}

std::string library_versions() {
  return std::string("Arb ") + BESSELIA_ARB_VERSION + ", FLINT " + FLINT_VERSION + ", MPFR " +
         mpfr_get_version();
}

}  // namespace besselia::reference
