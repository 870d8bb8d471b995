// The real Airy functions, scaled by e^±ξ for y > 0, where ξ = (2/3)·|y|^(3/2).
#pragma once

#include "besselia/detail/airy_series.hpp"
#include "besselia/detail/elementary.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Takes ξ beside y: recomputed from a rounded y, a large phase would be lost.
/// The lanes of a vector must lie on one side of zero and of the table's edge.
template <class R>
Airy<R> scaled_airy(const TwoWord<R>& y, const TwoWord<R>& xi) {
  using Table = TableOf<AiryTable, R>;
  const auto& airy = table<AiryTable, R>();
  const bool oscillatory = any(y.hi < 0.0);
  if (any(abs(y.hi) > double{Table::edge})) {
    const auto sums = airy_sums(airy.asymptotic, xi.hi, oscillatory);
    if (!oscillatory) {
      return airy_monotonic(sums, rounded(y), pi<R>());
    }
    const auto [sine, cosine] = rotation(xi + shifted(half_pi<R>(), R(0.5)));
    return airy_oscillatory(sums, rounded(y), pi<R>(), sine, cosine);
  }

  constexpr double density = Table::nodes_per_unit;
  const R steps = nearest_integer(R(y.hi * density));
  const R node = steps * (1 / density);
  const R h = (y.hi - node) + y.lo;
  const auto row = look_up(airy.nodes, R(steps + Table::edge * density));
  const auto ai = airy_step<Table::taylor_terms>(node, h, row[0], row[1]);
  const auto bi = airy_step<Table::taylor_terms>(node, h, row[2], row[3]);
  if (oscillatory) {
    return {ai[0], ai[1], bi[0], bi[1]};
  }
  const Exponential<R> scale(xi);
  return {scale.grow(ai[0]), scale.grow(ai[1]), scale.shrink(bi[0]), scale.shrink(bi[1])};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
