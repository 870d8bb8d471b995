// The series, integrals and expansions that the families share, for any order ν = σ + ia.
// docs/families/shared-references.md derives each bound.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "../families/kl/kl.hpp"
#include "../numbers/numbers.hpp"

namespace besselia::reference::detail::general {

/// Rough sizes at the saddle point, for σ, a ≥ 0. They steer costs and never enter a bound.
/// With s² = x² + ν² and ξ = s − ν·asinh(ν/x), I is about e^ξ and K about e^−ξ, times a width.
struct Saddle {
  Saddle(double real_order, double imaginary_order, double argument);

  [[nodiscard]] double log_i() const { return x + beyond_x + log_width; }
  [[nodiscard]] double log_k() const { return -x - beyond_x + log_width; }

  double sigma;
  double a;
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

// ---- Integrals of exp(c·cosh t + μt)

/// The point re + i·(im + half_turns·π).
struct Corner {
  double re;
  double im = 0;
  double half_turns = 0;
};

/// A path that comes from infinity and goes to +∞ on horizontal lines. The first and last corners
/// must lie exactly on lines along which c·cosh t is real and tends to −∞.
struct Path {
  int comes_from;  ///< −1 for Re t = −∞, and 1 for +∞.
  std::vector<Corner> corners;
};

/// For 2·K_ν(x), with c = −x and μ = ν.
Path path_for_k(const Saddle& saddle, int bits);
/// For 2πi·I_ν(x), with c = x and μ = −ν.
Path path_for_i(const Saddle& saddle, int bits);
/// For πi·(J̃ + iỸ), with c = ix and μ = ia.
Path path_for_hankel(double a, double x, int bits);

struct Integrand {
  ComplexBall c;  ///< ±x or ±ix
  ComplexBall mu;
  bool for_slope = false;                ///< Adds the factor c·cosh t.
  bool times_t = false;                  ///< Adds the factor t.
  std::optional<Ball> sine_frequency{};  ///< A real b adds the factor sin(bt)/b.
};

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
/// The least distance at which the expansions reach `bits` with an affordable number of terms.
double least_debye_distance(int bits);
/// How many terms reach `bits`. Nothing below the least distance.
std::optional<std::size_t> debye_length(double distance, int bits);

/// Bounds the remainders of Σu_k and of Σv_k after n terms, for |ν| ≤ `order`, on a progressive
/// path where |s| ≥ rho and s² runs along at most one circular arc and one ray.
std::array<Ball, 2> debye_remainders(std::size_t n, const Ball& order, const Ball& rho);

/// A sum split into its terms of even and of odd index.
template <Number T>
struct SplitSum {
  T even;
  T odd;
};

/// The first n ≥ 2 terms of Σu_k = ΣP_k(q)/s^k and of Σv_k = ΣQ_k(q)/s^k. With `alternate`, the
/// terms k = 2, 3, 6, 7, … change their signs.
template <Number T>
std::array<SplitSum<T>, 2> debye_sums(std::size_t n, const T& q, const T& inverse_s,
                                      bool alternate);

}  // namespace besselia::reference::detail::general
