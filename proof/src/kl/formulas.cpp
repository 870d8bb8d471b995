#include "formulas.hpp"

#include "besselia/detail/arithmetic/generated.hpp"

namespace besselia::proof::detail::formula {
namespace {

bool oscillates() { return Inputs::current().oscillatory; }

/// The table's two words, which `two_word` takes for the true number.
Form half_pi() {
  const auto [high, low] = besselia::detail::generated::elementary.half_pi;
  return Form(high) + low;
}

Four four(std::string_view name, const Form& argument = {}) {
  const Form first = Form::of(name, {argument});
  return {first, Form::of("second", {first}), Form::of("third", {first}),
          Form::of("fourth", {first})};
}

/// Each formula of a and x alone is worked out once for either side.
template <class Compute>
auto on_this_side(Compute compute) {
  thread_local std::array<std::optional<decltype(compute())>, 2> known;
  auto& side = known[oscillates() ? 1 : 0];
  if (!side) {
    side = compute();
  }
  return *side;
}

}  // namespace

void require(const Tracked& number, const Form& form) {
  detail::require(number.form == form, "the code does not compute the formula that is proven");
}

void require(const std::array<Tracked, 4>& numbers, const Four& forms) {
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    require(numbers[i], forms[i]);
  }
}

std::array<Tracked, 4> named(std::array<Tracked, 4> numbers, const Four& forms) {
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    numbers[i].form = forms[i];
  }
  return numbers;
}

Form a() { return Tracked::a().form; }
Form x() { return Tracked::x().form; }
Form sigma() { return a() * a() - x() * x(); }
Form s() {
  return on_this_side([] { return sqrt(oscillates() ? sigma() : -sigma()); });
}

Form xi() {
  return on_this_side([] {
    return oscillates() ? a() * log((s() + a()) / x()) - s() : s() - a() * atan2(s(), a());
  });
}

Form c_cubed() { return Form::of("c^3"); }
Form airy_argument() { return -cbrt(c_cubed()) * cbrt(c_cubed()) * sigma(); }

Four debye_sums() { return four("Debye's sums"); }
Four series_sums() { return four("the series' sums"); }
Four uniform_sums() { return four("A - 1, B, C, D - 1"); }
Form gamma_phase_over_order() { return Form::of("arg Gamma(1 + ia)/a"); }
Form gamma_modulus() { return Form::of("n(a)"); }
Form growth_excess() { return Form::of("g(v)"); }
Four at_anchor(std::size_t tile) { return four("at the node", static_cast<double>(tile)); }
Four step_from(double node) { return four("Q", node); }

std::array<Form, 2> airy(bool is_bi) {
  return {Form::of(is_bi ? "Bi" : "Ai"), Form::of(is_bi ? "Bi'" : "Ai'")};
}

std::array<Form, 2> continued(const Form& at_node) {
  return {Form::of("w", {at_node}), Form::of("dw/dtau", {at_node})};
}

Values debye() {
  return on_this_side([]() -> Values {
    const auto [u_even, u_odd, v_even, v_odd] = debye_sums();
    const Form u = 1 + u_even;
    const Form v = 1 + v_even;
    const Form root = sqrt(half_pi() * s());
    if (!oscillates()) {
      return {{root / s() * (u - u_odd), -root * (v - v_odd), (u + u_odd) / (2 * root),
               s() * (v + v_odd) / (2 * root * x())}};
    }
    const Form sine = sin(xi() + half_pi() / 2);
    const Form cosine = cos(xi() + half_pi() / 2);
    return {{2 * root / s() * (u * sine + u_odd * cosine), -2 * root * (v * cosine - v_odd * sine),
             (u * cosine - u_odd * sine) / (2 * root),
             s() * (v * sine + v_odd * cosine) / (2 * root * x())}};
  });
}

Values short_series() {
  return on_this_side([]() -> Values {
    const Form angle = a() * (gamma_phase_over_order() - log(x() / 2));
    const Form f0 = sin(angle) / a();
    const Form g0 = cos(angle);
    const Form z = x() * x() / 4;
    const Form n = gamma_modulus();
    // Each pair is the complex number g − i·a·f, and the sums are multiplied by the first term.
    const auto [sum_f, sum_g, weighted_f, weighted_g] = series_sums();
    const Form f = f0 + z * (f0 * sum_g + g0 * sum_f);
    const Form g = g0 + z * (g0 * sum_g - a() * a() * f0 * sum_f);
    const Form k_f = z * (f0 * weighted_g + g0 * weighted_f);
    const Form k_g = z * (g0 * weighted_g - a() * a() * f0 * weighted_f);
    return {{f / n, (2 * k_f - g) / n, n * g, n * (2 * k_g + a() * a() * f) / x()}, true};
  });
}

Values uniform_airy() {
  return on_this_side([]() -> Values {
    const auto [sum_a, sum_b, sum_c, sum_d] = uniform_sums();
    const Form c = cbrt(c_cubed());
    const Form root = sqrt(2 * c);
    const Form growth = oscillates() ? 1 : exp(xi());
    Four values;
    for (const std::size_t pair : {0U, 2U}) {
      const auto [f, slope] = airy(pair == 2);
      const Form factor = pair == 0 ? 2 * half_pi() * growth : 0.5 / growth;
      values[pair] = factor * root * (f * (1 + sum_a) - slope * sum_b / c);
      values[pair + 1] = factor * 2 / root * (slope * (1 + sum_d) + f * sum_c * c);
    }
    values[3] = values[3] / x();
    return {values};
  });
}

std::array<Values, 2> anchors(const Anchor& anchor) {
  const auto [k, x_kp, l, x_lp] = at_anchor(anchor.tile);
  const auto [q11, q12, q21, q22] = step_from(anchor.node);
  const auto [k_at_x, k_slope] = continued(k);
  const auto [l_at_x, l_slope] = continued(l);
  const Form to_maass = anchor.rate * (a() - anchor.centre);
  return {Values{{(1 + q11) * k + q12 * x_kp, q21 * k + (1 + q22) * x_kp,
                  (1 + q11) * l + q12 * x_lp, (q21 * l + (1 + q22) * x_lp) / x()},
                 true,
                 to_maass},
          {{k_at_x, k_slope * x() / anchor.node, l_at_x, l_slope / anchor.node}, true, to_maass}};
}

std::array<Four, 2> in_scaling(const Values& given, Scaling scaling) {
  const auto with = [&](const Form& lambda_less_maass) -> Four {
    const Form excess = oscillates() ? 0 : lambda_less_maass;
    // The exponent of each scaling, less that of Maass's.
    const std::array<Form, 4> exponents{-half_pi() * a(), excess, 0, x() - half_pi() * a()};
    const Form factor = exp((given.is_near_maass ? given.to_maass : -excess) +
                            exponents.at(static_cast<std::size_t>(scaling)));
    const auto& [k, x_kp, l, lp] = given.values;
    return {k * factor, x_kp * factor / x(), l / factor, lp / factor};
  };
  return {with(xi()), with((x() - a()) * sqrt(1 - a() / x()) * (1 + growth_excess()))};
}

}  // namespace besselia::proof::detail::formula
