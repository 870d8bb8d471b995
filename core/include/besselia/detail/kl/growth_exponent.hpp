// ξ = λ − πa/2 for x ≥ a, the exponent between Maass's scaling and the scaled values.
#pragma once

#include "besselia/detail/kl/generated.hpp"
#include "besselia/detail/kl/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// As ξ ≤ x, up to here a few roundings of ξ cost no more than those of the methods.
inline constexpr double small_growth_limit = 2.125;

template <class R>
struct GrowthFactors {
  R root;    ///< √v
  R excess;  ///< g(v)
};

/// The factors of `GrowthTable`, for v = 1 − a/x.
template <class R>
GrowthFactors<R> growth_factors(const R& v) {
  return {sqrt(v),
          estrin<std::tuple_size_v<GrowthTable>>(v, [](int k) { return generated::growth[k]; })};
}

/// ξ without an arc tangent, for any x ≥ a. Within 2u·ξ + 2^−1073.
template <class R>
TwoWord<R> small_growth_exponent(const Arguments<R>& point) {
  const auto gap = -two_sum<R>(point.a, -point.x);
  const auto [root, excess] = growth_factors(R(gap.hi / point.x));
  const auto leading = two_prod(gap.hi, root);
  const R low_words = mul_add(R(1.5 * gap.lo), root, leading.lo);  // ξ goes like gap^1.5.
  return fast_two_sum(leading.hi, mul_add(leading.hi, excess, low_words));
}

template <class R>
TwoWord<R> growth_exponent(const Point<R>& point) {
  return point.xi();
}

/// For the tabulated methods, which have not yet paid for a `Point`.
template <class R>
TwoWord<R> growth_exponent(const Arguments<R>& point) {
  return all(point.x <= small_growth_limit) ? small_growth_exponent(point)
                                            : Point<R>(point.a, point.x).xi();
}

}  // namespace besselia::detail::inline BESSELIA_ISA
