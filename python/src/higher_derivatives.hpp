// The n-th derivative of a cylinder function from its value and slope, for a complex ν and z.
//
// Bessel's equation gives it as A·f + B·f′. The two terms cancel where another solution has far
// larger derivatives than f, and then the roundings of f and f′ spoil it. There I and J take their
// power series. Where that cancels too, they take f′/f to 32 digits from a continued fraction, as K
// and the Hankel functions do. In each way ν stays exact.
#pragma once

#include <array>
#include <concepts>
#include <limits>
#include <optional>

#include "unbounded.hpp"

namespace besselia::python {

/// One of the six functions at one point. z is not 0.
struct CylinderPoint {
  Cylinder kind;
  std::complex<double> order;
  std::complex<double> z;

  /// The s of z²w″ + zw′ = (s·z² + ν²)·w.
  [[nodiscard]] double sign() const { return kind == Cylinder::k || kind == Cylinder::i ? 1 : -1; }
  [[nodiscard]] bool is_one_series() const { return kind == Cylinder::i || kind == Cylinder::j; }

  /// I and J of a negative whole order are those of the positive one, up to a sign.
  [[nodiscard]] std::complex<double> leading_power() const {
    return order == std::round(order.real()) ? std::abs(order.real()) : order;
  }
};

struct ValueAndSlope {
  Unbounded value;
  Unbounded slope;
};

/// A derivative, and by what factor its error exceeds those of the value and the slope.
struct Estimate {
  Unbounded derivative;
  double loss = std::numeric_limits<double>::infinity();
};

/// A way that loses no more than this is good enough.
inline constexpr double harmless_loss = 4;
/// The rounding of an `Unbounded` over that of a double.
inline constexpr double second_word = 0x1p-52;
/// A term that is this small beside its sum ends it.
inline constexpr double negligible_term = 0x1p-106;

/// The power series of I or J over its first term, with z·d/dz and zⁿ·dⁿ/dzⁿ of that function.
class PowerSeries {
 public:
  struct Sum {
    Unbounded total;
    Unbounded of_sizes;

    /// Says whether the term still counts.
    bool add(const Unbounded& term) {
      total = total + term;
      of_sizes = of_sizes + term.size();
      return term.size_over(of_sizes) > negligible_term;
    }
    [[nodiscard]] double cancellation() const { return of_sizes.size_over(total); }
  };

  PowerSeries(const CylinderPoint& at, int n) {
    const std::complex<double> order = at.leading_power();
    const Unbounded nu = order;
    const Unbounded step = Unbounded(at.z) * at.z * (0.25 * at.sign());
    // Until here the terms may grow again: beside a pole of Γ, or after n has wiped them out.
    const double fewest = std::max(-order.real(), (n + std::abs(at.z) - order.real()) / 2) + 1;
    Unbounded term = 1.0;
    for (int k = 0;; ++k) {
      const Unbounded first = term * (nu + 2.0 * k);
      Unbounded nth = first;
      for (int i = 1; i < n; ++i) {
        nth = nth * (nu + (2.0 * k - i));
      }
      const std::array counts{value.add(term), slope.add(first), derivative.add(nth)};
      if (k >= fewest && counts == std::array{false, false, false}) {
        return;
      }
      term = term * step / ((nu + (k + 1.0)) * (k + 1.0));
    }
  }

  Sum value;
  Sum slope;
  Sum derivative;
};

/// The derivatives n − 1, n and n + 1 of a solution. Bessel's equation, differentiated k times, is
///
///   z²·w⁽ᵏ⁺²⁾ = (s·z² + ν² − k²)·w⁽ᵏ⁾ − (2k + 1)·z·w⁽ᵏ⁺¹⁾ + s·k·(2z·w⁽ᵏ⁻¹⁾ + (k − 1)·w⁽ᵏ⁻²⁾)
///
/// `part` is the same for the solution that has the same value and no slope.
class Differentiated {
 public:
  Differentiated(const CylinderPoint& at, const ValueAndSlope& start, int n)
      : whole_{0.0, 0.0, start.value, start.slope}, part_{0.0, 0.0, start.value, 0.0} {
    const Unbounded inverse = Unbounded(1.0) / at.z;
    const Unbounded inverse_square = inverse * inverse;
    const Unbounded level = Unbounded(at.z) * at.z * at.sign() + Unbounded(at.order) * at.order;
    for (int step = 0; step < n; ++step) {
      const double k = step;
      const std::array factors{inverse_square * (at.sign() * k * (k - 1)),
                               inverse * (at.sign() * 2 * k), (level - k * k) * inverse_square,
                               inverse * (-2 * k - 1)};
      for (Latest* w : {&whole_, &part_}) {
        Unbounded next = factors[3] * (*w)[3];
        for (int i = std::max(2 - step, 0); i < 3; ++i) {
          next = next + factors[i] * (*w)[i];
        }
        *w = {(*w)[1], (*w)[2], (*w)[3], next};
      }
    }
  }

  [[nodiscard]] const Unbounded& derivative() const { return whole_[2]; }

  /// |A·f| + |B·f′| over the derivative.
  [[nodiscard]] double cancellation() const { return terms().size_over(derivative()); }

  /// The same over the local amplitude, which the two neighbours give at a zero of the derivative.
  [[nodiscard]] double loss() const {
    const double beside = std::sqrt((terms() * terms()).size_over(whole_[1] * whole_[3]));
    return std::min(cancellation(), beside);
  }

 private:
  using Latest = std::array<Unbounded, 4>;

  [[nodiscard]] Unbounded terms() const { return part_[2].size() + (whole_[2] - part_[2]).size(); }

