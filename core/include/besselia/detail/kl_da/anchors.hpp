// The anchors of K and L, differentiated. A tile's polynomials would lose three digits as
// derivatives, so those have tiles of their own. One Taylor step then carries both.
#pragma once

#include "besselia/detail/kl/methods/anchors.hpp"
#include "besselia/detail/kl_da/generated.hpp"
#include "besselia/detail/kl_da/point.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

static_assert(generated::anchor_slopes.tiles.size() == generated::anchors.tiles.size());

/// For the points that `tuned_methods` sends to the anchors. h = (∂w/∂a)/a obeys the equation of w
/// with the right side −2w. Duals would lose that at small a, as the derivative of (a − X)(a + X).
template <class R>
RawSlopes<R> anchors_slopes(const Arguments<R>& point) {
  constexpr int terms = 19;
  const R row = nearest_integer(R(point.a - 0.5));
  const R delta = point.a - (row + 0.5);
  const R number = nearest_node(point.x);
  const R tile = look_up(generated::anchors.offset, row)[0] + number;
  const auto [first, count, rate] = look_up(generated::anchors.tiles, tile);
  const auto [first_slope, slope_count] = look_up(generated::anchor_slopes.tiles, tile);
  const auto values =
      look_up_polynomials(generated::anchors.polynomials.data(), first, count, delta);
  const auto slopes = look_up_polynomials(generated::anchor_slopes.polynomials.data(), first_slope,
                                          slope_count, delta);

  const R node = node_position(number);
  const R tau = (point.x - node) / node;
  RawSlopes<R> result{{}, true, two_prod(rate, delta)};
  for (std::size_t i = 0; i < 4; i += 2) {
    const auto c = taylor_coefficients<terms>(point.a, node, values[i], values[i + 1]);
    const auto [h, change] = value_and_slope(
        taylor_coefficients<terms>(point.a, node, slopes[i], slopes[i + 1], c), tau);
    result.values[i] = point.a * h;
    result.values[i + 1] = point.a * mul_add(change, tau, change);
  }
  return result;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
