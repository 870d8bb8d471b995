// The parts of a claim, as the reports in plain text give them.
#pragma once

#include <fmt/format.h>

#include "page.hpp"

namespace besselia::reports::detail {

inline std::string largest_error(const validation::Claim& claim) {
  return claim.worst_finite ? error_text(claim.worst_finite->error) : "none";
}

inline std::string worst_point(const validation::Claim& claim) {
  const auto& worst = claim.worst_finite;
  return worst
             ? fmt::format("{} at x = {}, a = {}", worst->function, worst->point.x, worst->point.a)
             : "";
}

/// In a comparison a claim decides nothing, and must not look as if it did.
inline std::string verdict_of(const validation::Claim& claim, const validation::Summary& summary) {
  return summary.is_comparison ? fmt::format("({})", name(claim.verdict))
                               : std::string(name(claim.verdict));
}

}  // namespace besselia::reports::detail
