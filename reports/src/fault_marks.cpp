#include "fault_marks.hpp"

#include <numbers>

namespace besselia::reports::detail {
namespace {

constexpr double mark_radius = 13;

/// The nearest place for a disc that is within the plot, and covers neither its point nor another.
Spot offset_of_mark(Place place, const std::vector<Mark>& others) {
  constexpr int directions = 8;
  constexpr int most_rings = 12;
  const Spot spot = usual_plot.at(place.across, place.up);
  Spot offset{};
  for (int step = 0; step < directions * most_rings; ++step) {
    const int ring = 1 + step / directions;
    const double reach = 2.4 * mark_radius * ring;
    const double angle = (step + 1) * 2 * std::numbers::pi / directions;
    offset = {reach * std::cos(angle), -reach * std::sin(angle)};
    const Spot centre{spot.x + offset.x, spot.y + offset.y};
    const Spot middle = usual_plot.at(0.5, 0.5);
    const bool is_inside = std::max(std::abs(centre.x - middle.x), std::abs(centre.y - middle.y)) <
                           usual_plot.width / 2 - mark_radius;
    if (is_inside && std::ranges::none_of(others, [&](const Mark& other) {
          const Spot its = usual_plot.at(other.place.across, other.place.up);
          return std::hypot(its.x + other.offset.x - centre.x, its.y + other.offset.y - centre.y) <
                 2.2 * mark_radius;
        })) {
      break;
    }
  }
  return offset;
}

}  // namespace

void mark_faults(Figure& map, const Brief& brief) {
  const validation::Plane& plane = map.plane;
  for (const FaultRow& row : brief.faults) {
    const auto [x, a] = row.shown.at.point;
    const bool is_of_function =
        map.labels[2] == all_functions ||
        std::ranges::count(row.fault->functions, map.labels[2], pretty_function) > 0;
    if (row.number > 0 && row.fault->subject == map.labels[0] && is_of_function &&
        plane.cell({x, a}, 1)) {
      const Place place{plane.x.fraction(x), plane.a.fraction(plane.is_mirrored ? std::abs(a) : a)};
      map.marks.push_back({place, offset_of_mark(place, map.marks), row.number, row.is_folded});
    }
  }
}

void draw_marks(Canvas& canvas, const std::vector<Mark>& marks) {
  constexpr Colour faint = 0x767676;
  const auto ends_of = [&](const Mark& mark) {
    const Spot spot = canvas.plot().at(mark.place.across, mark.place.up);
    return std::array{spot, Spot{spot.x + mark.offset.x, spot.y + mark.offset.y}};
  };
  for (const Mark& mark : marks) {
    canvas.segments(ends_of(mark), white, 3.4);
    canvas.segments(ends_of(mark), ink, 1.4);
  }
  for (const Mark& mark : marks) {
    const Spot centre = ends_of(mark)[1];
    canvas.ring(centre, mark_radius / 2, mark.is_faint ? faint : ink, mark_radius);
    canvas.ring(centre, mark_radius, white, 2);
    canvas.text(centre, std::to_string(mark.number),
                {.size = 16, .is_bold = true, .colour = white});
  }
}

std::vector<validation::Heatmap> overviews_of(const validation::Summary& summary) {
  std::vector<validation::Heatmap> overviews;
  for (const validation::Heatmap& map : summary.heatmaps) {
    if (map.subject != summary.heatmaps.front().subject ||
        map.measure != validation::Measure::error) {
      continue;
    }
    if (overviews.empty() || overviews.back().plane.name != map.plane.name) {
      overviews.push_back(map);
      overviews.back().quantity = all_functions;
      overviews.back().errors = {};
    }
    auto& levels = overviews.back().levels;
    std::ranges::transform(levels, map.levels, levels.begin(), std::ranges::max);
  }
  return overviews;
}

}  // namespace besselia::reports::detail
