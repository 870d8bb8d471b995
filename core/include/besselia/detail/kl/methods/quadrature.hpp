// Quadrature on the paths of steepest descent, where the integrands do not oscillate.
//
//   K = Re ∫ exp(−x·cosh t + iat) dt        I_{ia} = (1/2πi)·∫ exp(x·cosh t − iat) dt
//
// A path is written δ = p + iq, from its saddle. With E(δ) = s·(cosh δ − 1) + b·(sinh δ − δ) the
// scaled integrand is e^−E or e^E with b = ia for x > a, and e^iE with b = a for x < a: no large
// exponent is ever formed. The paths have a corner at x = a, and convergence is slow close by.
#pragma once

#include "besselia/detail/kl/tanh_sinh.hpp"
#include "besselia/detail/kl/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// cosh t − 1, sinh t − t and their circular kin, free of cancellation.
template <class T>
struct Remainders {
  T even;
  T odd;
};

template <class T>
Remainders<T> remainders(const T& t, int sign) {
  using std::cos, std::exp, std::sin;
  constexpr int terms = TableOf<ElementaryTable, T>::cosine_terms(4);
  if (abs(t) < 0.75) {
    const T z = T(sign) * t * t;
    return {z * factorial_series<terms>(z, 2), t * z * factorial_series<terms>(z, 3)};
  }
  if (sign < 0) {
    return {cos(t) - 1, sin(t) - t};
  }
  const T growth = exp(t);
  return {(growth + 1 / growth) / 2 - 1, (growth - 1 / growth) / 2 - t};
}

/// The integrands at one point of a path: a real exponent, a direction, and x·cosh t up to a unit.
template <class T>
struct PathPoint {
  T exponent;
  T dp;
  T dq;
  T weight_re;
  T weight_im;
};

/// The real and imaginary parts of ∫ e^exponent dδ, then of the same with the weight. The range is
/// cut where the integrand has died away, which is sought outwards from `width`.
template <class T, class Path>
Integrals<T, 4> along(Path path, T width, const T& end) {
  using std::exp;
  while (width < end && path(width).exponent > -(0.7 * bits_of<T> + 4)) {
    width *= 1.25;
  }
  return tanh_sinh<4>(at_most(width, end), [&](const T& t) {
    const auto [exponent, dp, dq, re, im] = path(t);
    const T size = exp(exponent);
    return std::array<T, 4>{size * dp, size * dq, size * (re * dp - im * dq),
                            size * (re * dq + im * dp)};
  });
}

/// A little less than the width of the integrand's peak.
template <class T>
T peak_width(const Point<T>& point) {
  return 4 / (4 + sqrt(point.s.hi) + cbrt(point.a));
}

/// x ≥ a, towards +∞: sin σ = (a/x)·p/sinh p, where σ = asin(a/x) + q.
template <class T>
PathPoint<T> monotonic_tail(const Point<T>& point, const T& p) {
  using std::atan2;
  const T& a = point.a;
  const T& s = point.s.hi;
  const auto [cosh_less_one, sinh_less_p] = remainders(p, 1);
  const T sinh = p + sinh_less_p;
  const T drop = a * sinh_less_p / sinh;
  const T x_sine = a - drop;
  const T x_cosine = sqrt((point.x - a + drop) * (point.x + x_sine));
  const T rise = drop * (a + x_sine) / (x_cosine + s);  // x·cos σ − s
  const T q = atan2(-(drop * s + a * rise), x_cosine * s + x_sine * a);
  const T slope = -a * (p * cosh_less_one - sinh_less_p) / (sinh * sinh * x_cosine);
  return {-(x_cosine * cosh_less_one + rise + a * q), T(1), slope, x_cosine * (1 + cosh_less_one),
          x_sine * sinh};
}

template <class T>
RawValues<T> monotonic_quadrature(const Point<T>& point) {
  const T& a = point.a;
  const T& s = point.s.hi;
  const T width = peak_width(point);
  const T longest = T(700);  // cosh p stays in range.
  const auto tail = along([&](const T& p) { return monotonic_tail(point, p); }, width, longest);

  // L's path climbs the imaginary axis between two saddles, 2π apart, and leaves by K's path.
  const auto axis = [&](int direction, const T& length) {
    const auto path = [&](const T& t) {
      const T q = T(direction) * t;
      const auto [cos_less_one, sin_less_q] = remainders(q, -1);
      return PathPoint<T>{s * cos_less_one - a * sin_less_q, T(1), T(0),
                          s * (1 + cos_less_one) - a * (q + sin_less_q), T(0)};
    };
    return along(path, width, length);
  };
  using std::atan2;
  const T ascent = 2 * atan2(s, a);
  const auto up = axis(1, ascent);
  const auto down = axis(-1, 2 * pi<T>() - ascent);
  const T share = Exponential<T>(mul_pow2(point.xi(), T(2)))
                      .shrink(Exponential<T>(half_pi<T>() * T(4 * a)).complement());
  const T l = up.values[0] + down.values[0] - share * tail.values[1];
  const T x_lp = up.values[2] + down.values[2] + share * tail.values[3];
  const auto l_error = [&](int i) {
    return up.errors[i] + down.errors[i] + share * tail.errors[i + 1];
  };
  const T uncut = monotonic_tail(point, longest).exponent > -bits_of<T> ? T(1) : T(0);
  return {tail.values[0],
          -tail.values[2],
          l / (2 * pi<T>()),
          x_lp / (2 * pi<T>() * point.x),
          tail.errors[0] / tail.values[0] + tail.errors[2] / abs(tail.values[2]) + uncut,
          l_error(0) / abs(l) + l_error(2) / abs(x_lp)};
}

