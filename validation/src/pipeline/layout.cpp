#include "layout.hpp"

#include <fmt/format.h>

#include "besselia/validation/parallel.hpp"
#include "measure.hpp"

namespace besselia::validation::detail {
namespace {

constexpr int largest_picture = 512;

std::vector<Limit> limits_on(const SubjectTraits& subject, const Domain& domain) {
  std::vector<Limit> limits;
  if (domain.x_max > subject.range) {
    return limits;
  }
  // Our own limit replaces one that the type cannot meet, and D4's, which is our own already.
  if (!subject.own_limit || (domain.limit > *subject.own_limit && domain.source != "besselia")) {
    limits.push_back({domain.limit, domain.source});
  } else if (domain.source == "user") {
    return {{domain.limit, domain.source}};
  }
  if (subject.own_limit) {
    limits.push_back({*subject.own_limit, "besselia"});
  }
  return limits;
}

}  // namespace

Layout::Layout(const Job& described)
    : job(described),
      settings(job.settings),
      scalar(scalar_type(settings.scalar)),
      request{reference_bits(scalar.format), settings.route},
      fixed_points(job.subjects.at(0)->fixed_points()),
      picture_size(std::min(settings.grid, largest_picture)) {
  if (job.baseline && job.baseline->sample.scalar != settings.scalar) {
    throw InputError(fmt::format("the baseline is of {}, but this run is of {}",
                                 job.baseline->sample.scalar, settings.scalar));
  }
  double loosest = scalar.format.epsilon();
  for (const auto& subject : job.subjects) {
    auto& by_domain = limits.emplace_back();
    for (const Domain& domain : settings.domains) {
      for (const Limit& limit : by_domain.emplace_back(limits_on(subject->traits(), domain))) {
        loosest = std::max(loosest,
                           subject->traits().is_port ? std::max(limit.value, 1e-6) : limit.value);
        request.bits = std::max(request.bits, 20 - std::ilogb(limit.value));
      }
    }
  }
  scale = {static_cast<int>(std::floor(std::log10(scalar.format.epsilon()))) - 1,
           static_cast<int>(std::ceil(std::log10(loosest) - 1e-9)) + 1};

  std::ranges::transform(settings.domains, std::back_inserter(planes), &Domain::plane);
  const Plane small{"small", {1e-6, 100, true}, {1e-6, 100, true}};
  const auto& first = settings.domains.front();
  if (fixed_points) {
    const auto side = static_cast<int>(std::sqrt(static_cast<double>(fixed_points->size())));
    picture_size = std::clamp(side, 100, largest_picture);
  } else if (first.x_min == 0 && first.contains({100, 100}) && first.contains({100, -100})) {
    planes.push_back(small);
  }
}

std::optional<double> Layout::limit_at(std::size_t subject, Point point) const {
  std::optional<double> tightest;
  for (std::size_t d = 0; d < settings.domains.size(); ++d) {
    if (!limits[subject][d].empty() && settings.domains[d].contains(point)) {
      tightest = std::min(limits[subject][d].back().value, tightest.value_or(HUGE_VAL));
    }
  }
  return tightest;
}

bool Layout::is_in_a_domain(Point point) const {
  return std::ranges::any_of(settings.domains,
                             [&](const Domain& domain) { return domain.contains(point); });
}

std::size_t Layout::domain_of(std::size_t plane) const {
  return plane < settings.domains.size() ? plane : 0;
}

RegionMap draw_regions(const Plane& plane, std::size_t pair,
                       const std::function<Methods(Point)>& methods_at) {
  constexpr int size = 400;
  RegionMap map{size, std::vector<Method>(std::size_t{size} * size)};
  parallel_for(size, [&](std::size_t row) {
    for (int column = 0; column < size; ++column) {
      map.methods[row * size + column] =
          method_of(methods_at(plane.centre({column, static_cast<int>(row)}, size)), pair);
    }
  });
  return map;
}

}  // namespace besselia::validation::detail
