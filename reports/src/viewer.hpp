// Many maps as the data of one interactive picture, which assets/page.js draws.
#pragma once

#include "figures.hpp"

namespace besselia::reports::detail {

/// JSON that is safe inside a script element. The maps are coarsened until it fits in `bytes`; a
/// cell then shows the worst of those that it covers, so no fault is lost. `command`, if given,
/// audits a rectangle that is added to it.
std::string viewer_data(const std::vector<Figure>& maps, const std::string& command,
                        std::size_t bytes);

std::string data_url(const std::string& png);

}  // namespace besselia::reports::detail
