#include "faults.hpp"

#include "../../sampling/boundaries.hpp"
#include "../../sampling/sample.hpp"
#include "../../sampling/time_budget.hpp"
#include "../causes/evidence.hpp"

namespace besselia::validation::detail {
namespace {

/// More faults than this are no help, so the smallest join their nearest.
constexpr std::size_t most_faults = 24;

double distance_between(const Group& p, const Group& q) {
  const auto apart = [&](Coordinate axis) {
    return std::abs(std::asinh(p.box[axis].low) - std::asinh(q.box[axis].low)) +
           std::abs(std::asinh(p.box[axis].high) - std::asinh(q.box[axis].high));
  };
  return p.kind == q.kind ? apart(along_x) + apart(along_a) : HUGE_VAL;
}

std::vector<Group> few_groups(const Layout& layout, std::size_t subject,
                              const std::vector<PointLog>& log) {
  auto groups = group_wrong_values(layout, subject, log);
  for (std::size_t i = groups.size(); i-- > most_faults;) {
    Group& home = *std::ranges::min_element(
        std::span(groups).first(i), {},
        [&](const Group& other) { return distance_between(other, groups[i]); });
    if (home.kind == groups[i].kind) {
      home.join(groups[i]);
      groups.erase(groups.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
  return groups;
}

Extent with_margin(const Extent& extent) {
  const double margin = (extent.high - extent.low) / 4;
  return {std::max(extent.low - margin, extent.low / 4), extent.high + margin};
}

/// Points in and around a fault, towards the axes from it, and astride its methods' boundaries.
void add_close_up(const Layout& layout, const Group& group, Random& random,
                  std::vector<Point>& points) {
  const int count = (group.needs_extremes() ? 120 : 360) / layout.settings.thin;
  const Extent xs = with_margin(group.box[along_x]);
  const Extent as = with_margin(group.box[along_a]);
  const auto towards_zero = [&](const Extent& extent) {
    return drawn_from({std::min(extent.high, tiny_argument), extent.high}, true, random);
  };
  const auto spots = spots_of(group.values);
  for (int i = 0; i < count; ++i) {
    const Point own = spots[random.below(spots.size())];
    const Point near{drawn_from(xs, i % 12 == 0, random),
                     std::copysign(drawn_from(as, i % 12 == 1, random), own.a)};
    if (i % 12 == 2) {
      points.push_back({towards_zero(xs), own.a});
    } else if (i % 12 == 3 && own.a != 0) {
      points.push_back({own.x, std::copysign(towards_zero(as), own.a)});
    } else if (const auto sides = i % 12 > 7 && layout.settings.presumes_plan
                                      ? boundary_between(layout.subject(0), own, near)
                                      : std::nullopt) {
      points.insert(points.end(), sides->begin(), sides->end());
    } else {
      points.push_back(near);
    }
  }
}

/// The methods that serve a twentieth of the fault's spots or more.
std::vector<std::string> methods_of(const Group& group) {
  std::map<Method, Part> parts;
  for (const WrongValue& value : group.values) {
    parts[value.method].push_back(value);
  }
  const std::size_t all = spots_of(group.values).size();
  std::vector<std::string> names;
  for (const auto& [method, part] : parts) {
    if (20 * spots_of(part).size() >= all && method != Method::none) {
      names.emplace_back(name(method));
    }
  }
  return names;
}

validation::Example example_of(const Layout& layout, std::size_t index, const Diagnosed& finding,
                               const WrongValue& wrong) {
  const Subject& subject = layout.subject(index);
  const auto typed = layout.reads_decimals[index] ? std::optional(subject.typed({{wrong.point}}, 0))
                                                  : std::nullopt;
  const Truth truth(layout.family, wrong.point, typed, layout.request);
  const Witness witness{wrong.point, wrong.scaling, wrong.function,
                        truth.in(wrong.scaling).at(wrong.function), typed};
  validation::Example example{describe_worst(layout, subject, {wrong.error, witness}), "", ""};
  // Enough to show the difference.
  const int digits =
      std::clamp(4 - static_cast<int>(std::log10(std::min(wrong.error, 1.0))), 6, 120);
  example.truth = truth.is_known() ? witness.truth.to_string(digits) : "";
  for (const Observation& seen : finding.examples) {
    if (std::tie(seen.witness.point, seen.witness.scaling, seen.witness.function) ==
            std::tie(wrong.point, wrong.scaling, wrong.function) &&
        is_finite(seen.given)) {
      const std::string given = seen.given.to_string(digits);
      example.given = given == example.truth ? "" : given;  // A right value may be flagged.
      example.at.error =
          std::isfinite(wrong.error) && seen.error > 0.99 * wrong.error ? seen.error : wrong.error;
    }
  }
  return example;
}

/// The points of a part, each once, with the largest error there.
std::map<Point, double> errors_by_point(const Part& part) {
  std::map<Point, double> errors;
  for (const WrongValue& value : part) {
    double& error = errors.emplace_hint(errors.end(), value.point, 0)->second;
    error = std::max(error, value.error);
  }
  return errors;
}

/// By the even sample of the smallest domain that the fault reaches.
void find_share(const Layout& layout, const std::vector<PointLog>& log,
                const std::map<Point, double>& errors, FoundFault& fault) {
  const auto& domains = layout.settings.domains;
  const auto domain = std::ranges::find_if(domains, [&](const Domain& one) {
    return std::ranges::any_of(errors,
                               [&](const auto& entry) { return one.contains(entry.first); });
  });
  // A point has an entry for each scaling, so both are counted as often.
  double answers = 0;
  double wrong = 0;
  for (const PointLog& entry : log) {
    if (entry.map == domain - domains.begin()) {
      ++answers;
      wrong += errors.contains(entry.point) ? 1 : 0;
    }
  }
  if (domain != domains.end() && answers > 0) {
    fault.share = wrong / answers;
    fault.share_of = domain->name;
  }
}

FoundFault describe(const Layout& layout, std::size_t index, const std::vector<PointLog>& log,
                    const Diagnosed& finding) {
  const Subject& subject = layout.subject(index);
  const Group& group = finding.group;
  const Outline& outline = *finding.outline;
  const auto errors = errors_by_point(group.all());
  FoundFault fault;
  fault.subject = subject.traits().name;
  fault.points = errors.size();
  const WrongValue worst = group.worst();
  for (const Quantity q : all_quantities) {
    if (group.has(q) || q == worst.function) {
      fault.functions.emplace_back(layout.family.name_of(q));
    }
  }
  for (const Scaling scaling : all_scalings) {
    if (group.has(scaling) || scaling == worst.scaling) {
      fault.scalings.emplace_back(name(scaling));
    }
  }
  fault.x = outline.box[along_x];
  fault.a = outline.box[along_a];
  fault.ratio = outline.box[along_ratio];
  fault.x_edges = outline.edges[along_x];
  fault.a_edges = outline.edges[along_a];
  fault.ratio_edges = outline.edges[along_ratio];
  fault.a_sign = outline.sign;
  find_share(layout, log, errors, fault);
  fault.methods = methods_of(group);
  fault.kind = group.kind == Fault::none ? "" : name(group.kind);
  fault.diagnosis = finding.diagnosis;

  const auto [at, given, truth] = example_of(layout, index, finding, worst);
  std::tie(fault.worst, fault.given, fault.truth) = std::tie(at, given, truth);
  // In a domain of nothing but extreme arguments, those are the ordinary ones.
  const Domain& domain = layout.settings.domains.back();
  if (!group.needs_extremes() || is_extreme({domain.x_max, domain.greatest_order()})) {
    fault.ordinary = example_of(layout, index, finding, group.example());
  }
  return fault;
}

/// How much ordinary use a fault spoils: the digits that it costs, summed over the everyday points
/// of the sample. Those have round numbers and a = 0 among them, as users' points do.
double harm_of(const Layout& layout, const Group& group) {
  Part counted = group.values;
  std::erase_if(counted, [](const WrongValue& value) {
    return value.is_hunted || is_below(everyday_argument, value.point);
  });
  double digits = 0;
  for (const auto& [point, error] : errors_by_point(counted)) {
    digits += 1 + std::log10(std::max(std::min(error, 1.0) / layout.limits.tightest(), 1.0));
  }
  return digits;
}

}  // namespace

bool is_open_to_study(const Layout& layout, const Tally& tally) {
  const auto log = tally.logs.find(0);
  return !layout.fixed_points && log != tally.logs.end() &&
         std::ranges::any_of(log->second, [](const PointLog& entry) { return entry.is_wrong(); });
}

std::optional<std::vector<PointLog>> measure_further(const Layout& layout,
                                                     std::vector<Point> points, Tally& tally) {
  auto& log = tally.logs[0];
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  std::erase_if(points, [&](Point point) {
    return std::ranges::binary_search(log, point, {}, &PointLog::point);
  });
  if (!has_time_for(layout.job, points.size())) {
    return std::nullopt;
  }
  Tally further = measure_sample(layout, sample_of(std::move(points), layout, true), "");
  auto fresh = further.logs[0];
  tally.merge(std::move(further));
  for (auto& [subject, entries] : tally.logs) {
    const auto middle = std::ranges::is_sorted_until(entries);
    std::sort(middle, entries.end());
    std::ranges::inplace_merge(entries, middle);
  }
  return fresh;
}

double drawn_from(const Extent& extent, bool is_logarithmic, Random& random) {
  const double low = std::max(extent.low, std::numeric_limits<double>::denorm_min());
  return std::clamp(is_logarithmic && low < extent.high
                        ? std::exp(random.between(std::log(low), std::log(extent.high)))
                        : random.between(extent.low, extent.high),
                    extent.low, extent.high);
}

void take_close_ups(const Layout& layout, Tally& tally) {
  Random random(layout.settings.seed, Stream::close_up, 0);
  std::vector<Point> points;
  for (const Group& group : few_groups(layout, 0, tally.logs.at(0))) {
    // Each crash or hang costs a start, and their zones are marked out already.
    if (group.shape != Group::Shape::rounding && !is_a_silence(group.kind)) {
      add_close_up(layout, group, random, points);
    }
  }
  measure_further(layout, std::move(points), tally);
}

std::vector<FoundFault> find_faults(const Layout& layout, std::size_t subject,
                                    const std::vector<PointLog>& log) {
  const reference::Precision precision(128);
  const auto findings = diagnose(layout, subject, log, few_groups(layout, subject, log));
  // The points that were not asked are the harm of a crash.
  double unasked = 0;
  for (const Diagnosed& finding : findings) {
    unasked += finding.group.kind == Fault::not_asked ? harm_of(layout, finding.group) : 0;
  }
  std::multimap<std::tuple<bool, bool, double, double>, FoundFault, std::greater<>> ranked;
  for (const Diagnosed& finding : findings) {
    const Group& group = finding.group;
    const double harm = harm_of(layout, group) + (stops_a_port(group.kind) ? unasked : 0);
    ranked.emplace(
        std::tuple(group.kind != Fault::not_asked, !group.needs_extremes(), harm, group.largest),
        describe(layout, subject, log, finding));
  }
  std::vector<FoundFault> faults;
  faults.reserve(ranked.size());
  for (auto& [rank, fault] : ranked) {
    faults.push_back(std::move(fault));
  }
  return faults;
}

std::vector<Diagnosis> diagnoses_of(std::vector<FoundFault> faults) {
  std::vector<Diagnosis> diagnoses;
  for (FoundFault& fault : faults) {
    if (fault.diagnosis) {
      diagnoses.push_back(std::move(*fault.diagnosis));
    }
  }
  return diagnoses;
}

std::vector<PointLog> log_of(const Layout& layout, const Tally& tally, std::size_t subject) {
  if (const auto found = tally.logs.find(subject); found != tally.logs.end()) {
    return found->second;
  }
  std::vector<PointLog> log;
  const auto add = [&](const Witness& witness, double error) {
    PointLog& entry = log.emplace_back(PointLog{.point = witness.point,
                                                .scaling = witness.scaling,
                                                .standing = Standing::over,
                                                .unit = layout.unit_at(witness.point)});
    entry.errors.fill(PointLog::not_judged);
    entry.errors[witness.function] = static_cast<float>(std::min(error, 1e30));
    entry.wrong = static_cast<std::uint8_t>(1U << witness.function);
  };
  if (const auto found = tally.examples.find(subject); found != tally.examples.end()) {
    for (const auto& [key, example] : found->second.entries) {
      add(example.witness, example.error);
    }
  }
  std::ranges::sort(log);
  return log;
}

}  // namespace besselia::validation::detail
