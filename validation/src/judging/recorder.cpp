#include "recorder.hpp"

#include "../sampling/random.hpp"

namespace besselia::validation::detail {
namespace {

/// Below this share of its amplitude, a value counts as near a zero.
constexpr double near_zero = 0.1;

constexpr std::size_t method_count = all_methods.size() + 1;
constexpr std::size_t regions_in_a_domain =
    all_scalings.size() * all_quantities.size() * method_count;

void count(Counts& counts, Standing standing) {
  ++(standing == Standing::excused ? counts.excused : counts.points);
  counts.undecided += standing == Standing::undecided ? 1 : 0;
  counts.flagged += standing == Standing::flagged ? 1 : 0;
  counts.over += standing == Standing::over ? 1 : 0;
  counts.failed += standing == Standing::failed ? 1 : 0;
}

Likeness likeness_of(const Complex& value, const Expectation& expected, Quantity q, double error) {
  const reference::Precision precision(128);
  const auto is_like = [&](const Complex& other) {
    return error_of(value, other, expected.truth.share(q)) < std::min(1e-4, error / 100);
  };
  if (is_like(-expected.at(q))) {
    return Likeness::negated;
  }
  // Errors of a rounding's size are many, and are not worth three exponentials each.
  const bool is_rescaled =
      error > 100 * expected.conditioning &&
      std::ranges::any_of(expected.truth.family().traits().scalings, [&](Scaling other) {
        return other != expected.scaling && is_like(expected.truth.in(other).at(q));
      });
  return is_rescaled ? Likeness::other_scaling : Likeness::none;
}

}  // namespace

Recorder::Recorder(const Layout& layout, const Unit& unit, std::size_t subject, Tally& tally)
    : layout_(layout),
      is_unbiased_(unit.is_unbiased),
      is_hunted_(unit.is_hunted),
      map_(unit.plane),
      subject_(subject),
      traits_(layout.subject(subject).traits()),
      tally_(tally),
      painter_(layout, subject, unit.plane, tally.pictures),
      regions_(layout.settings.domains.size() * regions_in_a_domain) {}

void Recorder::record(std::span<const Answer* const> answers,
                      std::span<const Expectation* const> expected) {
  point_ = expected.front()->truth.point();
  const auto limit = layout_.limits.at(subject_, point_);
  if (!limit) {
    return;
  }
  limit_ = *limit;
  wronskian_ = -1;
  is_answered_ = false;
  held_by_.clear();
  for (std::size_t d = 0; d < layout_.settings.domains.size(); ++d) {
    if (!layout_.limits.on(subject_, d).empty() && layout_.settings.domains[d].contains(point_)) {
      held_by_.push_back({d});
    }
  }
  for (std::size_t c = 0; c < answers.size(); ++c) {
    record_answer(*answers[c], *expected[c]);
  }
  record_in_domains();
}

void Recorder::record_answer(const Answer& answer, const Expectation& expected) {
  const auto measurements = measure(answer, expected, traits_);
  const Methods methods = answer.methods.k == Method::none
                              ? layout_.subject(subject_).methods_at(point_)
                              : answer.methods;
  for (const Quantity q : all_quantities) {
    const auto& measurement = measurements[q];
    const Method method = method_of(methods, pair_of(q));
    if (measurement.finding == Finding::excused) {
      continue;
    }
    is_answered_ = is_answered_ || measurement.finding == Finding::measured;
    for (auto& [domain, standings] : held_by_) {
      const auto& limits = layout_.limits.on(subject_, domain);
      for (std::size_t i = 0; i < limits.size(); ++i) {
        standings[i] = std::max(standings[i], standing(measurement, limits[i].value));
      }
      record_in_region({subject_, domain, expected.scaling, q, method}, measurement, expected,
                       limits.back().value);
    }
    keep_evidence(answer, expected, q, measurement, method);
  }
  if (traits_.is_port()) {
    keep_log(answer, expected, measurements, methods);
  }
  const auto is_measured = [](const Measurement& m) {
    return m.finding == Finding::measured || m.finding == Finding::failed;
  };
  std::optional<double> residual;
  if (std::ranges::all_of(measurements, is_measured)) {
    residual = layout_.family.wronskian_residual(answer, expected.truth.values(), point_,
                                                 expected.scaling);
    wronskian_ = std::max(wronskian_, *residual);
  }
  if (traits_.is_drawn()) {
    painter_.paint(expected, measurements, residual, limit_);
  }
}

RegionTally& Recorder::region_at(const RegionKey& key) {
  const std::size_t row =
      static_cast<std::size_t>(key.scaling) * all_quantities.size() + key.function;
  auto*& region = regions_[key.domain * regions_in_a_domain + row * method_count +
                           static_cast<std::size_t>(key.method)];
  region = region != nullptr ? region : &tally_.regions[key];
  return *region;
}

void Recorder::record_in_region(const RegionKey& key, const Measurement& measurement,
                                const Expectation& expected, double limit) {
  auto& region = region_at(key);
  ++region.points;
  region.flagged += measurement.finding == Finding::flagged ? 1 : 0;
  region.failed += measurement.finding == Finding::failed ? 1 : 0;
  region.over += standing(measurement, limit) == Standing::over ? 1 : 0;
  if (measurement.finding == Finding::flagged || measurement.finding == Finding::unknown) {
    return;
  }
  if (region.worst.yields_to(measurement.error, point_, key.scaling, key.function)) {
    region.worst = {measurement.error, witness_of(expected, key.function)};
  }
  if (measurement.finding == Finding::measured) {
    region.conditioned_error =
        std::max(region.conditioned_error, measurement.error / expected.conditioning);
    if (region.worst_finite.yields_to(measurement.error, point_, key.scaling, key.function)) {
      region.worst_finite = {measurement.error, witness_of(expected, key.function)};
    }
  }
  if (is_unbiased_) {
    region.histogram.add(measurement.error);
  }
  if (const double share = expected.truth.share(key.function);
      share >= near_zero || measurement.finding == Finding::failed) {
    region.relative_away_from_zeros =
        std::max(region.relative_away_from_zeros, measurement.error / share);
  } else {
    ++region.near_zeros;
  }
}

void Recorder::keep_evidence(const Answer& answer, const Expectation& expected, Quantity q,
                             const Measurement& measurement, Method method) {
  if (measurement.fault != Fault::none) {
    tally_.incidents[{subject_, measurement.fault}].add(point_, answer.detail);
  } else if (standing(measurement, limit_) == Standing::over) {
    const auto key = mix(mix(hash(layout_.settings.seed, point_), q),
                         static_cast<std::uint64_t>(expected.scaling));
    if (auto& examples = tally_.examples[subject_]; examples.admits(key)) {
      examples.add(key, {witness_of(expected, q), expected.value_in(answer, q), measurement.error,
                         method, answer.possible_rounding});
    }
  }
}

void Recorder::keep_log(const Answer& answer, const Expectation& expected,
                        const Measurements& measurements, Methods methods) {
  PointLog log{.point = point_,
               .scaling = expected.scaling,
               .map = map_,
               .is_hunted = is_hunted_,
               .conditioning = expected.conditioning,
               .unit = layout_.unit_at(point_)};
  log.errors.fill(PointLog::not_judged);
  for (const Quantity q : all_quantities) {
    const Measurement& measurement = measurements[q];
    const FunctionPair pair = pair_of(q);
    const bool is_in_range = expected.ranges[value_of(pair)] == Range::inside &&
                             expected.ranges[derivative_of(pair)] == Range::inside;
    const double error =
        measurement.finding == Finding::measured  ? std::min(measurement.error, 1e30)
        : measurement.finding >= Finding::flagged ? HUGE_VAL
        : measurement.finding == Finding::excused && traits_.offers[q] && is_in_range
            ? PointLog::given_up
            : PointLog::not_judged;
    log.method = error > log.error() ? method_of(methods, pair) : log.method;
    log.errors[q] = static_cast<float>(error);
    log.slack = std::max(log.slack,
                         static_cast<float>(std::min(
                             1e30, measurement.slack / std::max(1.0, measurement.error / 1e30))));
    log.standing = std::max(log.standing, standing(measurement, limit_));
    log.wrong |= static_cast<std::uint8_t>(
        standing(measurement, limit_) >= Standing::flagged ? 1U << q : 0U);
    log.is_below_absolute = log.is_below_absolute ||
                            (traits_.absolute > 0 && traits_.offers[q] &&
                             expected.at(q).size() < traits_.absolute * expected.truth.share(q));
    log.faults[q] = measurement.fault;
    if (standing(measurement, limit_) == Standing::over) {
      log.likenesses[q] = likeness_of(expected.value_in(answer, q), expected, q, measurement.error);
    }
    log.fault = std::max(log.fault, measurement.fault);
  }
  tally_.logs[subject_].push_back(log);
}

void Recorder::record_in_domains() {
  for (const auto& [d, standings] : held_by_) {
    auto& tally = tally_.domains[{subject_, d}];
    count(tally.counts[0], standings[0]);
    count(tally.counts[1], standings[1]);
    tally.wronskian = std::max(tally.wronskian, wronskian_);
    if (const auto cell = layout_.atlas.planes[d].cell(point_, DomainTally::coverage_grid);
        cell && is_answered_) {
      tally.gaps.add(layout_.settings.domains[d], point_);
      tally.covered[cell->row] |= static_cast<std::uint16_t>(1U << cell->column);
      tally.beyond_inner +=
          std::max(point_.x, std::abs(point_.a)) > layout_.settings.domains[d].inner ? 1 : 0;
    }
  }
}

}  // namespace besselia::validation::detail
