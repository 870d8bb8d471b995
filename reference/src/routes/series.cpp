// I_ν(x) and J_ν(x) = (x/2)^ν·Σ z^k/(k!·Γ(k + 1 + ν)), with z = x²/4 and −x²/4.
#include <algorithm>
#include <complex>
#include <utility>

#include "../work/stage.hpp"
#include "routes.hpp"

namespace besselia::reference::detail {
namespace {

struct SeriesPlan {
  slong terms;
  slong bits;
};

/// About the logarithm of the first term. Factors k + ν count as 1 or more, here and in the walk,
/// so that a pole of Γ hides no later term.
double log_first_term(std::complex<double> nu, std::complex<double> log_half_x) {
  const double shift = std::max(12.0, std::ceil(2 - nu.real()));  // Stirling's formula then holds.
  const auto w = nu + (shift + 1.0);
  double size = (nu * log_half_x).real() - ((w - 0.5) * std::log(w) - w).real();
  double product = 1;
  for (double k = 1; k <= shift; ++k) {
    product *= std::max(1.0, std::norm(nu + k));
    if (product > 1e200) {
      size += std::log(std::exchange(product, 1)) / 2;
    }
  }
  return size + std::log(product) / 2;
}

/// Walks through the sizes of the terms, to find their number and the precision.
std::optional<SeriesPlan> plan_series(std::complex<double> nu, std::complex<double> log_half_x,
                                      double log_error, int bits) {
  const double most_loss = std::numbers::ln2 * (most_lost_bits + bits);
  double term = log_first_term(nu, log_half_x);
  double peak = term;
  double k = 0;
  for (double ratio = 0; term > log_error - 3 || ratio > -0.4 || k < 2 - nu.real();) {
    ++k;
    ratio = 2 * log_half_x.real() - std::log(k * k * std::max(1.0, std::norm(nu + k))) / 2;
    term += ratio;
    peak = std::max(peak, term);
    if (!(peak - log_error < most_loss)) {
      return std::nullopt;
    }
  }
  const double lost = std::max(0.0, peak - log_error) + 2 * std::log(k);
  return SeriesPlan{static_cast<slong>(k), 8 + static_cast<slong>(lost * std::numbers::log2e)};
}

/// A complex sum and its derivative in ν. Their errors are kept as discs, since a rectangle would
/// grow at each rotation.
class DiscSum {
 public:
  /// For the real and the imaginary part of a product: the rows of k, and of k·(k + ν).
  using Factors = std::array<std::array<Ball, 4>, 2>;

  DiscSum(double first, bool is_real, bool with_dnu)
      : width_(is_real ? 1 : 2), count_(with_dnu ? 2 : 1), parts_{first} {}

  /// sum ← sum·k·(k + ν) + addend, given a bound on that factor's modulus.
  template <Number T>
  void advance(slong k, const Factors& factors, mag_srcptr size, const T& addend) {
    const slong bits = Precision::bits();
    for (slong d = count_; d-- > 0;) {  // The derivative needs the old sum.
      mag_mul(errors_[d], errors_[d], size);
      if (d == 1) {
        mag_mul_ui(inherited_, errors_[0], static_cast<ulong>(k));
        mag_add(errors_[1], errors_[1], inherited_);
      }
      for (slong i = 0; i < width_; ++i) {
        const slong step = 3 - width_;  // Over the zeros of a real order
        arb_dot(next_[i], d == 0 && i < parts<T> ? part(addend, i) : nullptr, 0, parts_[0], step,
                factors[i][2 - 2 * d], step, width_ * (d + 1), bits);
      }
      for (slong i = 0; i < width_; ++i) {
        mag_add(errors_[d], errors_[d], &next_[i]->rad);
        mag_zero(&next_[i]->rad);
        arb_swap(parts_[2 * d + i], next_[i]);
      }
    }
  }

  /// The sum for d = 0, and its derivative for d = 1.
  [[nodiscard]] ComplexBall enclosure(std::size_t d, const Ball& tail) {
    ComplexBall result(widened(parts_[2 * d], tail), widened(parts_[2 * d + 1], tail));
    acb_add_error_mag(result, errors_[d]);
    return result;
  }

