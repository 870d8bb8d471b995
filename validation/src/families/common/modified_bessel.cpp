#include "modified_bessel.hpp"

#include <numbers>

namespace besselia::validation::detail {
namespace {

double half_pi_a(Point point) { return std::abs(point.a) * std::numbers::pi / 2; }

/// The log of the integrand e^(−x·cosh t)·cos(at) at its largest, over that of K.
double excess_of_integrand(Point point) {
  const double a = std::abs(point.a);
  return (point.x < a ? half_pi_a(point)
                      : std::sqrt((point.x - a) * (point.x + a)) + a * std::asin(a / point.x)) -
         point.x;
}

/// The log of L over K, beyond their ratio at x = a.
double twice_xi(Point point) {
  return 2 * (excess_of_integrand(point) + point.x - half_pi_a(point));
}

/// The log of the sum of the moduli of the series' terms over that of the sum, for x < a.
double excess_of_series(Point point) { return point.x * point.x / (4 * (1 + std::abs(point.a))); }

constexpr const char* on_the_real_axis =
    "The error is about ε·exp(π|a|/2), or less as x grows: terms of size 1 cancel to leave K. A "
    "sum or an integral along the real axis does that; move the path, or change the method.";

FamilyTraits with_four_scalings(FamilyTraits traits) {
  traits.has_turning_line = true;
  traits.scalings = {Scaling::scaled, Scaling::unscaled, Scaling::maass, Scaling::exp};
  return traits;
}

}  // namespace

ModifiedBessel::ModifiedBessel(FamilyTraits traits, std::vector<ScalarType> scalar_types)
    : Family(with_four_scalings(std::move(traits)), std::move(scalar_types)) {}

Values ModifiedBessel::in_scaling(const TrueValues& truth, const Ball& a, const Ball& x,
                                  Scaling scaling, int bits) const {
  if (scaling == Scaling::scaled || scaling == Scaling::unscaled) {
    return scaling == Scaling::scaled ? truth.scaled : truth.unscaled;
  }
  const reference::Precision precision(
      bits + 64 + std::clamp(arf_abs_bound_lt_2exp_si(&x->mid), slong{0}, slong{1024}));
  const Ball factor = exp(scaling == Scaling::exp ? x : ldexp(Ball::pi() * abs(a), -1));
  Values values = truth.unscaled;
  for (const std::span<Ball> parts : {std::span<Ball>(values.values), {values.imaginary}}) {
    for (std::size_t q = 0; q < parts.size(); ++q) {
      parts[q] = pair_of(all_quantities[q]) == first_pair ? parts[q] * factor : parts[q] / factor;
    }
  }
  return values;
}

Ball ModifiedBessel::rate_of_scale(Point point, Scaling scaling, FunctionPair pair) const {
  const auto [x, a] = point;
  const Ball rate = scaling == Scaling::exp      ? Ball(1)
                    : scaling == Scaling::scaled ? sqrt((Ball(x) - a) * (Ball(x) + a)) / x
                                                 : Ball(0);
  return pair == first_pair ? rate : -rate;
}

double ModifiedBessel::condition_number(Point point, Scaling scaling) const {
  const double x = point.x;
  const double a = std::abs(point.a);
  const double s = std::sqrt(std::abs(a - x)) * std::sqrt(a + x);
  const double larger = std::max(x, a);
  const double turning = std::min(std::cbrt(a * a), (larger / s) * (larger / s));
  const double phase = x < a ? s + a * (std::log(a + s) - std::log(x)) : 0;
  // x·∂/∂x and a·∂/∂a of λ, and of the exponent that the scaling takes out.
  const double whole_a = a * std::numbers::pi / 2;
  const std::array lambda{x < a ? 0 : s, x < a ? whole_a : a * std::asin(a / x)};
  const std::array<std::array<double, 2>, all_scalings.size()> taken_out{
      {{0, 0}, lambda, {0, whole_a}, {x, 0}}};
  const auto [by_x, by_a] = taken_out[static_cast<std::size_t>(scaling)];
  return 1 + std::abs(record().sigma.value_or(0)) + turning + phase + std::abs(lambda[0] - by_x) +
         std::abs(lambda[1] - by_a);
}

std::vector<Growth> ModifiedBessel::growths() const {
  return {{excess_of_integrand, on_the_real_axis},
          {half_pi_a, on_the_real_axis},
          {twice_xi,
           "Beyond x = |a| the error grows like exp(2x): terms of the size of L cancel to leave K. "
           "A power series does that; use another method for large x."},
          {excess_of_series},
          {[](Point point) {
            return std::log(std::abs(point.x / std::max(std::abs(point.a), 1e-300) - 1) + 1e-17);
          }},
          {[](Point point) {
            return twice_xi(point) + (point.x < std::abs(point.a) ? excess_of_series(point) : 0);
          }}};
}

}  // namespace besselia::validation::detail
