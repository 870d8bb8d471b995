// Macros do not show every option that breaks the arithmetic, so each type's is tried once. The
// trial is compiled as the methods are, and its operands are hidden from the compiler.
#pragma once

#include "besselia/detail/arithmetic/two_word.hpp"
#include "besselia/detail/calls/environment.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class T>
T hidden_from_compiler(double value) {
  const volatile double stored = value;
  return T(double{stored});
}

/// Reassociation cancels the low words. Registers wider than the type, as the x87 has, round twice.
template <class T>
bool has_exact_sums() {
  const T one = hidden_from_compiler<T>(1);
  const T small = hidden_from_compiler<T>(0.125) * epsilon<T>();
  const T just_over_half = hidden_from_compiler<T>(0.5 + 0x1p-20) * epsilon<T>();
  return two_sum(small, one).lo == small && fast_two_sum(one, small).lo == small &&
         two_sum(one, just_over_half).hi == T(one + epsilon<T>()) &&
         nearest_integer(hidden_from_compiler<T>(2.5)) == 2 &&
         nearest_integer(hidden_from_compiler<T>(2.75)) == 3;
}

/// (1 − u)² = (1 − 2u) + u², and a quotient must not become a product with the reciprocal.
template <class T>
bool has_exact_products() {
  const T u = hidden_from_compiler<T>(0.5) * epsilon<T>();
  const auto square = two_prod<T>(1 - u, 1 - u);
  return square.hi == T(1 - epsilon<T>()) && square.lo == T(u * u) &&
         T(hidden_from_compiler<T>(49) / 49.0) == 1;
}

template <class T>
bool has_special_values() {
  using Limits = std::numeric_limits<double>;
  const T nothing = hidden_from_compiler<T>(Limits::quiet_NaN());
  const double subnormal = hidden_from_compiler<double>(Limits::min()) / 4;
  return !is_finite(nothing) && !(nothing > 0) && !(nothing <= 0) &&
         !is_finite(hidden_from_compiler<double>(Limits::infinity())) && subnormal > 0;
}

/// To be asked in the default environment.
template <class T>
bool has_sound_arithmetic() {
  static const bool is_sound =
      (!keeps_low_words || (has_exact_sums<T>() && has_exact_products<T>())) &&
      has_special_values<T>();
  return is_sound;
}

/// What each entry point of the headers does: compute() in the default environment, or else
/// `refuse` if the arithmetic of T is not to be trusted.
template <class T, class Compute>
auto computed_soundly(const Compute& compute, decltype(compute()) (*refuse)(Status)) {
  return in_default_environment<Working<T>>([&] {
    return has_sound_arithmetic<Working<T>>() ? compute() : refuse(Status::unsound_arithmetic);
  });
}

}  // namespace besselia::detail::inline BESSELIA_ISA
