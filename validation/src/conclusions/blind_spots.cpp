// Places where a port could be broken and still pass.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "besselia/validation/wording.hpp"
#include "conclusions.hpp"

namespace besselia::validation::detail {
namespace {

/// The regions of the presumed plan that the domains reach and no judged row does.
std::vector<std::string> regions_without_rows(const Layout& layout,
                                              const std::vector<PointLog>& log) {
  constexpr int steps = 200;
  const Subject& port = layout.subject(0);
  std::set<std::pair<FunctionPair, Method>> unseen;
  const auto note = [&](Point point, FunctionPair pair, bool is_seen) {
    const std::pair region(pair, method_of(port.methods_at(point), pair));
    if (is_seen) {
      unseen.erase(region);
    } else if (port.traits().offers_any(pair) && region.second != Method::none) {
      unseen.insert(region);
    }
  };
  for (const Plane& plane : layout.atlas.planes) {
    for (int i = 0; i < steps * steps; ++i) {
      // Squared, as the regions are smallest near the origin.
      const auto at = [](const Axis& axis, int step) {
        return axis.at(std::pow((step + 0.5) / steps, 2));
      };
      for (const FunctionPair pair : all_pairs) {
        note({at(plane.x, i / steps), at(plane.a, i % steps)}, pair, false);
      }
    }
  }
  for (const PointLog& entry : log) {
    for (const Quantity q : all_quantities) {
      if (entry.errors[q] >= 0 && entry.fault != Fault::not_asked && !unseen.empty()) {
        note(entry.point, pair_of(q), true);
      }
    }
  }
  std::vector<std::string> names;
  std::ranges::transform(unseen, std::back_inserter(names), [&](const auto& region) {
    return fmt::format("{} for {}", method_in_words(name(region.second)),
                       layout.family.name_of(value_of(region.first)));
  });
  return names;
}

}  // namespace

std::vector<std::string> blind_spots(const Layout& layout, const Tally& tally) {
  std::vector<std::string> spots;
  for (const auto& [subject, log] : tally.logs) {
    const auto regions = layout.subject(subject).fixed_points() ? regions_without_rows(layout, log)
                                                                : std::vector<std::string>();
    if (!regions.empty()) {
      spots.push_back(fmt::format(
          "The table{} has no row to judge by in {}. A fault there would not show.",
          subject == 0 ? "" : " of the original",
          layout.settings.presumes_plan
              ? fmt::format("these regions of the published plan: {}", fmt::join(regions, ", "))
              : "some parts of the domains"));
    }
    const auto small = std::ranges::count_if(log, &PointLog::is_below_absolute);
    if (subject == 0 && small > 0) {
      spots.push_back(
          fmt::format("At {:.3g}% of the points a true value lies below the absolute allowance of "
                      "{}. There any small answer passes, even 0.",
                      100 * static_cast<double>(small) / static_cast<double>(log.size()),
                      layout.subject(0).traits().absolute));
    }
  }
  return spots;
}

}  // namespace besselia::validation::detail
