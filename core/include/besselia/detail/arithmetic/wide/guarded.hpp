// A software float that carries at least 64 guard bits beyond the precision that it is asked for.
// It is faster than binary128 or MPFR, as it need not round correctly or mind a range.
//
// With N limbs, let δ = 2^(−64N). A sum is within 8δ of its larger operand. A product is within
// 8Nδ of itself, a quotient within 8δ, and a root within 16δ. But for a root, a result is exact if
// neither it nor an operand needs a guard bit. The exponent has 64 bits, so nothing overflows, and
// there is no infinity: 1/0 is NaN. core/tests/guarded_test.cpp samples each bound against MPFR.
#pragma once

#include <bit>
#include <cmath>
#include <compare>
#include <limits>

#include "besselia/detail/arithmetic/wide/limbs.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <int Digits>
class Guarded {
 public:
  /// Of B bits, Taylor steps can start only from a = 0.45B. Below that the series must serve, and
  /// may cancel by e^0.276a, or 0.18B bits. The roundings take 12 more.
  static constexpr int least_guard_bits = std::max(limb_bits, Digits * 18 / 100 + 13);
  static constexpr std::size_t size = (Digits + least_guard_bits + limb_bits - 1) / limb_bits;
  static constexpr int guard_bits = int{size} * limb_bits - Digits;

  Guarded() = default;
  Guarded(const Guarded& other) { *this = other; }

  Guarded& operator=(const Guarded& other) {
    fraction_ = make_limbs<size>([&](std::size_t i) { return other.fraction_[i]; });
    exponent_ = singly(other.exponent_);
    negative_ = other.negative_;
    return *this;
  }

  Guarded(double value) : negative_(value < 0) {
    if (std::isnormal(value)) [[likely]] {
      const auto bits = std::bit_cast<Limb>(value);
      fraction_.back() = bits << 11 | top_bit;
      exponent_ = static_cast<std::int64_t>(bits >> 52 & 2047) - 1022;
    } else if (!std::isfinite(value)) {
      *this = not_a_number();
    } else if (value != 0) {
      *this = ldexp(Guarded(value * 0x1p64), -64);
    }
  }

  /// ±fraction·2^exponent
  Guarded(Limbs<size> fraction, std::int64_t exponent, bool negative) {
    for (std::size_t moved = 1; fraction.back() == 0; ++moved)
      [[unlikely]] {
        if (moved == size) {
          return;
        }
        fraction = one_limb_up(fraction);
        exponent -= limb_bits;
      }
    const int zeros = std::countl_zero(fraction.back());
    fraction_ = shifted_up(fraction, zeros);
    exponent_ = exponent - zeros;
    negative_ = negative;
  }

  static Guarded not_a_number() {
    Guarded result;
    result.exponent_ = 1;
    return result;
  }

  /// In [½, 1), but 0 for zero and for NaN.
  [[nodiscard]] const Limbs<size>& fraction() const { return fraction_; }
  [[nodiscard]] std::int64_t exponent() const { return exponent_; }
  [[nodiscard]] bool is_zero() const { return is_special() && exponent_ == 0; }
  [[nodiscard]] bool is_nan() const { return is_special() && exponent_ != 0; }

  explicit operator double() const {
    const double modulus =
        std::ldexp(static_cast<double>(fraction_.back()),
                   static_cast<int>(std::clamp<std::int64_t>(exponent_, -2000, 2000)) - limb_bits);
    return is_nan() ? std::numeric_limits<double>::quiet_NaN() : negative_ ? -modulus : modulus;
  }
  explicit operator int() const { return static_cast<int>(static_cast<double>(*this)); }

  friend Guarded operator-(Guarded value) {
    value.negative_ = !value.negative_ && !value.is_special();
    return value;
  }
  friend Guarded operator+(const Guarded& a, const Guarded& b) { return sum(a, b, false); }
  friend Guarded operator-(const Guarded& a, const Guarded& b) { return sum(a, b, true); }

  [[gnu::noinline, gnu::flatten]] friend Guarded operator*(const Guarded& a, const Guarded& b) {
    if (a.is_special() || b.is_special()) [[unlikely]] {
      return a.is_nan() || b.is_nan() ? not_a_number() : Guarded();
    }
    return {short_product(a.fraction_, b.fraction_), a.exponent_ + b.exponent_,
            a.negative_ != b.negative_};
  }

  [[gnu::noinline, gnu::flatten]] friend Guarded operator/(const Guarded& a, const Guarded& b) {
    if (a.is_special() || b.is_special()) [[unlikely]] {
      return b.is_special() ? not_a_number() : a;
    }
    return {long_quotient(shifted_down(a.fraction_, 1), b.fraction_), a.exponent_ + 1 - b.exponent_,
            a.negative_ != b.negative_};
  }

