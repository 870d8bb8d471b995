// The pictures of a tally as maps: an even ground, with every fault showing on it.
#include "conclusions.hpp"

namespace besselia::validation::detail {
namespace {

/// One layer of one subject's picture of a plane.
struct PictureKey {
  std::size_t subject;
  std::size_t plane;
  std::size_t layer;
};

/// Row by row from the bottom.
std::vector<Shade> shades_in(const PictureRows& rows, PictureKey key, std::size_t size) {
  std::vector<Shade> shades(size * size);
  for (std::size_t row = 0; row < size; ++row) {
    const auto found = rows.find({key.subject, key.plane, key.layer, row});
    for (std::size_t column = 0; found != rows.end() && column < size; ++column) {
      shades[row * size + column] = found->second[column];
    }
  }
  return shades;
}

/// Where the ground is over the limit already, one more such point is news only if it is far worse
/// than all around it. Errors that are spread evenly over four decades pass this test in one cell
/// of 1300, as 0.75^25 is.
bool stands_out(Shade fault, const std::vector<Shade>& ground, int cell, int size) {
  constexpr double factor = 10;
  constexpr int reach = 2;
  if (fault.standing != Standing::over || ground[cell].standing != Standing::over) {
    return fault > ground[cell];
  }
  const auto near = [&](int index) {
    return std::pair(std::max(0, index - reach), std::min(size - 1, index + reach));
  };
  const auto [bottom, top] = near(cell / size);
  const auto [left, right] = near(cell % size);
  for (int row = bottom; row <= top; ++row) {
    for (int column = left; column <= right; ++column) {
      if (const Shade other = ground[row * size + column];
          other.standing == Standing::over && fault.error <= factor * other.error) {
        return false;
      }
    }
  }
  return true;
}

/// A port's failure at x = 1e-300 would colour a cell of which it spoils next to nothing, and hide
/// what the rest of that cell is like.
bool is_a_speck(Point point, const Layout& layout, PictureKey key) {
  constexpr double share_of_width = 1e-9;  // In D1, the map of small x starts above it.
  return layout.subject(key.subject).traits().is_port() &&
         point.x < share_of_width * layout.atlas.planes[key.plane].x.high;
}

/// So that the worst cell of a domain's map is the error that the tables give.
void show_worst_point(const Layout& layout, const Tally& tally, PictureKey key,
                      std::vector<Shade>& shades) {
  Worst worst;
  for (const auto& [region, found] : tally.regions) {
    if (region.subject == key.subject && region.domain == key.plane &&
        region.function == key.layer) {
      worst.merge(found.worst_finite);
    }
  }
  const int size = layout.atlas.picture_size;
  const auto cell = layout.atlas.planes[key.plane].cell(worst.witness.point, size);
  if (worst.error >= 0 && cell &&
      !(is_a_speck(worst.witness.point, layout, key) &&
        worst.error > layout.limits.on(key.subject, key.plane).back().value)) {
    // A cell that is no fault by now has none, and one that is keeps its standing.
    Shade& shade = shades[cell->row * size + cell->column];
    shade = {std::max(shade.standing, std::optional(Standing::within)),
             std::max(shade.error, worst.error)};
  }
}

/// What a wrong answer in a port's log puts on one layer.
Shade shade_of_entry(const PointLog& entry, std::size_t layer, double limit) {
  Shade shade;
  for (const Quantity q : all_quantities) {
    const bool is_flag =
        entry.faults[q] == Fault::range_flag || entry.faults[q] == Fault::error_flag;
    const bool is_on_layer =
        layer == wronskian_layer ? !is_flag : layer % first_conditioned_layer == q;
    if (is_on_layer && std::isinf(entry.errors[q])) {
      shade = {is_flag ? Standing::flagged : Standing::failed, HUGE_VAL};
    } else if (layer == q && entry.errors[q] - entry.slack > limit) {
      shade = {Standing::over, entry.errors[q]};
    }
  }
  return shade;
}

/// Paints the first column's faults again from the log, where they include specks.
void leave_out_specks(const Layout& layout, const Tally& tally, PictureKey key,
                      std::vector<Shade>& faults) {
  const Plane& plane = layout.atlas.planes[key.plane];
  const auto log = tally.logs.find(key.subject);
  if (log == tally.logs.end() || plane.x.is_log) {
    return;
  }
  const int size = layout.atlas.picture_size;
  const double limit = layout.limits.on(key.subject, key.plane).back().value;
  std::vector<Shade> others(size);
  std::vector<bool> has_speck(size);
  for (const PointLog& entry : log->second) {
    if (const auto cell = entry.is_wrong() ? plane.cell(entry.point, size) : std::nullopt;
        cell && cell->column == 0) {
      if (is_a_speck(entry.point, layout, key)) {
        has_speck[cell->row] = true;
      } else {
        others[cell->row] = std::max(others[cell->row], shade_of_entry(entry, key.layer, limit));
      }
    }
  }
  for (int row = 0; row < size; ++row) {
    Shade& shade = faults[row * size];
    shade = has_speck[row] ? std::min(shade, others[row]) : shade;
  }
}

std::vector<Shade> compose(const Layout& layout, const Tally& tally, PictureKey key) {
  const int size = layout.atlas.picture_size;
  const auto ground = shades_in(tally.pictures.even, key, size);
  auto shades = shades_in(tally.pictures.faults, key, size);
  leave_out_specks(layout, tally, key, shades);
  for (int cell = 0; cell < size * size; ++cell) {
    shades[cell] = stands_out(shades[cell], ground, cell, size) ? shades[cell] : ground[cell];
  }
  show_worst_point(layout, tally, key, shades);
  return shades;
}

Level level_of(Shade shade, const Heatmap& map) {
  if (!shade.standing) {
    return level::empty;
  }
  switch (*shade.standing) {
    case Standing::excused: return level::excused;
    case Standing::undecided: return level::undecided;
    case Standing::flagged: return level::flagged;
    case Standing::failed: return level::failed;
    default: return map.level_of(shade.error);
  }
}

double error_in(Shade shade) {
  if (shade.standing == Standing::flagged || shade.standing == Standing::failed) {
    return HUGE_VAL;
  }
  return shade.standing == Standing::within || shade.standing == Standing::over ? shade.error
                                                                                : std::nan("");
}

Heatmap draw_heatmap(const Layout& layout, PictureKey key, const std::vector<Shade>& shades,
                     const std::array<RegionMap, 2>& regions) {
  const Measure measure = key.layer < wronskian_layer    ? Measure::error
                          : key.layer == wronskian_layer ? Measure::wronskian
                                                         : Measure::conditioned_error;
  const bool is_wronskian = measure == Measure::wronskian;
  const Quantity q =
      is_wronskian ? quantity::f : all_quantities[key.layer % first_conditioned_layer];
  Heatmap map{
      .subject = layout.subject(key.subject).traits().name,
      .quantity = is_wronskian ? "Wronskian" : layout.family.name_of(q),
      .plane = layout.atlas.planes[key.plane],
      .size = layout.atlas.picture_size,
      .scale = measure == Measure::conditioned_error ? conditioned_scale : layout.atlas.scale,
      .regions = regions[pair_of(q)],
      .measure = measure};
  if (measure == Measure::error) {
    map.marks = layout.limits.on(key.subject, layout.atlas.domain_of(key.plane));
    map.limit = map.marks.back().value;
    map.errors.resize(shades.size());
    std::ranges::transform(shades, map.errors.begin(), error_in);
  }
  map.levels.resize(shades.size());
  std::ranges::transform(shades, map.levels.begin(),
                         [&](Shade shade) { return level_of(shade, map); });
  return map;
}

}  // namespace

std::vector<Heatmap> draw_heatmaps(const Layout& layout, const Tally& tally) {
  std::vector<Heatmap> maps;
  for (std::size_t s = 0; s < layout.job.subjects.size(); ++s) {
    for (std::size_t plane = 0; plane < layout.atlas.planes.size(); ++plane) {
      const Subject& subject = layout.subject(s);
      if (!subject.traits().is_drawn() ||
          layout.limits.on(s, layout.atlas.domain_of(plane)).empty()) {
        continue;
      }
      std::array<RegionMap, 2> regions;
      for (const FunctionPair pair : all_pairs) {
        if (layout.settings.presumes_plan) {
          regions[pair] = draw_regions(layout.atlas.planes[plane], pair,
                                       [&](Point point) { return subject.methods_at(point); });
        }
      }
      for (std::size_t layer = 0; layer < layers; ++layer) {
        const auto shades = compose(layout, tally, {s, plane, layer});
        if (std::ranges::any_of(shades, [](Shade shade) { return shade.standing.has_value(); })) {
          maps.push_back(draw_heatmap(layout, {s, plane, layer}, shades, regions));
        }
      }
    }
  }
  return maps;
}

}  // namespace besselia::validation::detail
