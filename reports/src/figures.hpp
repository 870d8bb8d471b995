// The kinds of figure, as drawings with the data that pointing at a cell reveals.
#pragma once

#include "besselia/validation/paper_results.hpp"
#include "besselia/validation/plain_text.hpp"
#include "colour_scale.hpp"

namespace besselia::reports::detail {

/// A place on a plot, as shares of its sides.
struct Place {
  double across;
  double up;
};

/// The number of a fault, in a disc beside its place.
struct Mark {
  Place place;
  Spot offset;
  std::size_t number;
  bool is_faint;
};

/// What a map is of, if not of one function.
inline constexpr const char* all_functions = "all";

struct Figure {
  std::string name;  ///< Of its files. Never holds a user's text.
  std::string title;
  Drawing frame;  ///< All but the cells below.
  Sheet sheet = {};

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
  bool has_fault = false;
  std::vector<Mark> marks = {};
};

/// The whole of a figure. It refers to `figure`.
Drawing drawing_of(const Figure& figure);

/// `subject` names it in the files; the title has the map's own, whatever that is.
Figure heatmap_figure(const validation::Heatmap& map, const std::string& subject);
Figure class_figure(const validation::ClassMap& map, const std::string& measure);

/// A subject's domains, nested on its maps, and the largest error of each method in each beside its
/// limits. `name` stands for it in the files. Nothing if it has no map.
std::optional<Figure> claims_figure(const validation::Summary& summary, const std::string& subject,
                                    const std::string& name);

/// The paper's Figure 4: the worst of a plane's maps, flagged points light, inaccurate ones dark.
validation::ClassMap threshold_map(const std::vector<const validation::Heatmap*>& maps,
                                   double threshold);

/// Where the name of each method belongs.
std::vector<std::pair<Method, Place>> places_of_names(const validation::Plane& plane,
                                                      const validation::RegionMap& regions);

/// The method boundaries, x = a and the outlines of `domains`, drawn and named.
void draw_boundaries(Canvas& canvas, const validation::Plane& plane,
                     const validation::RegionMap& regions,
                     const std::vector<validation::Plane>& domains = {});

/// The faults of a map that has so few that the eye would miss them.
std::vector<Place> lone_faults(const validation::Heatmap& map);
void draw_rings(Canvas& canvas, const std::vector<Place>& places);
void draw_marks(Canvas& canvas, const std::vector<Mark>& marks);

inline const char* order_name(const validation::Plane& plane) {
  return plane.is_mirrored ? "|a|" : "a";
}

/// The name on a map, with a word of explanation where it is an abbreviation.
std::string method_title(Method method);

/// "Kp" as "K′".
std::string pretty_function(const std::string& name);

using validation::printable;

}  // namespace besselia::reports::detail
