#include "besselia/reference/ball.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numbers>
#include <utility>

#include "numbers.hpp"

namespace besselia::reference {
namespace {

/// Holds a thread's precision, and frees Arb's caches as the thread ends.
struct ThreadState {
  slong bits = 128;
  ~ThreadState() { flint_cleanup(); }
};

thread_local ThreadState thread_state;

template <class Function, class... Balls>
Ball apply(Function function, const Balls&... arguments) {
  Ball result;
  function(result, arguments..., thread_state.bits);
  return result;
}

}  // namespace

Precision::Precision(slong bits) : outer_(std::exchange(thread_state.bits, bits)) {}
Precision::~Precision() { thread_state.bits = outer_; }
slong Precision::bits() { return thread_state.bits; }

DefaultEnvironment::DefaultEnvironment() {
  std::fegetenv(&outer_);
  std::fesetenv(FE_DFL_ENV);
}

DefaultEnvironment::~DefaultEnvironment() { std::fesetenv(&outer_); }

// Away from the ends of a double's range, both conversions are the same in any environment.

Ball::Ball(double exact) : Ball() {
  const std::uint64_t modulus = std::bit_cast<std::uint64_t>(exact) << 1U;
  std::optional<DefaultEnvironment> environment;
  if (modulus != 0 && modulus >> 53U == 0) {
    environment.emplace();
  }
  arb_set_d(&ball_, exact);
}

double Ball::to_double() const {
  std::optional<DefaultEnvironment> environment;
  if (std::abs(ball_.mid.exp) > 900) {
    environment.emplace();
  }
  return arf_get_d(&ball_.mid, ARF_RND_NEAR);
}

Ball Ball::radius() const {
  Ball result;
  arb_get_rad_arb(result, &ball_);
  return result;
}

std::string Ball::to_string(int digits) const {
  Ball midpoint;
  arb_get_mid_arb(midpoint, &ball_);
  const std::unique_ptr<char, decltype(&flint_free)> text(
      arb_get_str(midpoint, digits, ARB_STR_NO_RADIUS), flint_free);
  return text.get();
}

std::optional<Ball> Ball::parse(const std::string& decimal, slong bits) {
  Ball result;
  if (arb_set_str(result, decimal.c_str(), bits) != 0) {
    return std::nullopt;
  }
  return result;
}

Ball Ball::pi() { return apply(arb_const_pi); }

Ball Ball::unknown() {
  Ball result;
  arb_indeterminate(result);
  return result;
}

Ball operator-(const Ball& a) {
  Ball result;
  arb_neg(result, a);
  return result;
}

Ball abs(const Ball& a) {
  Ball result;
  arb_abs(result, a);
  return result;
}

Ball ldexp(const Ball& a, slong exponent) {
  Ball result;
  arb_mul_2exp_si(result, a, exponent);
  return result;
}

Ball operator+(const Ball& a, const Ball& b) { return apply(arb_add, a, b); }
Ball operator-(const Ball& a, const Ball& b) { return apply(arb_sub, a, b); }
Ball operator*(const Ball& a, const Ball& b) { return apply(arb_mul, a, b); }
Ball operator/(const Ball& a, const Ball& b) { return apply(arb_div, a, b); }
Ball sqrt(const Ball& a) { return apply(arb_sqrtpos, a); }
Ball exp(const Ball& a) { return apply(arb_exp, a); }
Ball log(const Ball& a) { return apply(arb_log, a); }
Ball cos(const Ball& a) { return apply(arb_cos, a); }
Ball sin(const Ball& a) { return apply(arb_sin, a); }
Ball cosh(const Ball& a) { return apply(arb_cosh, a); }
Ball sinh(const Ball& a) { return apply(arb_sinh, a); }

Ball widened(Ball value, const Ball& error) {
  arb_add_error(value, error);
  return value;
}

double detail::rough_log(const Ball& ball) {
  if (arf_is_special(&ball->mid) != 0) {
    return std::log(std::abs(ball.to_double()));
  }
  Ball mantissa = abs(ball);
  fmpz_zero(&mantissa->mid.exp);
  return std::log(mantissa.to_double()) + std::numbers::ln2 * fmpz_get_d(&ball->mid.exp);
}

}  // namespace besselia::reference
