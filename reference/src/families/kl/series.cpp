// I_{ia}(x) = (x/2)^{ia}·Σ z^k/(k!·Γ(k + 1 + ia)) with z = x²/4, and I_{ia} = L − i·sinh(πa)/π·K.
#include <algorithm>

#include "../../work/stage.hpp"
#include "besselia/reference/detail/complex_ball.hpp"
#include "kl.hpp"

namespace besselia::reference::detail {
namespace {

/// The sums may cancel by so many bits, which is more than L does anywhere in the range.
constexpr double most_lost_bits = 50'000;
/// Arb's Γ cannot be interrupted, and at this precision it takes about a second.
constexpr double most_bits_of_gamma = 72'000;

struct Budget {
  slong terms;
  double bits;
};

/// Walks through the sizes of the terms, to find how many leave the sum with `bits`, and how much
/// they cancel.
Budget plan_sum(const Shape& shape, double bits) {
  const double a = shape.a;
  const double log2_x = shape.log_x * std::numbers::log2e;
  // Sizes are logarithms to base 2, relative to the first term.
  const double sum = shape.excess * std::numbers::log2e - 0.5 * std::log2(1 + shape.x);
  const double negligible = sum - bits - 8;
  double term = 0;
  double peak = 0;
  slong terms = 0;
  for (double ratio = 0; term > negligible || ratio > -2 || terms < 2; term += ratio) {
    const auto k = static_cast<double>(++terms);
    ratio = 2 * log2_x - 2 - 0.5 * std::log2(k * k * (k * k + a * a));
    peak = std::max(peak, term);
  }
  return {terms, peak - negligible + std::log2(static_cast<double>(terms))};
}

/// A complex sum whose error is kept as a disc. A rectangle would grow at each rotation.
class DiscSum {
 public:
  /// sum ← sum·factor + addend, given {Re, −Im, Im, Re} of the factor and a bound on its modulus.
  void advance(const std::array<Ball, 4>& factor, mag_srcptr modulus, const Ball& addend) {
    const slong bits = Precision::bits();
    arb_dot(&next_->real, addend, 0, &sum_->real, 1, factor[0], 1, 2, bits);
    arb_dot(&next_->imag, nullptr, 0, &sum_->real, 1, factor[2], 1, 2, bits);
    acb_swap(sum_, next_);
    mag_mul(error_, error_, modulus);
    for (mag_ptr radius : {&sum_->real.rad, &sum_->imag.rad}) {
      mag_add(error_, error_, radius);
      mag_zero(radius);
    }
  }

  [[nodiscard]] ComplexBall enclosure(const Ball& tail) {
    ComplexBall result(widened(sum_.re(), tail), widened(sum_.im(), tail));
    acb_add_error_mag(result, error_);
    return result;
  }

