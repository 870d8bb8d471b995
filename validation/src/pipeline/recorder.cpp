// Measures units of work and enters them in a tally.
#include <tbb/enumerable_thread_specific.h>

#include "besselia/validation/parallel.hpp"
#include "measure.hpp"
#include "random.hpp"
#include "sample.hpp"

namespace besselia::validation::detail {
namespace {

/// Below this share of its amplitude, a value counts as near a zero.
constexpr double near_zero = 0.1;

/// How a point fares against one limit, ordered by gravity.
enum class Standing : std::uint8_t { excused, within, undecided, flagged, over, failed };

Standing standing(const Measurement& measurement, double limit) {
  switch (measurement.finding) {
    case Finding::excused: return Standing::excused;
    case Finding::unknown: return Standing::undecided;
    case Finding::flagged: return Standing::flagged;
    case Finding::failed: return Standing::failed;
    default: break;
  }
  if (measurement.error + measurement.slack <= limit) return Standing::within;
  return measurement.error - measurement.slack > limit ? Standing::over : Standing::undecided;
}

void count(Counts& counts, Standing standing) {
  ++(standing == Standing::excused ? counts.excused : counts.points);
  counts.undecided += standing == Standing::undecided ? 1 : 0;
  counts.flagged += standing == Standing::flagged ? 1 : 0;
  counts.over += standing == Standing::over ? 1 : 0;
  counts.failed += standing == Standing::failed ? 1 : 0;
}

/// Enters one subject's answers to one unit.
class Recorder {
 public:
  Recorder(const Layout& layout, const Unit& unit, std::size_t subject, Tally& tally)
      : layout_(layout),
        unit_(unit),
        subject_index_(subject),
        subject_(*layout.job.subjects[subject]),
        traits_(subject_.traits()),
        tally_(tally) {}

  void record(const std::vector<std::optional<Truth>>& truths) {
    std::vector<std::vector<Answer>> answers;
    for (const Convention convention : traits_.conventions) {
      answers.push_back(subject_.answer(unit_.batch, convention));
    }
    for (std::size_t i = 0; i < truths.size(); ++i) {
      const auto limit =
          truths[i] ? layout_.limit_at(subject_index_, truths[i]->point()) : std::nullopt;
      if (!limit) {
        continue;
      }
      begin_point(truths[i]->point(), *limit);
      for (std::size_t c = 0; c < answers.size(); ++c) {
        record_answer(answers[c].at(i), *truths[i], traits_.conventions[c]);
      }
      end_point();
    }
  }

 private:
  struct HeldBy {
    std::size_t domain;
    std::array<Standing, 2> standings{};
  };

  void begin_point(Point point, double limit) {
    point_ = point;
    limit_ = limit;
    cells_ = {};
    wronskian_ = -1;
    held_by_.clear();
    for (std::size_t d = 0; d < layout_.settings.domains.size(); ++d) {
      if (!layout_.limits[subject_index_][d].empty() &&
          layout_.settings.domains[d].contains(point)) {
        held_by_.push_back({d});
      }
    }
  }

  void record_answer(const Answer& answer, const Truth& truth, Convention convention) {
    const auto measurements = measure(answer, truth, convention, traits_);
    const Methods methods =
        answer.methods.k == Method::none ? subject_.methods_at(point_) : answer.methods;
    for (std::size_t f = 0; f < 4; ++f) {
      if (!traits_.offers[f]) {
        continue;
      }
      const auto& measurement = measurements[f];
      const Method method = method_of(methods, f / 2);
      paint(f, level_of(measurement), method);
      if (measurement.finding == Finding::excused) {
        continue;
      }
      for (auto& [domain, standings] : held_by_) {
        const auto& limits = layout_.limits[subject_index_][domain];
        for (std::size_t i = 0; i < limits.size(); ++i) {
          standings[i] = std::max(standings[i], standing(measurement, limits[i].value));
        }
        record_in_region({subject_index_, domain, convention, f, method}, measurement, truth,
                         limits.back().value);
      }
      keep_evidence(answer, truth, {point_, convention, f, {}}, measurement, method);
    }
    const auto is_measured = [](const Measurement& m) {
      return m.finding == Finding::measured || m.finding == Finding::failed;
    };
    if (std::ranges::all_of(measurements, is_measured)) {
      wronskian_ = std::max(wronskian_, wronskian_residual(answer.values, point_.x));
      paint(wronskian_layer,
            std::isinf(wronskian_) ? level::failed : layout_.scale.level_of(wronskian_), methods.k);
    }
  }

  void record_in_region(const RegionKey& key, const Measurement& measurement, const Truth& truth,
                        double limit) {
    auto& region = tally_.regions[key];
    ++region.points;
    region.flagged += measurement.finding == Finding::flagged ? 1 : 0;
    region.failed += measurement.finding == Finding::failed ? 1 : 0;
    region.over += standing(measurement, limit) == Standing::over ? 1 : 0;
    if (measurement.finding == Finding::flagged || measurement.finding == Finding::unknown) {
      return;
    }
    if (region.worst.yields_to(measurement.error, point_, key.convention, key.function)) {
      region.worst = {
          measurement.error,
          {point_, key.convention, key.function, truth.value(key.convention, key.function)}};
    }
    if (unit_.is_unbiased) {
      region.histogram.add(measurement.error);
    }
    if (const double share = truth.share(key.function);
        share >= near_zero || measurement.finding == Finding::failed) {
      region.relative_away_from_zeros =
          std::max(region.relative_away_from_zeros, measurement.error / share);
    } else {
      ++region.near_zeros;
    }
  }

