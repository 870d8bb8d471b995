#include <csignal>
#include <iostream>

#include "besselia/reports/transaction.hpp"
#include "run_options.hpp"

namespace besselia::cli {

void Runner::declare(CLI::App& command) {
  command
      .add_option("--threads", threads_, "The result does not depend on it (default: all cores)")
      ->transform(between(1, 1024));
}

const validation::Control& Runner::start() {
  static const validation::Cancellation by_signal;  // A handler can reach nothing else.
  if (threads_ > 0) {
    thread_limit_.emplace(tbb::global_control::max_allowed_parallelism, threads_);
  }
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, [](int) { by_signal.request(); }) == SIG_IGN) {
      std::signal(signal, SIG_IGN);  // As under nohup.
    }
  }
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit then fails a write, with a message.
  const auto tell = [this](const std::string& message) {
    bar_.clear();
    std::fputs(("besselia: " + message + '\n').c_str(), stderr);
  };
  if (!bar_.is_seen() && !lines_) {
    lines_.emplace(tell);
  }
  const auto show = [this](std::string_view stage, double share) {
    if (lines_) {
      lines_->note(stage, share);
    } else {
      bar_.show(stage, share);
    }
  };
  control_ = {show, by_signal, tell};
  return control_;
}

void ReportOptions::declare_folder(CLI::App& command, reports::Report report) {
  constexpr std::array folders{"besselia-report", "besselia-proof", "besselia-paper"};
  const std::string default_folder = folders[static_cast<std::size_t>(report)];
  destination_.report = report;
  destination_.folder = default_folder;
  add_path(command, "--out", destination_.folder,
           "The folder for the report (default: " + default_folder + ")");
  if (report != reports::Report::proof) {
    command.add_flag("--verbose", is_verbose_,
                     "Also print each fault, claim and check in full, and explain the terms");
  }
}

void ReportOptions::declare_gate(CLI::App& command) {
  add_path(command, "--baseline", baseline_,
           "A stored summary.json; a loss of accuracy or of range against it fails");
  add_path(command, "--junit", destination_.junit, "Also write the verdicts as JUnit XML");
  add_path(command, "--markdown", destination_.markdown, "Also write the report's summary.md here");
  add_path(command, "--cells", destination_.cells, "Also write the cells of the maps as CSV");
}

void ReportOptions::declare_hard_cases(CLI::App& command) {
  auto* file =
      add_path(command, "--hard-cases", hard_cases_file_, "A table of points x, a to try as well");
  command
      .add_flag("--keep-hard-cases", keeps_hard_cases_,
                "Add this run's faults and worst points to that table")
      ->needs(file);
}

std::optional<validation::Summary> ReportOptions::prepare() {
  if (!hard_cases_file_.empty()) {
    hard_cases_ = validation::read_hard_cases(hard_cases_file_, keeps_hard_cases_);
    add_inputs({hard_cases_file_});
  }
  if (keeps_hard_cases_) {
    reports::require_writable(hard_cases_file_);
  }
  std::optional<validation::Summary> baseline;
  if (!baseline_.empty()) {
    baseline = reports::read_baseline(baseline_);
    add_inputs({baseline_, baseline_ / "summary.json"});
  }
  destination_.prepare();
  return baseline;
}

ExitStatus ReportOptions::publish(const reports::Files& files, const validation::Summary& summary,
                                  const Runner& runner) const {
  destination_.write(files, summary, runner.control().cancellation);
  if (keeps_hard_cases_) {
    keep_hard_cases(hard_cases_file_, summary);
  }
  runner.finish();
  std::cout << reports::verdict_text(summary, is_verbose_)
            << "report: " << (folder() / "index.html").string() << '\n';
  constexpr std::array statuses{success, inconclusive, claim_fails};
  return statuses[static_cast<std::size_t>(summary.verdict)];
}

}  // namespace besselia::cli
