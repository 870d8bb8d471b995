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
std::unique_ptr<Subject> plan_subject(Plan plan, const ScalarType& scalar,
                                      const FamilyHandle& family = default_family());

/// The tuned plan through the batch call on one instruction set.
std::vector<Evaluation> evaluate_on_target(const Family& family, std::span<const Point> points,
                                           Scaling scaling, Target target);

std::unique_ptr<Subject> prepared_subject(const FamilyHandle& family);

/// The subjects of `besselia audit`. Batches join the tuned plan in double.
Subjects own_subjects(const FamilyHandle& family, std::span<const Plan> plans,
                      const ScalarType& scalar, std::span<const Target> targets);

struct PortOptions {
  std::string name = "port";
  Scaling scaling = Scaling::unscaled;
  /// Indices of the family's values, in the order of an answer. If empty, the port is asked.
  std::vector<std::size_t> values = {};
  double absolute = 0;                             ///< A distance from the truth that is allowed.
  double timeout = 10;                             ///< Seconds of silence that count as a hang.
  double start_timeout = 60;                       ///< The same, before a program's first answer.
  std::array<Point, 2> trial{{{2, 1}, {30, 45}}};  ///< Two points that the port should know.
  Control control = {};
  FamilyHandle family = default_family();

  /// Sets `values` from a list such as "K,Kp", and `family` to the form that has those names.
  void name_values(std::string_view list, std::string_view option = "--values");
  /// The forms in which a port that names no values may give them, if `first` is the first.
  [[nodiscard]] std::vector<FamilyHandle> forms_that_give(const Number& first) const;
};

/// The traits of a port that gives some of its family's values.
SubjectTraits port_traits(const PortOptions& options, const std::vector<std::size_t>& values);

/// Enters a number that a port has printed.
void set_value(Answer& answer, std::size_t value, const Number& number);
void set_imaginary_part(Answer& answer, std::size_t value, const Number& number);

/// A shell command that reads lines "x a" and answers each with a line of values. Throws InputError
/// if it cannot start.
std::unique_ptr<Subject> command_subject(const std::string& command, const PortOptions& options);

/// `double symbol(double, double)`
struct PlainFunction {
  std::string value;  ///< Its name, as a column has it.
  std::string symbol;
  bool takes_x_first;
};

/// Reads "K=name(x,a)" or "Lp=name(a,x)".
PlainFunction parse_function(const std::string& text);

struct LibraryInterface {
  std::filesystem::path file;
  std::string k_symbol = "dkia_";
  std::string l_symbol = "dlia_";
  std::vector<std::string> functions = {};  ///< Plain functions, in place of those routines.
};

/// A shared library with Algorithm 831's interface, in both scalings, or with plain functions. It
/// runs in a child process of the program `host`, whose `serve-library` command calls
/// serve_library.
std::unique_ptr<Subject> library_subject(const LibraryInterface& library,
                                         const std::filesystem::path& host,
                                         const PortOptions& options);
std::unique_ptr<Subject> function_subject(const LibraryInterface& library,
                                          const std::filesystem::path& host, PortOptions options);

/// Answers lines "x a" with the plain functions, or with "K Kp IERRO L Lp IERRO" for each IFAC. A
/// pair whose routine is missing is dashes. With no IFAC, it only names the routines that it finds.
void serve_library(const LibraryInterface& library, const std::vector<int>& ifacs,
                   std::istream& input, std::ostream& output);

std::unique_ptr<Subject> table_subject(Table table, const PortOptions& options);

}  // namespace besselia::validation
