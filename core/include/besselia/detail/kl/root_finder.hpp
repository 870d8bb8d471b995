// Finds where a phase passes a level, and guesses where to start.
#pragma once

#include "besselia/detail/kl/phase.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// A start, and the derivative of the phase there with respect to the logarithm of the variable.
template <class T>
struct Guess {
  T place;
  T slope;
};

/// What ξ is at a zero: θ − ξ rises from 0 to π/4 with a, and ψ is about as far above ξ.
template <class T>
T xi_at(PhaseLevel level, const T& a) {
  return level.angle<T>() - pi<T>() / 4 * a / (a + 0.1);
}

/// Newton's method on ξ, which is convex in a, from above.
template <class T>
Guess<T> guess_in_a(PhaseLevel level, const T& x) {
  const T angle = level.angle<T>();
  T a = x + angle + cbrt(angle * angle * x);
  T rate(1);
  for (int step = 0; step < 3; ++step) {
    const T s = sqrt((a - x) * (a + x));
    rate = rough_acosh(a, x, s);
    a = (xi_at(level, a) + s) / rate;
  }
  return {a, a * rate};
}

/// With t = ξ/a, log(a/x) is (9t²/8)^(1/3) beside the turning point and nearly t far from it.
template <class T>
Guess<T> guess_in_x(PhaseLevel level, const T& a) {
  using std::exp;
  const T t = at_most<T>(xi_at(level, a) / a, T(1e10));
  const T x = a * exp(-cbrt(t * t * (t + 1.125)));
  return {x, -sqrt((a - x) * (a + x))};
}

/// The one place in [low, high] where `excess` changes sign, by the secant method on the logarithm.
/// A step that leaves the bracket is replaced by a bisection. If the sign changes beyond an end,
/// the result is that end, with `underflow` or `overflow`.
template <class T, class Excess>
Zero<T> find_root(Guess<T> guess, const T& low, const T& high, Excess excess) {
  using std::exp, std::log;
  const T noise = 16 * epsilon<T>();
  std::array<std::optional<T>, 2> bracket;  // Below the root, and above it.
  T place = at_most(at_least(guess.place, low), high);
  T value = excess(place);
  for (int attempt = 0; attempt < 100 + 2 * bits_of<T>; ++attempt) {
    const T step = -value / guess.slope;
    if (abs(step) <= noise || abs(value) <= noise) {
      return {at_most<T>(place + place * step, high), Status::ok};
    }
    if (place == (step < 0 ? low : high)) {
      return {place, step < 0 ? Status::underflow : Status::overflow};
    }
    bracket[step < 0 ? 1 : 0] = place;
    T next = at_most(at_least<T>(place * exp(step), low), high);
    if (bracket[0] && bracket[1] && !(*bracket[0] < next && next < *bracket[1])) {
      next = sqrt(*bracket[0]) * sqrt(*bracket[1]);
      if (*bracket[1] - *bracket[0] <= epsilon<T>() * 2 * next) {
        return {next, Status::ok};
      }
    }
    const T next_value = excess(next);
    // Values that differ by little more than their rounding say nothing about the slope.
    const T slope = (next_value - value) / log(next / place);
    if (abs(next_value - value) > 4096 * noise && slope * guess.slope > 0) {
      guess.slope = slope;
    }
    place = next;
    value = next_value;
  }
  return {place, Status::no_convergence};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
