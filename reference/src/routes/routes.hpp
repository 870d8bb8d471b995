// The series, integrals and expansions, for any order ν = σ + ia. docs/references.md derives each
// bound.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numbers>
#include <optional>
#include <vector>

#include "../numbers/numbers.hpp"
#include "besselia/reference/interruption.hpp"

namespace besselia::reference::detail {

/// Rough sizes at the order ia. They steer costs and never enter a bound.
struct Shape {
  Shape(double order, double argument) : a(order), x(argument) {}
  Shape(const Ball& order, const Ball& argument) : Shape(order.to_double(), argument.to_double()) {
    log_x = std::isnormal(x) ? log_x : rough_log(argument);
  }

  double a;
  double x;
  double log_x = std::log(x);
  double s = std::sqrt(std::abs(x - a)) * std::sqrt(x + a);
  double theta = x < a ? std::numbers::pi / 2 : std::atan2(a, s);
  double lambda = (x < a ? 0 : s) + a * theta;
  double excess = lambda - a * std::numbers::pi / 2;
};

/// The like at the saddle point of an order with σ, a ≥ 0.
/// With s² = x² + ν² and ξ = s − ν·asinh(ν/x), I is about e^ξ and K about e^−ξ, times a width.
struct Saddle {
  Saddle(double sigma, double a, double argument);

  [[nodiscard]] double log_i() const { return x + beyond_x + log_width; }
  [[nodiscard]] double log_k() const { return -x - beyond_x + log_width; }

  double x;
  double beyond_x = 0;   ///< Re ξ − x
  double log_width = 0;  ///< A lower estimate
  double s = 0;          ///< |s|
};

/// Enough bits for an exponent or a phase as large as `size` to be known to 2^−bits.
inline slong bits_for_exponent(int bits, double size) {
  return bits + 4 + std::ilogb(std::max(size, 16.0));
}

// ---- The hypergeometric series

/// A series that cancels by more than so many bits is given up. D3 stays far below it.
inline constexpr double most_lost_bits = 50'000;

enum class Kind : std::uint8_t { i, j };

/// A function and x times its derivative in x.
using WithSlope = std::array<ComplexBall, 2>;

struct SeriesSums {
  WithSlope plain;
  WithSlope dnu;  ///< The derivatives in ν, where asked for.
};

/// I_ν(x) or J_ν(x), aiming at an absolute error of e^log_error. The balls are infinite where that
/// takes far more than `bits` of precision. The derivatives in ν may err e^log_slack times as much.
SeriesSums sum_series(Kind kind, const ComplexBall& nu, const Ball& x, double log_error, int bits,
                      bool with_dnu, double log_slack = 0);
/// The same on the principal branch, at a complex x.
SeriesSums sum_series(Kind kind, const ComplexBall& nu, const ComplexBall& x, double log_error,
                      int bits, bool with_dnu);

// ---- Integrals of exp(c·cosh t + μt)

/// The point re + i·(im + half_turns·π + phases·θ), where θ is the phase that the path names.
struct Corner {
  double re;
  double im = 0;
  double half_turns = 0;
  double phases = 0;
};

/// A path that comes from infinity and goes to infinity on horizontal lines. The first and last
/// corners must lie exactly on lines along which c·e^t or c·e^−t, whichever grows, is negative.
struct Path {
  int comes_from;  ///< −1 for Re t = −∞, 1 for +∞, and 0 for a path that starts at its first
                   ///< corner.
  std::vector<Corner> corners;
  int goes_to = 1;  ///< The side on which it ends.
  /// For a path that follows the saddles of a complex c, the number whose phase is θ.
  const ComplexBall* phase_of = nullptr;
};

/// For 2·K_ν(x), with c = −x and μ = ν.
Path path_for_k(const Shape& shape, double sigma, int bits);
/// For x ≥ a and σ = 0 its right half, whose integral has the real part K.
Path half_path_for_k(const Shape& shape);
/// For 2πi·I_ν(x), with c = x and μ = −ν.
Path path_for_i(const Shape& shape, double sigma);
/// For πi·(J̃ + iỸ), with c = ix and μ = ia.
Path path_for_hankel(const Shape& shape, int bits);

struct Integrand {
  ComplexBall c;  ///< ±x or ±ix, or any number if the path has a phase
  ComplexBall mu;
  bool for_slope = false;                ///< Adds the factor c·cosh t.
  bool times_t = false;                  ///< Adds the factor t.
  std::optional<Ball> sine_frequency{};  ///< A real b adds the factor sin(bt)/b.
};

/// Encloses the integral of an entire function along a segment, aiming at an error of `tolerance`.
ComplexBall integrate(const std::function<ComplexBall(const ComplexBall&)>& f,
                      const ComplexBall& from, const ComplexBall& to, const Ball& tolerance);

/// Encloses the integral. It aims at an error of 2^−bits·e^log_size·|e^c|.
ComplexBall integrate_along(const Path& path, const Integrand& integrand, double log_size,
                            int bits);

// ---- Debye's expansions

/// The orders that a remainder must cover have moduli within `slack` of `modulus`.
struct Orders {
  double modulus;
  double slack = 0;

