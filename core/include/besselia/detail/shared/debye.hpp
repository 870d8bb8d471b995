// The polynomials of Debye's expansions (DLMF 10.41), at a real argument.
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

}  // namespace besselia::detail::inline BESSELIA_ISA
