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
  std::vector<Colour> palette = {};
  std::vector<std::string> classes =
      {};  ///< What the cells stand for, unless they are levels of `heatmap`.
  const validation::Heatmap* heatmap = nullptr;
  validation::RegionMap regions = {};
  /// By which a reader chooses it: subject, domain, function and measure.
  std::array<std::string, 4> labels = {};
  bool has_files = true;
};

struct Swatch {
  Colour colour;
  std::string meaning;
};

/// The levels that are no errors.
const std::vector<std::pair<validation::Level, Swatch>>& special_levels();

// Blue against orange survives every common colour blindness, and each ramp only darkens.
inline constexpr std::array<Colour, 5> within_ramp{0xF4FAE6, 0xA5DAB9, 0x41AFC4, 0x2368AE,
                                                   0x0B2463};
inline constexpr std::array<Colour, 3> over_ramp{0xFF9A2E, 0xE0500B, 0x8F1D04};

/// `subject` names it in the files; the title has the map's own, whatever that is. The colours span
/// the map's own errors, unless they are to match another map's.
Figure heatmap_figure(const validation::Heatmap& map, const std::string& subject,
                      const std::optional<validation::Interval>& colour_span = {});
Figure class_figure(const validation::ClassMap& map, const std::string& measure);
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
