#include "besselia/validation/request.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace besselia::validation {
namespace {

constexpr double rectangle_limit = 1e-12;

Interval checked_range(const char* name, const std::optional<Interval>& range, double least,
                       double most) {
  if (!range) {
    throw InputError(fmt::format("a rectangle needs {} too", name));
  }
  const auto [low, high] = *range;
  if (!(least <= low && low <= high && high <= most) || (least == 0 && high == 0)) {
    throw InputError(fmt::format("{}: '{}:{}' is not LOW:HIGH with {} <= LOW <= HIGH <= {}{}", name,
                                 low, high, least, most, least == 0 ? " and HIGH > 0" : ""));
  }
  return *range;
}

std::vector<Domain> domains_of(const SampleOptions& options, const Family& family) {
  std::vector<Domain> domains;
  if (options.x_range || options.a_range) {
    if (!options.domains.empty()) {
      throw InputError("give either domains or a rectangle");
    }
    const auto x = checked_range("--x-range", options.x_range, 0, DBL_MAX);
    const auto a = checked_range("--a-range", options.a_range, -reference::range, reference::range);
    domains.push_back(
        {std::string(Domain::rectangle_name), x.low, x.high, a.low, a.high, rectangle_limit});
  } else {
    const std::vector<std::string> usual{"D1", "D2", "D3"};
    std::ranges::transform(options.domains.empty() ? usual : options.domains,
                           std::back_inserter(domains),
                           [&](const std::string& name) { return standard_domain(name, family); });
    std::ranges::sort(domains, {}, &Domain::name);
    const auto are_same = [](const Domain& a, const Domain& b) { return a.name == b.name; };
    domains.erase(std::unique(domains.begin(), domains.end(), are_same), domains.end());
  }
  if (const auto tolerance = options.tolerance) {
    if (!(*tolerance >= 1e-100 && *tolerance <= 1)) {
      throw InputError("--tolerance must be from 1e-100 to 1");
    }
    for (Domain& domain : domains) {
      domain.limit = *tolerance;
      domain.source = Source::user;
    }
  }
  return domains;
}

/// A grid that keeps a run near a minute on two cores.
int affordable_grid(const Settings& settings) {
  const bool is_wide = settings.family->scalar_type(settings.scalar).format.bits > 64;
  const bool is_far = settings.domains.back().extent() > range_of(Plan::paper);
  // The references of the other families do not step along a row.
  const int usual = settings.family->record().is_of_the_paper ? largest_grid : 256;
  const int most = is_wide ? 32 : is_far ? 96 : usual;
  switch (settings.route) {
    case reference::Route::series: return std::min(most, 128);
    case reference::Route::integral: return std::min(most, 48);
    case reference::Route::mpfr: return std::min(most, 8);
    default: return most;
  }
}

}  // namespace

Settings make_settings(const SampleOptions& options, Purpose purpose) {
  const FamilyHandle family = make_family(options.family);
  Settings settings{.domains = domains_of(options, *family),
                    .seed = options.seed,
                    .scalar = options.scalar,
                    .thin = options.thin,
                    .family = family};
  settings.route = options.route.value_or(reference::Route::automatic);
  family->require(settings.route);
  if (const double most = family->traits().largest_sigma;
      !(std::abs(family->record().sigma.value_or(0)) <= most)) {
    throw InputError(fmt::format("--sigma must be from -{0} to {0}", most));
  }
  settings.grid = options.grid.value_or(std::min(usual_grid(purpose), affordable_grid(settings)));
  if (settings.grid < 1 || settings.grid > largest_grid) {
    throw InputError(fmt::format("--grid must be from 1 to {}", largest_grid));
  }
  if (settings.thin < 1) {
    throw InputError("--thin must be at least 1");
  }
  settings.hunt = options.hunt.value_or(std::min(settings.grid * settings.grid / 8, 1'000'000));
  if (settings.hunt < 0 || settings.hunt > largest_hunt) {
    throw InputError(fmt::format("--hunt must be from 0 to {}", largest_hunt));
  }
  return settings;
}

AuditRequest make_audit(const SampleOptions& options, std::optional<Plan> plan, Target widest) {
  const Settings settings = make_settings(options, Purpose::audit);
  const FamilyTraits& family = settings.family->traits();
  settings.family->require(plan.value_or(Plan::tuned));
  AuditRequest request{settings, plan ? std::vector{*plan} : family.plans, {}};
  std::ranges::copy_if(all_targets, std::back_inserter(request.targets),
                       [&](Target target) { return includes(widest, target); });
  request.has_prepared_order = family.has_prepared_order;
  return request;
}

AuditRequest make_audit_beside_proof(const SampleOptions& options) {
  return {make_settings(options, Purpose::proof), {Plan::tuned}, make_audit(options).targets};
}

std::string sampling_arguments(const Settings& settings) {
  const Domain& first = settings.domains.front();
  std::vector<std::string> names;
  std::ranges::transform(settings.domains, std::back_inserter(names), &Domain::name);
  const auto where = first.is_rectangle()
                         ? fmt::format("--x-range {}:{} --a-range={}:{}", first.x_min, first.x_max,
                                       first.a_min, first.a_max)
                         : fmt::format("--domain {}", fmt::join(names, ","));
  return fmt::format(
      "{}{}{} --grid {} --hunt {} --seed {} --via {}{}", settings.family->record().arguments(),
      where, first.source == Source::user ? fmt::format(" --tolerance {}", first.limit) : "",
      settings.grid, settings.hunt, settings.seed, name(settings.route),
      settings.thin > 1 ? fmt::format(" --thin {}", settings.thin) : "");
}

std::string command_of(const AuditRequest& request) {
  return fmt::format(
      "besselia audit {}--scalar {} {}{}",
      request.plans.size() == 1 ? fmt::format("--plan {} ", name(request.plans[0])) : "",
      request.settings.scalar,
      request.targets.empty() ? "" : fmt::format("--target {} ", name(request.targets.back())),
      sampling_arguments(request.settings));
}

}  // namespace besselia::validation