  Guarded& operator+=(const Guarded& other) { return *this = *this + other; }
  Guarded& operator-=(const Guarded& other) { return *this = *this - other; }
  Guarded& operator*=(const Guarded& other) { return *this = *this * other; }
  Guarded& operator/=(const Guarded& other) { return *this = *this / other; }

  [[gnu::noinline, gnu::flatten]] friend std::partial_ordering operator<=>(const Guarded& a,
                                                                           const Guarded& b) {
    if (a.is_nan() || b.is_nan()) {
      return std::partial_ordering::unordered;
    }
    if (a.sign() != b.sign()) {
      return a.sign() <=> b.sign();
    }
    return (b.is_smaller_than(a) ? a.sign() : 0) <=> (a.is_smaller_than(b) ? a.sign() : 0);
  }
  friend bool operator==(const Guarded& a, const Guarded& b) { return std::is_eq(a <=> b); }

  friend Guarded abs(Guarded value) {
    value.negative_ = false;
    return value;
  }

  friend Guarded ldexp(Guarded value, std::int64_t exponent) {
    value.exponent_ += value.is_special() ? 0 : exponent;
    return value;
  }

  /// Heron's method, from the root in double.
  [[gnu::noinline, gnu::flatten]] friend Guarded sqrt(const Guarded& value) {
    if (value.is_special()) {
      return value;
    }
    const std::int64_t half = value.exponent_ / 2;
    Guarded root = ldexp(Guarded(std::sqrt(static_cast<double>(ldexp(value, -2 * half)))), half);
    for (int bits = 52; bits < int{size} * limb_bits; bits *= 2) {
      root = ldexp(root + value / root, -1);
    }
    return root;
  }

  /// Towards zero.
  friend Guarded trunc(const Guarded& value) {
    Limbs<size> whole = value.fraction_;
    for (std::int64_t cut = int{size} * limb_bits - value.exponent_; Limb & limb : whole) {
      limb = cut >= limb_bits ? 0 : cut > 0 ? limb >> cut << cut : limb;
      cut -= limb_bits;
    }
    return value.is_nan() ? value : Guarded(whole, value.exponent_, value.negative_);
  }

 private:
  static constexpr Limb top_bit = Limb{1} << 63;

  [[nodiscard]] bool is_special() const { return fraction_.back() == 0; }
  [[nodiscard]] int sign() const { return is_special() ? 0 : negative_ ? -1 : 1; }

  /// In modulus, of two numbers that are not special.
  [[nodiscard]] bool is_smaller_than(const Guarded& other) const {
    return exponent_ == other.exponent_ ? is_below(fraction_, other.fraction_)
                                        : exponent_ < other.exponent_;
  }

  [[gnu::noinline, gnu::flatten]] static Guarded sum(const Guarded& a, const Guarded& b,
                                                     bool negates_b) {
    if (a.is_special() || b.is_special()) [[unlikely]] {
      return a.is_nan() || b.is_nan() ? not_a_number() : b.is_special() ? a : negates_b ? -b : b;
    }
    const bool b_leads = a.is_smaller_than(b);
    const Guarded& large = b_leads ? b : a;
    const Guarded& small = b_leads ? a : b;
    // Both are halved, which leaves room for a carry.
    const std::int64_t exponent = large.exponent_ + 1;
    const auto gap = static_cast<std::size_t>(exponent - small.exponent_);
    return {sum_or_difference(shifted_down(large.fraction_, 1), shifted_down(small.fraction_, gap),
                              (a.negative_ != b.negative_) != negates_b),
            exponent, large.negative_ != (b_leads && negates_b)};
  }

  Limbs<size> fraction_{};
  std::int64_t exponent_ = 0;
  bool negative_ = false;
};

}  // namespace besselia::detail::inline BESSELIA_ISA

/// The methods take their tables and their stopping rules from here, so the guard bits do not
/// count.
template <int Digits>
// NOLINTNEXTLINE(bugprone-std-namespace-modification): a program may specialise this for its types.
struct std::numeric_limits<besselia::detail::Guarded<Digits>> {
  using Number = besselia::detail::Guarded<Digits>;
  static constexpr bool is_specialized = true;
  static constexpr int digits = Digits;
  static Number epsilon() { return ldexp(Number(1), 1 - Digits); }
  static Number max() { return ldexp(Number(1), std::int64_t{1} << 60); }
  static Number quiet_NaN() { return Number::not_a_number(); }
};
