#include "figures.hpp"

#include <fmt/format.h>

namespace besselia::reports::detail {
namespace {

using validation::ClassMap;
using validation::Heatmap;
using validation::Level;
namespace level = validation::level;

std::string domain_label(const validation::Plane& plane) {
  return plane.x.is_log ? "small x and a" : plane.name;
}

bool is_fault(Level cell, const Heatmap& map) { return cell > map.last_level_within(); }

void draw_map_frame(Canvas& canvas, const std::string& title, const validation::Plane& plane,
                    const validation::RegionMap& regions) {
  canvas.title(title);
  draw_boundaries(canvas, plane, regions);
  canvas.axes(plane.x, "x", plane.a, order_name(plane));
}

}  // namespace

Drawing drawing_of(const Figure& figure) {
  return [&figure](Canvas& canvas) {
    if (figure.size > 0) {
      canvas.cells(figure.size, figure.cells, figure.palette);
    }
    figure.frame(canvas);
    draw_marks(canvas, figure.marks);
  };
}

std::vector<Place> lone_faults(const Heatmap& map) {
  constexpr std::size_t most_rings = 16;
  constexpr double reach = 0.02;  // Of a side: a little more than the radius of a ring.
  std::vector<Place> places;
  for (int cell = 0; cell < map.size * map.size && map.size * reach > 1; ++cell) {
    const int row = cell / map.size;
    const Place place{(cell % map.size + 0.5) / map.size, (row + 0.5) / map.size};
    if (is_fault(map.levels[cell], map) && std::ranges::none_of(places, [&](Place other) {
          return std::hypot(other.across - place.across, other.up - place.up) < reach;
        })) {
      if (places.size() == most_rings) {
        return {};
      }
      places.push_back(place);
    }
  }
  return places;
}

void draw_rings(Canvas& canvas, const std::vector<Place>& places) {
  for (const auto [across, up] : places) {
    canvas.ring(canvas.plot().at(across, up), 8, white, 4.5);
    canvas.ring(canvas.plot().at(across, up), 8, 0xB83A04, 2);
  }
}

std::string method_title(Method method) {
  switch (method) {
    case Method::series: return "S, series";
    case Method::continued_fraction: return "CF, fraction";
    case Method::large_x: return "AE, large x";
    case Method::uniform_airy: return "UAE, Airy-type";
    case Method::quadrature: return "I, quadrature";
    default: return std::string(name(method));
  }
}

std::string pretty_function(const std::string& name) {
  const std::size_t end = std::min(name.find('_'), name.size());
  return end > 1 && name[end - 1] == 'p' ? std::string(name).replace(end - 1, 1, "′") : name;
}

Figure heatmap_figure(const Heatmap& map, const std::string& subject) {
  constexpr std::array measures{"error",
                                "error in units of conditioning",
                                "Wronskian residual",
                                "error of the methods alone",
                                "error of rounding alone",
                                "proven bound"};
  const std::string measure = measures[static_cast<std::size_t>(map.measure)];
  const bool is_plain =
      map.measure == validation::Measure::error || map.measure == validation::Measure::wronskian;
  Figure figure{fmt::format("{}-{}-{}", subject, map.plane.name, map.quantity),
                printable(fmt::format(
                    "{}, {}: {}",
                    map.quantity == all_functions ? "All functions" : pretty_function(map.quantity),
                    domain_label(map.plane), is_plain ? map.subject : measure)),
                {},
                {},
                map.plane,
                map.size,
                map.levels,
                palette_of(map),
                {},
                &map,
                map.regions,
                {map.subject, domain_label(map.plane),
                 map.measure == validation::Measure::wronskian ? all_functions
                                                               : pretty_function(map.quantity),
                 measure},
                map.measure != validation::Measure::conditioned_error,
                map.limit && is_fault(std::ranges::max(map.levels), map)};
  figure.frame = [&map, title = figure.title](Canvas& canvas) {
    draw_map_frame(canvas, title, map.plane, map.regions);
    draw_rings(canvas, lone_faults(map));
    draw_colour_bar(canvas, map, map.levels);
  };
  return figure;
}

Figure class_figure(const ClassMap& map, const std::string& measure) {
  Figure figure{map.name,
                printable(map.title),
                {},
                {},
                map.plane,
                map.size,
                map.cells,
                {},
                map.classes,
                nullptr,
                map.regions,
                {map.subject, domain_label(map.plane),
                 map.quantity.empty() ? all_functions : map.quantity, measure}};
  if (map.name.starts_with("regions")) {
    figure.palette = {0x56B4E9, 0xE69F00, 0x009E73, 0xF0E442, 0xCC79A7};  // Okabe and Ito's
  } else if (map.name.starts_with("comparison")) {
    figure.palette = {white, 0xE4E4E0, 0x2C7BB6, 0xF3E55B, 0x8E8E8E, 0xB83A04};
    figure.has_fault = std::ranges::max(map.cells) + 1U == map.classes.size();
  } else if (map.name.starts_with("threshold")) {
    figure.palette = {white, 0xCFE4F5, 0x8E8E8E, 0xF3E55B, 0x222222};
  } else {
    figure.palette = {0x2C7BB6, 0x8FC1E3, 0xFDC97A, 0xF1EFEA};
  }
  std::vector<Swatch> swatches;
  swatches.reserve(map.classes.size());
  for (std::size_t i = 0; i < map.classes.size(); ++i) {
    swatches.push_back({figure.palette.at(i), map.classes[i]});
  }
  figure.frame = [title = figure.title, plane = map.plane, regions = map.regions,
                  swatches](Canvas& canvas) {
    draw_map_frame(canvas, title, plane, regions);
    draw_swatches(canvas, canvas.plot().top, swatches);
  };
  return figure;
}

ClassMap threshold_map(const std::vector<const Heatmap*>& maps, double threshold) {
  enum Class : Level { no_point, accurate, undecided, flagged, inaccurate };
  const Heatmap& first = *maps.front();
  ClassMap result{
      fmt::format("threshold-{}-{}", first.plane.name, short_number(threshold)),
      fmt::format("At {}, {}: {}", short_number(threshold), first.plane.name, first.subject),
      first.plane,
      first.size,
      {"no point", "accurate", "undecided", "flagged", "inaccurate"},
      std::vector<Level>(first.levels.size()),
      {},
      first.subject};
  const auto classify = [&](Level value) {
    if (value <= level::excused) return no_point;
    if (value == level::flagged) return flagged;
    if (value == level::undecided) return undecided;
    return value > first.scale.level_of(threshold) ? inaccurate : accurate;
  };
  for (const Heatmap* map : maps) {
    std::ranges::transform(
        result.cells, map->levels, result.cells.begin(),
        [&](Level so_far, Level value) { return std::max<Level>(so_far, classify(value)); });
  }
  return result;
}

}  // namespace besselia::reports::detail
