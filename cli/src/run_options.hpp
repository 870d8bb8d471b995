// The options that the long-running commands share: what to sample, and where the report goes.
#pragma once

#include <tbb/global_control.h>

#include "besselia/reports/destination.hpp"
#include "besselia/validation/hard_cases.hpp"
#include "besselia/validation/progress_lines.hpp"
#include "besselia/validation/request.hpp"
#include "commands.hpp"
#include "progress_bar.hpp"

namespace besselia::cli {

struct SamplingOptions : validation::SampleOptions {
  /// --grid, --seed and --via.
  void declare_grid(CLI::App& command, validation::Purpose purpose,
                    int most_cells = validation::largest_grid);
  /// --domain, and the user's own rectangle and tolerance.
  void declare_domains(CLI::App& command);
  void declare_hunt(CLI::App& command);
};

/// Threads, progress, and interruption by a signal.
class Runner {
 public:
  void declare(CLI::App& command);
  const validation::Control& start();
  [[nodiscard]] const validation::Control& control() const { return control_; }
  void finish() const {
    lines_.reset();
    bar_.clear();
  }

 private:
  std::size_t threads_ = 0;
  std::optional<tbb::global_control> thread_limit_;
  ProgressBar bar_;
  mutable std::optional<validation::ProgressLines> lines_;  ///< In place of the bar.
  validation::Control control_;
};

class ReportOptions {
 public:
  /// --out and --verbose.
  void declare_folder(CLI::App& command, reports::Report report);
  /// --baseline, --junit, --markdown and --cells.
  void declare_gate(CLI::App& command);
  /// --hard-cases and --keep-hard-cases.
  void declare_hard_cases(CLI::App& command);

  [[nodiscard]] const std::filesystem::path& folder() const { return destination_.folder; }
  /// Files that no output may replace.
  void add_inputs(const std::vector<std::filesystem::path>& files) {
    destination_.inputs.insert(destination_.inputs.end(), files.begin(), files.end());
  }
  /// Makes sure that the outputs can be written, and reads the baseline and the hard cases.
  [[nodiscard]] std::optional<validation::Summary> prepare();
  [[nodiscard]] const std::vector<validation::HardCase>& hard_cases() const { return hard_cases_; }
  /// Writes everything or nothing, and only then prints the verdict.
  [[nodiscard]] ExitStatus publish(const reports::Files& files, const validation::Summary& summary,
                                   const Runner& runner) const;

 private:
  reports::Destination destination_;
  std::filesystem::path baseline_;
  std::filesystem::path hard_cases_file_;
  bool keeps_hard_cases_ = false;
  std::vector<validation::HardCase> hard_cases_;
  bool is_verbose_ = false;
};

}  // namespace besselia::cli
