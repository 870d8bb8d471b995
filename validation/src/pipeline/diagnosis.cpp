// Names the likely cause of wrong answers, by testing hypotheses on a random subsample of them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numbers>
#include <set>

#include "besselia/validation/parallel.hpp"
#include "conclusions.hpp"
#include "truth.hpp"

namespace besselia::validation::detail {
namespace {

enum class Cause : std::uint8_t {
  other_scaling,
  sign,
  swapped,
  phase_rounding,
  single_precision,
  unknown
};

struct Case {
  const Example* example = nullptr;
  Cause cause = Cause::unknown;
  Convention matching = Convention::scaled;  ///< For other_scaling.

  [[nodiscard]] const Witness& witness() const { return example->witness; }
};

using Cases = std::vector<Case>;

/// The largest number that an implementation passes to a sine or an exponential.
double phase_at(Point point) {
  const double a = std::abs(point.a);
  return 1 + std::max(point.x, a * std::numbers::pi / 2) +
         a * std::max(0.0, std::log(2 * a) - std::log(point.x));
}

Case explain(const Example& example) {
  const auto& [point, convention, function, true_value] = example.witness;
  const Truth truth(point, reference::evaluate(point.a, point.x));
  // A hypothesis must leave far less error than it explains.
  const double tolerance = std::min(1e-4, example.error / 1000);
  const auto matches = [&, f = function](const Truth& candidate, Convention scaling, double sign) {
    const Ball expected = candidate.in(scaling)[f] * sign;
    const bool has_underflowed = expected.to_double() == 0 && example.value.to_double() == 0;
    return candidate.is_known() &&
           (has_underflowed || error_of(example.value, expected, candidate.share(f)) < tolerance);
  };
  for (const Convention other : {Convention::unscaled, Convention::scaled, Convention::maass}) {
    if (other != convention && matches(truth, other, 1))
      return {&example, Cause::other_scaling, other};
  }
  if (matches(truth, convention, -1)) return {&example, Cause::sign};
  const Point swapped{std::abs(point.a), point.x};
  if (matches(Truth(swapped, reference::evaluate(swapped.a, swapped.x)), convention, 1))
    return {&example, Cause::swapped};

  const double in_phases = example.error / phase_at(point);
  if (in_phases > 1e-18 && in_phases < 2e-15) return {&example, Cause::phase_rounding};
  if (example.error > 1e-10 && in_phases < 3e-7) return {&example, Cause::single_precision};
  return {&example};
}

class Diagnostician {
 public:
  Diagnostician(const Layout& layout, const Tally& tally, std::size_t subject, Cases cases)
      : subject_(*layout.job.subjects[subject]), cases_(std::move(cases)) {
    for (const auto& [key, region] : tally.regions) {
      if (key.subject == subject) {
        auto& [tested, wrong] = by_method_[key.method];
        tested += region.points;
        wrong += region.over;
      }
    }
  }

  std::vector<Diagnosis> diagnose() {
    name_scaling(having(Cause::other_scaling));
    name_sign(having(Cause::sign));
    if (const auto swapped = having(Cause::swapped); !swapped.empty()) {
      add("swapped-arguments", swapped,
          "are right for x and a exchanged. The order comes first in besselia's functions, but x "
          "comes first in a line or a table");
    }
    name_rounding();
    name_place();
    return std::move(diagnoses_);
  }

 private:
  /// The cases with a cause, if they are enough to be no accident.
  [[nodiscard]] Cases having(Cause cause, double least_share = 0.05) const {
    Cases some;
    std::ranges::copy_if(cases_, std::back_inserter(some),
                         [&](const Case& c) { return c.cause == cause; });
    return static_cast<double>(some.size()) >= least_share * static_cast<double>(cases_.size())
               ? some
               : Cases();
  }

  void add(std::string cause, const Cases& cases, std::string_view finding) {
    const Point point = cases.front().witness().point;
    diagnoses_.push_back(
        {subject_.traits().name, std::move(cause),
         fmt::format("{} of {} wrong values examined {}. One is {} at x = {}, a = {}.",
                     cases.size(), cases_.size(), finding,
                     function_names[cases.front().witness().function], point.x, point.a)});
  }

  static bool are_at_order_zero(const Cases& cases) {
    return std::ranges::all_of(cases, [](const Case& c) { return c.witness().point.a == 0; });
  }

  static std::string regions_of(const Cases& cases) {
    std::set<std::string_view> names;
    for (const Case& c : cases) {
      names.insert(name(c.example->method));
    }
    return fmt::format("the region of {}{}", fmt::join(names, " and "),
                       are_at_order_zero(cases) ? " at a = 0" : "");
  }

  /// The share of the tested values that are wrong, in the regions of some cases or outside them.
  [[nodiscard]] std::optional<double> wrong_share(const Cases& cases, bool inside) const {
    double tested = 0;
    double wrong = 0;
    for (const auto& entry : by_method_) {
      if (std::ranges::any_of(
              cases, [&](const Case& c) { return c.example->method == entry.first; }) == inside) {
        tested += static_cast<double>(entry.second.first);
        wrong += static_cast<double>(entry.second.second);
      }
    }
    return tested > 0 ? std::optional(wrong / tested) : std::nullopt;
  }

