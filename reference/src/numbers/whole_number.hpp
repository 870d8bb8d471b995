// GMP's whole numbers.
#pragma once

#include <algorithm>
#include <cstdlib>

#include "besselia/reference/ball.hpp"

namespace besselia::reference::detail {

inline constexpr slong word_bits = GMP_NUMB_BITS;

/// A read-only view of a number without its lowest words, which is off by less than 1.
inline __mpz_struct without_words(const mp_limb_t* words, mp_size_t size, mp_size_t dropped) {
  const auto kept = static_cast<int>(std::max<mp_size_t>(std::abs(size) - dropped, 0));
  return {0, size < 0 ? -kept : kept, const_cast<mp_limb_t*>(kept > 0 ? words + dropped : words)};
}

inline __mpz_struct without_words(mpz_srcptr number, mp_size_t dropped) {
  return without_words(number->_mp_d, number->_mp_size, dropped);
}

class WholeNumber {
 public:
  WholeNumber() { mpz_init(&number_); }
  WholeNumber(const WholeNumber&) = delete;
  WholeNumber& operator=(const WholeNumber&) = delete;
  ~WholeNumber() { mpz_clear(&number_); }

  /// Takes a ball's midpoint times 2^shift, cut towards 0, which is off by less than 1.
  void set(const Ball& ball, slong shift) {
    mpz_set_ui(&number_, 0);
    if (arf_is_zero(&ball->mid) != 0 || arf_cmpabs_2exp_si(&ball->mid, -shift) < 0) {
      return;
    }
    mp_srcptr words = nullptr;
    mp_size_t size = 0;
    ARF_GET_MPN_READONLY(words, size, &ball->mid);
    const auto mantissa = without_words(words, arf_sgn(&ball->mid) * size, 0);
    shift += ball->mid.exp - size * word_bits;
    (shift < 0 ? mpz_tdiv_q_2exp : mpz_mul_2exp)(&number_, &mantissa,
                                                 static_cast<mp_bitcnt_t>(std::abs(shift)));
  }

  mpz_ptr get() { return &number_; }

 private:
  __mpz_struct number_{};
};

}  // namespace besselia::reference::detail
