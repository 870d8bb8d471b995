#include "fixed_point_series.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "besselia/reference/detail/complex_ball.hpp"
#include "whole_number.hpp"

namespace besselia::reference::detail {
namespace {

/// Exactly.
Ball times_power_of_two(Ball ball, const Ball& power) {
  arb_mul_2exp_fmpz(ball, ball, &power->mid.exp);
  arb_mul_2exp_si(ball, ball, -1);  // Arb's mantissas lie in [½, 1).
  return ball;
}

}  // namespace

FixedPointSeries::FixedPointSeries(const std::vector<Ball>& coefficients, const Ball& tail,
                                   slong bits)
    : error_(tail) {
  const auto is_finite = [](const Ball& ball) { return arb_is_finite(ball) != 0; };
  if (!is_finite(tail) || !std::ranges::all_of(coefficients, is_finite)) {
    return;
  }
  const auto roundings = static_cast<ulong>(4 * coefficients.size() + 1);
  const Ball size = widened(widened(Ball(), coefficients[0]), coefficients[1]);
  arb_one(unit_);
  arb_mul_2exp_fmpz(unit_, unit_, &size->rad.exp);
  unit_ = ldexp(unit_, -bits - static_cast<slong>(FLINT_BIT_COUNT(roundings)));
  error_ = widened(error_, unit_ * static_cast<double>(roundings));

  const Ball inverse_unit = 1 / unit_;
  terms_.resize(coefficients.size());
  Magnitude rest;
  Magnitude term;
  WholeNumber whole;
  mag_one(rest);
  for (std::size_t n = coefficients.size(); n-- > 0;) {
    arb_add_error_mag(error_, &coefficients[n]->rad);
    const Ball in_units = times_power_of_two(coefficients[n], inverse_unit);
    arf_get_mag(term, &in_units->mid);
    mag_add(rest, rest, term);
    mag_mul_ui(term, term, n);
    arb_add_error_mag(slope_, term);
    whole.set(in_units, 0);
    const mpz_srcptr number = whole.get();
    terms_[n] = {words_.size(), number->_mp_size, static_cast<mag_ptr>(rest)->exp};
    words_.insert(words_.end(), number->_mp_d, number->_mp_d + mpz_size(number));
  }
  words_.push_back(0);  // GMP may read one word of the number 0.
  longest_ = terms_[0].bits_of_rest / word_bits + 2;
  slope_ = slope_ * unit_;
}

Ball FixedPointSeries::at(const Ball& u) const {
  Magnitude size;
  arb_get_mag(size, u);
  if (terms_.empty() || mag_cmp_2exp_si(size, 0) >= 0) {
    return Ball::unknown();
  }
  // |u|ⁿ ≤ 2^(−n·fall/64). So term n may drop words, but at most one more than the term before it.
  constexpr slong one_word = 64 * word_bits;
  mag_pow_ui(size, size, 64);
  const bool is_tiny = mag_cmp_2exp_si(size, -one_word) <= 0;
  const slong fall = is_tiny ? one_word : std::max<slong>(0, -static_cast<mag_ptr>(size)->exp);
  const auto dropped = [&](std::size_t n) { return static_cast<slong>(n) * fall / one_word; };
  std::size_t count = 1;
  while (count < terms_.size() &&
         64 * terms_[count].bits_of_rest > static_cast<slong>(count) * fall) {
    ++count;
  }

  thread_local std::array<WholeNumber, 3>
      scratch;  // To allocate them would take a tenth of the time.
  auto& [fraction, sum, product] = scratch;
  fraction.set(u, longest_ * word_bits);
  mpz_set_ui(sum.get(), 0);
  for (std::size_t n = count; n-- > 0;) {
    const mp_size_t regained = dropped(n + 1) - dropped(n);
    const mp_size_t length =
        std::min(static_cast<mp_size_t>(mpz_size(sum.get())) + regained, longest_);
    const auto factor = without_words(fraction.get(), longest_ - length);
    mpz_mul(product.get(), sum.get(), &factor);
    const auto carried = without_words(product.get(), length - regained);
    const auto term = without_words(&words_[terms_[n].first_word], terms_[n].size, dropped(n));
    mpz_add(sum.get(), &carried, &term);
  }

  Ball result;
  arf_set_mpz(&result->mid, sum.get());
  result = times_power_of_two(std::move(result), unit_);
  mag_set_ui_2exp_si(size, 1, -longest_ * word_bits);
  mag_add(size, size, &u->rad);
  mag_mul(size, size, &slope_->rad);
  mag_add(&result->rad, size, &error_->rad);
  return result;
}

}  // namespace besselia::reference::detail
