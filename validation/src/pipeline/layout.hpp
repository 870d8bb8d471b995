// What a job judges and draws: its limits, its planes, and the scale of its pictures.
#pragma once

#include "besselia/validation/pipeline.hpp"

namespace besselia::validation::detail {

struct Limit {
  double value;
  std::string source;
};

/// The pictures of a plane are of the four functions, then of this.
inline constexpr std::size_t wronskian_layer = 4;

struct Layout {
  explicit Layout(const Job& described);

  /// The tightest limit on a subject at a point, if any domain holds it.
  [[nodiscard]] std::optional<double> limit_at(std::size_t subject, Point point) const;
  [[nodiscard]] bool is_in_a_domain(Point point) const;
  /// The domain whose limits a plane shows.
  [[nodiscard]] std::size_t domain_of(std::size_t plane) const;

  const Job& job;
  const Settings& settings;
  const ScalarType& scalar;
  reference::Request request;
  std::optional<std::span<const Point>> fixed_points;
  /// By subject and domain; the tightest last.
  std::vector<std::vector<std::vector<Limit>>> limits;
  std::vector<Plane> planes;  ///< One for each domain, then perhaps the log-log plane.
  int picture_size;
  ErrorScale scale;
};

/// The method of the K pair (0) or the L pair (1) over a plane.
RegionMap draw_regions(const Plane& plane, std::size_t pair,
                       const std::function<Methods(Point)>& methods_at);

constexpr Method method_of(Methods methods, std::size_t pair) {
  return pair == 0 ? methods.k : methods.l;
}

}  // namespace besselia::validation::detail
