// The solutions from Hankel's expansions, which give K on two neighbouring sheets, and from
// Debye's.
#include "basis.hpp"

namespace besselia::reference::detail {
namespace {

/// w times the Wronskian of f and g, over iπ if g is a K. For a K as f that is a sum of powers of
/// E.
ComplexBall wronskian(Solution f, Solution g, const ComplexBall& nu) {
  const auto power = [&](int k) { return call(acb_exp_pi_i, nu * k); };
  if (f.is_k && g.is_k) {
    const int apart = f.index - g.index;
    ComplexBall sum;
    for (int k = 1 - std::abs(apart); k < std::abs(apart); k += 2) {
      sum = sum + power(k);
    }
    return apart < 0 ? negated(sum) : sum;
  }
  if (f.is_k) {
    return power(-f.index * g.index);
  }
  return g.is_k ? times_i(power(-f.index * g.index)) * (1 / Ball::pi())
                : call(acb_sin_pi, nu) * ((g.index - f.index) / Ball::pi());
}

}  // namespace

Basis basis_by_debye(const Reduced& point, const DebyePaths& paths, int bits) {
  Basis basis;
  const double log_ratio = point.log_w.real() - std::log(std::abs(point.rough_nu));
  basis.bits = point.bits_for_factors(bits + 24 + std::lround(2 * std::max(0.0, log_ratio)));
  const Precision precision(basis.bits);
  const ComplexBall nu = rounded(point.nu, basis.bits);
  basis.turn = call(acb_exp_pi_i, nu);
  // f = W(f, g)/W(d, g)·d + W(f, d)/W(g, d)·g
  for (const std::size_t p : {0U, 1U}) {
    const Solution other = paths[1 - p].solution;
    const ComplexBall share = call(acb_inv, wronskian(paths[p].solution, other, nu));
    const WithSlope member = solution_by_debye(paths[p], nu, rounded(point.w, basis.bits), bits);
    basis.members[p] = {member[0] * share, member[1] * share};
    basis.i[p] = wronskian({false, 1}, other, nu);
    for (const int m : all_sheets) {
      basis.k[m][p] = wronskian({true, m}, other, nu);
    }
  }
  return basis;
}

std::optional<ExpansionPlans> plan_expansions(const Reduced& point, int bits, double most_terms) {
  const double size = std::exp(point.log_w.real());
  const auto first = plan_large_argument(point.rough_nu, size, bits, most_terms);
  const auto second =
      first ? plan_large_argument(point.rough_nu + 1.0, size, bits, most_terms) : std::nullopt;
  return second ? std::optional(ExpansionPlans{*first, *second}) : std::nullopt;
}

Basis basis_by_expansions(const Reduced& point, const ExpansionPlans& plans) {
  const auto& [nu, w] = std::tie(point.nu, point.w);
  const int m = arf_sgn(&w->imag.mid) < 0 ? 1 : -1;
  Basis basis;
  basis.bits = point.bits_for_factors(std::max(plans[0].bits, plans[1].bits));
  const Precision precision(basis.bits);
  const auto sums = large_argument_sums(nu, w, m, plans[0]);
  const auto raised = large_argument_sums(nu + ComplexBall(1), w, m, plans[1]);

  // K(ζ) = √(π/2ζ)·e^−ζ·sum, and ζ·K′(ζ) = ν·K(ζ) − ζ·K_{ν+1}(ζ), for ζ = w and w·e^(iπm).
  const Ball pi = Ball::pi();
  const ComplexBall width = call(acb_rsqrt, call(acb_set_round, w)) * sqrt(ldexp(pi, -1));
  ComplexBall growth;
  acb_exp(growth, w, basis.bits + static_cast<slong>(std::max(0.0, 2 * point.log_w.real())));
  const ComplexBall falling = call(acb_div, width, growth);
  const ComplexBall rising = times_i(width * growth) * -m;
  basis.members = {WithSlope{falling * sums[0], falling * (nu * sums[0] - w * raised[0])},
                   WithSlope{rising * sums[1], rising * (nu * sums[1] + w * raised[1])}};

  // K(w·e^(iπm)) = E^−m·K − iπm·I, and the sheets ±1 add up to (E + 1/E)·K.
  basis.turn = call(acb_exp_pi_i, call(acb_set_round, nu));
  const ComplexBall inverse_turn = call(acb_inv, basis.turn);
  const ComplexBall share(0, m / pi);
  basis.i = {negated(share * (m < 0 ? basis.turn : inverse_turn)), share};
  basis.k[0] = {ComplexBall(1), ComplexBall()};
  basis.k[m] = {ComplexBall(), ComplexBall(1)};
  basis.k[-m] = {basis.turn + inverse_turn, ComplexBall(-1)};
  return basis;
}

}  // namespace besselia::reference::detail
