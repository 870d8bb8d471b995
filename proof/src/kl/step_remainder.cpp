// The error of the tabulated steps from the first nodes of the anchors.
#include "../engine/chebyshev.hpp"
#include "../engine/memo.hpp"
#include "besselia/reference/reference.hpp"
#include "remainders.hpp"

namespace besselia::proof::detail {
namespace {

using core::StepTable;
using reference::Quartet;

/// A node, and the orders from 0 up that its step is taken for.
struct StepUse {
  std::size_t number;
  double largest_order;

  friend auto operator<=>(const StepUse&, const StepUse&) = default;
  [[nodiscard]] double node() const { return core::node_position(static_cast<double>(number)); }

  /// The t of each x for which 8√x is within ½ of the number, with room for 2^−42 more.
  [[nodiscard]] Interval steps() const {
    const auto t_at = [&](double half) {
      const double x =
          (static_cast<double>(number) + half) * (static_cast<double>(number) + half) / 64;
      return (x - node()) / (x + node());
    };
    return {t_at(-0.5) - 0x1p-40, t_at(0.5) + 0x1p-40};
  }
};

/// K, x·K′, L and x·L′
Quartet true_values(const Ball& a, const Ball& x) {
  const auto [k, kp, l, lp] = reference::evaluate(a, x, {80, reference::Route::series}).unscaled;
  return {k, x * kp, l, x * lp};
}

/// The table's matrix, in balls or in forms.
template <class Number>
std::array<Number, 4> tabulated_matrix(const StepUse& use, const Number& a_squared,
                                       const Number& t) {
  const Number z = a_squared * t * t;
  std::size_t start = (use.number - StepTable::first_node) * StepTable::terms_of_node;
  std::array<Number, 4> q;
  for (const std::size_t terms : StepTable::terms) {
    for (std::size_t i = 0; i < q.size(); ++i) {
      Number row;
      for (std::size_t k = terms; k-- > 0;) {
        row = row * t + core::generated::steps.polynomials.at(start + k)[i];
      }
      q[i] = q[i] * z + row;
    }
    start += terms;
  }
  q[2] = q[2] + (Number(use.node()) * use.node() - a_squared) * q[1];
  return q;
}

/// Chebyshev's bound in a², of Chebyshev's bound in t.
std::vector<Bound> step_errors(const StepUse& use) {
  const Precision precision(160);
  constexpr Real slack = 0x1p-64L;
  const Interval steps = use.steps();
  const auto centre = static_cast<double>((steps.low + steps.high) / 2);
  const auto radius = static_cast<double>((steps.high - steps.low) / 2 + 0x1p-40L);
  require(std::abs(centre) <= 0.01 && radius <= 0.07, "a tabulated step is too long");
  const double squares = use.largest_order * use.largest_order;
  // Gronwall's bound on the matrix, over a path of this length in log x on which |x| ≤ 3X.
  const auto size = [&](double length, double a_squared) {
    return exp(length * (1 + 9 * Interval(use.node()) * use.node() + a_squared)).most();
  };

  const auto errors_at_order = [&](const Ball& a_squared) {
    const Ball a = sqrt(a_squared);
    const Quartet start = true_values(a, use.node());
    const auto errors = [&](const Ball& t) {
      const auto& [k0, x_kp0, l0, x_lp0] = start;
      const auto [k, x_kp, l, x_lp] = true_values(a, use.node() * (1 + t) / (1 - t));
      const Quartet q = tabulated_matrix(use, a_squared, t);
      return std::vector{k * x_lp0 - l * x_kp0 - 1 - q[0], l * k0 - k * l0 - q[1],
                         x_kp * x_lp0 - x_lp * x_kp0 - q[2], x_lp * k0 - x_kp * l0 - 1 - q[3]};
    };
    std::vector<Ball> largest;
    for (const Bound bound :
         largest_moduli(errors, {centre, radius, 0.48, size(1.1, squares)}, slack)) {
      largest.push_back(to_ball(bound.value()));
    }
    return largest;
  };
  // The left side is more than any power of t or of a² in the table.
  static_assert(std::ranges::max(StepTable::terms) + 2 * (StepTable::terms.size() - 1) <=
                least_nodes);
  constexpr double disc = 100;
  return largest_moduli(errors_at_order,
                        {squares / 2, squares / 2, disc, size(0.17, squares + disc)}, slack);
}

}  // namespace

Sums step_matrix(const Tracked& a, const Tracked& number, const Tracked& t) {
  static Memo known(step_errors);
  const StepUse use{index_of(number, StepTable::last_node + 1),
                    static_cast<double>(std::floor(2 * a.ideal().most().value()) + 1) / 2};
  require(use.number >= StepTable::first_node && use.largest_order <= 4,
          "a tabulated step is used outside its range");
  const Form x = formula::x();
  require(Trail::current().has_rounded(8 * sqrt(x), use.number, 0x1p-42L),
          "a tabulated step is not from the nearest node");
  formula::require(a, formula::a());
  formula::require(t, (x - use.node()) / (x + use.node()));
  Sums q = core::step_matrix<Tracked>(a, number, narrowed(t, use.steps()));
  formula::require(q, tabulated_matrix(use, a.form * a.form, t.form));
  std::ranges::transform(q, known(use), q.begin(), truncated);
  return formula::named(q, formula::step_from(use.node()));
}

}  // namespace besselia::proof::detail
