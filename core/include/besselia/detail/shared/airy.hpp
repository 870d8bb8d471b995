// The real Airy functions, scaled by e^±ξ for y > 0, where ξ = (2/3)·|y|^(3/2).
#pragma once

#include "besselia/detail/arithmetic/elementary.hpp"
#include "besselia/detail/shared/generated.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Takes ξ beside y: recomputed from a rounded y, a large phase would be lost.
/// The lanes of a vector must lie on one side of zero and of the table's edge. In double, for
/// |y| ≤ 2^20, each value is within 8u of itself (y > 0) or of the modulus (y < 0); that is
/// sampled.
template <class R>
Airy<R> scaled_airy(const TwoWord<R>& y, const TwoWord<R>& xi) {
  using Table = TableOf<AiryTable, R>;
  const auto& airy = table<AiryTable, R>();
  const bool oscillatory = any(y.hi < 0.0);
  assert(!(oscillatory && any(y.hi > 0.0)));
  if (any(abs(y.hi) > double{Table::edge})) {
    const auto sums = airy_sums(airy.asymptotic, xi.hi, oscillatory);
    if (!oscillatory) {
      return airy_monotonic(sums, rounded(y), pi<R>());
    }
    const auto [sine, cosine] = sincos(xi + mul_pow2(half_pi<R>(), R(0.5)));
    return airy_oscillatory(sums, rounded(y), pi<R>(), sine, cosine);
  }

  constexpr double density = Table::nodes_per_unit;
  const R steps = nearest_integer(R(y.hi * density));
  const R node = steps * (1 / density);
  const R h = (y.hi - node) + y.lo;
  const auto [ai_node, ai_slope_node, bi_node, bi_slope_node] =
      look_up(airy.nodes, R(steps + Table::edge * density));
  const auto [ai, ai_slope] = airy_step<Table::taylor_terms>(node, h, ai_node, ai_slope_node);
  const auto [bi, bi_slope] = airy_step<Table::taylor_terms>(node, h, bi_node, bi_slope_node);
  if (oscillatory) {
    return {ai, ai_slope, bi, bi_slope};
  }
  const Exponential<R> scale(xi);
  return {scale.grow(ai), scale.grow(ai_slope), scale.shrink(bi), scale.shrink(bi_slope)};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
