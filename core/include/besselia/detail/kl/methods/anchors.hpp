// Between the short series and the expansions: the four values at the nearest node X are tabulated
// polynomials in a, and one Taylor step of the differential equation leads from there to x.
// With x = X·(1 + τ) and w = Σc_n·τⁿ,
//
//   (n + 2)(n + 1)·c_{n+2} = −(n + 1)(2n + 1)·c_{n+1} − (n² + a² − X²)·c_n
//                            + X²·(2c_{n−1} + c_{n−2}).
//
// At the first nodes, where calls are most frequent, the whole step comes from a table instead.
#pragma once

#include "besselia/detail/kl/generated.hpp"
#include "besselia/detail/kl/values.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// c_0 … c_{Terms−1} of the solution with the value w and x·w′ at the node. `driving` may
/// be the coefficients of another function f, which gives the equation the right side −2f.
template <int Terms, class R>
std::array<R, Terms> taylor_coefficients(
    const R& a, const R& node, const R& w, const R& x_wp,
    const std::same_as<std::array<R, Terms>> auto&... driving) {
  const R potential = (a - node) * (a + node);
  const R node_squared = node * node;
  std::array<R, Terms> c;
  c[0] = w;
  c[1] = x_wp;
  unrolled<R, Terms - 2>([&](auto step) {
    constexpr int n = step;
    constexpr double weight = 1.0 / ((n + 2) * (n + 1));
    R next = mul_add(potential, R(-weight), R(-n * n * weight)) * c[n];
    ((next = mul_add(R(-2 * weight), driving[n], next)), ...);
    if constexpr (n == 1) {
      next = mul_add(R(2 * weight * node_squared), c[0], next);
    } else if constexpr (n > 1) {
      next = mul_add(R(weight * node_squared), mul_add(c[n - 1], R(2.0), c[n - 2]), next);
    }
    c[n + 2] = mul_add(c[n + 1], R(-(2.0 * n + 1) / (n + 2)), next);
    return true;
  });
  return c;
}

/// Σc_n·τⁿ and its derivative in τ.
template <class R, std::size_t Terms>
std::array<R, 2> value_and_slope(const std::array<R, Terms>& c, const R& tau) {
  R sum = c[Terms - 1];
  R slope = sum;
  unrolled<R, Terms - 3>([&](auto step) {
    sum = mul_add(sum, tau, c[Terms - 2 - step]);
    slope = mul_add(slope, tau, sum);
    return true;
  });
  // c_1 joins the slope last, so that it is rounded once.
  return {mul_add(mul_add(sum, tau, c[1]), tau, c[0]), mul_add(tau, sum + slope, c[1])};
}

/// Q₁₁, Q₁₂, Q₂₁ and Q₂₂ of `StepTable`, for the node of a number.
template <class R>
std::array<R, 4> step_matrix(const R& a, const R& number, const R& t) {
  const R first = (number - double{StepTable::first_node}) * double{StepTable::terms_of_node};
  const R phase = a * t;
  auto q =
      look_up_bivariate<StepTable::terms>(generated::steps.polynomials, first, t, R(phase * phase));
  const R node = node_position(number);
  q[2] = mul_add(R((node - a) * (node + a)), q[1], q[2]);
  return q;
}

/// For the points that `tuned_methods` sends here.
template <class R>
RawValues<R> anchors(const Arguments<R>& point, Functions functions) {
  constexpr int terms = 19;
  const auto& tabulated = generated::anchors;
  const R row = nearest_integer(R(point.a - 0.5));
  const R delta = point.a - (row + 0.5);
  const R number = nearest_node(point.x);
  const auto [first, count, rate] =
      look_up(tabulated.tiles, R(look_up(tabulated.offset, row)[0] + number));
  const auto [k, x_kp, l, x_lp] =
      look_up_polynomials(tabulated.polynomials.data(), first, count, delta);

  const R node = node_position(number);
  const auto to_maass = two_prod(rate, delta);
  if (all(point.x < StepTable::x_limit)) {
    const auto q = step_matrix(point.a, number, R((point.x - node) / (point.x + node)));
    return {.k = k + mul_add(q[0], k, q[1] * x_kp),
            .x_kp = x_kp + mul_add(q[3], x_kp, q[2] * k),
            .l = l + mul_add(q[0], l, q[1] * x_lp),
            .lp = (x_lp + mul_add(q[3], x_lp, q[2] * l)) / point.x,
            .is_near_maass = true,
            .to_maass = to_maass};
  }

  RawValues<R> values{.is_near_maass = true, .to_maass = to_maass};
  const R tau = (point.x - node) / node;
  const auto step = [&](const R& w, const R& x_wp) {
    return value_and_slope(taylor_coefficients<terms>(point.a, node, w, x_wp), tau);
  };
  if (functions != Functions::l) {
    const auto [value, slope] = step(k, x_kp);
    values.k = value;
    values.x_kp = mul_add(slope, tau, slope);
  }
  if (functions != Functions::k) {
    const auto [value, slope] = step(l, x_lp);
    values.l = value;
    values.lp = slope / node;
  }
  return values;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
