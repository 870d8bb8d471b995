// What a family supplies, the choice among its routes, and the attempts at a request.
#pragma once

#include <algorithm>
#include <concepts>
#include <memory>

#include "bridge.hpp"
#include "goal.hpp"

namespace besselia::reference::detail {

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

/// A family that crosses its turning point on a bridge.
template <class F>
concept TurningFamily = Family<F> && requires(const F& family) {
  { family.orders() } -> std::same_as<Orders>;
  { family.order_squared() } -> std::same_as<typename F::Value>;
  { family.has_order_of(family) } -> std::same_as<bool>;
};

/// With these, a real value within 2^−10 of a zero needs no second attempt.
inline constexpr int spare_for_zeros = 16;

enum class Way : std::uint8_t { none, debye, bridge, series, integral, own };

/// A family that has ways of its own, and may take one in place of what the others would take.
template <class F>
concept SpecialisedFamily = Family<F> && requires(const F& family, const Ball& x, int bits) {
  { family.in_place_of(Way::series, 1.0, bits) } -> std::same_as<Way>;
  { family.by_own_way(x, bits) } -> std::same_as<Four<typename F::Value>>;
};

template <Family F>
Way way_without_expansions(const F& family, double x) {
  // Past this the series' terms rise by more than about e^1000. For K and L at 80 bits, it then
  // takes as long as the integral, to a factor of two.
  return x > 4000 && x * x > 4000 * family.a.to_double() ? Way::integral : Way::series;
}

template <Family F>
Way usual_way(const F& family, double x, int bits) {
  if (family.length_of_debye(x, bits)) {
    return Way::debye;
  }
  if constexpr (TurningFamily<F>) {
    if (const auto span = span_of_bridge(family.orders(), bits); span && span->holds(x)) {
      return Way::bridge;
    }
  }
  return way_without_expansions(family, x);
}

template <Family F>
Way way_for(const F& family, double x, Route route, int bits) {
  switch (route) {
    case Route::automatic: break;
    case Route::integral: return Way::integral;
    case Route::series: return Way::series;
    case Route::debye: return Way::debye;
    default: return Way::none;
  }
  if constexpr (SpecialisedFamily<F>) {
    return family.in_place_of(usual_way(family, x, bits), x, bits);
  }
  return usual_way(family, x, bits);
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
  const Precision precision(span.working_bits(bits));
  thread_local std::array<std::unique_ptr<Built>, 2> kept;
  // It leaves its slot while in use, since a hook that `check_interruption` calls may build
  // another.
  auto last = std::move(kept[is_light ? 0 : 1]);
  if (!last || last->bits != bits || !last->family.has_order_of(family)) {
    last = std::make_unique<Built>(
        Built{family,
              bits,
              {span, family.order_squared(),
               by_debye(family, span.centre - span.reach, bits + bridge_toll),
               by_debye(family, span.centre + span.reach, bits + bridge_toll), bits}});
  }
  auto values = last->bridge.at(x);
  kept[is_light ? 0 : 1] = std::move(last);
  return values;
}

template <Family F>
Four<typename F::Value> by_route(const F& family, const Ball& x, Route route, int bits) {
  const Way way = way_for(family, x.to_double(), route, bits);
  if constexpr (TurningFamily<F>) {
    if (way == Way::bridge) {
      return by_bridge(family, x, bits);
    }
  }
  if constexpr (SpecialisedFamily<F>) {
    if (way == Way::own) {
      return family.by_own_way(x, bits);
    }
  }
  switch (way) {
    case Way::debye: return by_debye(family, x, bits);
    case Way::series: return family.by_series(x, bits);
    case Way::integral: return family.by_integral(x, bits);
    default: return unknown_four<typename F::Value>();
  }
}

/// Gives the result of `attempt(bits)`. Further attempts, with more bits, serve points near a zero.
/// `exact_bits` is the length of the inputs if they are exact, and else 0.
template <std::invocable<int> Attempt>
auto in_attempts(int spare_bits, slong exact_bits, const Request& request, Attempt attempt) {
  if (request.bits > most_request_bits) {
    return no_values<decltype(attempt(0))>(Outcome::unable);
  }
  // Exact numbers of n bits seldom come closer to a zero than 2^−n.
  const slong length = request.route == Route::automatic ? exact_bits : 0;
  const int most_extra = static_cast<int>(std::clamp<slong>(length + 80, 400, most_request_bits));
  for (int extra = spare_bits;; extra = std::clamp(5 * extra, 80, most_extra)) {
    check_interruption();
    auto values = attempt(std::max(request.bits, 1) + extra);
    if (values.outcome == Outcome::reached || extra == most_extra) {
      return values;
    }
  }
}

template <Family F, std::invocable<int> Attempt>
auto in_attempts(const F& family, const Ball& x, const Request& request, Attempt attempt) {
  const bool is_exact = arb_is_exact(family.a) != 0 && arb_is_exact(x) != 0;
  return in_attempts(F::spare_bits, is_exact ? std::max(arb_bits(family.a), arb_bits(x)) : 0,
                     request, attempt);
}

template <Family F>
bool starts_with_the_integral(const F& family, double x, const Request& request) {
  const DefaultEnvironment environment;
  const int bits = std::clamp(request.bits, 1, most_request_bits) + F::spare_bits;
  return way_for(family, x, request.route, bits) == Way::integral;
}

/// About min(0, log a). The series pay for each bit by which a is small, down to e^−10000.
inline double log_if_small(const Ball& a) { return std::clamp(rough_log(a), -1e4, 0.0); }

}  // namespace besselia::reference::detail