  Latest whole_;  ///< The derivatives n − 2 to n + 1.
  Latest part_;
};

/// A series or a fraction gets its factor from the value, but near a zero of that from the slope.
inline bool is_near_zero(const CylinderPoint& at, const Unbounded& z_slope,
                         const Unbounded& value) {
  return z_slope.size_over(value) > 2 * std::max({1.0, std::abs(at.order), std::abs(at.z)});
}

inline Estimate by_series(const CylinderPoint& at, const ValueAndSlope& start, int n) {
  const PowerSeries series(at, n);
  const bool takes_slope = is_near_zero(at, series.slope.total, series.value.total);
  const PowerSeries::Sum& known = takes_slope ? series.slope : series.value;
  Unbounded divisor = known.total;
  for (int i = takes_slope ? 1 : 0; i < n; ++i) {
    divisor = divisor * at.z;
  }
  return {(takes_slope ? start.slope : start.value) * series.derivative.total / divisor,
          1 + second_word * (known.cancellation() + series.derivative.cancellation())};
}

/// 1/(b(1) + a(1)/(b(2) + a(2)/(b(3) + …))) by Steed's method, if it converges in time. Its terms
/// may grow again up to the number `fewest`.
template <std::invocable<double> Numerator, std::invocable<double> Denominator>
std::optional<Unbounded> continued_fraction(const Numerator& a, const Denominator& b,
                                            double fewest = 0) {
  constexpr int most_terms = 4000;  // Beside z = |ν| = 1e5 fewer than 1000 are needed.
  Unbounded ratio = Unbounded(1.0) / b(1);
  Unbounded term = ratio;
  Unbounded sum = term;
  for (int k = 1; k < fewest + most_terms; ++k) {
    const Unbounded excess = a(k) * ratio;
    ratio = Unbounded(1.0) / (b(k + 1) + excess);
    term = -term * excess * ratio;
    sum = sum + term;
    if (k >= fewest && term.size_over(sum) < negligible_term) {
      return sum;
    }
  }
  return std::nullopt;
}

/// The c for which the function is a multiple of the principal K_ν(c·z), or else 0.
inline std::complex<double> rotation_to_k(const CylinderPoint& at) {
  if (at.kind == Cylinder::k) {
    return 1;
  }
  const double side = at.kind == Cylinder::hankel_1 ? 1 : -1;
  const bool is_principal = at.z.real() > 0 || !std::signbit(side * at.z.imag());
  return at.kind != Cylinder::y && is_principal ? std::complex(0.0, -side) : 0.0;
}

/// f′/f to 32 digits. For I and J it is ν/z + s·f_{ν+1}/f_ν, with the ratio from the recurrence in
/// the order. For K(ζ) it is −(ζ + ½ + (ν² − ¼)·h)/z, where h is Temme's fraction.
inline std::optional<Unbounded> exact_log_derivative(const CylinderPoint& at) {
  const Unbounded z = at.z;
  if (at.is_one_series()) {
    const Unbounded nu = at.leading_power();
    const Unbounded step = Unbounded(2.0) / z;
    const auto ratio =
        continued_fraction([&](double /*k*/) { return Unbounded(at.sign()); },
                           [&](double k) { return (nu + k) * step; }, -at.leading_power().real());
    return ratio ? std::optional(nu / z + *ratio * at.sign()) : std::nullopt;
  }
  const std::complex<double> rotated = rotation_to_k(at) * at.z;
  // The fraction takes about 340/(|ζ| + Re ζ) terms.
  if (std::abs(rotated) + rotated.real() < 0.1) {
    return std::nullopt;
  }
  const Unbounded zeta = rotated;
  const Unbounded square = Unbounded(at.order) * at.order;
  const auto h = continued_fraction([&](double k) { return square - (k + 0.5) * (k + 0.5); },
                                    [&](double k) { return (zeta + k) * 2.0; });
  return h ? std::optional(-(zeta + 0.5 + (square - 0.25) * *h) / z) : std::nullopt;
}

inline Estimate by_fraction(const CylinderPoint& at, const ValueAndSlope& start, int n) {
  constexpr double agreement = 1e-13;  // Ten times the error limit of the value and the slope.
  const auto ratio = exact_log_derivative(at);
  if (!ratio) {
    return {};
  }
  // A fraction may rest for long at the ratio of another solution.
  const Unbounded rate = Unbounded(std::max({1.0, std::abs(at.order), std::abs(at.z)})) / at.z;
  const Unbounded size =
      (start.slope.size() + (rate * start.value).size()) * (1 + ratio->size_over(rate));
  if (!((start.value * *ratio - start.slope).size_over(size) < agreement)) {
    return {};
  }
  const Unbounded value = is_near_zero(at, *ratio * at.z, 1.0) ? start.slope / *ratio : start.value;
  const Differentiated sharp(at, {value, value * *ratio}, n);
  return {sharp.derivative(), 1 + second_word * sharp.loss()};
}

inline Estimate better(const Estimate& p, const Estimate& q) { return q.loss < p.loss ? q : p; }

/// For n from 2 to 100.
inline Estimate nth_derivative(const CylinderPoint& at, const ValueAndSlope& start, int n) {
  const Differentiated plain(at, start, n);
  Estimate best{plain.derivative(), plain.loss()};
  // Further out the series is long and cancels, or the other solutions no longer outgrow I and J.
  const double sigma = std::abs(at.order.real());
  const bool is_in_reach = std::abs(at.z) <= 2.0 * n + std::min(sigma, 10 * std::sqrt(sigma));
  if (at.is_one_series() && is_in_reach && plain.cancellation() > harmless_loss) {
    if (const Estimate series = by_series(at, start, n); series.loss < plain.cancellation()) {
      best = {series.derivative, std::min(series.loss, best.loss)};
    }
  }
  return best.loss > harmless_loss ? better(best, by_fraction(at, start, n)) : best;
}

}  // namespace besselia::python