 private:
  slong width_;
  slong count_;
  std::array<Ball, 4> parts_;  // The sum stands first, so that a step is one dot product a part.
  std::array<Ball, 2> next_;
  std::array<Magnitude, 2> errors_;
  Magnitude inherited_;
};

/// z^k, one k after another. The error of a complex power is kept as a disc too.
template <Number T>
class Power {
 public:
  explicit Power(const T& z) : z_(z) { arb_one(part(value_, 0)); }

  const T& next() {
    if constexpr (std::same_as<T, Ball>) {
      arb_mul(value_, value_, z_, Precision::bits());
    } else {
      Magnitude size;
      acb_get_mag(size, z_);
      mag_mul(error_, error_, size);
      acb_get_mid(value_, value_);
      acb_mul(value_, value_, z_, Precision::bits());
      for (const slong i : {0, 1}) {
        mag_add(error_, error_, &part(value_, i)->rad);
      }
      for (const slong i : {0, 1}) {
        mag_set(&part(value_, i)->rad, error_);
      }
    }
    return value_;
  }
  [[nodiscard]] const T& last() const { return value_; }

 private:
  const T& z_;
  T value_;
  Magnitude error_;
};

/// Σt_k and Σk·t_k, times the last term's denominator N!·Γ(N + 1 + ν), so that no step divides.
template <Number T>
SeriesSums sum_numerators(const ComplexBall& nu, const T& z, slong terms, bool with_dnu) {
  const slong bits = Precision::bits();
  const bool is_real = std::same_as<T, Ball> && acb_is_real(nu) != 0;
  DiscSum plain(1, is_real, with_dnu);
  DiscSum weighted(0, is_real, with_dnu);
  DiscSum::Factors factors;
  auto& [for_re, for_im] = factors;
  Magnitude size;
  Magnitude imaginary;
  Power<T> powers(z);
  T weighted_power;
  for (slong k = 1; k <= terms; ++k) {
    note_progress(k, terms);
    if (with_dnu) {
      arb_set_si(for_re[0], k);
      arb_set_si(for_im[1], k);
    }
    arb_set_si(for_re[2], k * k);
    arb_addmul_si(for_re[2], &nu->real, k, bits);
    arb_set(for_im[3], for_re[2]);
    arb_mul_si(for_im[2], &nu->imag, k, bits);
    arb_neg(for_re[3], for_im[2]);
    arb_get_mag(size, for_re[2]);
    arb_get_mag(imaginary, for_im[2]);
    mag_hypot(size, size, imaginary);
    const T& power = powers.next();
    for (slong i = 0; i < parts<T>; ++i) {
      arb_mul_si(part(weighted_power, i), part(power, i), k, bits);
    }
    plain.advance(k, factors, size, power);
    weighted.advance(k, factors, size, weighted_power);
  }

  // For each order within 1 of ν, later terms fall by `ratio` or faster. By Cauchy's estimate the
  // same bounds then serve the derivatives in ν.
  const Precision for_bounds(30);
  const Ball n = static_cast<double>(terms);
  const ComplexBall next = nu + ComplexBall(n + 1);
  const Ball ratio = modulus(z) / ((n + 1) * (modulus(next) - 1));
  const bool falls = arb_gt(next.re(), Ball(1)) != 0 && arb_lt(ratio, Ball(1)) != 0;
  const Ball tail = falls ? ratio * modulus(powers.last()) / (1 - ratio) : Ball::unknown();
  const auto pair = [&](std::size_t d) {
    return WithSlope{plain.enclosure(d, tail), weighted.enclosure(d, (n + 1 / (1 - ratio)) * tail)};
  };
  SeriesSums sums;
  sums.plain = pair(0);
  if (with_dnu) {
    sums.dnu = pair(1);
  }
  return sums;
}

/// e^exponent/Γ(w), for Re w > 1. Arb's Γ is quicker at a larger w, so at the highest precisions w
/// is first raised, in steps that can be interrupted.
ComplexBall exp_over_gamma(const ComplexBall& exponent, ComplexBall w) {
  if (acb_is_int(w) != 0) {
    return call(acb_exp, exponent) * call(acb_rgamma, w);
  }
  constexpr slong step = 1000;
  const slong least = Precision::bits() > 36'000 ? Precision::bits() / 2 : 0;
  const Precision precision(Precision::bits() + least / step);  // Each product may cost a bit.
  ComplexBall rising(1);
  for (; arf_cmp_si(&w->real.mid, least) < 0; acb_add_si(w, w, step, Precision::bits())) {
    check_interruption();
    rising = rising * call(acb_rising_ui, w, ulong{step});
  }
  return call(acb_exp, exponent - call(acb_lgamma, w)) * rising;
}

/// `angle` is about the phase of x.
template <Number T>
SeriesSums sum_series_at(Kind kind, const ComplexBall& exact_nu, const T& x, double angle,
                         double log_error, int bits, bool with_dnu, double log_slack) {
  const std::complex order(exact_nu.re().to_double(), exact_nu.im().to_double());
  const double log_x = rough_log(modulus(x));
  const auto plan = plan_series(order, {log_x - std::numbers::ln2, angle}, log_error, bits);
  if (!plan) {
    const ComplexBall unknown(Ball::unknown(), Ball::unknown());
    return {{unknown, unknown}, {unknown, unknown}};
  }
  const Precision for_sums(plan->bits);
  // Exact for any σ that is a double. Beside a whole number, Arb's Γ magnifies a radius greatly.
  constexpr slong span_of_doubles = 1100;
  const ComplexBall nu = rounded(exact_nu, plan->bits + span_of_doubles);
  const T half = rounded(x, plan->bits + 64) * Ball(0.5);
  const T z = half * half * Ball(kind == Kind::i ? 1 : -1);
  const auto [sums, dnu] = sum_numerators(nu, z, plan->terms, with_dnu);

  // What cancelled in the sums is not needed in their factor.
  // At a pole of Γ the sums may be far smaller than their derivatives in ν.
  const WithSlope& leading = with_dnu && order.real() < 0 && acb_is_int(nu) != 0 ? dnu : sums;
  const slong kept = std::max(acb_rel_accuracy_bits(leading[0]), acb_rel_accuracy_bits(leading[1]));
  const double exponent =
      (std::abs(order) + static_cast<double>(plan->terms)) * (16 + std::abs(log_x));
  const Precision for_factor(
      bits_for_exponent(static_cast<int>(std::clamp<slong>(kept, 2, plan->bits)), exponent));
  Ball factorial;
  arb_fac_ui(factorial, static_cast<ulong>(plan->terms), Precision::bits());
  ComplexBall last;
  acb_add_si(last, nu, plan->terms + 1, Precision::bits() + span_of_doubles);
  const ComplexBall log_half_x = call(acb_log, ComplexBall(half));
  const ComplexBall factor = exp_over_gamma(nu * log_half_x, last) * (1 / factorial);
  const ComplexBall slope = sums[1] * 2 + nu * sums[0];
  SeriesSums result{{factor * sums[0], factor * slope}, {}};
  if (with_dnu) {
    ComplexBall digamma;  // At a tiny order it takes most of the time.
    const auto spared = static_cast<slong>(std::numbers::log2e * log_slack);
    acb_digamma(digamma, last, std::max<slong>(2, Precision::bits() - spared));
    const ComplexBall growth = log_half_x - digamma;
    result.dnu = {factor * (dnu[0] + growth * sums[0]),
                  factor * (dnu[1] * 2 + nu * dnu[0] + sums[0] + growth * slope)};
  }
  return result;
}

}  // namespace

Saddle::Saddle(double sigma, double a, double argument) : x(argument) {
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
  return sum_series_at(kind, nu, x, 0, log_error, bits, with_dnu, log_slack);
}

SeriesSums sum_series(Kind kind, const ComplexBall& nu, const ComplexBall& x, double log_error,
                      int bits, bool with_dnu) {
  return sum_series_at(kind, nu, x, rough_phase(x), log_error, bits, with_dnu, 0);
}

}  // namespace besselia::reference::detail
