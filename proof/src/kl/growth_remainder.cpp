// The error of the polynomial that gives ξ for small x.
#include "../engine/chebyshev.hpp"
#include "remainders.hpp"

namespace besselia::proof::detail {
namespace {

Bound growth_table_error() {
  const Precision precision(160);
  const auto error = [](const Ball& v) {
    Ball sum;
    for (std::size_t k = core::generated::growth.size(); k-- > 0;) {
      sum = sum * v + core::generated::growth[k];
    }
    Ball angle;
    arb_acos(angle, 1 - v, Precision::bits());
    return std::vector{(sqrt(v * (2 - v)) - (1 - v) * angle) / (v * sqrt(v)) - 1 - sum};
  };
  static_assert(std::tuple_size_v<core::GrowthTable> <= least_nodes);
  return largest_moduli(error, {0.5, 0.5, 1.4, 3}, 0x1p-70L)[0];
}

}  // namespace

core::GrowthFactors<Tracked> growth_factors(const Tracked& v) {
  static const Bound table_error = growth_table_error();
  // The ideal v is 1 − a/x, which a box with x ≥ a overestimates.
  require(!Inputs::current().oscillatory, "the growth of the functions is asked for x < a");
  formula::require(v, 1 - formula::a() / formula::x());
  const auto [root, excess] = core::growth_factors<Tracked>(narrowed(v, {0, 1}));
  Form polynomial;
  for (std::size_t k = core::generated::growth.size(); k-- > 0;) {
    polynomial = polynomial * v.form + Tracked(core::generated::growth[k]).form;
  }
  formula::require(excess, polynomial);
  return {root, formula::named(truncated(excess, table_error), formula::growth_excess())};
}

}  // namespace besselia::proof::detail
