// The routes of the families jy, ki and kl-da, and the choice among them.
#pragma once

#include <algorithm>
#include <concepts>

#include "../routes/bridge.hpp"
#include "kl/goal.hpp"

namespace besselia::reference::detail::general {

/// A family at one order, with σ, a ≥ 0. Each route aims at `bits` without promising it, and gives
/// unscaled values. `by_debye` holds for any number of terms from 2 on.
template <class F>
concept Family = requires(const F& family, const Ball& x, int bits) {
  { family.length_of_debye(1.0, bits) } -> std::same_as<std::optional<std::size_t>>;
  { family.by_debye(x, std::size_t{2}, bits) } -> std::same_as<Four<typename F::Value>>;
  { family.by_series(x, bits) } -> std::same_as<Four<typename F::Value>>;
  { family.by_integral(x, bits) } -> std::same_as<Four<typename F::Value>>;
  { family.a } -> std::convertible_to<Ball>;
  { F::spare_bits } -> std::convertible_to<int>;
};

/// A family of the modified equation, which has a turning point.
template <class F>
concept TurningFamily = Family<F> && requires(const F& family) {
  { family.orders() } -> std::same_as<Orders>;
  { family.order_squared() } -> std::same_as<typename F::Value>;
  { family.has_order_of(family) } -> std::same_as<bool>;
};

/// With these, a real value within 2^−10 of a zero needs no second attempt.
inline constexpr int spare_for_zeros = 16;

/// J̃, J̃′, Ỹ, Ỹ′.
struct Jy {
  using Value = Ball;
  static constexpr int spare_bits = spare_for_zeros;

  [[nodiscard]] std::optional<std::size_t> length_of_debye(double x, int bits) const;
  [[nodiscard]] Four<Ball> by_debye(const Ball& x, std::size_t terms, int bits) const;
  [[nodiscard]] Four<Ball> by_series(const Ball& x, int bits) const;
  [[nodiscard]] Four<Ball> by_integral(const Ball& x, int bits) const;

  Ball a;
};

/// K, K′, I, I′ of the order σ + ia.
struct Ki {
  using Value = ComplexBall;
  /// A modulus seldom comes near zero, and on D3 the routes fall at most 3 bits short of their aim.
  static constexpr int spare_bits = 7;

  [[nodiscard]] std::optional<std::size_t> length_of_debye(double x, int bits) const;
  [[nodiscard]] Four<ComplexBall> by_debye(const Ball& x, std::size_t terms, int bits) const;
  [[nodiscard]] Four<ComplexBall> by_series(const Ball& x, int bits) const;
  [[nodiscard]] Four<ComplexBall> by_integral(const Ball& x, int bits) const;

  [[nodiscard]] Orders orders() const { return {std::hypot(sigma.to_double(), a.to_double())}; }
  [[nodiscard]] ComplexBall order_squared() const { return call(acb_sqr, ComplexBall(sigma, a)); }
  [[nodiscard]] bool has_order_of(const Ki& other) const {
    return arb_equal(sigma, other.sigma) != 0 && arb_equal(a, other.a) != 0;
  }

  Ball sigma;
  Ball a;
};

/// K, K′, L, L′ with their derivatives in a, for a > 0.
struct KlDa {
  using Value = Dual;
  static constexpr int spare_bits = spare_for_zeros;

  /// Cauchy's estimate of a remainder's derivative takes a disc of this radius about the order.
  static constexpr double disc = 2;

  [[nodiscard]] std::optional<std::size_t> length_of_debye(double x, int bits) const;
  [[nodiscard]] Four<Dual> by_debye(const Ball& x, std::size_t terms, int bits) const;
  [[nodiscard]] Four<Dual> by_series(const Ball& x, int bits) const;
  /// Gives the derivatives alone. The values are infinite.
  [[nodiscard]] Four<Dual> by_integral(const Ball& x, int bits) const;

  [[nodiscard]] Orders orders() const { return {a.to_double(), disc}; }
  [[nodiscard]] Dual order_squared() const { return {-(a * a), -2 * a}; }
  [[nodiscard]] bool has_order_of(const KlDa& other) const { return arb_equal(a, other.a) != 0; }