  void keep_evidence(const Answer& answer, const Truth& truth, Witness witness,
                     const Measurement& measurement, Method method) {
    if (measurement.fault != Fault::none) {
      tally_.incidents[{subject_index_, measurement.fault}].add(point_, answer.detail);
    } else if (standing(measurement, limit_) == Standing::over) {
      const auto key = mix(mix(hash(layout_.settings.seed, point_), witness.function),
                           static_cast<std::uint64_t>(witness.convention));
      if (auto& examples = tally_.examples[subject_index_]; examples.admits(key)) {
        witness.truth = truth.value(witness.convention, witness.function);
        examples.add(key, {witness, answer.values[witness.function], measurement.error, method});
      }
    }
  }

  [[nodiscard]] Level level_of(const Measurement& measurement) const {
    switch (standing(measurement, limit_)) {
      case Standing::excused: return level::excused;
      case Standing::undecided: return level::undecided;
      case Standing::flagged: return level::flagged;
      case Standing::failed: return level::failed;
      default: return layout_.scale.level_of(measurement.error);
    }
  }

  void paint(std::size_t layer, Level level, Method method) {
    cells_[layer] =
        std::max(cells_[layer], static_cast<PictureCell>(level << 8 | static_cast<int>(method)));
  }

  void end_point() {
    for (const auto& [d, standings] : held_by_) {
      const Domain& domain = layout_.settings.domains[d];
      auto& tally = tally_.domains[{subject_index_, d}];
      count(tally.counts[0], standings[0]);
      count(tally.counts[1], standings[1]);
      tally.wronskian = std::max(tally.wronskian, wronskian_);
      if (const auto cell = layout_.planes[d].cell(point_, DomainTally::coverage_grid);
          cell && standings[0] != Standing::excused) {
        tally.covered[cell->row] |= static_cast<std::uint16_t>(1U << cell->column);
        tally.beyond_inner += std::max(point_.x, std::abs(point_.a)) > domain.inner ? 1 : 0;
      }
    }
    for (std::size_t plane = 0; traits_.is_drawn && plane < layout_.planes.size(); ++plane) {
      const auto cell = unit_.plane.value_or(plane) == plane
                            ? layout_.planes[plane].cell(point_, layout_.picture_size)
                            : std::nullopt;
      for (std::size_t layer = 0; cell && layer < cells_.size(); ++layer) {
        if (cells_[layer] != 0) {
          auto& row =
              tally_.pictures[{subject_index_, plane, layer, static_cast<std::size_t>(cell->row)}];
          row.resize(layout_.picture_size);
          row[cell->column] = std::max(row[cell->column], cells_[layer]);
        }
      }
    }
  }

  const Layout& layout_;
  const Unit& unit_;
  std::size_t subject_index_;
  const Subject& subject_;
  const SubjectTraits& traits_;
  Tally& tally_;

  // Of the point in hand.
  Point point_;
  double limit_ = 0;
  double wronskian_ = -1;
  std::vector<HeldBy> held_by_;
  std::array<PictureCell, wronskian_layer + 1> cells_{};
};

/// The truth at each point of the unit that lies in a domain.
std::vector<std::optional<Truth>> truths_of(const Layout& layout, const Unit& unit, Tally& tally) {
  const auto& points = unit.batch.points;
  const auto is_judged = [&](Point point) { return layout.is_in_a_domain(point); };
  std::vector<Point> judged;
  std::ranges::copy_if(points, std::back_inserter(judged), is_judged);
  tally.points += judged.size();
  tally.outside += points.size() - judged.size();

  auto truths = truths_at(judged, layout.request);
  std::vector<std::optional<Truth>> placed(points.size());
  for (std::size_t i = 0, next = 0; i < points.size(); ++i) {
    if (is_judged(points[i])) {
      const auto& truth = placed[i].emplace(std::move(truths[next++]));
      const auto key = hash(layout.settings.seed, points[i]) & ~std::uint64_t{3};
      for (std::size_t f = 0; f < 4 && truth.is_known() && tally.subsample.admits(key + f); ++f) {
        tally.subsample.add(key + f,
                            {points[i], Convention::scaled, f, truth.value(Convention::scaled, f)});
      }
    }
  }
  return placed;
}

}  // namespace

Tally measure_sample(const Layout& layout, const Sample& sample, std::string_view stage,
                     std::size_t index, std::size_t stride) {
  const std::size_t units = (sample.size + stride - 1 - index) / stride;
  std::atomic<std::size_t> done = 0;
  tbb::enumerable_thread_specific<Tally> tallies;
  parallel_for(units, [&](std::size_t step) {
    const Unit unit = sample.unit(index + step * stride);
    Tally& tally = tallies.local();
    const auto truths = truths_of(layout, unit, tally);
    for (std::size_t subject = 0; subject < layout.job.subjects.size(); ++subject) {
      Recorder(layout, unit, subject, tally).record(truths);
    }
    if (layout.job.progress && !stage.empty()) {
      layout.job.progress(stage, static_cast<double>(++done) / static_cast<double>(units));
    }
  });
  Tally total;
  tallies.combine_each([&](const Tally& tally) { total.merge(tally); });
  return total;
}

}  // namespace besselia::validation::detail
