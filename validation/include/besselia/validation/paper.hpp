// Regenerates the figures, tables and statements of the paper.
#pragma once

#include "besselia/validation/paper_results.hpp"
#include "besselia/validation/settings.hpp"

namespace besselia::validation {

/// Uses the grid, hunt, seed and route of the settings. The route is that of the forced methods'
/// maps; the audit of the claims takes the fastest.
PaperResults regenerate_paper(Settings settings, const Control& control);

}  // namespace besselia::validation