 private:
  ComplexBall sum_;
  ComplexBall next_;
  Magnitude error_;
};

/// I_{ia}(x) and x·I′_{ia}(x). The terms stand over the last one's denominator, so none divides.
std::array<ComplexBall, 2> sum_terms(const Ball& a, const Ball& x, slong terms) {
  const slong bits = Precision::bits();
  const Ball z = ldexp(x * x, -2);
  DiscSum plain;
  DiscSum weighted;
  std::array<Ball, 4> factor;  // k·(k + ia)
  Magnitude modulus;
  Magnitude imaginary;
  Ball power = 1;
  Ball weighted_power;
  plain.advance(factor, modulus, power);
  for (slong k = 1; k <= terms; ++k) {
    note_progress(k, terms);
    arb_set_si(factor[0], k * k);
    arb_set_si(factor[3], k * k);
    arb_mul_si(factor[2], a, k, bits);
    arb_neg(factor[1], factor[2]);
    mag_set_ui(modulus, static_cast<ulong>(k * k));
    arb_get_mag(imaginary, factor[2]);
    mag_hypot(modulus, modulus, imaginary);
    arb_mul(power, power, z, bits);
    arb_mul_si(weighted_power, power, k, bits);
    plain.advance(factor, modulus, power);
    weighted.advance(factor, modulus, weighted_power);
  }

  // Later terms fall by `ratio` or faster, and (N + j) ≤ N·2^j.
  const Ball n = static_cast<double>(terms);
  const Ball ratio = z / ((n + 1) * sqrt((n + 1) * (n + 1) + a * a));
  const bool is_geometric = arb_lt(ratio, Ball(0.5)) != 0;
  const Ball tail = is_geometric ? power * ratio / (1 - ratio) : Ball::unknown();
  const Ball weighted_tail = is_geometric ? 2 * n * power * ratio / (1 - 2 * ratio) : tail;
  const ComplexBall sum = plain.enclosure(tail);
  const ComplexBall slope = weighted.enclosure(weighted_tail) * Ball(2) + ComplexBall(0, a) * sum;
  return {sum, slope};
}

/// (x/2)^(ia)/Γ(n + ia). Arb's Γ is quicker at a larger n, so at the highest precisions n is first
/// raised, in steps that can be interrupted.
ComplexBall power_over_gamma(const Ball& a, const Ball& x, slong n) {
  constexpr slong step = 1000;
  const slong least_n = Precision::bits() > 36'000 ? Precision::bits() / 2 : 0;
  const Precision precision(Precision::bits() + least_n / step);  // Each product may cost a bit.
  ComplexBall rising(1);
  for (; n < least_n; n += step) {
    check_interruption();
    rising = rising * call(acb_rising_ui, ComplexBall(static_cast<double>(n), a), ulong{step});
  }
  const ComplexBall log_gamma = call(acb_lgamma, ComplexBall(static_cast<double>(n), a));
  return call(acb_exp, ComplexBall(0, a * log(ldexp(x, -1))) - log_gamma) * rising;
}

/// At a = 0 the formula for K is a limit. With t_k = z^k/k!² and the harmonic numbers H_k,
/// L = Σt_k and K = ΣH_k·t_k − (log(x/2) + γ)·L.
Quartet at_order_zero(const Ball& x, slong terms) {
  const Ball z = ldexp(x * x, -2);
  std::array<Ball, 2> term{Ball(1), Ball()};  // t_k and H_k·t_k
  std::array<Ball, 2> sum = term;
  std::array<Ball, 2> slope;  // x·d/dx of the sums
  for (slong index = 1; index <= terms; ++index) {
    note_progress(index, terms);
    const auto k = static_cast<double>(index);
    term[0] = term[0] * z / (k * k);
    term[1] = term[1] * z / (k * k) + term[0] / k;
    for (const std::size_t i : {0U, 1U}) {
      sum[i] = sum[i] + term[i];
      slope[i] = slope[i] + term[i] * (2 * k);
    }
  }
  // As H_k ≤ k, each rest is below that of Σ2k²·t_k, whose terms are 2z·t_{k−1}.
  const Ball ratio = z / static_cast<double>((terms + 1) * (terms + 1));
  const Ball tail = arb_lt(ratio, Ball(1)) != 0 ? 2 * z * term[0] / (1 - ratio) : Ball::unknown();
  Ball gamma;
  arb_const_euler(gamma, Precision::bits());
  const Ball logarithm = log(ldexp(x, -1)) + gamma;
  const Ball l = widened(sum[0], tail);
  const Ball x_lp = widened(slope[0], tail);
  return {widened(sum[1], tail) - logarithm * l,
          (widened(slope[1], tail) - logarithm * x_lp - l) / x, l, x_lp / x};
}

}  // namespace

Quartet by_series(const Ball& a, const Ball& x, int bits, bool with_k) {
  constexpr double log2e = std::numbers::log2e;
  const Shape shape(a, x);
  const bool is_order_zero = arb_is_zero(a) != 0;
  const double lost_to_small_a = is_order_zero ? 0 : std::max(0.0, -log2e * rough_log(a));
  const double lost_to_k = with_k ? 2 * log2e * shape.excess + lost_to_small_a : 0;
  // For tiny x and a, x·L′ is as small as x² + a² beside terms of size 1.
  const double lost_to_lp = 2 * std::clamp(-log2e * shape.log_x, 0.0, lost_to_small_a);
  const double needed = bits + lost_to_k + lost_to_lp;
  if (!(needed <= most_bits_of_gamma && shape.x <= 10 * range)) {
    return unknown_quartet();
  }
  const auto [terms, precision] = plan_sum(shape, needed);
  if (precision > needed + most_lost_bits) {
    return unknown_quartet();
  }
  const Precision for_sums(static_cast<slong>(precision));
  if (is_order_zero) {
    const Precision with_logarithm(Precision::bits() + 16);
    return at_order_zero(x, terms);
  }
  const auto [sum, slope] = sum_terms(a, x, terms);

  // For any double x the phase is below 2^28. It matters beyond `bits` only where K cancels.
  const double lost_to_phase = std::log2(std::max(1.0, -shape.log_x / 745));
  const Precision for_factor(static_cast<slong>(needed + 32 + lost_to_phase));
  Ball factorial;
  arb_fac_ui(factorial, static_cast<ulong>(terms), Precision::bits());
  const ComplexBall factor = power_over_gamma(a, x, terms + 1) * (1 / factorial);
  const ComplexBall value = factor * sum;
  const ComplexBall derivative = factor * slope * (1 / x);
  const Ball to_k = -Ball::pi() / sinh(Ball::pi() * a);
  return {to_k * value.im(), to_k * derivative.im(), value.re(), derivative.re()};
}

}  // namespace besselia::reference::detail
