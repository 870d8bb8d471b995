// JSON records and JSON Lines, as the rows of a table.
#pragma once

#include <optional>
#include <string>

namespace besselia::validation::detail {

/// Nothing if the text is not meant as JSON. Else a header and a line for each record, with tabs.
std::optional<std::string> tabulate_json(std::string_view text, const std::string& source);

}  // namespace besselia::validation::detail
