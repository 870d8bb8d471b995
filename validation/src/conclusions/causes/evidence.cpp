#include "evidence.hpp"

#include "../../sampling/time_budget.hpp"
#include "besselia/validation/parallel.hpp"

namespace besselia::validation::detail {

std::vector<Observations> observe(const Layout& layout, std::size_t subject,
                                  const std::vector<Point>& points) {
  std::vector<Observations> all(points.size());
  Batch batch;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (layout.limits.at(subject, points[i])) {
      batch.points.push_back(points[i]);
      places.push_back(i);
    }
  }
  const Subject& asked = layout.subject(subject);
  if (places.empty() || !(asked.fixed_points() || has_time_for(layout.job, places.size()))) {
    return all;
  }
  const auto& traits = asked.traits();
  const Answers answers = asked.answer_all(batch, traits.scalings.size());
  parallel_for(
      places.size(),
      [&](std::size_t i) {
        const Point point = batch.points[i];
        const Truth truth(
            layout.family, point,
            layout.reads_decimals[subject] ? std::optional(asked.typed(batch, i)) : std::nullopt,
            layout.request);
        for (std::size_t c = 0; c < answers.size(); ++c) {
          const Answer& answer = answers[c][i];
          const Expectation expected(truth, traits.scalings[c], traits.format);
          const Measurements measurements = measure(answer, expected, traits);
          for (const Quantity q : all_quantities) {
            const Measurement& measured = measurements[q];
            if (measured.finding != Finding::excused && measured.fault != Fault::not_asked) {
              const double error = measured.finding == Finding::flagged ? HUGE_VAL : measured.error;
              const Example example{witness_of(expected, q), expected.value_in(answer, q), error,
                                    Method::none, answer.possible_rounding};
              all[places[i]].push_back({example,
                                        standing(measured, *layout.limits.at(subject, point)),
                                        measured.fault, answer.at(q), truth.share(q)});
            }
          }
        }
      },
      layout.job.control.cancellation);
  return all;
}

Evidence::Evidence(const Layout& layout, std::size_t subject, const std::vector<PointLog>& log,
                   const Diagnosed& fault)
    : layout_(layout), index_(subject), fault_(fault) {
  const Part values = fault.group.all();
  std::vector<double> errors;
  std::ranges::transform(fault.group.values, std::back_inserter(errors), &WrongValue::error);
  const auto least = errors.begin() + std::ssize(errors) / 20;
  std::ranges::nth_element(errors, least);
  sizes_ = {std::min(*least, 1.0) / 10,
            fault.group.largest < gross_error ? 10 * fault.group.largest : HUGE_VAL};

  std::vector<Quantity> functions;
  std::ranges::copy_if(all_quantities, std::back_inserter(functions),
                       [&](Quantity q) { return fault.group.has(q); });
  for (auto first = log.begin(), last = first; first != log.end(); first = last) {
    last = std::find_if(first, log.end(),
                        [&](const PointLog& entry) { return entry.point != first->point; });
    PointLog merged{.point = first->point,
                    .scaling = first->scaling,
                    .standing = Standing::within,
                    .unit = first->unit};
    merged.errors.fill(PointLog::not_judged);
    bool is_hunted = true;
    bool is_of_another_fault = false;
    bool is_in_its_zone = false;
    for (const PointLog& entry : std::span(first, last)) {
      is_hunted = is_hunted && entry.is_hunted;
      for (const Quantity q : functions) {
        is_in_its_zone |= stops_a_port(fault.group.kind) && entry.faults[q] == Fault::not_asked;
        merged.errors[q] = std::max(merged.errors[q], entry.errors[q]);
        is_of_another_fault = is_of_another_fault || entry.standing == Standing::undecided ||
                              (entry.is_wrong(q) && entry.errors[q] >= sizes_.low);
      }
    }
    const std::span own(std::ranges::lower_bound(values, first->point, {}, &WrongValue::point),
                        std::ranges::upper_bound(values, first->point, {}, &WrongValue::point));
    if (!own.empty()) {
      merged.standing = fault.group.kind == Fault::none ? Standing::over : Standing::failed;
      merged.errors.fill(PointLog::not_judged);
      merged.errors[0] = static_cast<float>(std::ranges::max(own, {}, &WrongValue::error).error);
    }
    if (is_in_its_zone) {
      merged.standing = Standing::failed;
      merged.errors.fill(HUGE_VALF);
      is_of_another_fault = false;
    }
    if (!is_hunted && merged.error() >= 0 && !(own.empty() && is_of_another_fault)) {
      log_.push_back(merged);
    }
  }
}

bool Evidence::is_wide() const {
  const auto wrong =
      std::ranges::count_if(log_, [](const PointLog& entry) { return entry.is_wrong(); });
  return group().shape == Group::Shape::method || 12 * wrong >= std::ssize(log_);
}

std::vector<std::optional<Sighting>> Evidence::look_at(const std::vector<Point>& points) const {
  std::vector<std::optional<Sighting>> sightings;
  for (const Observations& at_point : observe(layout_, index_, points)) {
    auto& sighting = sightings.emplace_back();
    std::array<double, all_scalings.size()> errors{};
    for (const Observation& seen : at_point) {
      if (group().has(seen.witness.function) && group().has(seen.witness.scaling)) {
        double& error = errors[static_cast<std::size_t>(seen.witness.scaling)];
        error = std::hypot(error, seen.error);
        sighting = {std::ranges::max(errors),
                    sighting.value_or(Sighting()).shows ||
                        (seen.standing >= Standing::flagged && seen.fault == group().kind &&
                         sizes_.contains(seen.error))};
      }
    }
  }
  return sightings;
}

std::vector<std::optional<Observation>> Evidence::again_at(const Observations& examples,
                                                           const std::vector<Point>& points) const {
  std::vector<std::optional<Observation>> again;
  for (const Observations& at_point : observe(layout_, index_, points)) {
    const Witness& like = examples[again.size()].witness;
    const auto same = std::ranges::find_if(at_point, [&](const Observation& seen) {
      return seen.witness.scaling == like.scaling && seen.witness.function == like.function &&
             seen.fault == Fault::none;
    });
    again.push_back(same == at_point.end() ? std::nullopt : std::optional(*same));
  }
  return again;
}

}  // namespace besselia::validation::detail
