#include <fmt/format.h>

#include "besselia/validation/parallel.hpp"
#include "conclusions.hpp"
#include "truth.hpp"

namespace besselia::validation::detail {

Check recheck_references(const Layout& layout, const Tally& tally) {
  std::map<Point, std::vector<const Witness*>> by_point;
  for (const auto& [key, region] : tally.regions) {
    // A failure with no true value beside it has nothing to recheck.
    if (region.worst.error >= 0 && arb_is_finite(region.worst.witness.truth) != 0) {
      by_point[region.worst.witness.point].push_back(&region.worst.witness);
    }
  }
  const std::size_t worst_points = by_point.size();
  for (const auto& [key, witness] : tally.subsample.entries) {
    by_point[witness.point].push_back(&witness);
  }

  const std::vector<std::pair<Point, std::vector<const Witness*>>> work(by_point.begin(),
                                                                        by_point.end());
  std::vector<std::string> problems(work.size());
  parallel_for(
      work.size(),
      [&](std::size_t i) {
        const Point point = work[i].first;
        const Truth truth(point,
                          reference::evaluate(point.a, point.x,
                                              {layout.request.bits, reference::Route::integral}));
        const bool agrees = std::ranges::all_of(work[i].second, [&](const Witness* witness) {
          return arb_overlaps(witness->truth, truth.in(witness->convention)[witness->function]) !=
                 0;
        });
        if (!truth.is_known() || !agrees) {
          problems[i] =
              fmt::format("at x = {}, a = {} the certified integral {}", point.x, point.a,
                          agrees ? "cannot reach the accuracy" : "contradicts the reference");
        }
      },
      layout.job.control.cancellation);
  if (const auto problem = std::ranges::find_if_not(problems, &std::string::empty);
      problem != problems.end()) {
    return {"references", Verdict::inconclusive, *problem};
  }
  if (work.empty()) {
    return {"references", Verdict::inconclusive, "there is no true value to recheck"};
  }
  return {
      "references", Verdict::pass,
      fmt::format(
          "the certified integral agrees at all {} worst points and at {} more, drawn at random",
          worst_points, work.size() - worst_points)};
}

}  // namespace besselia::validation::detail
