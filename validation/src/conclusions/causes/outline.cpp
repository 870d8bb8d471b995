// Where a fault ends: a search for each end of its box, and a test of which ends are edges.
#include <fmt/format.h>

#include "besselia/validation/table.hpp"
#include "evidence.hpp"

namespace besselia::validation::detail {
namespace {

/// The point with one coordinate changed. A new ratio moves it towards the origin, where the
/// domain is sure to go on.
Point moved(Point point, Coordinate axis, double value) {
  const double order = std::abs(point.a);
  if (axis == along_ratio) {
    return value * order <= point.x || order == 0
               ? Point{value * order, point.a}
               : Point{point.x, std::copysign(point.x / value, point.a)};
  }
  return axis == along_x ? Point{value, point.a} : Point{point.x, std::copysign(value, point.a)};
}

/// The number with the fewest digits between two close ones, as a program's thresholds are short.
double roundest_between(double one, double other) {
  const Extent room{std::min(one, other) * (1 - 1e-15), std::max(one, other) * (1 + 1e-15)};
  for (int digits = 1; digits < 15 && room.high < 1.5 * room.low; ++digits) {
    const double number =
        parse_number(fmt::format("{:.{}g}", std::midpoint(one, other), digits))->value;
    if (room.contains(number)) {
      return number;
    }
  }
  return one;
}

/// One end of a fault's extent along one coordinate.
struct End {
  [[nodiscard]] double& in(Box& box) const { return is_high ? box[axis].high : box[axis].low; }
  [[nodiscard]] bool& in(std::array<Edges, 3>& edges) const {
    return is_high ? edges[axis].high : edges[axis].low;
  }
  [[nodiscard]] bool cuts_off(Point point, Box box) const {
    const double value = coordinate_of(point, axis);
    return is_high ? value > in(box) : value < in(box);
  }
  /// A value moved outwards, by a share of itself.
  [[nodiscard]] double beyond(double value, double share) const {
    return value * std::exp(is_high ? share : -share);
  }

  Coordinate axis;
  bool is_high;
};

constexpr std::array<End, 6> all_ends{{{along_ratio, false},
                                       {along_ratio, true},
                                       {along_x, false},
                                       {along_x, true},
                                       {along_a, false},
                                       {along_a, true}}};

/// A walk from the fault's outermost point to the first at which it does not show.
struct Walk {
  /// Ever longer steps, or even ones once the end is bracketed. The outermost come first, so that a
  /// round costs a port at most one crash.
  [[nodiscard]] std::vector<double> steps(const Extent& domain) const {
    constexpr int even_steps = 12;
    std::vector<double> values;
    for (int step = outside ? even_steps - 1 : 20; step > 0; --step) {
      const double reach =
          outside ? std::abs(std::log(std::max(*outside, DBL_TRUE_MIN)) - std::log(inside)) * step /
                        even_steps
                  : std::ldexp(5e-4, step);
      values.push_back(std::clamp(end.beyond(inside, reach), domain.low, domain.high));
    }
    values.erase(std::unique(values.begin(), values.end()), values.end());
    std::erase(values, inside);
    return values;
  }

