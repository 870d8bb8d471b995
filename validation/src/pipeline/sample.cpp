#include "sample.hpp"

#include "random.hpp"

namespace besselia::validation::detail {
namespace {

/// Large enough to repay the start of a port's process, small enough to share out evenly.
constexpr int most_points_in_a_unit = 2048;

/// Cells that share one a, so that the reference can step along them.
constexpr int run_length = 256;

void add_row(const Layout& layout, std::size_t plane_index, int row, std::vector<Point>& points) {
  const Plane& plane = layout.atlas.planes[plane_index];
  const int grid = layout.settings.grid;
  Random random(mix(layout.settings.seed, hash(0, {plane.x.high, plane.a.high})), Stream::map, row);
  double a = 0;
  for (int column = 0; column < grid; ++column) {
    if (column % run_length == 0) {
      a = plane.a.at((row + random.uniform()) / grid);
      a *= plane.is_mirrored ? random.sign() : 1;
    }
    points.push_back(layout.scalar.nearest({plane.x.at((column + random.uniform()) / grid), a}));
  }
}

Sample in_pieces(std::span<const Point> points, std::size_t piece, bool is_unbiased) {
  return {(points.size() + piece - 1) / piece, [=](std::size_t index) {
            const auto part =
                points.subspan(index * piece, std::min(piece, points.size() - index * piece));
            return Unit{{{part.begin(), part.end()}, index * piece}, std::nullopt, is_unbiased};
          }};
}

}  // namespace

Sample sample_of(std::vector<Point> points, const Layout& layout) {
  std::ranges::transform(points, points.begin(),
                         [&](Point point) { return layout.scalar.nearest(point); });
  std::erase_if(points, [&](Point point) { return !layout.limits.is_in_a_domain(point); });
  const auto kept = std::make_shared<const std::vector<Point>>(std::move(points));
  const auto pieces =
      in_pieces(*kept, layout.job.subjects[0]->traits().is_port() ? 512 : 64, false);
  return {pieces.size, [kept, pieces](std::size_t index) { return pieces.unit(index); }};
}

Sample main_sample(const Layout& layout) {
  if (layout.fixed_points) {
    return in_pieces(*layout.fixed_points, 64, true);
  }
  const int grid = layout.settings.grid;
  const int rows = std::max(1, std::min(most_points_in_a_unit / grid, grid / 8));
  const auto planes = layout.atlas.planes.size();
  const std::size_t map_units = planes * ((grid + rows - 1) / rows);
  const auto hard = sample_of(probes(layout), layout);
  // The probes come first: a port's time for faults is best spent on them.
  return {hard.size + map_units, [=, &layout](std::size_t index) {
            if (index < hard.size) {
              return hard.unit(index);
            }
            const std::size_t plane = (index - hard.size) % planes;
            const int first_row = static_cast<int>((index - hard.size) / planes) * rows;
            Unit unit{{}, plane, true};
            for (int row = first_row; row < std::min(grid, first_row + rows); ++row) {
              add_row(layout, plane, row, unit.batch.points);
            }
            return unit;
          }};
}

std::vector<Point> hunt_round(const Layout& layout, const Tally& tally, int round, int count) {
  std::map<RegionKey, Worst> peaks;  // of each pair, over both scalings
  for (const auto& [key, region] : tally.regions) {
    if (region.worst.error >= 0) {
      peaks[{key.subject, key.domain, Convention::scaled, value_of(family_of(key.function)),
             key.method}]
          .merge(region.worst);
    }
  }
  std::vector<Point> starts;
  starts.reserve(peaks.size());
  for (const auto& [key, peak] : peaks) {
    starts.push_back(peak.witness.point);
  }

  Random random(layout.settings.seed, Stream::hunt, round);
  std::vector<Point> points;
  for (int i = 0; i < count && !starts.empty(); ++i) {
    const Point start =
        starts[static_cast<std::size_t>(random.uniform() * static_cast<double>(starts.size()))];
    // Relative steps keep a = 0 at zero and reach tiny x. Some follow a ray, as ridges often do.
    const double reach = std::pow(10, -random.between(0, 2 + round));
    const double along_x = std::exp(reach * random.between(-1, 1));
    const double along_a = i % 4 == 0 ? along_x : std::exp(reach * random.between(-1, 1));
    points.push_back({std::max(start.x * along_x, smallest_x), start.a * along_a});
  }
  return points;
}

}  // namespace besselia::validation::detail