  /// The least √|x² − |ν|²| among them.
  [[nodiscard]] double rho(double x) const;
  [[nodiscard]] double largest() const { return modulus + slack; }
};

/// With |ν| ≤ `order` and |s| ≥ rho, the nth term is about Γ(n)/(2·distance)^n.
double debye_distance(double order, double rho);
/// More terms than this cost more than the other routes, or more than some megabytes of rows.
inline int most_debye_terms(int bits) { return std::clamp(bits / 2, 4, 200); }
/// The least distance at which so many terms reach `bits`.
double least_debye_distance(int bits, int most_terms);
/// How many terms reach `bits`. Nothing below the least distance.
std::optional<std::size_t> debye_length(double distance, int bits, int most_terms);

/// On a progressive path, 2·V(u_k) is at most `first`·ū_1 for k = 1, and (slope·k + offset)·ū_k.
struct Variation {
  double first;
  double slope;
  double offset;
};

/// Where s² runs along at most one circular arc and one ray, V(s^−m) ≤ (π + 1)·(m + 2)/ρ^m.
inline constexpr Variation on_arc_and_ray{42, 25, 17};

/// Bounds the remainders of Σu_k and of Σv_k after n terms, for |ν| ≤ `order`, on a progressive
/// path where |s| ≥ rho.
std::array<Ball, 2> debye_remainders(std::size_t n, const Ball& order, const Ball& rho,
                                     const Variation& variation = on_arc_and_ray);

/// A sum split into its terms of even and of odd index.
template <Number T>
struct SplitSum {
  T even;
  T odd;
};

template <Number T>
using DebyeSums = std::array<SplitSum<T>, 2>;

/// The first n ≥ 2 terms of Σu_k = ΣP_k(q)/s^k and of Σv_k = ΣQ_k(q)/s^k. With `alternate`, the
/// terms k = 2, 3, 6, 7, … change their signs.
template <Number T>
DebyeSums<T> debye_sums(std::size_t n, const T& q, const T& inverse_s, bool alternate);

/// Real sums, each with room for the whole remainder.
DebyeSums<Ball> with_remainders(DebyeSums<Ball> sums, const std::array<Ball, 2>& remainders);

/// The falling and the rising solution, given their leading factors. `slope` is s/x.
template <Number T>
Four<T> monotonic_solutions(const DebyeSums<T>& sums, const T& falling, const T& rising,
                            const T& slope) {
  const auto& [u, v] = sums;
  return {falling * (u.even - u.odd), falling * slope * (v.odd - v.even), rising * (u.even + u.odd),
          rising * slope * (v.even + v.odd)};
}

/// The solutions that go as first·sine and second·cosine of a phase that falls as x grows.
template <Number T>
Four<T> oscillating_solutions(const DebyeSums<T>& sums, const T& first, const T& second,
                              const T& slope, const T& sine, const T& cosine) {
  const auto& [u, v] = sums;
  return {
      first * (sine * u.even + cosine * u.odd), first * slope * (sine * v.odd - cosine * v.even),
      second * (cosine * u.even - sine * u.odd), second * slope * (sine * v.even + cosine * v.odd)};
}

}  // namespace besselia::reference::detail
