#include "painter.hpp"

namespace besselia::validation::detail {

void Painter::paint(Quantity q, const Measurement& measurement, double limit, Method method) {
  switch (standing(measurement, limit)) {
    case Standing::excused: return paint(q, level::excused, method);
    case Standing::undecided: return paint(q, level::undecided, method);
    case Standing::flagged: return paint(q, level::flagged, method);
    case Standing::failed: return paint(q, level::failed, method);
    default: return paint(q, atlas_.scale.level_of(measurement.error), method);
  }
}

void Painter::finish(Point point) {
  for (std::size_t plane = 0; plane < atlas_.planes.size(); ++plane) {
    const auto cell = plane_.value_or(plane) == plane
                          ? atlas_.planes[plane].cell(point, atlas_.picture_size)
                          : std::nullopt;
    for (std::size_t layer = 0; cell && layer < layers; ++layer) {
      if (cells_[layer] != 0) {
        auto& row = tally_.pictures[{subject_, plane, layer, static_cast<std::size_t>(cell->row)}];
        row.resize(atlas_.picture_size);
        row[cell->column] = std::max(row[cell->column], cells_[layer]);
      }
    }
  }
  cells_ = {};
}

}  // namespace besselia::validation::detail
