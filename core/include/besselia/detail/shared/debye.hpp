// The sums of Debye's expansions (DLMF 10.41), where their argument is real.
#pragma once

#include "besselia/detail/shared/generated.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// {P_k(q), Q_k(q)}. For doubles k is a compile-time constant.
template <class R, class Degree>
std::array<R, 2> debye_polynomials(Degree k, const R& q) {
  const auto* row = &table<DebyeTable, R>().polynomials[triangle_row(k)];
  std::array<R, 2> sum{R(row[k][0]), R(row[k][1])};
  const auto step = [&](int j) {
    sum = {mul_add(sum[0], q, R(row[k - 1 - j][0])), mul_add(sum[1], q, R(row[k - 1 - j][1]))};
    return true;
  };
  if constexpr (std::is_same_v<Degree, int>) {
    for (int j = 0; j < k; ++j) {
      step(j);
    }
  } else {
    unrolled<R, Degree::value>(step);
  }
  return sum;
}

/// The sums of P_k(q) and of Q_k(q) from k = 1, with weights that gain a factor at each k. They end
/// after the first odd k for which `goes_on(k)` fails.
template <class R>
AsymptoticSums<R> debye_terms(const R& q, const R& odd_factor, const R& even_factor,
                              const std::predicate<int> auto& goes_on) {
  std::array<std::array<R, 2>, 2> parts{{{R(0.0), R(0.0)}, {R(0.0), R(0.0)}}};
  R power(1.0);
  unrolled<R, TableOf<DebyeTable, R>::terms>([&](auto k) {
    if (k == 0) {
      return true;
    }
    const bool is_odd = k % 2 == 1;
    power *= is_odd ? odd_factor : even_factor;
    const auto [u, v] = debye_polynomials(k, q);
    auto& part = parts[k % 2];
    part = {mul_add(u, power, part[0]), mul_add(v, power, part[1])};
    return !is_odd || goes_on(k);
  });
  return {parts[0][0], parts[1][0], parts[0][1], parts[1][1]};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
