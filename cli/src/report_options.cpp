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
  control_ = {[this](std::string_view stage, double share) { bar_.show(stage, share); }, by_signal};
  return control_;
}

void ReportOptions::declare_folder(CLI::App& command, std::string default_folder) {
  folder_ = std::move(default_folder);
  command.add_option_function<std::string>(
      "--out", [this](const std::string& text) { folder_ = text; },
      "The folder for the report (default: " + folder_.string() + ")");
}

void ReportOptions::declare_gate(CLI::App& command) {
  command.add_option("--baseline", baseline_,
                     "A stored summary.json; a loss of accuracy against it fails");
  command.add_option("--junit", junit_, "Also write the verdicts as JUnit XML");
  command.add_option("--markdown", markdown_, "Also write the report's summary.md here");
}

std::optional<validation::Summary> ReportOptions::prepare() const {
  auto baseline =
      baseline_.empty() ? std::nullopt : std::optional(reports::read_baseline(baseline_));
  for (const auto& path : {(folder_ / "summary.json").string(), junit_, markdown_}) {
    if (!path.empty()) {
      reports::require_writable(path);
    }
  }
  return baseline;
}

ExitStatus ReportOptions::publish(const reports::Files& files, const validation::Summary& summary,
                                  const Runner& runner) const {
  const auto earlier_figures = reports::figures_listed_in(folder_);
  reports::Transaction transaction;
  for (const auto& [path, contents] : files) {
    transaction.stage(folder_ / path, contents);
  }
  if (!junit_.empty()) {
    transaction.stage(junit_, reports::junit(summary));
  }
  if (!markdown_.empty()) {
    transaction.stage(markdown_, reports::markdown(summary));
  }
  runner.control().cancellation.check();
  transaction.commit();
  for (const auto& figure : earlier_figures) {
    if (std::error_code ignored; !files.contains(figure)) {
      std::filesystem::remove(folder_ / figure, ignored);
    }
  }

  runner.finish();
  std::cout << reports::verdict_text(summary) << "report: " << (folder_ / "index.html").string()
            << '\n';
  constexpr std::array statuses{success, inconclusive, claim_fails};
  return statuses[static_cast<std::size_t>(summary.verdict)];
}

}  // namespace besselia::cli