  End end;
  Point start;
  double inside = coordinate_of(start, end.axis);
  std::optional<double> outside = {};
};

/// Extends the box as far as the fault shows, and adds the points at which it did.
void walk_outwards(const Evidence& evidence, Box& box, std::vector<Point>& points) {
  constexpr int rounds = 4;
  const Domain& domain = evidence.layout().settings.domains.back();
  const std::array<Extent, 3> room{{{std::max(domain.x_min, DBL_TRUE_MIN), domain.x_max},
                                    {domain.least_order(), domain.greatest_order()},
                                    {0, DBL_MAX}}};
  std::vector<Walk> walks;
  for (const End end : all_ends) {
    const Point start = std::ranges::max(points, {}, [&](Point point) {
      return (end.is_high ? 1 : -1) * coordinate_of(point, end.axis);
    });
    if (start.a != 0 || end.axis == along_x) {
      walks.push_back({end, start});
    }
  }
  for (int round = 0; round < rounds; ++round) {
    std::vector<std::pair<Walk*, double>> steps;
    std::vector<Point> asked;
    for (Walk& walk : walks) {
      for (const double value : walk.steps(room[walk.end.axis])) {
        steps.emplace_back(&walk, value);
        asked.push_back(moved(walk.start, walk.end.axis, value));
      }
    }
    const auto seen = evidence.look_at(asked);
    const Walk* ended = nullptr;
    for (std::size_t i = asked.size(); i-- > 0;) {
      if (const auto [walk, value] = steps[i]; seen[i] && walk != ended) {
        if (!seen[i]->shows) {
          walk->outside = value;
          ended = walk;
          continue;
        }
        walk->inside = value;
        if (round == 0) {
          points.push_back(asked[i]);
          box.include(asked[i]);
        }
      }
    }
    std::erase_if(walks, [](const Walk& walk) { return !walk.outside; });
  }
  for (const Walk& walk : walks) {
    const double value = roundest_between(walk.inside, *walk.outside);
    double& end = walk.end.in(box);
    end = walk.end.is_high ? std::max(end, value) : std::min(end, value);
  }
}

/// An end is sharp if the error leaps across it at places well apart. At a corner it does so at
/// one.
std::array<Edges, 3> sharp_ends(const Evidence& evidence, Box box, std::vector<Point> points) {
  constexpr std::size_t most_trials = 8;
  constexpr double step = 1e-3;
  std::vector<Point> asked;
  std::array<std::size_t, all_ends.size() + 1> starts{};
  for (std::size_t e = 0; e < all_ends.size(); starts[++e] = asked.size()) {
    const End end = all_ends[e];
    const Extent extent = box[end.axis];
    const double edge = end.in(box);
    if ((points.size() < 3 && !is_one_value(extent)) ||
        (end.axis == along_ratio && (is_one_value(box[along_x]) || is_one_value(box[along_a]))) ||
        edge == (end.is_high ? DBL_MAX : 0)) {
      continue;
    }
    std::ranges::stable_sort(points, {}, [&](Point point) {
      return (end.is_high ? -1 : 1) * coordinate_of(point, end.axis);
    });
    const auto outer =
        std::span(points).first(std::max(points.size() / 3, std::min(points.size(), most_trials)));
    std::ranges::stable_sort(outer, {}, [&](Point point) {
      return coordinate_of(point, end.axis == along_a ? along_x : along_a);
    });
    const std::size_t trials = std::min(most_trials, outer.size());
    const double inside = end.beyond(edge, -step);
    for (std::size_t i = 0; i < trials; ++i) {
      const Point point = outer[(2 * i + 1) * outer.size() / (2 * trials)];
      asked.push_back(extent.contains(inside) ? moved(point, end.axis, inside) : point);
      asked.push_back(moved(point, end.axis, edge == 0 ? tiny_argument : end.beyond(edge, step)));
    }
  }
  const auto seen = evidence.look_at(asked);
  std::array<Edges, 3> sharp{};
  for (std::size_t e = 0; e < all_ends.size(); ++e) {
    std::size_t leaps = 0;
    for (std::size_t i = starts[e]; i < starts[e + 1]; i += 2) {
      const auto& [in, out] = std::tie(seen[i], seen[i + 1]);
      leaps += in && out && in->shows && !out->shows &&
                       (in->error > 5 * out->error || out->error > 5 * in->error)
                   ? 1
                   : 0;
    }
    all_ends[e].in(sharp) = leaps > 0 && 16 * leaps >= 5 * (starts[e + 1] - starts[e]);
  }
  return sharp;
}

/// Adds to the sharp edges each other end that has right answers beyond it, and cuts off a good
/// share of the area that is left.
std::array<Edges, 3> telling_ends(const Evidence& evidence, const Outline& outline) {
  constexpr int side = 48;
  constexpr double good_share = 0.25;
  auto edges = outline.sharp;
  const Domain& domain = evidence.layout().settings.domains.back();
  const Box& box = outline.box;
  // One end may tell only once the other is given, so each is tried twice.
  for (std::size_t turn = 0; turn < 2 * all_ends.size(); ++turn) {
    const End end = all_ends[turn % all_ends.size()];
    // A ratio must tell more than x and |a| do together.
    if (end.axis == along_ratio && !(is_a_stretch(box[along_x]) && is_a_stretch(box[along_a]))) {
      continue;
    }
    std::array<Extent, 2> frame{
        {{domain.x_min, domain.x_max}, {domain.least_order(), domain.greatest_order()}}};
    for (const Coordinate axis : {along_x, along_a}) {
      const bool is_taken = end.axis == along_ratio;
      frame[axis] = {is_taken || edges[axis].low ? box[axis].low : frame[axis].low,
                     is_taken || edges[axis].high ? box[axis].high : frame[axis].high};
    }
    int left = 0;
    int cut = 0;
    for (int cell = 0; cell < side * side; ++cell) {
      const auto [row, column] = std::div(cell, side);
      const Point point{std::lerp(frame[0].low, frame[0].high, (column + 0.5) / side),
                        std::lerp(frame[1].low, frame[1].high, (row + 0.5) / side)};
      if (std::ranges::none_of(
              all_ends, [&](End other) { return other.in(edges) && other.cuts_off(point, box); })) {
        ++left;
        cut += end.cuts_off(point, box) ? 1 : 0;
      }
    }
    end.in(edges) |=
        cut > good_share * left && std::ranges::any_of(evidence.log(), [&](const PointLog& entry) {
          return !entry.is_wrong() && end.cuts_off(entry.point, box);
        });
  }
  return edges;
}

}  // namespace

Outline outline_of(const Evidence& evidence, bool may_ask) {
  // An order this small is one that a program takes for 0.
  constexpr double as_good_as_zero = 1e-290;
  const Group& group = evidence.group();
  std::vector<Point> points = spots_of(group.values);
  for (const PointLog& entry : evidence.log()) {
    if (stops_a_port(group.kind) && entry.is_wrong()) {
      points.push_back(entry.point);
    }
  }
  std::vector<Point> all = points;
  for (const WrongValue& value : group.all()) {
    const auto [x, a] = value.point;
    all.push_back({x, std::abs(a) < as_good_as_zero && group.box[along_a].high == 0 ? 0 : a});
  }
  Outline outline{Box(all[0]), keeps_to_its_sign(group, evidence.log()) ? group.sign : Sign::both};
  for (const Point point : all) {
    outline.box.include(point);
  }
  if (may_ask && evidence.can_ask() && group.shape != Group::Shape::rounding &&
      group.kind != Fault::not_asked) {
    const auto known = std::ssize(all);
    walk_outwards(evidence, outline.box, all);
    points.insert(points.end(), all.begin() + known, all.end());
    if (!stops_a_port(group.kind)) {
      outline.sharp = sharp_ends(evidence, outline.box, std::move(points));
    }
  }
  outline.edges = telling_ends(evidence, outline);
  return outline;
}

}  // namespace besselia::validation::detail
