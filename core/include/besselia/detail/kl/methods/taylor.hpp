// Taylor steps of the differential equation, from where Debye's expansions hold into the turning
// region. It has no table and no asymptotic limit, so it serves types too wide for the uniform
// expansion. K is stepped in a direction in which it does not decay, and L follows from it.
#pragma once

#include <algorithm>
#include <complex>

#include "besselia/detail/kl/methods/debye.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// A solution w and x·w′.
template <class T>
using Solution = std::array<T, 2>;

/// With w(x + h) = Σd_n, the equation x²w″ + xw′ + (a² − x²)w = 0 gives
/// x²(n + 2)(n + 1)·d_{n+2} = h³(2x·d_{n−1} + h·d_{n−2}) − hx(n + 1)(2n + 1)·d_{n+1}
///                            − h²(n² + a² − x²)·d_n.
/// If x and h have few bits these factors are exact, so that no rounding repeats in every term.
template <class V>
struct TaylorRecurrence {
  V x_squared;
  V h_x;
  V h_squared;
  V potential;
  std::array<V, 2> couplings;  ///< h⁴ and 2h³x
  std::array<V, 4> terms;      ///< d_n is at n modulo 4.

  /// Computes d_{n+2}. It works in place, as a temporary costs a software type half an operation.
  const V& advance(int n) {
    V& next = terms[(n + 2) % 4];
    next *= couplings[0];
    next += couplings[1] * terms[(n + 3) % 4];
    V part = h_x * ((n + 1) * (2 * n + 1));
    part *= terms[(n + 1) % 4];
    next -= part;
    part = potential + n * n;
    part *= h_squared;
    part *= terms[n % 4];
    next -= part;
    return next /= x_squared * ((n + 2) * (n + 1));
  }

  /// Of the two terms before d_{n+2}.
  [[nodiscard]] V size(int n) const { return abs(terms[n % 4]) + abs(terms[(n + 1) % 4]); }
};

/// The sums of d_k and of k·d_k from k = n + 2 on, in units of `negligible`. Doubles suffice.
template <class T>
std::array<double, 2> taylor_tail(const TaylorRecurrence<T>& wide, int n, const T& negligible) {
  const auto narrow = [](const T& value) { return static_cast<double>(value); };
  TaylorRecurrence<double> tail{narrow(wide.x_squared),
                                narrow(wide.h_x),
                                narrow(wide.h_squared),
                                narrow(wide.potential),
                                {narrow(wide.couplings[0]), narrow(wide.couplings[1])},
                                {}};
  std::ranges::transform(wide.terms, tail.terms.begin(),
                         [&](const T& term) { return narrow(term / negligible); });
  std::array<double, 2> sums{};
  for (; tail.size(n) > 1; ++n) {
    const double next = tail.advance(n);
    sums = {sums[0] + next, sums[1] + (n + 2) * next};
  }
  return sums;
}

template <class T>
Solution<T> taylor_step(const T& a, const T& x, const T& h, const Solution<T>& start) {
  const T tau = h / x;
  const T h_squared = h * h;
  TaylorRecurrence<T> recurrence{x * x,
                                 h * x,
                                 h_squared,
                                 (a - x) * (a + x),
                                 {h_squared * h_squared, 2 * h_squared * h * x},
                                 {start[0], tau * start[1], T(0), T(0)}};
  const T negligible = epsilon<T>() / 1024 * recurrence.size(0);
  const T within_a_double = negligible * 0x1p52;
  // Summed from the small end, so the first terms wait. Added in order, each would cost a rounding.
  constexpr int waiting = 14;
  std::array<T, waiting> first;
  T sum(0);
  T weighted_sum(0);
  int n = 0;
  for (; n < waiting; ++n) {
    first[n] = recurrence.advance(n);
  }
  for (; n % 2 == 1 || recurrence.size(n) > within_a_double; ++n) {
    const T& next = recurrence.advance(n);
    sum += next;
    weighted_sum += (n + 2) * next;
  }
  const auto [tail, weighted_tail] = taylor_tail(recurrence, n, negligible);
  sum += negligible * tail;
  weighted_sum += negligible * weighted_tail;
  for (n = waiting - 1; n >= 0; --n) {
    sum += first[n];
    weighted_sum += (n + 2) * first[n];
  }
  const T change = weighted_sum / tau;
  return {start[0] + (tau * start[1] + sum), start[1] + (change + tau * (start[1] + change))};
}

