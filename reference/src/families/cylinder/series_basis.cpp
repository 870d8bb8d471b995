// The solutions from the series of I_ν and of I_{−ν}.
#include <limits>

#include "../../routes/whole_series.hpp"
#include "basis.hpp"

namespace besselia::reference::detail {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// The logarithms of the absolute errors that I_ν and I_{−ν} may have, and how many bits cancel.
struct Allowance {
  Allowance(const Reduced& point, const Wanted& wanted, int bits) {
    const Sizes sizes(point);
    const double log_turn = -std::numbers::pi * point.rough_nu.imag();
    const double log_divisor = acb_is_int(point.nu) != 0 ? 0 : point.log_sine - 1;
    double largest = -unlimited;
    for (const int m : all_sheets) {
      largest = wanted.k[m] ? std::max(largest, sizes.k[m] + m * log_turn / 2) : largest;
    }
    for (const int m : all_sheets) {
      if (wanted.k[m]) {
        const double size = (wanted.as_sum ? largest - m * log_turn / 2 : sizes.k[m]) + log_divisor;
        log_errors = {std::min(log_errors[0], size - m * log_turn),
                      std::min(log_errors[1], size + m * log_turn)};
        needs_both = true;
      }
    }
    // Either member may be all that is left of a sum. At a whole order the second serves only K.
    log_errors[0] = std::min(log_errors[0], sizes.i);
    if (acb_is_int(point.nu) == 0) {
      log_errors[1] = std::min(log_errors[1], sizes.i_reflected);
    }
    const double loss = std::max(sizes.i - log_errors[0], sizes.i_reflected - log_errors[1]);
    lost_bits = loss * std::numbers::log2e;
    // For tiny ν and w, w·I′ is far smaller than I.
    const double log_slope = std::max(rough_log(modulus(point.nu)), 2 * point.log_w.real() - 1);
    for (double& log_error : log_errors) {
      log_error += std::clamp(log_slope, -1e5, 0.0) - std::numbers::ln2 * bits;
    }
  }

  std::array<double, 2> log_errors{unlimited, unlimited};
  double lost_bits = 0;
  bool needs_both = false;
};

/// I_ν(w) from its first term.
WithSlope from_first_term(const ComplexBall& first, const ComplexBall& nu, const ComplexBall& w,
                          double log_error, int bits) {
  const auto sums = sum_in_whole_numbers(nu, w, log_error - rough_log(modulus(first)), bits);
  return {first * sums[0], first * (sums[1] * 2 + call(acb_set_round, nu) * sums[0])};
}

/// I_ν(w), and I_{−ν}(w) if it is needed. `sine` is sin(πν)/π.
std::array<WithSlope, 2> both_series(const ComplexBall& nu, const ComplexBall& w,
                                     const ComplexBall& sine, const Allowance& allowance,
                                     int bits) {
  const auto& log_errors = allowance.log_errors;
  const ComplexBall order = call(acb_set_round, nu);
  const ComplexBall first = call(acb_exp, order * call(acb_log, call(acb_set_round, w) * 0.5)) *
                            call(acb_rgamma, nu + ComplexBall(1));
  std::array<WithSlope, 2> both;
  both[0] = from_first_term(first, nu, w, log_errors[0], bits);
  if (allowance.needs_both) {
    // By the reflection formula of Γ, the two first terms have the product sin(πν)/(πν).
    both[1] =
        from_first_term(call(acb_div, sine, order * first), negated(nu), w, log_errors[1], bits);
  }
  return both;
}

/// The members are I and K. K is the limit of the usual quotient, by l'Hôpital's rule.
void fill_at_whole_order(Basis& basis, const Reduced& point, const Allowance& allowance, int bits) {
  const ComplexBall n(abs(point.nu.re()));
  basis.i = {ComplexBall(1), ComplexBall()};
  if (!allowance.needs_both) {
    basis.members = both_series(n, point.w, {}, allowance, bits);
    return;
  }
  const auto& log_errors = allowance.log_errors;
  const SeriesSums plus = sum_series(Kind::i, n, point.w, log_errors[0], bits, true);
  const SeriesSums minus =
      acb_is_zero(n) != 0 ? plus
                          : sum_series(Kind::i, negated(n), point.w, log_errors[1], bits, true);
  basis.members[0] = plus.plain;
  for (const std::size_t f : {0U, 1U}) {
    basis.members[1][f] = (plus.dnu[f] + minus.dnu[f]) * basis.turn * -0.5;
  }
  for (const int m : all_sheets) {  // K(w·e^(iπm)) = E^−m·K − iπm·I
    basis.k[m] = {ComplexBall(0, Ball::pi() * -m), m == 0 ? ComplexBall(1) : basis.turn};
  }
}

}  // namespace

Basis basis_by_series(const Reduced& point, const Wanted& wanted, int bits) {
  const Precision for_sizes(30);
  const Allowance allowance(point, wanted, bits);
  // The terms rise by about e^|w|, or by e^|w²/4ν| if that is less.
  const double log_rise =
      std::min(point.log_w.real(), 2 * point.log_w.real() - std::log(4 * std::abs(point.rough_nu)));
  if (!(allowance.lost_bits < most_lost_bits && log_rise < std::log(most_lost_bits))) {
    return unknown_basis();
  }
  Basis basis;
  basis.bits = point.bits_for_factors(bits + 4 + static_cast<slong>(allowance.lost_bits));
  const Precision precision(basis.bits);
  if (allowance.needs_both) {
    basis.turn = call(acb_exp_pi_i, call(acb_set_round, point.nu));
  }
  if (acb_is_int(point.nu) != 0) {
    fill_at_whole_order(basis, point, allowance, bits);
    return basis;
  }
  if (!allowance.needs_both) {
    basis.members = both_series(point.nu, point.w, {}, allowance, bits);
    basis.i = {ComplexBall(1), ComplexBall()};
    return basis;
  }
  // K(w·e^(iπm)) = (E^−m·I_{−ν} − E^m·I_ν)/divisor, and the members take that divisor.
  const ComplexBall inverse_turn = call(acb_inv, basis.turn);
  const ComplexBall divisor = times_i(inverse_turn - basis.turn) * (1 / Ball::pi());
  basis.members = both_series(point.nu, point.w, divisor * 0.5, allowance, bits);
  const ComplexBall share = call(acb_inv, divisor);
  for (WithSlope& member : basis.members) {
    member = {member[0] * share, member[1] * share};
  }
  basis.i = {divisor, ComplexBall()};
  basis.k[-1] = {negated(inverse_turn), basis.turn};
  basis.k[0] = {ComplexBall(-1), ComplexBall(1)};
  basis.k[1] = {negated(basis.turn), inverse_turn};
  return basis;
}

}  // namespace besselia::reference::detail
