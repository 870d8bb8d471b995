#include <fmt/ranges.h>

#include "besselia/validation/table.hpp"
#include "run_options.hpp"

namespace besselia::cli {
namespace {

using validation::Domain;
using validation::InputError;

std::pair<double, double> parse_range(const char* flag, const std::string& text, double least) {
  const auto colon = text.find(':');
  const auto low = validation::parse_number(text.substr(0, colon));
  const auto high =
      colon == std::string::npos ? std::nullopt : validation::parse_number(text.substr(colon + 1));
  if (!low || !high ||
      !(least <= low->value && low->value <= high->value && high->value <= reference::range) ||
      (least == 0 && high->value == 0)) {
    throw InputError(fmt::format("{}: '{}' is not LOW:HIGH with {} <= LOW <= HIGH <= {}{}", flag,
                                 text, least, reference::range, least == 0 ? " and HIGH > 0" : ""));
  }
  return {low->value, high->value};
}

}  // namespace

void SamplingOptions::declare_grid(CLI::App& command, const std::string& default_grid,
                                   int most_cells) {
  command
      .add_option("--grid", grid_,
                  "Sample an N x N map of each domain (default: " + default_grid + ")")
      ->transform(between(1, most_cells));
  command.add_option("--seed", base_.seed, "Seeds the sample (default: 831)")
      ->transform(between(0, std::numeric_limits<std::int64_t>::max()));
  add_choice(command, "--via", base_.route, reference::all_routes,
             "The route to the true values; all but mpfr are certified");
}

void SamplingOptions::declare_domains(CLI::App& command) {
  auto* names =
      command
          .add_option("--domain", domain_names_,
                      "Any of D1,D2,D3,D4: x and |a| up to 200, 500, 1500, 1e5 (default: D1,D2,D3)")
          ->delimiter(',');
  auto* x = command.add_option("--x-range", x_range_, "LOW:HIGH, for a rectangle of your own")
                ->excludes(names);
  auto* a =
      command.add_option("--a-range", a_range_, "LOW:HIGH, for a rectangle of your own")->needs(x);
  x->needs(a);
  command.add_option("--tolerance", tolerance_,
                     "Your own limit on the error (default: the domain's; 1e-12 on a rectangle)");
}

void SamplingOptions::declare_hunt(CLI::App& command) {
  command
      .add_option("--hunt", hunt_,
                  "Points that the search for the worst error may try (default: grid^2/8)")
      ->transform(between(0, validation::largest_hunt));
}

std::vector<Domain> SamplingOptions::domains() const {
  std::vector<Domain> domains;
  if (!x_range_.empty()) {
    const auto [x_min, x_max] = parse_range("--x-range", x_range_, 0);
    const auto [a_min, a_max] = parse_range("--a-range", a_range_, -reference::range);
    domains.push_back({"own", x_min, x_max, a_min, a_max, 1e-12, "user"});
  } else {
    const std::vector<std::string> usual{"D1", "D2", "D3"};
    std::ranges::transform(domain_names_.empty() ? usual : domain_names_,
                           std::back_inserter(domains), validation::standard_domain);
    std::ranges::sort(domains, {}, &Domain::name);
    const auto are_same = [](const Domain& a, const Domain& b) { return a.name == b.name; };
    domains.erase(std::unique(domains.begin(), domains.end(), are_same), domains.end());
  }
  if (tolerance_ && !(*tolerance_ >= 1e-100 && *tolerance_ <= 1)) {
    throw InputError("--tolerance must be from 1e-100 to 1");
  }
  for (Domain& domain : domains) {
    if (tolerance_) {
      domain.limit = *tolerance_;
      domain.source = "user";
    }
  }
  return domains;
}

validation::Settings SamplingOptions::settings(int usual_grid, const std::string& scalar) const {
  auto settings = base_;
  settings.scalar = scalar;
  settings.domains = domains();
  // A default that keeps the run near a minute on two cores.
  const bool is_wide = validation::scalar_type(scalar).format.bits > 64;
  const bool is_far = settings.domains.back().x_max > range_of(Plan::paper);
  constexpr std::array most_by_route{validation::largest_grid, 48, 128, 8};
  const int most = std::min({most_by_route[static_cast<std::size_t>(settings.route)],
                             is_wide ? 32 : usual_grid, is_far ? 96 : usual_grid});
  settings.grid = grid_.value_or(std::min(usual_grid, most));
  settings.hunt = hunt_.value_or(std::min(settings.grid * settings.grid / 8, 1'000'000));
  return settings;
}

std::string sampling_arguments(const validation::Settings& settings) {
  const Domain& first = settings.domains.front();
  std::vector<std::string> names;
  std::ranges::transform(settings.domains, std::back_inserter(names), &Domain::name);
  const auto where = first.name == "own"
                         ? fmt::format("--x-range {}:{} --a-range={}:{}", first.x_min, first.x_max,
                                       first.a_min, first.a_max)
                         : fmt::format("--domain {}", fmt::join(names, ","));
  return fmt::format("{}{} --grid {} --hunt {} --seed {} --via {}", where,
                     first.source == "user" ? fmt::format(" --tolerance {}", first.limit) : "",
                     settings.grid, settings.hunt, settings.seed, name(settings.route));
}

}  // namespace besselia::cli
