// Runs a program on some input, outside this process and within bounds.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "besselia/validation/cancellation.hpp"

namespace besselia::validation::detail {

struct ProcessLimits {
  double silence;     ///< Seconds without a new line of output.
  std::size_t lines;  ///< It is stopped once it has written more.
  Cancellation cancellation;
};

enum class Ending : std::uint8_t { success, failure, silence, flood };

struct ProcessOutput {
  std::vector<std::string> lines;  ///< Those that are not blank.
  Ending ending = Ending::success;
  std::string detail;  ///< How it failed, with the end of its standard error.
  double seconds = 0;
  int exit_status = 0;
};

/// Writes and reads at once, so a program that buffers cannot deadlock. Whatever the program has
/// started is killed with it.
ProcessOutput run_process(const std::vector<std::string>& arguments, std::string_view input,
                          const ProcessLimits& limits);

}  // namespace besselia::validation::detail
