// Runs the units of a sample: asks the subjects and the reference, and records how they compare.
#include <tbb/enumerable_thread_specific.h>

#include "besselia/validation/parallel.hpp"
#include "random.hpp"
#include "recorder.hpp"

namespace besselia::validation::detail {
namespace {

/// One subject's answers to some points, by convention.
using Answers = std::vector<std::vector<Answer>>;

void keep_for_recheck(const Layout& layout, const Truth& truth, Tally& tally) {
  const auto key = hash(layout.settings.seed, truth.point()) & ~std::uint64_t{3};
  for (const Quantity q : all_quantities) {
    if (truth.is_known() && tally.subsample.admits(key + q)) {
      tally.subsample.add(key + q,
                          {truth.point(), Convention::scaled, q, truth.values().scaled[q]});
    }
  }
}

/// Gives each subject's answers at one point to its recorder.
void record_point(const Layout& layout, const Truth& truth, std::span<const Answers> answers,
                  std::size_t index, std::span<Recorder> recorders) {
  std::array<std::optional<Expectation>, all_conventions.size()> by_convention;
  for (std::size_t s = 0; s < recorders.size(); ++s) {
    const auto& traits = layout.subject(s).traits();
    std::array<const Answer*, all_conventions.size()> given{};
    std::array<const Expectation*, all_conventions.size()> expected{};
    std::size_t count = 0;
    for (const Convention convention : traits.conventions) {
      auto& known = by_convention[static_cast<std::size_t>(convention)];
      expected[count] = known ? &*known : &known.emplace(truth, convention, traits.format);
      given[count] = &answers[s][count].at(index);
      ++count;
    }
    recorders[s].record({given.data(), count}, {expected.data(), count});
  }
}

void survey_unit(const Layout& layout, const Unit& unit, Tally& tally) {
  std::vector<Answers> answers;
  std::vector<Recorder> recorders;
  for (std::size_t s = 0; s < layout.job.subjects.size(); ++s) {
    auto& its = answers.emplace_back();
    for (const Convention convention : layout.subject(s).traits().conventions) {
      its.push_back(layout.subject(s).answer(unit.batch, convention));
    }
    recorders.emplace_back(layout, unit, s, tally);
  }
  std::vector<Point> judged;
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < unit.batch.points.size(); ++i) {
    if (layout.limits.is_in_a_domain(unit.batch.points[i])) {
      judged.push_back(unit.batch.points[i]);
      indices.push_back(i);
    }
  }
  tally.points += judged.size();
  tally.outside += unit.batch.points.size() - judged.size();
  for (std::size_t i = 0; const Truth& truth : truths_at(judged, layout.request)) {
    keep_for_recheck(layout, truth, tally);
    record_point(layout, truth, answers, indices[i++], recorders);
  }
}

}  // namespace

Tally measure_sample(const Layout& layout, const Sample& sample, std::string_view stage,
                     std::size_t index, std::size_t stride) {
  const std::size_t units = (sample.size + stride - 1 - index) / stride;
  const Control& control = layout.job.control;
  std::atomic<std::size_t> done = 0;
  tbb::enumerable_thread_specific<Tally> tallies;
  parallel_for(
      units,
      [&](std::size_t step) {
        survey_unit(layout, sample.unit(index + step * stride), tallies.local());
        control.report(stage, static_cast<double>(++done) / static_cast<double>(units));
      },
      control.cancellation);
  Tally total;
  tallies.combine_each([&](const Tally& tally) { total.merge(tally); });
  return total;
}

}  // namespace besselia::validation::detail
