// What a family does unless it says otherwise.
#include "besselia/validation/family.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numbers>

#include "besselia/validation/settings.hpp"

namespace besselia::validation {

std::string FamilyRecord::arguments() const {
  return (name == default_family_name ? "" : fmt::format("--family {} ", name)) +
         (form.empty() ? "" : fmt::format("--form {} ", form)) +
         (sigma ? fmt::format("--sigma={} ", *sigma) : "");
}

std::string Family::columns() const { return (record().sigma ? "sigma," : "") + value_columns(); }

std::string Family::value_columns() const {
  std::string text;
  for (const std::string& function : record().functions) {
    text += traits_.is_complex ? fmt::format("{0}_re,{0}_im,", function) : function + ',';
  }
  text.pop_back();
  return text;
}

void Family::require(Scaling scaling) const {
  if (std::ranges::count(traits_.scalings, scaling) == 0) {
    throw InputError(
        fmt::format("the family {} has no scaling '{}'", record().name, name(scaling)));
  }
}

void Family::require(Plan plan) const {
  if (std::ranges::count(traits_.plans, plan) == 0) {
    throw InputError(fmt::format("the family {} has no plan '{}'", record().name, name(plan)));
  }
}

void Family::require(reference::Route route) const {
  if (route == reference::Route::mpfr && !traits_.has_mpfr_route) {
    throw InputError(fmt::format("the family {} has no route '{}'", record().name, name(route)));
  }
}

std::vector<TrueValues> Family::true_row(double a, std::span<const double> xs,
                                         const reference::Request& request) const {
  std::vector<TrueValues> row;
  row.reserve(xs.size());
  for (const double x : xs) {
    row.push_back(true_values(a, x, request));
  }
  return row;
}

std::vector<TrueValues> Family::many_true_values(const Ball& a, std::span<const Ball> xs,
                                                 const reference::Request& request,
                                                 const reference::Work& work) const {
  std::vector<TrueValues> all(xs.size());
  run_tasks(xs.size(), work, [&](std::size_t i) { all[i] = true_values(a, xs[i], request); });
  return all;
}

Values Family::in_scaling(const TrueValues& truth, const Ball& /*a*/, const Ball& /*x*/,
                          Scaling /*scaling*/, int /*bits*/) const {
  return truth.unscaled;
}

Ball Family::rate_of_scale(Point /*point*/, Scaling /*scaling*/, FunctionPair /*pair*/) const {
  return 0;
}

/// In a, the rate of the phase and that of an exponent such as πa/2.
std::array<double, 2> Family::rates_of_change(Point point) const {
  const double order = std::abs(point.a);
  return {1 + order + point.x + std::abs(record().sigma.value_or(0)),
          std::abs(std::log(2 * order + point.x) - std::log(point.x)) + std::numbers::pi};
}

bool Family::may_give_up(Point /*point*/, Scaling /*scaling*/) const { return false; }

std::vector<Point> Family::probes(const Plane& /*plane*/, int /*lines*/,
                                  const std::function<double()>& /*uniform*/) const {
  return {};
}

Methods Family::presumed_methods(Point point) const {
  return scalar_type("double").methods_at(point, traits_.plans.front());
}

const ScalarType& Family::scalar_type(std::string_view name) const {
  const auto found = std::ranges::find(scalar_types_, name, &ScalarType::name);
  if (found == scalar_types_.end()) {
    std::vector<std::string_view> names;
    std::ranges::transform(scalar_types_, std::back_inserter(names), &ScalarType::name);
    throw InputError(fmt::format("there is no scalar type '{}' for the family {}: choose from {}",
                                 name, record().name, fmt::join(names, ", ")));
  }
  return *found;
}

Evaluation Family::evaluate_prepared(Point /*point*/, Scaling /*scaling*/) const {
  throw InputError(fmt::format("the family {} has no prepared order", record().name));
}

void Family::study_own_code(const detail::Layout& /*layout*/, Summary& /*summary*/) const {}

}  // namespace besselia::validation
