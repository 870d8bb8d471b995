// Draws the edges of a map of methods, and finds a place for each name.
#include <map>

#include "figures.hpp"

namespace besselia::reports::detail {
namespace {

using validation::Cell;
using validation::Plane;
using validation::RegionMap;

void draw_with_halo(Canvas& canvas, std::span<const Spot> ends, bool is_dashed) {
  canvas.segments(ends, white, 2.6, is_dashed);
  canvas.segments(ends, ink, 1.1, is_dashed);
}

/// Places names so that none covers another, with a line to a name that had to move.
class Labels {
 public:
  explicit Labels(Canvas& canvas) : canvas_(canvas) {}

  void add(Spot spot, const std::string& words) {
    const TextStyle style{.size = 17, .is_bold = true};
    const double width = canvas_.width_of(words, style) + 8;
    constexpr double height = 23;
    Box box{std::clamp(spot.x - width / 2, plot_box.left + 14,
                       plot_box.left + plot_box.width - width - 4),
            std::clamp(spot.y - height / 2, plot_box.top + 4,
                       plot_box.top + plot_box.height - height - 14),
            width, height};
    const auto is_in_the_way = [&](const Box& other) {
      return box.left < other.left + other.width + 3 && other.left < box.left + width + 3 &&
             std::abs(box.top - other.top) < height + 3;
    };
    while (std::ranges::any_of(placed_, is_in_the_way)) {
      box.left += spot.x < plot_box.at(0.5, 0).x ? 12 : -12;
    }
    const Spot centre = box.at(0.5, 0.5);
    canvas_.segments(std::array{spot, centre}, ink, 0.8);
    placed_.push_back(box);
    words_.push_back(words);
  }

  void draw() {
    for (std::size_t i = 0; i < placed_.size(); ++i) {
      canvas_.fill(placed_[i], white);
      canvas_.text(placed_[i].at(0.5, 0.5), words_[i], {.size = 17, .is_bold = true});
    }
  }

 private:
  Canvas& canvas_;
  std::vector<Box> placed_;
  std::vector<std::string> words_;
};

/// The number of steps from each cell to another method or to the frame.
std::vector<int> depths_in(const RegionMap& regions) {
  const int size = regions.size;
  std::vector<int> depths(regions.methods.size(), size);
  for (const int direction : {1, -1}) {
    for (int step = 0; step < size * size; ++step) {
      const int cell = direction > 0 ? step : size * size - 1 - step;
      const auto through = [&](bool is_inside, int neighbour) {
        return is_inside && regions.methods[neighbour] == regions.methods[cell]
                   ? depths[neighbour] + 1
                   : 1;
      };
      depths[cell] = std::min({depths[cell], through(step % size > 0, cell - direction),
                               through(step >= size, cell - direction * size)});
    }
  }
  return depths;
}

/// A method is named at its deepest cell, and on both sides of x = a where x = a is not in it.
void name_regions(Labels& labels, const Plane& plane, const RegionMap& regions) {
  const int size = regions.size;
  const auto depths = depths_in(regions);
  std::map<std::pair<Method, bool>, int> deepest;
  for (int cell = 0; cell < size * size; ++cell) {
    const Method method = regions.methods[cell];
    const auto [x, a] = plane.centre({cell % size, cell / size}, size);
    const bool has_two_parts = method == Method::debye || method == Method::quadrature;
    int& best = deepest.try_emplace({method, has_two_parts && x < std::abs(a)}, cell).first->second;
    best = depths[cell] > depths[best] ? cell : best;
  }
  for (const auto& [key, cell] : deepest) {
    const Cell place{cell % size, cell / size};
    labels.add(plot_box.at((place.column + 0.5) / size, (place.row + 0.5) / size),
               std::string(name(key.first)));
  }
}

void draw_turning_line(Canvas& canvas, Labels& labels, const Plane& plane) {
  for (const double sign : {1, -1}) {
    const double low = std::max(plane.x.low, std::min(sign * plane.a.low, sign * plane.a.high));
    const double high = std::min(plane.x.high, std::max(sign * plane.a.low, sign * plane.a.high));
    if (low < high) {
      const auto spot = [&](double x) {
        return plot_box.at(plane.x.fraction(x), plane.a.fraction(sign * x));
      };
      draw_with_halo(canvas, std::array{spot(low), spot(high)}, true);
      labels.add(spot(validation::Axis{low, high, plane.x.is_log}.at(plane.x.is_log ? 0.2 : 0.93)),
                 sign > 0 ? "x = a" : "x = −a");
    }
  }
}

}  // namespace

void draw_boundaries(Canvas& canvas, const Plane& plane, const RegionMap& regions) {
  const int size = regions.size;
  const auto corner = [&](int column, int row) {
    return plot_box.at(column / static_cast<double>(size), row / static_cast<double>(size));
  };
  std::vector<Spot> ends;
  for (int cell = 0; cell < size * size; ++cell) {
    const int column = cell % size;
    const int row = cell / size;
    if (column > 0 && regions.methods[cell] != regions.methods[cell - 1]) {
      ends.insert(ends.end(), {corner(column, row), corner(column, row + 1)});
    }
    if (row > 0 && regions.methods[cell] != regions.methods[cell - size]) {
      ends.insert(ends.end(), {corner(column, row), corner(column + 1, row)});
    }
  }
  draw_with_halo(canvas, ends, false);
  Labels labels(canvas);
  draw_turning_line(canvas, labels, plane);
  name_regions(labels, plane, regions);
  labels.draw();
}

}  // namespace besselia::reports::detail
