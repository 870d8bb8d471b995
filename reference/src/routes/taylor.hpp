// Taylor's series of the solutions of x²w″ + xw′ − (x² + ν²)w = 0, as w(x₀ + u·h) = Σd_n·uⁿ.
#pragma once

#include <span>

#include "routes.hpp"

namespace besselia::reference::detail {

template <Number T>
struct TaylorStep {
  Ball centre;  ///< x₀
  Ball reach;   ///< h
  T potential;  ///< x₀² + ν²
  /// The tail bound shows that the terms fall by this ratio. A half serves for h ≤ x₀/8.
  double ratio = 0.5;
};

/// Each series starts with d₋₂ = d₋₁ = 0.
inline constexpr std::size_t leading_zeros = 2;

/// Continues series that end at d₁, until their terms are below `negligible`. Gives bounds on
/// Σ‖d_n‖ and on Σn·‖d_n‖ over the terms that any one of them leaves out.
template <Number T>
std::array<Ball, 2> continue_series(const TaylorStep<T>& step, std::span<std::vector<T>> solutions,
                                    const Ball& negligible);

/// Takes (w, w′) at one point to (w, w′) at another.
template <Number T>
struct Carrier {
  /// `start` points to w, and w′ follows it.
  [[nodiscard]] std::array<T, 2> operator()(const T* start) const {
    return {dot(&rows[0], start, 1, 2), dot(&rows[2], start, 1, 2)};
  }

  /// By the Wronskian, a carrier from x₀ to x has the determinant x₀/x.
  [[nodiscard]] Carrier inverse(const Ball& x0, const Ball& x) const {
    const Ball scale = x / x0;
    return {{rows[3] * scale, rows[1] * -scale, rows[2] * -scale, rows[0] * scale}};
  }

  std::array<T, 4> rows;
};

/// The series of the two solutions with (w, h·w′) = (1, 0) and (0, 1) at x₀.
template <Number T>
class Expansion {
 public:
  /// Until the terms are below 2^cut.
  Expansion(const TaylorStep<T>& step, slong cut);

  /// From x₀ to x, without the terms whose sum is below 2^cut. It is infinite beyond the reach.
  [[nodiscard]] Carrier<T> carrier_to(const Ball& x, slong cut) const;

  /// Rounds the coefficients to the working precision, as Arb is much faster with short ones.
  void shorten();

 private:
  Ball centre_;
  Ball reach_;
  std::array<std::vector<T>, 4> series_;  // d_n of both solutions, and n·d_n of both
  std::vector<Ball> rests_;               // Σn·‖d_n‖ over n > m, as a radius
  mutable std::vector<Ball> powers_;
};

}  // namespace besselia::reference::detail
