// The options that the long-running commands share: what to sample, and where the report goes.
#pragma once

#include <tbb/global_control.h>

#include "besselia/reports/reports.hpp"
#include "besselia/validation/settings.hpp"
#include "commands.hpp"
#include "progress_bar.hpp"

namespace besselia::cli {

class SamplingOptions {
 public:
  /// --grid, --seed and --via.
  void declare_grid(CLI::App& command, const std::string& default_grid,
                    int most_cells = validation::largest_grid);
  /// --domain, and the user's own rectangle and tolerance.
  void declare_domains(CLI::App& command);
  void declare_hunt(CLI::App& command);

  /// `usual_grid` shrinks where the references or the type are slow.
  [[nodiscard]] validation::Settings settings(int usual_grid,
                                              const std::string& scalar = "double") const;

 private:
  [[nodiscard]] std::vector<validation::Domain> domains() const;

  std::vector<std::string> domain_names_;
  std::string x_range_;
  std::string a_range_;
  std::optional<double> tolerance_;
  std::optional<int> grid_;
  std::optional<int> hunt_;
  validation::Settings base_;
};

/// The options that repeat a run's sample.
std::string sampling_arguments(const validation::Settings& settings);

/// Threads, the progress bar, and interruption by a signal.
class Runner {
 public:
  void declare(CLI::App& command);
  /// Returns the function to report progress to.
  validation::Progress start();
  void finish() const { bar_.clear(); }

 private:
  std::size_t threads_ = 0;
  std::optional<tbb::global_control> thread_limit_;
  ProgressBar bar_;
};

class ReportOptions {
 public:
  void declare_folder(CLI::App& command, std::string default_folder);
  /// --baseline, --junit and --markdown.
  void declare_gate(CLI::App& command);

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  /// Makes sure that the outputs can be written, and reads the baseline.
  [[nodiscard]] std::optional<validation::Summary> prepare() const;
  /// Writes everything or nothing, and only then prints the verdict.
  [[nodiscard]] ExitStatus publish(const reports::Files& files, const validation::Summary& summary,
                                   const Runner& runner) const;

 private:
  std::filesystem::path folder_;
  std::string baseline_;
  std::string junit_;
  std::string markdown_;
};

}  // namespace besselia::cli
