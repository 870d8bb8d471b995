// A file of the points that once showed a fault, and the worst that any search has found.
// docs/formats.md describes it.
#pragma once

#include <filesystem>

#include "besselia/validation/results.hpp"

namespace besselia::validation {

struct HardCase {
  Point point;
  std::optional<double> sigma = {};  ///< Without one, the case is tried at the σ of each run.
};

/// Reads any table with the columns x and a. Throws InputError for one that cannot be read. If
/// `may_grow`, the file may be missing, and otherwise must be one that `keep_hard_cases` can add
/// to.
std::vector<HardCase> read_hard_cases(const std::filesystem::path& file, bool may_grow);

/// Appends, under a lock, a row for each worst point of a fault or a claim that the file lacks by
/// now. A run tries the file's points too, so a claim's is new only if it is worse than all of
/// them.
void keep_hard_cases(const std::filesystem::path& file, const Summary& summary);

}  // namespace besselia::validation
