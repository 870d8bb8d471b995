// points → subject and reference → errors → summary, for `audit` and `check` alike.
#pragma once

#include <chrono>

#include "besselia/batch.hpp"
#include "besselia/validation/hard_cases.hpp"
#include "besselia/validation/settings.hpp"
#include "besselia/validation/subject.hpp"

namespace besselia::validation {

struct Job {
  Settings settings;
  Subjects subjects;
  std::optional<Summary> baseline = {};
  Control control = {};
  /// The subjects are a port and its original, and the verdict is whether the port is worse.
  bool is_comparison = false;
  /// The user chose no domain, so a table cannot pass with rows outside them.
  bool judges_every_row = false;
  std::vector<std::string> omissions = {};  ///< What was asked for, and is not among the subjects.
  std::optional<double> time_budget = {};   ///< Seconds. A port's sample is thinned to fit.
  std::chrono::steady_clock::time_point start =
      std::chrono::steady_clock::now();  ///< Of the budget.
  /// Tried before the hunt, which then starts from the worst.
  std::vector<HardCase> hard_cases = {};
  /// The same job in the family of another σ. A port has none, as it cannot be told σ.
  std::function<Job(double sigma)> at_sigma = {};
};

/// Samples, hunts, rechecks and judges. The result does not depend on the number of threads.
Summary run(const Job& job);

/// An audit of our own code, in a form that a shard can carry.
struct AuditRequest {
  Settings settings;
  std::vector<Plan> plans;
  std::vector<Target> targets;
  bool has_prepared_order = false;  ///< It is judged beside the batches.
};

Job make_job(const AuditRequest& request);

/// Part `index` of `count`, from 1.
struct ShardId {
  int index = 1;
  int count = 1;
};

inline constexpr int most_shards = 10'000;

/// Samples one part of an audit, and returns the bytes of its file.
std::string run_shard(const AuditRequest& request, ShardId shard, const Control& control);

/// Whether the file is that shard of that audit, whole and from this build.
bool is_finished_shard(const std::string& path, const AuditRequest& request, ShardId shard);

struct MergedAudit {
  AuditRequest request;
  Summary summary;
};

/// The summary that one run would give. Throws InputError, naming the file, for a shard that is
/// missing, repeated, cut off or from another audit.
MergedAudit merge_shards(const std::vector<std::string>& paths,
                         const std::optional<Summary>& baseline, const Control& control);

BuildRecord this_build();

}  // namespace besselia::validation
