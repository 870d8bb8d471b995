// Arb's complex balls and magnitudes as values.
#pragma once

#include "besselia/reference/ball.hpp"

namespace besselia::reference::detail {

class ComplexBall {
 public:
  ComplexBall() { acb_init(&ball_); }
  ComplexBall(const Ball& re, const Ball& im = Ball()) : ComplexBall() {
    acb_set_arb_arb(&ball_, re, im);
  }
  explicit ComplexBall(acb_srcptr other) : ComplexBall() { acb_set(&ball_, other); }
  ComplexBall(const ComplexBall& other) : ComplexBall(&other.ball_) {}
  ComplexBall(ComplexBall&& other) noexcept : ComplexBall() { acb_swap(&ball_, other); }
  ComplexBall& operator=(ComplexBall other) noexcept {
    acb_swap(&ball_, other);
    return *this;
  }
  ~ComplexBall() { acb_clear(&ball_); }

  operator acb_ptr() { return &ball_; }
  operator acb_srcptr() const { return &ball_; }
  acb_ptr operator->() { return &ball_; }
  acb_srcptr operator->() const { return &ball_; }

  [[nodiscard]] Ball re() const { return part(acb_get_real); }
  [[nodiscard]] Ball im() const { return part(acb_get_imag); }

 private:
  template <class Get>
  [[nodiscard]] Ball part(Get get) const {
    Ball result;
    get(result, &ball_);
    return result;
  }

  acb_struct ball_{};
};

/// The result of an acb function at the working precision.
template <class Function, class... Arguments>
ComplexBall call(Function function, const Arguments&... arguments) {
  ComplexBall result;
  function(result, arguments..., Precision::bits());
  return result;
}

inline ComplexBall operator+(const ComplexBall& a, const ComplexBall& b) {
  return call(acb_add, a, b);
}
inline ComplexBall operator-(const ComplexBall& a, const ComplexBall& b) {
  return call(acb_sub, a, b);
}
inline ComplexBall operator*(const ComplexBall& a, const ComplexBall& b) {
  return call(acb_mul, a, b);
}
inline ComplexBall operator*(const ComplexBall& a, const Ball& b) {
  return call(acb_mul_arb, a, b);
}

/// An upper bound that Arb's mag functions keep rounded upwards.
class Magnitude {
 public:
  Magnitude() { mag_init(&magnitude_); }
  Magnitude(const Magnitude&) = delete;
  Magnitude& operator=(const Magnitude&) = delete;
  ~Magnitude() { mag_clear(&magnitude_); }

  operator mag_ptr() { return &magnitude_; }

 private:
  mag_struct magnitude_{};
};

}  // namespace besselia::reference::detail
