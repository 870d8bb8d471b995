#include "whole_series.hpp"

#include <complex>
#include <memory>
#include <tuple>

#include "../numbers/whole_number.hpp"

namespace besselia::reference::detail {
namespace {

/// The least e ≥ 0 for which 2^e times the midpoint has whole parts.
slong bits_after_point(const ComplexBall& number) {
  const auto of = [](const arf_struct& part) {
    return arf_is_zero(&part) != 0 ? 0 : arf_bits(&part) - fmpz_get_si(&part.exp);
  };
  return std::max<slong>({0, of(number->real.mid), of(number->imag.mid)});
}

/// A ball whose least number is at most |k + ν|, for each whole k > n.
Ball least_factor(const ComplexBall& nu, ulong n) {
  const ComplexBall next = nu + ComplexBall(static_cast<double>(n + 1));
  if (arb_is_nonnegative(&next->real) != 0) {
    return modulus(next);
  }
  const ComplexBall beside = nu - ComplexBall(std::round(nu.re().to_double()));
  Ball gap = abs(beside.re());
  arb_min(gap, gap, 1 - gap, Precision::bits());
  return modulus(ComplexBall(gap, beside.im()));
}

/// Enough for the turning points of the largest orders, where a sum takes some seconds.
constexpr double most_lost_in_whole_numbers = 200'000;

struct WholePlan {
  ulong terms;
  slong bits;  ///< The unit is 2^−bits.
};

/// Walks through the sizes of the terms. A rounding grows as the terms after it do.
std::optional<WholePlan> plan_whole_series(const ComplexBall& order, double log_z, double log_gap,
                                           double log_error, int bits) {
  const std::complex nu(order.re().to_double(), order.im().to_double());
  const double most_loss = std::numbers::ln2 * (most_lost_in_whole_numbers + bits);
  const double falls_from = std::exp(std::min(log_z - log_gap + 0.5, 100.0));
  double term = 0;
  double trough = 0;
  double rise = 0;
  double k = 0;
  for (double ratio = 0;
       term > log_error - 3 || ratio > -0.4 || (k < -nu.real() && k < falls_from);) {
    ++k;
    const double norm = std::norm(nu + k);
    ratio = log_z - (norm < 1e-9 ? std::log(k) + log_gap : std::log(k * k * norm) / 2);
    term += ratio;
    trough = std::min(trough, term);
    rise = std::max(rise, term - trough);
    if (!(rise - log_error < most_loss && rise < 2 * most_loss)) {
      return std::nullopt;
    }
  }
  const double lost = std::max(0.0, rise - log_error) + 2 * std::log(k);
  return WholePlan{static_cast<ulong>(k), 2 + static_cast<slong>(lost * std::numbers::log2e)};
}

struct GaussianNumber {
  WholeNumber re;
  WholeNumber im;

  void set(const ComplexBall& ball, slong shift) {
    re.set(ball.re(), shift);
    im.set(ball.im(), shift);
  }
  void add(GaussianNumber& other) {
    mpz_add(re.get(), re.get(), other.re.get());
    mpz_add(im.get(), im.get(), other.im.get());
  }
  /// Exactly.
  ComplexBall ball(slong shift) {
    ComplexBall result;
    arf_set_mpz(&result->real.mid, re.get());
    arf_set_mpz(&result->imag.mid, im.get());
    acb_mul_2exp_si(result, result, shift);
    return result;
  }
};

/// An exact number near the midpoint, cut to about 2^log_unit unless it is shorter.
ComplexBall cut_short(const ComplexBall& number, double log_unit) {
  constexpr double most_bits = 1e6;
  const auto bits = static_cast<slong>(std::clamp(-log_unit * std::numbers::log2e, 0.0, most_bits));
  GaussianNumber whole;
  whole.set(number, bits);
  return whole.ball(-bits);
}

/// The terms, in units of 2^−bits. The kth ratio is z·(k + ν̄)/(k·|k + ν|²). Both z·(k + ν̄) and
/// |k + ν|² are kept exactly, times the same power of two.
class WholeTerms {
 public:
  void start(const ComplexBall& nu, const ComplexBall& z, slong bits) {
    const slong of_nu = bits_after_point(nu);
    shift_ = of_nu + std::max(of_nu, bits_after_point(z));
    const Precision exact(ARF_PREC_EXACT);
    const Ball sigma = nu.re();
    const Ball a = nu.im();
    const Ball re = z.re();
    const Ball im = z.im();
    numerator_.re.set(re * sigma + im * a, shift_);
    numerator_.im.set(im * sigma - re * a, shift_);
    z_.set(z, shift_);
    norm_.set(sigma * sigma + a * a, shift_);
    norm_step_.set(2 * sigma + 1, shift_);
    two_.set(2, shift_);
    term.re.set(1, bits);
    term.im.set(0, bits);
  }

