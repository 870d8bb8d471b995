// The short series: its geometric tail, and the error of its table for Γ(1 + ia).
#include "chebyshev.hpp"
#include "memo.hpp"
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

/// The errors of a row's two polynomials, as `gamma_factors` puts them together.
std::vector<Bound> gamma_row_errors(const std::size_t& row) {
  const Precision precision(160);
  const double centre = (static_cast<double>(row) + 0.5) / GammaTable::rows_per_unit;
  const auto errors = [&](const Ball& a) {
    const Ball delta = a - centre;
    std::array<Ball, 2> change;
    for (std::size_t k = GammaTable::terms; k-- > 0;) {
      const auto& c = core::generated::gamma.change[row * GammaTable::terms + k];
      for (const std::size_t i : {0U, 1U}) {
        change[i] = ((change[i] + c[2 * i + 1]) * delta + c[2 * i]) * delta;
      }
    }
    const auto& [phase_hi, phase_lo, n] = core::generated::gamma.centre[row];
    const Ball two_pi_a = 2 * Ball::pi() * a;
    return std::vector{change[0] + phase_hi + phase_lo - gamma_phase(a) / a,
                       change[1] + n - sqrt((1 - exp(-two_pi_a)) / two_pi_a)};
  };
  static_assert(2 * GammaTable::terms < least_nodes);
  return largest_moduli(errors, {centre, row_radius, 0.9, 32}, 0x1p-70L);
}

}  // namespace

core::GammaFactors<Tracked> gamma_factors(const Tracked& a) {
  static Memo row_errors(gamma_row_errors);
  const auto [phase, n] = core::gamma_factors<Tracked>(a);
  const PolynomialUse use = last_polynomials();
  require(use.terms == GammaTable::terms && use.argument.most() <= row_radius * row_radius,
          "the table for the gamma function is used outside a row");
  const auto& errors = row_errors(use.first / GammaTable::terms);
  return {{truncated(phase.sum, errors[0]), phase.spread}, truncated(n, errors[1])};
}

NestedSums with_series_tail(NestedSums sums, int terms, const Tracked& a_squared,
                            const Tracked& z) {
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
  for (auto& sum : sums) {
    sum = {truncated(sum.f, tail * f_weight), truncated(sum.g, tail)};
    tail = tail * (terms + 1);
  }
  return sums;
}

}  // namespace besselia::proof::detail
