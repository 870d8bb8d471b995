// I_ν(x) and J_ν(x) = (x/2)^ν·Σ z^k/(k!·Γ(k + 1 + ν)), with z = x²/4 and −x²/4.
#include <algorithm>
#include <complex>

#include "routes.hpp"

namespace besselia::reference::detail::general {
namespace {

struct SeriesPlan {
  slong terms;
  slong bits;
};

/// About the logarithm of the first term. Factors k + ν count as 1 or more, here and in the walk,
/// so that a pole of Γ hides no later term.
double log_first_term(std::complex<double> nu, double log_half_x) {
  constexpr int shift = 12;  // Beyond any −σ, so that Stirling's formula holds.
  const auto w = nu + (shift + 1.0);
  double size = nu.real() * log_half_x - ((w - 0.5) * std::log(w) - w).real();
  double product = 1;
  for (double k = 1; k <= shift; ++k) {
    product *= std::max(1.0, std::norm(nu + k));
  }
  return size + std::log(product) / 2;
}

/// Walks through the sizes of the terms, to find their number and the precision.
std::optional<SeriesPlan> plan_series(std::complex<double> nu, double x, double log_error,
                                      int bits) {
  const double most_loss = std::numbers::ln2 * (40'000 + bits);  // D3 stays far below it.
  const double log_half_x = std::log(x) - std::numbers::ln2;
  double term = log_first_term(nu, log_half_x);
  double peak = term;
  double wrapping = 0;  // A rectangle grows at each rotation.
  double k = 0;
  for (double ratio = 0; term > log_error - 3 || ratio > -1.7 || k < 2 - nu.real();) {
    ++k;
    const double factor = std::sqrt(std::max(1.0, std::norm(nu + k)));
    ratio = 2 * log_half_x - std::log(k * factor);
    term += ratio;
    peak = std::max(peak, term);
    wrapping += std::log(std::max(1.0, (std::abs(nu.real() + k) + std::abs(nu.imag())) / factor));
    if (!(peak - log_error < most_loss)) {
      return std::nullopt;
    }
  }
  const double lost = std::max(0.0, peak - log_error) + wrapping + 2 * std::log(k);
  return SeriesPlan{static_cast<slong>(k), 16 + static_cast<slong>(lost * std::numbers::log2e)};
}

/// Σt_k and Σk·t_k, times the last term's denominator N!·Γ(N + 1 + ν), so that no step divides.
SeriesSums sum_numerators(const ComplexBall& nu, const Ball& z, slong terms, bool with_dnu) {
  const slong bits = Precision::bits();
  // Each sum stands before its derivative in ν, so that a step is one dot product for each part.
  using Parts = std::array<Ball, 4>;
  std::array<Parts, 2> state{Parts{1}, Parts{}};
  Parts next_state;
  std::array<Parts, 2> factors;       // For the real and the imaginary part: k, and k·(k + ν)
  std::array<Ball, 2> addends{1, 0};  // z^k and k·z^k
  for (slong k = 1; k <= terms; ++k) {
    check_interruption();
    auto& [for_re, for_im] = factors;
    arb_set_si(for_re[0], k);
    arb_set_si(for_im[1], k);
    arb_add_si(for_re[2], &nu->real, k, bits);
    arb_mul_si(for_re[2], for_re[2], k, bits);
    arb_set(for_im[3], for_re[2]);
    arb_mul_si(for_im[2], &nu->imag, k, bits);
    arb_neg(for_re[3], for_im[2]);
    arb_mul(addends[0], addends[0], z, bits);
    arb_mul_si(addends[1], addends[0], k, bits);
    for (const std::size_t i : {0U, 1U}) {
      arb_dot(next_state[0], addends[i], 0, state[i][0], 1, for_re[2], 1, 2, bits);
      arb_dot(next_state[1], nullptr, 0, state[i][0], 1, for_im[2], 1, 2, bits);
      if (with_dnu) {
        arb_dot(next_state[2], nullptr, 0, state[i][0], 1, for_re[0], 1, 4, bits);
        arb_dot(next_state[3], nullptr, 0, state[i][0], 1, for_im[0], 1, 4, bits);
      }
      for (std::size_t j = 0; j < (with_dnu ? 4U : 2U); ++j) {
        arb_swap(state[i][j], next_state[j]);
      }
    }
  }
  const auto pair_at = [&](std::size_t j) {
    return WithSlope{ComplexBall(state[0][j], state[0][j + 1]),
                     ComplexBall(state[1][j], state[1][j + 1])};
  };
  SeriesSums sums{pair_at(0), pair_at(2)};

  // For each order within 1 of ν, later terms fall by `ratio` or faster. By Cauchy's estimate the
  // same bounds then serve the derivatives in ν.
  const Ball n = static_cast<double>(terms);
  const ComplexBall next = nu + ComplexBall(n + 1);
  const Ball ratio = abs(z) / ((n + 1) * (modulus(next) - 1));
  const bool falls = arb_gt(next.re(), Ball(1)) != 0 && arb_le(ratio, Ball(0.25)) != 0;
  const Ball tail = falls ? 2 * ratio * addends[0] : Ball::unknown();
  for (auto* pair : {&sums.plain, &sums.dnu}) {
    *pair = {(*pair)[0] + box(tail), (*pair)[1] + box(2 * n * tail)};
  }
  return sums;
}

}  // namespace

Saddle::Saddle(double real_order, double imaginary_order, double argument)
    : sigma(real_order), a(imaginary_order), x(argument) {
  const std::complex<double> nu(sigma, a);
  const double unit = std::max(x, std::abs(nu));  // Keeps the squares in range.
  const auto order = nu / unit;
  const auto root = std::sqrt(order * order + (x / unit) * (x / unit));
  const auto angle = std::log(order + root) + (std::log(unit) - std::log(x));
  beyond_x = (nu * (order / (root + x / unit) - angle)).real();
  log_width = -0.5 * std::log(1 + unit) - 1;
  s = std::min(std::abs(root), 1.0) * unit;
}

SeriesSums sum_series(Kind kind, const ComplexBall& nu, const Ball& x, double log_error, int bits,
                      bool with_dnu, double log_slack) {
  const auto plan =
      plan_series({nu.re().to_double(), nu.im().to_double()}, x.to_double(), log_error, bits);
  if (!plan) {
    const ComplexBall unknown(Ball::unknown(), Ball::unknown());
    return {{unknown, unknown}, {unknown, unknown}};
  }
  const Precision for_sums(plan->bits);
  const Ball z = ldexp(x * x, -2);
  const auto [sums, dnu] = sum_numerators(nu, kind == Kind::i ? z : -z, plan->terms, with_dnu);

  // What cancelled in the sums is not needed in their factor, whose exponent is below 2^28.
  const slong kept = std::max(acb_rel_accuracy_bits(sums[0]), acb_rel_accuracy_bits(sums[1]));
  const Precision for_factor(std::clamp<slong>(kept, 2, plan->bits) + 32);
  Ball factorial;
  arb_fac_ui(factorial, static_cast<ulong>(plan->terms), Precision::bits());
  // Exact for any σ that is a double. Beside a whole number, Arb's 1/Γ magnifies a radius greatly.
  constexpr slong span_of_doubles = 1100;
  ComplexBall last;
  acb_add_si(last, nu, plan->terms + 1, Precision::bits() + span_of_doubles);
  const Ball log_half_x = log(ldexp(x, -1));
  const ComplexBall factor =
      call(acb_exp, nu * log_half_x) * call(acb_rgamma, last) * (1 / factorial);
  const ComplexBall slope = sums[1] * 2 + nu * sums[0];
  SeriesSums result{{factor * sums[0], factor * slope}, {}};
  if (with_dnu) {
    ComplexBall digamma;  // At a tiny order it takes most of the time.
    const auto spared = static_cast<slong>(std::numbers::log2e * log_slack);
    acb_digamma(digamma, last, std::max<slong>(2, Precision::bits() - spared));
    const ComplexBall growth = ComplexBall(log_half_x) - digamma;
    result.dnu = {factor * (dnu[0] + growth * sums[0]),
                  factor * (dnu[1] * 2 + nu * dnu[0] + sums[0] + growth * slope)};
  }
  return result;
}

}  // namespace besselia::reference::detail::general
