// Computes the constants of the elementary functions from their defining series.
#pragma once

#include <vector>

#include "besselia/detail/arithmetic/table.hpp"
#include "besselia/detail/arithmetic/two_word.hpp"

namespace besselia::detail {

template <class T, int Bits>
struct ElementaryTable {
  using Words = std::array<T, 2>;

  /// Logarithms and arc tangents are tabulated at steps of 1/nodes.
  static constexpr int nodes = 64;
  /// Terms of atan(t)/t − 1 for t² ≤ 2^−14, to 24 bits beyond the precision.
  static constexpr int atan_terms = (Bits + 24) / 14;
  /// Terms of Σ w^k/(2k + 5) for |w| ≤ 2^−8.
  static constexpr int turning_terms = Bits / 8 + 1;
  /// Terms of cos(r) − 1 for |r| ≤ π/4, to `extra` bits beyond the precision.
  static constexpr int cosine_terms(int extra) {
    int terms = 0;
    double size = 1;
    for (int bits = 0; bits < Bits + extra; ++terms) {
      for (size *= 0.617 / ((2 * terms + 1) * (2 * terms + 2)); size < 0.5; size *= 2) {
        ++bits;
      }
    }
    return terms - 1;
  }
  /// Stirling's series is summed at shift + ia, where its terms reach 2^−16 ε.
  static constexpr int stirling_shift = Bits / 5 + 2;
  static constexpr int stirling_terms = Bits / 5;

  Words half_pi;
  Words log_two;
  std::array<Words, nodes + 1> log;                               // log(1 + j/nodes)
  std::array<Words, nodes + 1> atan;                              // atan(j/nodes)
  std::array<Words, 2 * cosine_terms(20) + 2> inverse_factorial;  // 1/k!
  std::array<T, turning_terms + 3> inverse_odd;                   // 1/(2k + 1)
  std::array<T, stirling_terms> stirling;                         // B_{2k+2}/((2k + 2)(2k + 1))
};

inline namespace BESSELIA_ISA {

template <class T>
std::array<T, 2> as_entry(const TwoWord<T>& value) {
  const auto tidy = fast_two_sum(value.hi, value.lo);
  return {tidy.hi, tidy.lo};
}

/// atanh(1/n) for sign = 1, atan(1/n) for sign = −1.
template <class T>
TwoWord<T> inverse_tangent_of_reciprocal(const TwoWord<T>& n, int sign) {
  auto power = TwoWord<T>{T(1)} / n;
  const auto ratio = power * power * T(sign);
  TwoWord<T> sum{T(0)};
  for (int k = 1; abs(power.hi) > epsilon<T>() * epsilon<T>() / 1024; k += 2) {
    sum = sum + power / TwoWord<T>{T(k)};
    power = power * ratio;
  }
  return sum;
}

/// B_{2k}/(2k(2k − 1)) from the tangent numbers, whose recurrence (Knuth and Buckholtz) only adds.
template <class T, std::size_t Count>
void build_stirling(std::array<T, Count>& coefficients) {
  constexpr int count = Count;
  std::vector<T> tangent(Count, T(1));
  for (int k = 1; k < count; ++k) {
    tangent[k] = T(k) * tangent[k - 1];
  }
  for (int k = 1; k < count; ++k) {
    for (int j = k; j < count; ++j) {
      tangent[j] = T(j - k) * tangent[j - 1] + T(j - k + 2) * tangent[j];
    }
  }
  for (int k = 0; k < count; ++k) {
    const T power = power_of_two(T(2 * k + 2));
    coefficients[k] = T(k % 2 == 0 ? 1 : -1) * tangent[k] / (T(2 * k + 1) * power * (power - 1));
  }
}

template <class T, int Bits>
void build(ElementaryTable<T, Bits>& table) {
  constexpr int nodes = ElementaryTable<T, Bits>::nodes;
  // With n nodes, neighbours differ by 2·atanh(1/(2n + 2j − 1)) and by atan(n/(n² + j² − j)).
  TwoWord<T> log{T(0)};
  TwoWord<T> atan{T(0)};
  table.log[0] = table.atan[0] = as_entry(log);
  for (int j = 1; j <= nodes; ++j) {
    log = log + inverse_tangent_of_reciprocal<T>({T(2 * nodes + 2 * j - 1)}, 1) * T(2);
    atan = atan + inverse_tangent_of_reciprocal<T>({T(nodes * nodes + j * j - j) / nodes}, -1);
    table.log[j] = as_entry(log);
    table.atan[j] = as_entry(atan);
  }
  table.log_two = as_entry(log);
  table.half_pi = as_entry(atan * T(2));

  TwoWord<T> inverse_factorial{T(1)};
  for (int k = 1; auto& entry : table.inverse_factorial) {
    entry = as_entry(inverse_factorial);
    inverse_factorial = two_word<T>(entry) / TwoWord<T>{T(k++)};
  }
  for (int k = 0; auto& entry : table.inverse_odd) {
    entry = T(1) / T(2 * k++ + 1);
  }
  build_stirling(table.stirling);
}

}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
