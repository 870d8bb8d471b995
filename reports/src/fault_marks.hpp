// The numbers of the faults, on a map.
#pragma once

#include "brief.hpp"
#include "figures.hpp"

namespace besselia::reports::detail {

/// Numbers each fault at its example, if that lies on the map. A map of one function, or of one
/// subject, has only its faults.
void mark_faults(Figure& map, const Brief& brief);

/// For each plane, the worst of the first subject's functions.
std::vector<validation::Heatmap> overviews_of(const validation::Summary& summary);

}  // namespace besselia::reports::detail
