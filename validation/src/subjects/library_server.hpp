// What the subjects that run `besselia serve-library` share.
#pragma once

#include "besselia/validation/subjects.hpp"

namespace besselia::validation::detail {

/// Stands for a routine that is not to be called, and for its values.
inline constexpr std::string_view no_routine = "-";

/// The routines that a server finds. Throws InputError if it cannot load the library.
std::vector<std::string> probe_library(std::vector<std::string> server, const PortOptions& options);

/// The server's arguments as a user would type them.
std::string command_line_of(const std::vector<std::string>& server);

}  // namespace besselia::validation::detail