  void name_scaling(const Cases& cases) {
    if (cases.empty()) {
      return;
    }
    const Convention expected = cases.front().witness().convention;
    const auto is_maass = [](const Case& c) { return c.matching == Convention::maass; };
    // For x < a the Maass scaling is ours, so a single point with x > a tells them apart.
    const Convention given =
        std::ranges::any_of(cases, is_maass) ? Convention::maass : cases.front().matching;
    const bool is_local =
        wrong_share(cases, false).value_or(1) < 0.05 || wrong_share(cases, true).value_or(1) < 0.25;
    if (is_local && given != Convention::maass && expected != Convention::maass) {
      add(expected == Convention::scaled ? "missing-scale-factor" : "extra-scale-factor", cases,
          fmt::format("are right as {} values: the scale factor is {} in {}", name(given),
                      expected == Convention::scaled ? "missing" : "left in", regions_of(cases)));
    } else {
      add(fmt::format("{}-given-as-{}", name(given), name(expected)), cases,
          fmt::format("are right as {} values, but were checked as {}. See --scaled and --maass",
                      name(given), name(expected)));
    }
  }

  void name_sign(const Cases& cases) {
    if (cases.empty()) {
      return;
    }
    if (std::ranges::all_of(cases, [](const Case& c) { return c.witness().point.a < 0; })) {
      add("sign-for-negative-a", cases,
          "have the wrong sign, all for a < 0. The functions are even in a");
    } else if (std::ranges::all_of(
                   cases, [](const Case& c) { return is_derivative(c.witness().function); })) {
      add("derivative-sign", cases, "are derivatives with the wrong sign");
    } else {
      add("sign", cases, "have the wrong sign");
    }
  }

  /// Sizes alone are weak evidence, so these need a clear majority.
  void name_rounding() {
    // A single-precision number spoils most values that it enters. Cancellation spoils a fringe:
    // under 4% of them in the output of COULCC.
    constexpr double widest_fringe = 0.1;
    if (const auto cases = having(Cause::single_precision, 0.7);
        !cases.empty() && wrong_share(cases, true).value_or(0) > widest_fringe) {
      add("single-precision", cases,
          "err by about the rounding of a single-precision number. Look for a constant or a "
          "variable that is not double");
    }
    const auto cases = having(Cause::phase_rounding, 0.7);
    const auto is_large = [](const Case& c) { return phase_at(c.witness().point) > 1e4; };
    // The errors grow with the phase if they stay in proportion over a wide range of it, or if only
    // a part of the regions' values, those with the most rounding, are wrong.
    if (!cases.empty() &&
        (std::ranges::any_of(cases, is_large) || wrong_share(cases, true).value_or(1) < 0.25)) {
      add("phase-rounding", cases,
          "err by about ε times the phase or exponent, so the error grows with the phase. Carry it "
          "in two words");
    }
  }

  [[nodiscard]] bool is_on_a_boundary(const Case& c) const {
    constexpr double width = 1e-5;
    const auto [x, a] = c.witness().point;
    return subject_.methods_at({x + width, a}) !=
               subject_.methods_at({std::max(x - width, x / 2), a}) ||
           subject_.methods_at({x, a + width}) != subject_.methods_at({x, a - width});
  }

  void name_place() {
    const auto has_first_method = [&](const Case& c) {
      return c.example->method == cases_.front().example->method;
    };
    if (are_at_order_zero(cases_)) {
      add("order-zero", cases_, "lie at a = 0");
    } else if (std::ranges::all_of(cases_, [&](const Case& c) { return is_on_a_boundary(c); })) {
      add("method-boundary", cases_, "lie within 1e-5 of a boundary between two methods");
    } else if (std::ranges::all_of(cases_, has_first_method) &&
               wrong_share(cases_, false).value_or(1) == 0) {
      add("one-region", cases_,
          fmt::format("lie in {}, and no other region has any", regions_of(cases_)));
    }
  }

  const Subject& subject_;
  Cases cases_;
  std::map<Method, std::pair<std::uint64_t, std::uint64_t>> by_method_;
  std::vector<Diagnosis> diagnoses_;
};

}  // namespace

std::vector<Diagnosis> diagnose(const Layout& layout, const Tally& tally, std::size_t subject) {
  const auto found = tally.examples.find(subject);
  if (found == tally.examples.end()) {
    return {};
  }
  Cases cases;
  for (const auto& [key, example] : found->second.entries) {
    cases.push_back({&example});
  }
  parallel_for(cases.size(), [&](std::size_t i) { cases[i] = explain(*cases[i].example); });
  return Diagnostician(layout, tally, subject, std::move(cases)).diagnose();
}

}  // namespace besselia::validation::detail
