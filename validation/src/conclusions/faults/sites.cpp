// The thresholds here were set on mistakes planted in the published Fortran and in the tests.
#include "sites.hpp"

#include <numeric>
#include <utility>

namespace besselia::validation::detail {
namespace {

/// The ratio is a float, so that all the points with x = 3a have the same.
double place_along(Point point, Coordinate axis) {
  const double value = coordinate_of(point, axis);
  return axis == along_ratio ? static_cast<float>(std::min(value, 1e38)) : value;
}

double quantile_of(std::vector<double> numbers, double share) {
  const auto chosen = numbers.begin() +
                      static_cast<std::ptrdiff_t>(share * static_cast<double>(numbers.size() - 1));
  std::ranges::nth_element(numbers, chosen);
  return *chosen;
}

/// A wrong answer among the answers in the order of one coordinate.
struct Ranked {
  double rank;  ///< Answers at one value count once: a map's row is right or wrong as a whole.
  double place;
  double error;
};

/// A stretch of one coordinate without wrong answers, and how many of them were to be expected.
struct Gap {
  double expected = 0;
  Coordinate axis = along_x;
  double middle = 0;
};

/// Errors of one size that dwindle towards a gap from both sides are one error, with a zero there.
bool is_a_zero(std::span<const Ranked> before, std::span<const Ranked> after, std::size_t near) {
  const auto size_of = [](std::span<const Ranked> side, double share) {
    std::vector<double> errors;
    std::ranges::transform(side, std::back_inserter(errors), &Ranked::error);
    return quantile_of(std::move(errors), share);
  };
  const double left = size_of(before, 0.9);
  const double right = size_of(after, 0.9);
  return std::max(left, right) < std::min(gross_error, 30 * std::min(left, right)) &&
         3 * size_of(before.last(std::min(near, before.size() / 3 + 1)), 0.5) < left &&
         3 * size_of(after.first(std::min(near, after.size() / 3 + 1)), 0.5) < right;
}

Gap widest_gap(const std::vector<Ranked>& wrong, Coordinate axis) {
  constexpr std::size_t near = 24;
  constexpr std::size_t fewest = 4;
  const auto density = [&](std::size_t first, std::size_t last) {
    const auto steps = static_cast<double>(last - first);
    return last - first + 1 < fewest
               ? HUGE_VAL
               : steps / std::max(steps, wrong[last].rank - wrong[first].rank);
  };
  Gap widest{0, axis};
  std::size_t split = 0;
  for (std::size_t i = 0; i + 1 < wrong.size(); ++i) {
    const double expected = (wrong[i + 1].rank - wrong[i].rank - 1) *
                            std::min(density(i - std::min(i, near), i),
                                     density(i + 1, std::min(i + 1 + near, wrong.size() - 1)));
    if (std::isfinite(expected) && expected > widest.expected) {
      widest = {expected, axis, std::midpoint(wrong[i].place, wrong[i + 1].place)};
      split = i + 1;
    }
  }
  const std::span all(wrong);
  return split > 0 && is_a_zero(all.first(split), all.subspan(split), near) ? Gap() : widest;
}

}  // namespace

Sites::Sites(const std::vector<PointLog>& log, FunctionPair pair) {
  for (const PointLog& entry : log) {
    const Point point = entry.point;
    const double error = std::max(entry.errors[value_of(pair)], entry.errors[derivative_of(pair)]);
    if (error < 0 || is_extreme(point)) {
      continue;
    }
    if (sites_.empty() || sites_.back().point != point) {
      const std::array place{point.x, std::abs(point.a), place_along(point, along_ratio)};
      sites_.push_back({point, place, 0, entry.unit, false, true});
    }
    Site& site = sites_.back();
    site.error = std::max(site.error, error);
    site.is_wrong |= entry.is_wrong(value_of(pair)) || entry.is_wrong(derivative_of(pair));
    site.is_hunted &= entry.is_hunted;
  }
  for (const Coordinate axis : all_coordinates) {
    for (const Site& site : sites_) {
      if (!site.is_hunted) {
        along_[axis].push_back(&site);
      }
    }
    std::ranges::stable_sort(along_[axis], {}, [=](const Site* site) { return site->place[axis]; });
  }
  constexpr double sites_in_a_cell = 6;
  const std::size_t sites = along_[0].size();
  const auto count =
      static_cast<std::size_t>(std::sqrt(static_cast<double>(sites) / sites_in_a_cell));
  for (const Coordinate axis : {along_x, along_a}) {
    for (std::size_t i = 1; i < count; ++i) {
      cuts_[axis].push_back(along_[axis][i * sites / count]->place[axis]);
    }
    cuts_[axis].erase(std::unique(cuts_[axis].begin(), cuts_[axis].end()), cuts_[axis].end());
  }
}

std::vector<double> Sites::errors_of(const Part& part) const {
  std::vector<double> errors(sites_.size(), -1);
  std::size_t i = 0;
  for (const WrongValue& value : part) {
    while (i < sites_.size() && sites_[i].point < value.point) {
      ++i;
    }
    if (i < sites_.size() && sites_[i].point == value.point) {
      errors[i] = std::max(errors[i], value.error);
    }
  }
  return errors;
}

std::size_t Sites::cell_of(Point point) const {
  const auto rank = [&](Coordinate axis) {
    return static_cast<std::size_t>(
        1 + std::ranges::upper_bound(cuts_[axis], coordinate_of(point, axis)) -
        cuts_[axis].begin());
  };
  return rank(along_a) * (cuts_[along_x].size() + 3) + rank(along_x);
}

std::vector<int> Sites::sums_around(const std::vector<int>& counts) const {
  const std::size_t width = cuts_[along_x].size() + 3;
  std::vector<int> sums(counts.size());
  for (std::size_t cell = width + 1; cell + width + 1 < counts.size(); ++cell) {
    for (const std::size_t middle : {cell - width, cell, cell + width}) {
      sums[cell] += counts[middle - 1] + counts[middle] + counts[middle + 1];
    }
  }
  return sums;
}

std::vector<int> Sites::near_dense(const Part& part) const {
  constexpr int fewest = 5;
  const auto errors = errors_of(part);
  std::vector<int> all((cuts_[along_x].size() + 3) * (cuts_[along_a].size() + 3));
  auto members = all;
  auto dense = all;
  for (const Site* site : along_[0]) {
    const std::size_t cell = cell_of(site->point);
    ++all[cell];
    members[cell] += errors[index_of(site)] >= 0 ? 1 : 0;
  }
  // A third, as a fault may be confined to one sign of a.
  const auto around = sums_around(members);
  for (std::size_t cell = 0; cell < dense.size(); ++cell) {
    dense[cell] =
        members[cell] > 0 && 3 * members[cell] >= all[cell] && around[cell] >= fewest ? 1 : 0;
  }
  return sums_around(dense);
}

Part Sites::take_dense(Part& wrong) const {
  const auto near = near_dense(wrong);
  return take_if(wrong, [&](const WrongValue& value) { return near[cell_of(value.point)] > 0; });
}

Part Sites::take_rounding(Part& wrong) const {
  // In units of conditioning. Below the first, the code rounds less than its arguments do. The last
  // is the largest rounding error of the published Fortran's series, over the upper quartile.
  constexpr double least_noise = 0.03;
  constexpr double most_noise = 3;
  constexpr double tail = 30;
  std::vector<double> noise;
  for (const Site* site : along_[0]) {
    if (site->error <= most_noise * site->unit) {
      noise.push_back(site->error / site->unit);
    }
  }
  const double usual = noise.empty() ? 0 : quantile_of(noise, 0.75);
  if (usual < least_noise) {
    return {};
  }
  const double largest = std::max(tail * usual, most_noise);
  // Roundings seldom reach a sixth of their tail. Where many errors do, they are a fault's fringe.
  Part raised;
  std::ranges::copy_if(wrong, std::back_inserter(raised), [&](const WrongValue& value) {
    return Extent{std::max(largest / 6, most_noise / 2), 5 * largest}.contains(value.in_units());
  });
  const auto near = near_dense(raised);
  Part small = take_if(wrong, [&](const WrongValue& value) { return value.in_units() <= largest; });

  const auto is_fringe = [&](const WrongValue& value) {
    return !is_extreme(value.point) && near[cell_of(value.point)] > 0;
  };
  const auto is_counted = [](const WrongValue& value) {
    return !value.is_hunted && !is_extreme(value.point);
  };
  Part fringe = take_if(small, is_fringe);
  if (std::ranges::count_if(fringe, is_counted) > 4 * std::ranges::count_if(small, is_counted)) {
    std::ranges::move(std::exchange(small, {}), std::back_inserter(fringe));
  }
  std::ranges::move(fringe, std::back_inserter(wrong));
  std::ranges::stable_sort(wrong, {}, &WrongValue::point);
  return small;
}

bool Sites::stands_out(const Row& line, Coordinate axis, const std::vector<double>& errors) const {
  constexpr int neighbours = 12;
  const Coordinate across = axis == along_a ? along_x : along_a;
  const auto [first, last] =
      std::ranges::minmax(line, {}, [=](const Site* site) { return site->place[across]; });
  const Extent span{first->place[across] / 1.1, last->place[across] * 1.1};
  const auto is_beside = [&](const Site* site) { return span.contains(site->place[across]); };
  std::vector<double> own;
  std::ranges::transform(line, std::back_inserter(own),
                         [&](const Site* site) { return errors[index_of(site)]; });
  const double usual = quantile_of(own, 0.5);
  const auto is_alike = [&](const Site* site) {
    return errors[index_of(site)] >= std::min(usual, 1.0) / 100 ||
           (usual < gross_error && Extent{usual / 10, usual * 10}.contains(site->error));
  };

  // Of the nearest other values of the coordinate, a quarter at most may have such an error.
  const auto is_clear = [&](auto site, const auto& end) {
    int values = 0;
    int spoilt = 0;
    for (double seen = -1, seen_spoilt = -1; site != end && values <= neighbours; ++site) {
      const double value = (*site)->place[axis];
      if (is_beside(*site)) {
        values += std::exchange(seen, value) != value ? 1 : 0;
        spoilt += is_alike(*site) && std::exchange(seen_spoilt, value) != value ? 1 : 0;
      }
    }
    return 4 * spoilt <= values;
  };
  const Row& all = along_[axis];
  const auto place = [=](const Site* site) { return site->place[axis]; };
  const auto start = std::ranges::lower_bound(all, place(line[0]), {}, place);
  const auto end = std::ranges::upper_bound(all, place(line[0]), {}, place);
  return is_a_stretch({first->place[across], last->place[across]}) &&
         end - start < std::ssize(all) &&
         std::count_if(start, end, is_beside) <= 3 * std::ssize(line) && is_clear(end, all.end()) &&
         is_clear(std::reverse_iterator(start), all.rend());
}

std::vector<Part> Sites::take_lines(Part& wrong) const {
  constexpr std::size_t fewest = 5;
  constexpr std::size_t most_apart = 3;  // More are one fault, such as at each whole a.
  std::vector<Part> lines;
  for (const Coordinate axis : {along_a, along_x, along_ratio}) {
    const auto errors = errors_of(wrong);
    std::map<double, Row> rows;
    for (const Site* site : along_[axis]) {
      if (errors[index_of(site)] >= 0 && site->place[axis] < 1e38F) {
        rows[site->place[axis]].push_back(site);
      }
    }
    std::erase_if(rows, [&](const auto& row) {
      // Code treats only round numbers apart. At others, the points are a row of the sample.
      const bool is_round = axis == along_ratio || std::round(1000 * row.first) / 1000 == row.first;
      return row.second.size() < (row.first == 0 ? 2 : fewest) || !is_round ||
             !stands_out(row.second, axis, errors);
    });
    const auto take = [&](const auto& is_on) {
      lines.push_back(take_if(
          wrong, [&](const WrongValue& value) { return is_on(place_along(value.point, axis)); }));
    };
    if (rows.size() > most_apart) {
      take([&](double place) { return rows.contains(place); });
      continue;
    }
    for (const auto& row : rows) {
      take([&](double place) { return place == row.first; });
    }
  }
  return lines;
}

std::vector<Part> Sites::take_methods(Part& wrong, const MethodAt& method_at) const {
  constexpr double leap = 10;
  constexpr int fewest = 3;
  struct Crossings {
    int leaps = 0;
    int level = 0;   ///< The error goes on,
    int shared = 0;  ///< and is wrong on both sides.
  };
  // The probes and the close-ups straddle the boundaries, and the sites are in the order of x.
  std::map<std::pair<Method, Method>, Crossings> crossings;
  const auto errors = errors_of(wrong);
  for (std::size_t i = 0; i < sites_.size(); ++i) {
    for (std::size_t j = i - std::min<std::size_t>(i, 3);
         errors[i] >= 0 && j < std::min(i + 4, sites_.size()); ++j) {
      const auto [p, q] = std::pair(sites_[i].point, sites_[j].point);
      if (std::abs(p.x - q.x) + std::abs(p.a - q.a) < 1e-9 * p.x && method_at(p) != method_at(q)) {
        const double other = errors[j] >= 0 ? errors[j] : sites_[j].error;
        const bool leaps = std::max(errors[i], other) > leap * std::min(errors[i], other);
        Crossings& seen = crossings[{method_at(p), method_at(q)}];
        ++(leaps ? seen.leaps : seen.level);
        seen.shared += !leaps && errors[j] >= 0 ? 1 : 0;
      }
    }
  }
  std::array<std::size_t, all_methods.size() + 1> sets{};
  std::iota(sets.begin(), sets.end(), 0);
  const auto set_of = [&](Method method) { return sets[static_cast<std::size_t>(method)]; };
  for (const auto& [sides, seen] : crossings) {
    if (seen.shared > seen.leaps / 2) {
      std::ranges::replace(sets, set_of(sides.first), set_of(sides.second));
    }
  }
  std::map<std::size_t, Crossings> outward;
  for (const auto& [sides, seen] : crossings) {
    if (set_of(sides.first) != set_of(sides.second)) {
      outward[set_of(sides.first)].leaps += seen.leaps;
      outward[set_of(sides.first)].level += seen.level;
    }
  }
  std::vector<Part> parts;
  for (const auto& set : outward) {
    if (set.second.leaps >= fewest && 2 * set.second.leaps >= set.second.level) {
      parts.push_back(take_if(
          wrong, [&](const WrongValue& value) { return set_of(value.method) == set.first; }));
    }
  }
  return parts;
}

std::vector<Part> Sites::by_size(Part wrong) const {
  constexpr std::size_t fewest = 8;
  constexpr double leap = 2;  // In decades.
  const auto errors = errors_of(wrong);
  const auto size_at = [&](std::size_t i) { return std::log10(std::min(errors[i], gross_error)); };
  std::vector<double> sizes;
  for (const Site* site : along_[0]) {
    if (errors[index_of(site)] >= 0) {
      sizes.push_back(size_at(index_of(site)));
    }
  }
  std::ranges::sort(sizes);
  // Near a zero an error is smaller than its like, so a few may lie within the leap.
  const std::size_t strays = 1 + sizes.size() / 100;
  const std::size_t side = std::max(fewest, 4 * strays);
  for (std::size_t below = side - 1; below + strays + side <= sizes.size(); ++below) {
    const std::size_t above = below + strays;
    const double step = sizes[above] - sizes[below];
    if (step >= leap && step > 2 * std::min(sizes[below] - sizes[below + 1 - side],
                                            sizes[above + side - 1] - sizes[above])) {
      auto parts = by_size(take_if(wrong, [&](const WrongValue& value) {
        const auto site = std::ranges::lower_bound(sites_, value.point, {}, &Site::point);
        return size_at(index_of(&*site)) > sizes[below] + leap / 2;
      }));
      parts.push_back(std::move(wrong));
      return parts;
    }
  }
  return {std::move(wrong)};
}

std::vector<Part> Sites::by_place(Part wrong, int depth) const {
  constexpr int deepest = 3;
  constexpr double beyond_chance = 25;  // Expected wrong answers where there are none.
  if (wrong.empty() || depth == deepest) {
    return {std::move(wrong)};
  }
  const Box box = box_of(wrong);
  const auto errors = errors_of(wrong);
  Gap widest;
  for (const Coordinate axis : all_coordinates) {
    std::vector<Ranked> ranked;
    double rank = 0;
    double last = -1;
    for (const Site* site : along_[axis]) {
      const double error = errors[index_of(site)];
      if (error >= 0 || (!site->is_wrong && box.contains(site->point))) {
        rank += std::exchange(last, site->place[axis]) != site->place[axis] ? 1 : 0;
      }
      if (error >= 0) {
        ranked.push_back({rank, last, error});
      }
    }
    widest = std::ranges::max(widest, widest_gap(ranked, axis), {}, &Gap::expected);
  }
  if (widest.expected < beyond_chance) {
    return {std::move(wrong)};
  }
  const auto is_beyond = [&](const WrongValue& value) {
    return place_along(value.point, widest.axis) > widest.middle;
  };
  auto parts = by_place(take_if(wrong, is_beyond), depth + 1);
  std::ranges::move(by_place(std::move(wrong), depth + 1), std::back_inserter(parts));
  return parts;
}

}  // namespace besselia::validation::detail