/// A step covers about two radians, and keeps well clear of the pole at x = 0. The terms of a
/// growing solution cancel only as its rate changes, so there it covers up to eight e-foldings.
template <class T>
Solution<T> integrate_equation(const T& a, T x, const T& end, Solution<T> solution) {
  const auto order = static_cast<double>(a);
  const double turning_scale = cbrt(order * order);
  while (x != end) {
    const auto here = static_cast<double>(x);
    const double rate = at_least(sqrt(abs((order - here) * (order + here))), turning_scale);
    const double steps =
        here > order ? std::clamp(here / sqrt(rate), rate / 8, rate / 2) : rate / 2;
    const double reach = here / at_least(steps, 8.0);
    const T node(static_cast<double>(static_cast<float>(end > x ? here + reach : here - reach)));
    const T next = end > x ? at_most(node, end) : at_least(node, end);
    solution = taylor_step<T>(a, x, next - x, solution);
    x = next;
  }
  return solution;
}

/// Whether Debye's expansions hold somewhere in x < a, at no less than a/4, to start from.
template <class T>
bool taylor_can_start(const T& a) {
  return turning_distance<T>(a, a / 4) >= table<DebyeTable, T>().reach.back();
}

/// The nearest of a row of points from x outwards at which Debye's expansions hold.
template <class T>
Point<T> taylor_start(const T& a, T x, int direction) {
  const T stride = direction * cbrt(static_cast<double>(a));
  while (turning_distance(a, x) < table<DebyeTable, T>().reach.back()) {
    x += stride;
  }
  return {a, x};
}

/// How many orders above ia the recurrence for I must start, for its error to fall by ε/16.
template <class T>
int ratio_depth(double a, double x) {
  int depth = 0;
  for (double bits = 0; bits < bits_of<T> + 4; depth += 4) {
    const std::complex order(depth + 2.0, a);
    bits += 4 * std::log2(std::norm(order + std::sqrt(order * order + x * x)) / (x * x));
  }
  return depth;
}

/// U = x·I′/I at the order ν obeys U_{ν−1} = (ν(ν − 1) + x² + (ν − 1)·U_ν)/(ν + U_ν), which damps
/// errors on the way down to ia. The Wronskian of K and I then gives I = 1/(K·U − x·K′).
template <class T>
RawValues<T> with_l_by_wronskian(const T& k, const T& x_kp, const Point<T>& point) {
  const T& a = point.a;
  const T sigma = rounded(point.sigma);
  T re = point.x;
  T im(0);
  for (int n = ratio_depth<T>(static_cast<double>(a), static_cast<double>(point.x)); n > 0; --n) {
    const T below_re = re + n;
    const T below_im = im + a;
    const T above_re = (n - 1) * below_re - (a * im + sigma);
    const T above_im = (n - 1) * below_im + a * below_re;
    const T norm = below_re * below_re + below_im * below_im;
    re = (above_re * below_re + above_im * below_im) / norm;
    im = (above_im * below_re - above_re * below_im) / norm;
  }
  const T inverse_re = k * re - x_kp;
  const T inverse_im = k * im;
  const T norm = inverse_re * inverse_re + inverse_im * inverse_im;
  return {k, x_kp, inverse_re / norm, (re * inverse_re + im * inverse_im) / (norm * point.x)};
}

template <class T>
RawValues<T> taylor(const Point<T>& point) {
  const T& a = point.a;
  const T& x = point.x;
  // Far beyond the turning region the steps are many, and the values leave a double's range.
  if (!taylor_can_start(a) || (!point.oscillatory && point.xi().hi > 2 * bits_of<T>)) {
    const T nothing = std::numeric_limits<T>::quiet_NaN();
    return {nothing, nothing, nothing, nothing, nothing, nothing};
  }
  // K grows towards the turning point from the right, and does not decay from the left.
  const auto start = taylor_start(a, x, point.oscillatory ? -1 : 1);
  auto values = debye(start);
  if (start.x == x) {
    return values;
  }
  const auto [k, x_kp] = integrate_equation<T>(a, start.x, x, {values.k, values.x_kp});
  values = rescaled<T>({k, x_kp}, point.excess_exponent() - start.excess_exponent());
  return with_l_by_wronskian(values.k, values.x_kp, point);
}

}  // namespace besselia::detail::inline BESSELIA_ISA