/// For x < a the path obeys cos q = (s + ap)/(s·cosh p + a·sinh p). These are its parts at p.
template <class T>
struct OscillatoryPath {
  OscillatoryPath(const Point<T>& point, const T& p) : a(point.a) {
    const T& s = point.s.hi;
    const auto [cosh_less_one, sinh_less_p] = remainders(p, 1);
    gap = s * cosh_less_one + a * sinh_less_p;
    gap_slope = s * (p + sinh_less_p) + a * cosh_less_one;
    level = gap + (s + a * p);
  }

  /// Zero on the path, and its derivative by p, given 1 − cos q.
  [[nodiscard]] T misfit(const T& versine) const { return gap - versine * level; }
  [[nodiscard]] T misfit_slope(const T& versine) const {
    return gap_slope - versine * (gap_slope + a);
  }

  [[nodiscard]] PathPoint<T> at(const T& versine, const T& sine, const T& sine_less_q, const T& dp,
                                const T& dq) const {
    return {-(gap_slope * sine + a * sine_less_q), dp, dq, level * (1 - versine),
            (gap_slope + a) * sine};
  }

  T a;
  T gap;
  T gap_slope;
  T level;
};

/// From the saddle towards ∞ + iπ, by p.
template <class T>
PathPoint<T> oscillatory_tail(const Point<T>& point, const T& p) {
  using std::atan2;
  const OscillatoryPath<T> path(point, p);
  const T versine = path.gap / path.level;
  const T sine = sqrt(versine * (2 - versine));
  const T q = atan2(sine, 1 - versine);
  return path.at(versine, sine, remainders(q, -1).odd, T(1),
                 path.misfit_slope(versine) / (sine * path.level));
}

/// From the saddle to the next, 2π below, by t = −q. Newton's method finds p within a bracket.
template <class T>
PathPoint<T> oscillatory_loop(const Point<T>& point, const T& t) {
  using std::log;
  const T from_saddle = t < pi<T>() ? T(-t) : T(2 * pi<T>() - t);  // The nearer of the two.
  const auto circular = remainders(from_saddle, -1);
  const T versine = -circular.even;
  const T sine = from_saddle + circular.odd;
  T low = -at_most<T>(log((point.a + point.s.hi) / point.x), T(1.3));  // Root of 1 + p + e^p.
  T high(0);
  T p = at_least<T>(-sqrt(2 * versine), low / 2);
  bool is_last = false;
  for (int step = 0;; ++step) {
    const OscillatoryPath<T> path(point, p);
    const T slope = path.misfit_slope(versine);
    if (is_last || step == bits_of<T>) {
      return path.at(versine, sine, circular.odd + (from_saddle + t), -sine * path.level / slope,
                     T(-1));
    }
    const T misfit = path.misfit(versine);
    (misfit > 0 ? low : high) = p;
    const T next = p - misfit / slope;
    is_last = (next - p) * (next - p) <= epsilon<T>() / 16 * p * p;
    p = is_last || (low < next && next < high) ? next : T((low + high) / 2);
  }
}

template <class T>
RawValues<T> oscillatory_quadrature(const Point<T>& point) {
  const T width = peak_width(point);
  const auto tail = along([&](const T& p) { return oscillatory_tail(point, p); }, width, T(700));
  const auto loop = along([&](const T& t) { return oscillatory_loop(point, t); }, width,
                          2 * pi<T>() * (1 - 2 * epsilon<T>()));
  // The path arrives by a copy of the tail that is smaller by e^(−2πa).
  const T share = Exponential<T>(half_pi<T>() * T(4 * point.a)).complement();
  const auto phase = sincos(point.xi());
  std::array<T, 4> parts;  // e^−iξ times the whole integral, without and with the weight
  T error(0);
  for (int i : {0, 2}) {
    const T re = share * tail.values[i] - loop.values[i];
    const T im = share * tail.values[i + 1] - loop.values[i + 1];
    parts[i] = re * phase.cosine + im * phase.sine;
    parts[i + 1] = im * phase.cosine - re * phase.sine;
    error += (share * (tail.errors[i] + tail.errors[i + 1]) + loop.errors[i] + loop.errors[i + 1]) /
             (abs(re) + abs(im));
  }
  // I_{ia} = L − i·sinh(πa)/π·K, and for small a little of it is K.
  return {parts[0] / share,
          -parts[3] / share,
          parts[1] / (2 * pi<T>()),
          parts[2] / (2 * pi<T>() * point.x),
          error / share,
          error};
}

template <class T>
RawValues<T> quadrature(const Point<T>& point) {
  return point.oscillatory ? oscillatory_quadrature(point) : monotonic_quadrature(point);
}

}  // namespace besselia::detail::inline BESSELIA_ISA