  /// To the kth term, with each part cut by less than a unit. Gives an upper bound on 1/|k + ν|,
  /// which is infinite at a pole.
  void advance(ulong k, mag_ptr inverse) {
    numerator_.add(z_);
    mpz_add(norm_.get(), norm_.get(), norm_step_.get());
    mpz_add(norm_step_.get(), norm_step_.get(), two_.get());
    if (mpz_size(norm_.get()) == 0) {
      mag_inf(inverse);
      return;
    }
    mpz_mul_ui(divisor_.get(), norm_.get(), k);
    mpz_mul(product_.re.get(), term.re.get(), numerator_.re.get());
    mpz_submul(product_.re.get(), term.im.get(), numerator_.im.get());
    mpz_mul(product_.im.get(), term.re.get(), numerator_.im.get());
    mpz_addmul(product_.im.get(), term.im.get(), numerator_.re.get());
    mpz_tdiv_q(term.re.get(), product_.re.get(), divisor_.get());
    mpz_tdiv_q(term.im.get(), product_.im.get(), divisor_.get());

    long exponent = 0;
    const double fraction = mpz_get_d_2exp(&exponent, norm_.get());  // GMP truncates it.
    mag_set_ui_lower(inverse, static_cast<ulong>(fraction * 0x1p30));
    mag_mul_2exp_si(inverse, inverse, exponent - 30 - shift_);
    mag_rsqrt(inverse, inverse);
  }

  GaussianNumber term;

 private:
  slong shift_ = 0;
  GaussianNumber numerator_;
  GaussianNumber z_;
  GaussianNumber product_;
  WholeNumber norm_;
  WholeNumber norm_step_;
  WholeNumber two_;
  WholeNumber divisor_;
};

/// Bounds Σ|t_k| and Σk·|t_k| over k > n, given a bound on |t_n|.
std::array<Ball, 2> rests_after(ulong n, const Ball& last, const ComplexBall& nu,
                                const ComplexBall& z) {
  const Ball next = static_cast<double>(n + 1);
  const Ball least = least_factor(nu, n);
  const Ball ratio = modulus(z) / (next * least);
  const Ball rest = arb_lt(ratio, Ball(1)) != 0 ? last * ratio / (1 - ratio) : Ball::unknown();
  return {rest, rest * (next - 1 + 1 / (1 - ratio))};
}

}  // namespace

std::array<ComplexBall, 2> sum_in_whole_numbers(const ComplexBall& nu, const ComplexBall& w,
                                                double log_error, int bits) {
  const Precision for_bounds(30);
  const Ball gap = least_factor(nu, 0);
  const double log_gap = rough_log(gap);
  const double log_z = 2 * (rough_log(modulus(w)) - std::numbers::ln2);
  const auto plan = arb_is_positive(gap) != 0
                        ? plan_whole_series(nu, log_z, log_gap, log_error, bits)
                        : std::nullopt;
  if (!plan) {
    return {box(Ball::unknown()), box(Ball::unknown())};
  }
  // The sums run at exact numbers near ν and z. That changes a term by a share `drift` at most.
  ComplexBall z;
  acb_sqr(z, rounded(w, plan->bits + 16), plan->bits + 128);
  acb_mul_2exp_si(z, z, -2);
  const double log_unit = -std::numbers::ln2 * static_cast<double>(plan->bits + 4);
  const ComplexBall short_nu = cut_short(nu, log_unit + log_gap);
  const ComplexBall short_z = cut_short(z, log_unit + log_z);
  Ball drift = modulus(z - short_z) / modulus(short_z) + modulus(nu - short_nu) / gap;
  arb_expm1(drift, drift * static_cast<double>(plan->terms), 30);

  // To allocate these would take a fifth of the time of a short series. They leave their slot while
  // in use, since a hook that `check_interruption` calls may sum another series.
  using Scratch = std::tuple<WholeTerms, GaussianNumber, GaussianNumber>;
  thread_local std::unique_ptr<Scratch> spare;
  auto scratch = spare ? std::move(spare) : std::make_unique<Scratch>();
  auto& [terms, plain, weighted] = *scratch;
  terms.start(short_nu, short_z, plan->bits);
  plain.set(ComplexBall(1), plan->bits);
  weighted.set(ComplexBall(), 0);

  // In units: the error of the last term, and the sum of those of all.
  Magnitude error;
  Magnitude errors;
  Magnitude ratio;
  Magnitude size;
  Magnitude rounding;
  acb_get_mag(size, short_z);
  arb_get_mag(error, ldexp(drift, plan->bits));
  mag_set_d(rounding, 1.5);
  for (ulong k = 1; k <= plan->terms; ++k) {
    if (k % 256 == 0) {
      check_interruption();
    }
    terms.advance(k, ratio);
    plain.add(terms.term);
    mpz_addmul_ui(weighted.re.get(), terms.term.re.get(), k);
    mpz_addmul_ui(weighted.im.get(), terms.term.im.get(), k);
    if (mag_is_inf(ratio) != 0) {
      return {box(Ball::unknown()), box(Ball::unknown())};
    }
    mag_mul(ratio, ratio, size);
    mag_div_ui(ratio, ratio, k);
    mag_mul(error, error, ratio);
    mag_add(error, error, rounding);
    mag_add(errors, errors, error);
  }
  const slong unit = -plan->bits;
  const Ball last = modulus(terms.term.ball(unit)) + ldexp(exactly(error), unit);
  const auto rests = rests_after(plan->terms, last, nu, z);
  const Ball rounded = ldexp(exactly(errors), unit);
  std::array sums{plain.ball(unit), weighted.ball(unit)};
  acb_add_error_arb(sums[0], rests[0] + rounded);
  acb_add_error_arb(sums[1], rests[1] + rounded * static_cast<double>(plan->terms));
  spare = std::move(scratch);
  return sums;
}

}  // namespace besselia::reference::detail
