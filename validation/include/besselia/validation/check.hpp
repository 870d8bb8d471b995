// From a user's description of a port to its verdict. The command line and Python both start here.
#pragma once

#include "besselia/validation/request.hpp"

namespace besselia::validation {

/// At most one of the four is given.
struct PortSource {
  std::string table = {};
  std::string command = {};
  LibraryInterface library = {};
  std::function<std::unique_ptr<Subject>(const PortOptions&)> factory = {};

  [[nodiscard]] bool is_given() const {
    return !table.empty() || !command.empty() || !library.file.empty() || factory;
  }
};

struct CheckOptions {
  SampleOptions sample = {};
  PortOptions port = {};
  PortSource source = {};
  PortSource original = {};  ///< If given, the verdict is whether the port is worse than it.
  std::string values = {};   ///< The names of those that the port gives, in its order.
  std::string columns = {};  ///< Of a table without a header.
  std::optional<Number> order = {};  ///< Of a table that has no column for it.
  std::optional<double> time_budget = {};
  std::filesystem::path host = {};  ///< The `besselia` program, which serves libraries.
  bool may_follow_plan = true;      ///< The published one, which only K and L have.
};

/// Reads the tables and starts the ports. Throws InputError for a bad option or port.
Job make_check(const CheckOptions& options);

/// The options that repeat the sample of a finished check.
std::string sampling_arguments(const Job& job, const Summary& summary);

}  // namespace besselia::validation
