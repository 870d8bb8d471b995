// What a run finds, as plain data. The reports are made from these types alone.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "besselia/validation/family_record.hpp"
#include "besselia/validation/found_faults.hpp"
#include "besselia/validation/maps.hpp"
#include "besselia/validation/quantity.hpp"

namespace besselia::validation {

/// Ordered by gravity: a run has the gravest verdict of its parts.
enum class Verdict : std::uint8_t { pass, inconclusive, fail };

constexpr std::string_view name(Verdict verdict) {
  constexpr std::array names{"pass", "inconclusive", "fail"};
  return names[static_cast<std::size_t>(verdict)];
}

/// What kind of thing a subject is.
enum class Kind : std::uint8_t { port, paper_plan, tuned_plan, batch };

/// How the points of a domain fared against one limit. Each point is counted once.
struct Counts {
  std::uint64_t points = 0;
  std::uint64_t over = 0;       ///< Wrong answers.
  std::uint64_t failed = 0;     ///< NaNs, crashes, hangs and missing answers.
  std::uint64_t flagged = 0;    ///< Refused by the subject itself.
  std::uint64_t undecided = 0;  ///< The reference or the printed digits cannot tell.
  std::uint64_t excused = 0;    ///< Rightly reported as out of range.
};

/// The widest stretches without an answered point, on either side of x = |a|.
struct Gaps {
  double x = 0;
  double a = 0;
  double ratio = 0;  ///< Relative, for x/|a| between 1/10 and 10.
};

struct Claim {
  std::string subject;
  std::string domain;
  Kind kind = Kind::port;
  Source source = Source::user;
  double limit = 0;
  Counts counts;
  std::optional<WorstPoint> worst;
  std::optional<WorstPoint> worst_finite;  ///< Among the points with an answer.
  double conditioned_error = 0;  ///< The largest finite error over ε times the condition number.
  std::optional<Gaps> gaps;
  double relative_away_from_zeros = 0;
  double share_near_zeros = 0;
  std::optional<double> wronskian;  ///< The largest residual.
  double coverage = 0;              ///< The share of a 16 × 16 grid's cells that hold an answer.
  Verdict verdict = Verdict::inconclusive;
  std::string reason;
};

/// One function in one method's region of one domain.
struct RegionRow {
  std::string subject;
  std::string domain;
  std::string scaling;
  std::string function;
  std::string method;
  std::uint64_t points = 0;
  std::uint64_t sampled = 0;  ///< The points of maps and tables, which the quantiles describe.
  std::uint64_t flagged = 0;
  std::uint64_t failed = 0;
  WorstPoint worst;
  double p99 = 0;
  double median = 0;
  double relative_away_from_zeros = 0;
  double share_near_zeros = 0;

  [[nodiscard]] std::string key() const {
    return subject + ' ' + domain + ' ' + scaling + ' ' + function + ' ' + method;
  }
};

/// A test beside the claims that also bears on the verdict.
struct Check {
  std::string name;
  Verdict verdict = Verdict::inconclusive;
  std::string detail;
};

/// A crash, hang, NaN or the like, with the input that caused it.
struct Incident {
  std::string subject;
  std::string kind;
  Point point;
  std::string detail;
};

/// A region whose accuracy differs from the baseline's.
struct Change {
  std::string region;
  std::string measure;
  double before = 0;
  double after = 0;
  bool is_worse = false;
};

/// A port beside its original, in one method's region. Each point counts once for each scaling.
struct ComparisonRow {
  std::string method;
  std::uint64_t points = 0;
  std::uint64_t better = 0;
  std::uint64_t worse = 0;
  std::uint64_t inherited = 0;  ///< Both are wrong, and alike.
  double port_error = 0;        ///< The largest finite one.
  double original_error = 0;
};

/// What repeats a run.
struct SampleRecord {
  std::uint64_t seed = 0;
  int grid = 0;
  int hunt = 0;
  int thin = 1;
  std::string via;
  std::string scalar;
  int reference_bits = 0;
  std::vector<std::string> domains;
  std::uint64_t points = 0;
  std::string command;
  std::string subject_command =
      {};  ///< The command without its sample, to which a rectangle may be added.
};

struct BuildRecord {
  std::string version;
  std::string commit;
  std::string compiler;
  std::string flags;
  std::string cpu;
  std::string libraries;
};

struct Summary {
  Verdict verdict = Verdict::inconclusive;
  bool is_of_port = false;
  bool is_comparison = false;  ///< The claims then inform, and do not decide.
  bool is_of_table = false;    ///< No further point could be asked.
  bool names_methods = true;   ///< False for a port that is not presumed to follow a plan.
  bool names_scalings = true;  ///< False for a family that has none.
  std::vector<std::string> findings;
  std::vector<Claim> claims;
  std::vector<Check> checks;
  std::vector<FoundFault> faults;  ///< Those that spoil most ordinary use first.
  std::vector<SafeRectangle> safe;
  std::vector<Diagnosis> diagnoses;
  std::vector<Incident> incidents;
  std::vector<Change> changes;
  std::vector<RegionRow> regions;
  std::vector<std::string> omissions;  ///< What was not judged.
  std::vector<std::string> notes;
  std::vector<Heatmap> heatmaps;
  std::vector<Heatmap> error_split;
  std::vector<ComparisonRow> comparison;
  std::vector<ClassMap> comparison_maps;
  SampleRecord sample;
  BuildRecord build;
  FamilyRecord family;
};

}  // namespace besselia::validation
