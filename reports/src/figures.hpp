// The kinds of figure, as drawings with the data that pointing at a cell reveals.
#pragma once

#include "besselia/validation/paper_results.hpp"
#include "canvas.hpp"

namespace besselia::reports::detail {

struct Figure {
  std::string name;  ///< Of its files. Never holds a user's text.
  std::string title;
  Drawing frame;  ///< All but the cells.

  // Only in maps.
  validation::Plane plane = {};
  int size = 0;
  std::vector<std::uint8_t> cells = {};
  std::vector<Colour> palette = {};        ///< No two alike, so that the page can read a cell back.
  std::vector<std::string> meanings = {};  ///< Of each colour.
  std::vector<std::uint8_t> methods = {};
};

/// `subject` names it in the files; the title has the map's own, whatever that is.
Figure heatmap_figure(const validation::Heatmap& map, const std::string& subject);
Figure class_figure(const validation::ClassMap& map);
Figure timing_figure(const std::vector<validation::Timing>& timings);

/// The paper's Figure 4: the worst of a plane's maps, flagged points light, inaccurate ones dark.
validation::ClassMap threshold_map(const std::vector<const validation::Heatmap*>& maps,
                                   double threshold);

/// The method boundaries and x = a, drawn and named.
void draw_boundaries(Canvas& canvas, const validation::Plane& plane,
                     const validation::RegionMap& regions);

/// "Kp" as "K′".
std::string pretty_function(const std::string& name);

/// Valid UTF-8 without control characters but for line ends and tabs.
std::string printable(const std::string& text);

}  // namespace besselia::reports::detail
