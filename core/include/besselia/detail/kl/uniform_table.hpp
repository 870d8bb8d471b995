// Expands the closed forms of uniform_airy.hpp in ρ = (a − x)/(a + x) about the turning point.
// There q = (1 + ρ)²/4ρ has a pole. The poles of the terms cancel, so they are simply dropped.
#pragma once

#include <algorithm>
#include <vector>

#include "besselia/detail/shared/airy_table.hpp"
#include "besselia/detail/shared/debye_table.hpp"

namespace besselia::detail {

template <class T, int Bits>
struct UniformTable {
  static constexpr int orders = 8;
  /// Terms of a series in ρ = (a − x)/(a + x) for |ρ| ≤ 1/4.
  static constexpr int terms = Bits / 2;

  /// The coefficient of ρ^n in order k of the four sums of uniform_airy.hpp, at [k][n].
  std::array<std::array<std::array<T, 4>, terms>, orders> series;
  /// The order a beyond which k + 1 orders give full accuracy.
  std::array<T, orders> reach;
};

inline namespace BESSELIA_ISA {

template <class T>
using PowerSeries = std::vector<T>;

/// sum += factor·f·g, cut off at the length of sum.
template <class T>
void add_product(PowerSeries<T>& sum, const T& factor, const PowerSeries<T>& f,
                 const PowerSeries<T>& g) {
  for (std::size_t i = 0; i < std::min(f.size(), sum.size()); ++i) {
    const T weight = factor * f[i];
    for (std::size_t j = 0; j < std::min(g.size(), sum.size() - i); ++j) {
      sum[i + j] += weight * g[j];
    }
  }
}

/// f·g, to at most `length` terms.
template <class T>
PowerSeries<T> product(const PowerSeries<T>& f, const PowerSeries<T>& g, std::size_t length) {
  PowerSeries<T> result(std::min(length, f.size() + g.size() - 1), T(0));
  add_product(result, T(1), f, g);
  return result;
}

/// ρ·s/ξ, from ξ/a = 2·atanh √ρ − s/a and s/a = 2√ρ/(1 + ρ).
template <class T>
PowerSeries<T> airy_ratio_series(std::size_t length) {
  PowerSeries<T> divisor(length);  // ξ/(ρ·s) = 4/3 + Σ (1/(2n + 1) + 1/(2n + 3))·ρ^n
  divisor[0] = T(4) / 3;
  for (std::size_t n = 1; n < length; ++n) {
    divisor[n] = 1 / T(double(2 * n + 1)) + 1 / T(double(2 * n + 3));
  }
  PowerSeries<T> inverse(length, T(0));
  inverse[0] = T(1);
  for (std::size_t n = 0; n < length; ++n) {
    for (std::size_t j = 1; j <= n; ++j) {
      inverse[n] -= divisor[j] * inverse[n - j];
    }
    inverse[n] /= divisor[0];
  }
  return inverse;
}

/// ρ^k·P_k(q) for column 0, ρ^k·Q_k(q) for column 1.
template <class T, int Bits>
PowerSeries<T> debye_polynomial_in_rho(const DebyeTable<T, Bits>& debye, int k, int column,
                                       const PowerSeries<T>& rho_q) {
  PowerSeries<T> sum{debye.polynomials[triangle_row(k) + k][column]};
  for (int j = k - 1; j >= 0; --j) {
    sum = product(sum, rho_q, sum.size() + 2);
    sum[k - j] += debye.polynomials[triangle_row(k) + j][column];
  }
  return sum;
}

template <class T, int Bits>
void build(UniformTable<T, Bits>& table) {
  using std::atan2;
  using Table = UniformTable<T, Bits>;
  constexpr std::size_t length = Table::terms + 3 * Table::orders;
  const auto debye = std::make_unique<DebyeTable<T, Bits>>();
  build(*debye);
  std::array<std::array<T, 2>, 2 * Table::orders> airy;
  build_airy_coefficients(airy);

  const PowerSeries<T> rho_q{T(0.25), T(0.5), T(0.25)};
  const auto ratio = airy_ratio_series<T>(length);
  std::vector<PowerSeries<T>> ratio_powers{{T(1)}};
  while (ratio_powers.size() < airy.size()) {
    ratio_powers.push_back(product(ratio_powers.back(), ratio, length));
  }

  for (int k = 0; k < Table::orders; ++k) {
    for (int column = 0; column < 4; ++column) {
      const bool is_odd = column == 1 || column == 2;
      const int n = 2 * k + (is_odd ? 1 : 0);
      const int powers_of_q = column == 1 ? k + 1 : k;
      PowerSeries<T> sum(length, T(0));
      for (int j = 0; j <= n; ++j) {
        add_product(sum, airy[j][1 - column % 2],
                    debye_polynomial_in_rho(*debye, n - j, column / 2, rho_q), ratio_powers[j]);
      }
      for (int i = 0; i < powers_of_q; ++i) {
        sum = product(sum, rho_q, length);
      }
      for (int term = 0; term < Table::terms; ++term) {
        table.series[k][term][column] = sum[n + powers_of_q + term];
      }
    }
    table.reach[k] = late_term_reach<T>(2 * k + 2, Bits + 2) / (2 * atan2(T(0), T(-1)));
  }
}

}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
