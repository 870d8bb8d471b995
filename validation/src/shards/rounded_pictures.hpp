// Shards of formats 1 and 2 held each cell as a step of the colour scale, with its method.
#pragma once

#include <nlohmann/json.hpp>

#include "../judging/pictures.hpp"
#include "shard_checks.hpp"

namespace besselia::validation::detail {

/// The scale of those formats' errors and residuals.
inline ErrorScale scale_of_rounded_pictures(const Layout& layout) {
  const double epsilon = layout.scalar.format.epsilon();
  const double loosest = std::max(layout.limits.loosest(), epsilon);
  return {static_cast<int>(std::floor(std::log10(epsilon))) - 1,
          static_cast<int>(std::ceil(std::log10(loosest) - 1e-9)) + 1};
}

inline Shade shade_of_level(Level step, const ErrorScale& scale, std::optional<double> limit) {
  switch (step) {
    case level::empty: return {};
    case level::excused: return {Standing::excused};
    case level::undecided: return {Standing::undecided};
    case level::flagged: return {Standing::flagged};
    case level::failed: return {Standing::failed, HUGE_VAL};
    default: break;
  }
  if (limit && step > scale.level_of(*limit)) {
    return {Standing::over, scale.ceiling(step)};
  }
  return {Standing::within, std::min(scale.ceiling(step), limit.value_or(HUGE_VAL))};
}

inline Pictures decode_rounded_pictures(const nlohmann::json& rows, const Layout& layout) {
  const ErrorScale error_scale = scale_of_rounded_pictures(layout);
  Pictures pictures;
  for (const auto& stored : rows) {
    const auto key = stored.at(0).get<PictureRow>();
    const auto [subject, plane, layer, row] = key;
    require_sound(subject < layout.job.subjects.size(), "a map");
    const auto& limits = layout.limits.on(subject, layout.atlas.domain_of(plane));
    const auto limit = layer < wronskian_layer && !limits.empty()
                           ? std::optional(limits.back().value)
                           : std::nullopt;
    const auto& bytes = stored.at(1).get_binary();
    ShadeRow& shades = pictures.even.try_emplace(key, bytes.size() / 2).first->second;
    require_sound(shades.size() == bytes.size() / 2, "a row of a map");
    for (std::size_t column = 0; column < shades.size(); ++column) {
      shades.raise(
          column, shade_of_level(bytes[2 * column],
                                 layer > wronskian_layer ? conditioned_scale : error_scale, limit));
    }
  }
  return pictures;
}

}  // namespace besselia::validation::detail
