// The derivatives in a of K, K′, L and L′.
#include "besselia/kl_da.hpp"

#include "besselia/reference/kl_da.hpp"
#include "common/entry.hpp"
#include "common/modified_bessel.hpp"
#include "common/own_code.hpp"
#include "common/spellings.hpp"
#include "common/wronskian.hpp"

namespace besselia::validation::detail {
namespace {

FamilyTraits kl_da_traits() {
  return {.record =
              {.name = "kl-da",
               .title = "the derivatives in a of K and L of order ia",
               .functions = {"K_da", "Kp_da", "L_da", "Lp_da"},
               .amplitude =
                   "the local amplitude, plus |a|/hypot(a, max(1, x)) times that of K, K′, L or L′",
               .wronskian = "the derivative in a of K·L′ − K′·L, with the true K and L, over the "
                            "sum of the moduli of its terms"},
          .own_limit = error_limit::kl_da,
          .symmetry = "odd in a",
          .on_imaginary_parts =
              "The derivatives in a are real; one in the order ia is −i times as large."};
}

/// K and L themselves are the companions of its true values.
class KlDaFamily : public ModifiedBessel {
 public:
  KlDaFamily()
      : ModifiedBessel(kl_da_traits(),
                       in_double_and_mpfr50(
                           [](const auto& a, const auto& x, Scaling scaling) {
                             const auto [k, kp, l, lp, status, method] =
                                 bessel_kl_da(a, x, scaling);
                             return evaluation_of(std::array{k, kp, l, lp}, status, method);
                           },
                           [](const auto& a, const auto& x) { return kl_da_method_at(a, x); })) {}

  /// As in K_da, dK/da and dKpda.
  [[nodiscard]] std::optional<Quantity> quantity_named(std::string_view /*name*/,
                                                       std::string_view bare) const override {
    if (!bare.ends_with("da")) {
      return std::nullopt;
    }
    bare.remove_suffix(bare.ends_with("/da") ? 3 : 2);
    bare.remove_prefix(bare.starts_with('d') ? 1 : 0);
    return quantity_spelled(bare, {{{"k", "kia"}, {"l", "lia"}}});
  }

  [[nodiscard]] TrueValues true_values(const Ball& a, const Ball& x,
                                       const reference::Request& request) const override {
    auto [functions, derivatives] = evaluate_kl_with_da(a, x, request);
    TrueValues truth = true_values_of(std::move(derivatives));
    truth.outcome = std::max(truth.outcome, functions.outcome);
    truth.companions.push_back(true_values_of(std::move(functions)));
    return truth;
  }

  [[nodiscard]] bool takes_the_integral(Point point,
                                        const reference::Request& request) const override {
    return takes_the_integral_kl_da(point.a, point.x, request);
  }

  /// ∂L/∂a has a zero even for x > |a|, so M gains κ times the amplitude of the function itself.
  /// κ vanishes with a, and so the derivatives keep their relative accuracy there.
  [[nodiscard]] std::array<double, 4> shares(Point point, const TrueValues& truth) const override {
    const reference::Precision precision(64);
    const TrueValues& functions = truth.companions.front();
    const auto of_functions = default_family()->shares(point, functions);
    const Ball kappa = Ball(std::abs(point.a)) / std::hypot(point.a, std::max(1.0, point.x));
    auto shares = shares_of(truth.scaled, point);
    for (const Quantity q : all_quantities) {
      const Ball added = kappa * functions.scaled.values[q] / of_functions[q];
      shares[q] = 1 / (1 / shares[q] + ratio(added, truth.scaled.values[q]));
    }
    return shares;
  }

  [[nodiscard]] std::array<double, 2> rates_of_change(Point point) const override {
    const auto [by_log_x, by_a] = ModifiedBessel::rates_of_change(point);
    return {by_log_x, by_a + 1 / std::max(std::abs(point.a), DBL_MIN)};
  }

  [[nodiscard]] double wronskian_residual(const Values& given, const TrueValues& truth, Point point,
                                          Scaling scaling) const override {
    const reference::Precision precision(wronskian_bits);
    const auto [k, kp, l, lp] =
        in_scaling(truth.companions.front(), point.a, point.x, scaling, 192).values;
    const auto& [k_da, kp_da, l_da, lp_da] = given.values;
    Ball sum;
    Ball moduli;
    for (const Ball& term : {k_da * lp, k * lp_da, -kp_da * l, -kp * l_da}) {
      sum = sum + term;
      moduli = moduli + abs(term);
    }
    return is_finite(sum) ? ratio(sum, moduli) : HUGE_VAL;
  }

  [[nodiscard]] bool run_batch(BatchColumns& columns, Scaling scaling,
                               Target target) const override {
    auto& [a, x, parts, status] = columns;
    return evaluate_kl_da_batch(a, x, {parts[0], parts[1], parts[2], parts[3], status}, scaling,
                                target);
  }
};

}  // namespace

FamilyEntry kl_da_entry() { return entry_of<KlDaFamily>(); }

}  // namespace besselia::validation::detail
