// The names that each report may give its figures. A folder is searched for them before a run, so
// that a file in the way is found before the work and not after it.
#pragma once

#include <fmt/ranges.h>

#include <regex>
#include <set>

#include "besselia/reports/reports.hpp"
#include "besselia/validation/family.hpp"

namespace besselia::reports::detail {

inline std::string any_function() {
  std::set<std::string> names{"Wronskian", "all"};
  for (const auto& family : validation::all_families()) {
    names.insert(family->record().functions.begin(), family->record().functions.end());
  }
  return fmt::format("({})", fmt::join(names, "|"));
}

inline bool may_draw(Report report, const std::string& name) {
  static const std::string plane = "(D[1-4]|own|small)";
  static const std::string subject = "(paper|tuned|port|original)";
  static const std::array names{
      std::regex(subject + '-' + plane + '-' + any_function() + "|claims-" + subject +
                 "|split-(method|rounding)-" + plane + "-[KL]|comparison-" + plane + "|threshold-" +
                 plane + "-1e-(8|13)"),
      std::regex("(proven|observed)-" + plane + "-All"),
      std::regex("(regions|S|CF|AE|UAE|I|Debye|Overlap)-[KL]-(40|200|1500)|" + subject + '-' +
                 plane + "-Wronskian|time|unscaled-range|arithmetic|percentiles")};
  return std::regex_match(name, names[static_cast<std::size_t>(report)]);
}

}  // namespace besselia::reports::detail