  Ball a;
};

enum class Way : std::uint8_t { none, debye, bridge, series, integral };

template <Family F>
Way way_for(const F& family, double x, Route route, int bits) {
  switch (route) {
    case Route::automatic: break;
    case Route::integral: return Way::integral;
    case Route::series: return Way::series;
    case Route::debye: return Way::debye;
    default: return Way::none;
  }
  if (family.length_of_debye(x, bits)) {
    return Way::debye;
  }
  if constexpr (TurningFamily<F>) {
    if (const auto span = span_of_bridge(family.orders(), bits); span && span->holds(x)) {
      return Way::bridge;
    }
  }
  // Past this the series' terms rise by more than about e^1000, as for K and L.
  return x > 4000 && x * x > 4000 * family.a.to_double() ? Way::integral : Way::series;
}

template <Family F>
Four<typename F::Value> by_debye(const F& family, const Ball& x, int bits) {
  const auto terms = family.length_of_debye(x.to_double(), bits);
  return terms ? family.by_debye(x, *terms, bits) : unknown_four<typename F::Value>();
}

/// Each thread keeps its last light and its last full bridge. They depend on the order and the bits
/// alone, so no result depends on earlier calls.
template <TurningFamily F>
Four<typename F::Value> by_bridge(const F& family, const Ball& x, int bits) {
  using Value = typename F::Value;
  struct Built {
    F family;
    int bits;
    Bridge<Value> bridge;
  };
  Span span = span_of_bridge(family.orders(), bits).value();
  const bool is_light = span.up_to(x.to_double()).fall < fall_of_light_bridge;
  span.fall = is_light ? std::min(span.fall, fall_of_light_bridge) : span.fall;
  const Precision precision(Bridge<Value>::working_bits(span, bits));
  thread_local std::array<std::optional<Built>, 2> kept;
  auto& last = kept[is_light ? 0 : 1];
  if (!last || last->bits != bits || !last->family.has_order_of(family)) {
    last = Built{family,
                 bits,
                 {span, family.order_squared(),
                  by_debye(family, span.centre - span.reach, bits + bridge_toll),
                  by_debye(family, span.centre + span.reach, bits + bridge_toll), bits}};
  }
  return last->bridge.at(x);
}

template <Family F>
Four<typename F::Value> by_route(const F& family, const Ball& x, Route route, int bits) {
  const Way way = way_for(family, x.to_double(), route, bits);
  if constexpr (TurningFamily<F>) {
    if (way == Way::bridge) {
      return by_bridge(family, x, bits);
    }
  }
  switch (way) {
    case Way::debye: return by_debye(family, x, bits);
    case Way::series: return family.by_series(x, bits);
    case Way::integral: return family.by_integral(x, bits);
    default: return unknown_four<typename F::Value>();
  }
}

inline int bits_asked(const Request& request) {
  return std::clamp(request.bits, 1, most_request_bits);
}

/// Takes the route, and lets `finish` make the family's result of its values. Further attempts
/// serve points near a zero.
template <Family F, std::invocable<Four<typename F::Value>> Finish>
auto in_attempts(const F& family, const Ball& x, const Request& request, Finish finish) {
  if (request.bits > most_request_bits) {
    return finish(unknown_four<typename F::Value>());
  }
  const auto attempt = [&](int extra) {
    return finish(by_route(family, x, request.route, bits_asked(request) + extra));
  };
  auto values = attempt(F::spare_bits);
  for (const int extra : {80, 400}) {
    if (values.outcome != Outcome::reached) {
      values = attempt(extra);
    }
  }
  return values;
}

template <Family F>
bool starts_with_the_integral(const F& family, double x, const Request& request) {
  const int bits = bits_asked(request) + F::spare_bits;
  return way_for(family, x, request.route, bits) == Way::integral;
}

/// These routes are steered by x as a double, so it must not round to 0.
inline bool is_point_of_domain(const Ball& a, const Ball& x) {
  return in_domain(a, x) && x.to_double() > 0;
}

/// About min(0, log a). The series pay for each bit by which a is small, down to e^−10000.
inline double log_if_small(const Ball& a) { return std::clamp(rough_log(a), -1e4, 0.0); }

}  // namespace besselia::reference::detail::general
