// The kinds of subject.
#pragma once

#include <filesystem>
#include <iosfwd>

#include "besselia/batch.hpp"
#include "besselia/validation/settings.hpp"
#include "besselia/validation/subject.hpp"
#include "besselia/validation/table.hpp"

namespace besselia::validation {

/// One of our plans in one scalar type, point by point.
std::unique_ptr<Subject> plan_subject(Plan plan, const ScalarType& scalar);

/// The tuned plan through the batch call on one instruction set.
std::vector<Evaluation> evaluate_on_target(std::span<const Point> points, Scaling scaling,
                                           Target target);

/// The subjects of `besselia audit`. Batches join the tuned plan in double.
Subjects own_subjects(std::span<const Plan> plans, const ScalarType& scalar,
                      std::span<const Target> targets);

struct PortOptions {
  std::string name = "port";
  Convention convention = Convention::unscaled;
  /// Indices into K, K′, L, L′, in the order of an answer. If empty, the port is asked.
  std::vector<std::size_t> values = {};
  double timeout = 10;  ///< Seconds of silence that count as a hang.
  Control control = {};
};

/// A shell command that reads lines "x a" and answers each with a line of values.
std::unique_ptr<Subject> command_subject(const std::string& command, PortOptions options);

struct LibraryInterface {
  std::filesystem::path file;
  std::string k_symbol = "dkia_";
  std::string l_symbol = "dlia_";
};

/// A shared library with Algorithm 831's interface, in both scalings. It runs in child processes of
/// the program `host`, whose `serve-library` command calls serve_library.
std::unique_ptr<Subject> library_subject(const LibraryInterface& library,
                                         const std::filesystem::path& host, PortOptions options);

/// Answers lines "x a" with "K Kp IERRO L Lp IERRO". A pair whose routine is missing is dashes.
void serve_library(const LibraryInterface& library, int ifac, std::istream& input,
                   std::ostream& output);

std::unique_ptr<Subject> table_subject(Table table, const PortOptions& options);

}  // namespace besselia::validation
