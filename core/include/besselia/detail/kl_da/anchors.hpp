// The anchors of K and L, differentiated. A tile's polynomials would lose three digits as
// derivatives, so those have tiles of their own. One Taylor step then carries both.
#pragma once

#include "besselia/detail/kl/methods/anchors.hpp"
#include "besselia/detail/kl_da/generated.hpp"
#include "besselia/detail/kl_da/point.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

static_assert(generated::anchor_slopes.tiles.size() == generated::anchors.tiles.size());

/// The Taylor coefficients of h = (∂w/∂a)/a, from h and x·h′ at the node and the coefficients c of
/// w. Its equation is that of w with the source −2w. Duals would lose that source at small a, as
/// the derivative of (a − X)(a + X).
template <class R, std::size_t Terms>
std::array<R, Terms> driven_coefficients(const R& a, const R& node, const std::array<R, Terms>& c,
                                         const R& h, const R& x_hp) {
  const R potential = (a - node) * (a + node);
  const R node_squared = node * node;
  std::array<R, Terms> d;
  d[0] = h;
  d[1] = x_hp;
  unrolled<R, Terms - 2>([&](auto step) {
    constexpr int n = step;
    constexpr double weight = 1.0 / ((n + 2) * (n + 1));
    R next = R(-2 * weight) * c[n];
    if constexpr (n > 0) {
      const R earlier = n > 1 ? mul_add(d[n - 1], R(2.0), d[std::max(n - 2, 0)]) : R(2.0 * h);
      next = mul_add(R(weight * node_squared), earlier, next);
    }
    next = mul_add(mul_add(potential, R(-weight), R(-n * n * weight)), d[n], next);
    d[n + 2] = mul_add(d[n + 1], R(-(2.0 * n + 1) / (n + 2)), next);
    return true;
  });
  return d;
}

/// For the points that `tuned_methods` sends to the anchors.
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
    const auto [h, change] =
        value_and_slope(driven_coefficients(point.a, node, c, slopes[i], slopes[i + 1]), tau);
    result.values[i] = point.a * h;
    result.values[i + 1] = point.a * mul_add(change, tau, change);
  }
  return result;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
