// The short series: its geometric tail, and the error of its table for Γ(1 + ia).
#include "../engine/chebyshev.hpp"
#include "../engine/memo.hpp"
#include "remainders.hpp"

namespace besselia::proof::detail {
namespace {

using core::GammaTable;

/// A little more than half a row, to hold an argument that was rounded outwards.
constexpr double row_radius = (1 + 0x1p-10) * 0.5 / GammaTable::rows_per_unit;

/// arg Γ(1 + ia)
Ball gamma_phase(const Ball& a) {
  std::array<Ball, 2> parts{Ball(1), a};  // Laid out as Arb's complex ball is.
  auto* z = reinterpret_cast<acb_ptr>(parts.data());
  acb_lgamma(z, z, Precision::bits());
  return parts[1];
}

double centre_of_row(std::size_t row) {
  return (static_cast<double>(row) + 0.5) / GammaTable::rows_per_unit;
}

/// A row's two polynomials, in balls or in forms.
template <class Number>
std::array<Number, 2> gamma_row(std::size_t row, const Number& a) {
  const Number delta = a - centre_of_row(row);
  std::array<Number, 2> change;
  for (std::size_t k = GammaTable::terms; k-- > 0;) {
    const auto& c = core::generated::gamma.change.at(row * GammaTable::terms + k);
    for (const std::size_t i : {0U, 1U}) {
      change[i] = ((change[i] + c[2 * i + 1]) * delta + c[2 * i]) * delta;
    }
  }
  const auto& [phase_hi, phase_lo, n] = core::generated::gamma.centre[row];
  return {change[0] + phase_hi + phase_lo, change[1] + n};
}

std::vector<Bound> gamma_row_errors(const std::size_t& row) {
  const Precision precision(160);
  const auto errors = [&](const Ball& a) {
    const auto [phase, n] = gamma_row(row, a);
    const Ball two_pi_a = 2 * Ball::pi() * a;
    return std::vector{phase - gamma_phase(a) / a, n - sqrt((1 - exp(-two_pi_a)) / two_pi_a)};
  };
  static_assert(2 * GammaTable::terms < least_nodes);
  return largest_moduli(errors, {centre_of_row(row), row_radius, 0.9, 32}, 0x1p-70L);
}

/// Σ z^(k−1)·m_1·…·m_k and the same with each term times k, as f and g of g − i·a·f.
formula::Four partial_series_sums(int terms) {
  const Form a_squared = formula::a() * formula::a();
  Form f;
  Form g = 4 / (formula::x() * formula::x());
  formula::Four sums;
  for (double k = 1; k <= terms; ++k) {
    const Form factor = formula::x() * formula::x() / (4 * k * (k * k + a_squared));
    g = factor * (k * g - a_squared * std::exchange(f, factor * (k * f + g)));
    sums = {sums[0] + f, sums[1] + g, sums[2] + k * f, sums[3] + k * g};
  }
  return sums;
}

}  // namespace

core::GammaFactors<Tracked> gamma_factors(const Tracked& a) {
  static Memo row_errors(gamma_row_errors);
  formula::require(a, formula::a());
  const auto [phase, n] = core::gamma_factors<Tracked>(a);
  const auto& use = TablesRead::current().gamma_row;
  const std::size_t row = use ? use->first / GammaTable::terms : 0;
  require((a.ideal() - centre_of_row(row)).most() <= row_radius,
          "the table for the gamma function is used outside a row");
  const auto [phase_form, n_form] = gamma_row(row, formula::a());
  formula::require(phase.sum, phase_form);
  formula::require(n, n_form);
  const auto& errors = row_errors(row);
  return {{formula::named(truncated(phase.sum, errors[0]), formula::gamma_phase_over_order()),
           phase.spread},
          formula::named(truncated(n, errors[1]), formula::gamma_modulus())};
}

NestedSums with_series_tail(NestedSums sums, int terms, const Tracked& a_squared,
                            const Tracked& z) {
  formula::require(a_squared, formula::a() * formula::a());
  formula::require(z, formula::x() * formula::x() / 4);
  formula::require({sums[0].f, sums[0].g, sums[1].f, sums[1].g}, partial_series_sums(terms));
  const Interval square = a_squared.ideal();
  const auto multiplier = [&](int k) { return Bound(1).over((k * sqrt(k * k + square)).low); };
  const Bound most_z = z.ideal().most();
  Bound term = multiplier(1);
  for (int k = 2; k <= terms + 1; ++k) {
    term = term * most_z * multiplier(k);
  }
  // A weight k or k² grows by less than 4 from one term to the next.
  Bound tail = term * geometric_sum(4 * most_z * multiplier(terms + 2));
  const Bound f_weight = std::min(Bound(terms + 1), Bound(1).over(sqrt(square).low));
  const auto names = formula::series_sums();
  for (const std::size_t i : {0U, 1U}) {
    sums[i] = {formula::named(truncated(sums[i].f, tail * f_weight), names[2 * i]),
               formula::named(truncated(sums[i].g, tail), names[2 * i + 1])};
    tail = tail * (terms + 1);
  }
  return sums;
}

}  // namespace besselia::proof::detail
