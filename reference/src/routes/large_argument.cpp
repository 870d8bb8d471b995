#include "large_argument.hpp"

namespace besselia::reference::detail {

std::optional<LargeArgumentPlan> plan_large_argument(std::complex<double> nu, double modulus,
                                                     int bits, double most_terms) {
  // The sums are about e^(±ν²/2w), and Olver's factor is about e^(π|ν²/2w|).
  const double swing = (std::norm(nu) + 1) / modulus / 2;
  const double goal = -std::numbers::ln2 * (bits + 8) - (1 + 2 * std::numbers::pi) * swing;
  const double log_divisor = std::log(8.0) + std::log(std::min(modulus, 1e308));
  if (!(modulus >= 2 * std::abs(nu) + 4 && -goal < 2 * modulus && swing < most_lost_bits / 4)) {
    return std::nullopt;
  }
  const auto square = 4.0 * nu * nu;
  double term = 0;
  double peak = 0;
  double k = 0;
  while (term > goal) {
    if (++k > std::min(most_terms, 2 * modulus)) {
      return std::nullopt;
    }
    const double odd = 2 * k - 1;
    // A factor counts as 1 or more, as a double cannot tell whether it is 0.
    term += std::log(std::max(1.0, std::norm(square - odd * odd)) / (k * k)) / 2 - log_divisor;
    peak = std::max(peak, term);
  }
  // Each product may widen a rectangle by half a bit.
  const double lost = (peak + swing) * std::numbers::log2e + std::min(k, 8 + 8 * swing) / 2;
  return LargeArgumentPlan{static_cast<slong>(k), bits + 8 + static_cast<slong>(lost)};
}

std::array<ComplexBall, 2> large_argument_sums(const ComplexBall& nu, const ComplexBall& w,
                                               int turn, const LargeArgumentPlan& plan) {
  const slong bits = plan.bits;
  const Precision precision(bits);
  const ComplexBall square = call(acb_sqr, call(acb_set_round, nu)) * 4;
  const ComplexBall inverse = call(acb_inv, call(acb_set_round, w) * 8);
  std::array<ComplexBall, 2> by_parity;
  ComplexBall term(1);
  ComplexBall ratio;
  for (slong k = 1; k <= plan.terms; ++k) {
    check_interruption();
    ComplexBall& sum = by_parity[(k - 1) % 2];
    acb_add(sum, sum, term, bits);
    acb_sub_si(ratio, square, (2 * k - 1) * (2 * k - 1), bits);
    acb_mul(ratio, ratio, inverse, bits);
    acb_mul(term, term, ratio, bits);
    acb_div_si(term, term, k, bits);
  }

  // With n terms, V(t^−n) ≤ c·χ(n)/ρⁿ, where χ(1) = π/2 and χ(n) ≤ n + 1. Up to |ph ζ| = π, c = 1
  // and ρ = |w|. Beyond that, c = 2 and ρ = |Re w|.
  const Precision for_bounds(30);
  const Ball size = modulus(w);
  const bool is_within = arb_is_nonpositive(w.im() * turn) != 0;
  const Ball c = is_within ? 1 : 2;
  const Ball rho = is_within ? size : w.re();
  Ball stretch;
  arb_pow_ui(stretch, size / rho, static_cast<ulong>(plan.terms), 30);
  const Ball growth = exp(modulus(square - ComplexBall(1)) * c * Ball::pi() / (8 * rho));
  const Ball remainder = arb_is_positive(rho) != 0 ? 2 * c * static_cast<double>(plan.terms + 1) *
                                                         modulus(term) * stretch * growth
                                                   : Ball::unknown();
  acb_add_error_arb(by_parity[0], remainder);
  const Precision for_sums(bits);
  return {by_parity[0] + by_parity[1], by_parity[0] - by_parity[1]};
}

}  // namespace besselia::reference::detail
