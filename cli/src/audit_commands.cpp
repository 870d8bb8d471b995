// `audit`, `merge`, `paper` and `vectors`.
#include <fmt/ranges.h>

#include <iostream>
#include <regex>

#include "besselia/reports/transaction.hpp"
#include "besselia/validation/paper.hpp"
#include "besselia/validation/pipeline.hpp"
#include "besselia/validation/vectors.hpp"
#include "run_options.hpp"

namespace besselia::cli {
namespace {

namespace fs = std::filesystem;
using validation::AuditRequest;
using validation::InputError;
using validation::Purpose;

struct Shared {
  SamplingOptions sampling;
  ReportOptions report;
  Runner runner;
};

validation::ShardId parse_shard(const std::string& text) {
  int index = 0;
  int count = 0;
  if (std::smatch parts; std::regex_match(text, parts, std::regex(R"((\d{1,6})/(\d{1,6}))"))) {
    index = std::stoi(parts[1]);
    count = std::stoi(parts[2]);
  }
  if (index < 1 || index > count || count > validation::most_shards) {
    throw InputError(fmt::format("--shard: '{}' is not I/N with 1 <= I <= N <= {}", text,
                                 validation::most_shards));
  }
  return {index, count};
}

ExitStatus write_shard(const AuditRequest& request, validation::ShardId shard, Shared& shared) {
  const auto path =
      shared.report.folder() / fmt::format("{}-of-{}.shard", shard.index, shard.count);
  if (is_finished_shard(path, request, shard)) {
    std::cerr << "besselia: this shard is finished already\n";
  } else {
    reports::require_replaceable(path);
    reports::require_writable(path);
    reports::Transaction transaction;
    transaction.stage(path, run_shard(request, shard, shared.runner.start()));
    transaction.commit();
    shared.runner.finish();
  }
  std::cout << path.string() << '\n';
  return success;
}

ExitStatus publish_audit(const validation::Summary& summary, const Shared& shared) {
  shared.runner.control().report("drawing", 0);
  return shared.report.publish(reports::audit_report(summary), summary, shared.runner);
}

/// A folder stands for the shards in it.
std::vector<std::string> shard_files(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  for (const auto& path : paths) {
    if (!fs::is_directory(path)) {
      files.push_back(path);
      continue;
    }
    for (const auto& entry : fs::directory_iterator(path)) {
      if (entry.path().extension() == ".shard") {
        files.push_back(entry.path());
      }
    }
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

Action declare_audit(CLI::App& command) {
  struct Arguments : Shared {
    std::optional<Plan> plan;

    Target widest = best_target();
    std::string shard;
  };
  const auto arguments = std::make_shared<Arguments>();
  add_choice(command, "--plan", arguments->plan, all_plans, "Judge one plan (default: both)");
  add_family(command, arguments->sampling.family);
  add_scalar(command, arguments->sampling.scalar);
  add_choice(command, "--target", arguments->widest, all_targets,
             "Judge the batch calls up to this instruction set (default: all here)");
  arguments->sampling.declare_domains(command);
  arguments->sampling.declare_grid(command, Purpose::audit);
  arguments->sampling.declare_hunt(command);
  arguments->runner.declare(command);
  arguments->report.declare_folder(command, reports::Report::audit);
  arguments->report.declare_gate(command);
  arguments->report.declare_hard_cases(command);
  command
      .add_option("--shard", arguments->shard,
                  "I/N: only sample part I of N, into a file in --out for 'merge'")
      ->excludes("--baseline", "--junit", "--markdown", "--cells", "--hard-cases");

  return [arguments] {
    const auto request = make_audit(arguments->sampling, arguments->plan, arguments->widest);
    auto job = make_job(request);
    if (!arguments->shard.empty()) {
      return write_shard(request, parse_shard(arguments->shard), *arguments);
    }
    job.baseline = arguments->report.prepare();
    job.hard_cases = arguments->report.hard_cases();
    job.control = arguments->runner.start();
    auto summary = validation::run(job);
    summary.sample.command = command_of(request);
    return publish_audit(summary, *arguments);
  };
}

Action declare_merge(CLI::App& command) {
  struct Arguments : Shared {
    std::vector<std::string> paths;
  };
  const auto arguments = std::make_shared<Arguments>();
  command.add_option("shards", arguments->paths, "The shard files, or their folder")->required();
  arguments->runner.declare(command);
  arguments->report.declare_folder(command, reports::Report::audit);
  arguments->report.declare_gate(command);
  return [arguments] {
    const auto files = shard_files(arguments->paths);
    arguments->report.add_inputs({files.begin(), files.end()});
    const auto baseline = arguments->report.prepare();
    const auto merged = merge_shards(files, baseline, arguments->runner.start());
    return publish_audit(merged.summary, *arguments);
  };
}

Action declare_paper(CLI::App& command) {
  const auto arguments = std::make_shared<Shared>();
  arguments->sampling.declare_grid(command, Purpose::paper, 512);
  arguments->runner.declare(command);
  arguments->report.declare_folder(command, reports::Report::paper);
  return [arguments] {
    const auto settings = make_settings(arguments->sampling, Purpose::paper);
    static_cast<void>(arguments->report.prepare());
    auto results = regenerate_paper(settings, arguments->runner.start());
    results.audit.sample.command = fmt::format("besselia paper --grid {} --seed {} --via {}",
                                               settings.grid, settings.seed, name(settings.route));
    return arguments->report.publish(reports::paper_report(results), results.audit,
                                     arguments->runner);
  };
}

Action declare_vectors(CLI::App& command) {
  struct Arguments : Shared {
    Scaling scaling = Scaling::unscaled;
    int digits = validation::usual_digits;
    fs::path file;
  };
  const auto arguments = std::make_shared<Arguments>();
  add_family(command, arguments->sampling.family);
  add_scaling(command, arguments->scaling);
  arguments->sampling.declare_domains(command);
  arguments->sampling.declare_grid(command, Purpose::vectors, 512);
  command.add_option("--digits", arguments->digits, "Significant digits (default: 20)")
      ->transform(between(1, 100));
  add_path(command, "--out", arguments->file, "The file to write (default: standard output)");
  arguments->runner.declare(command);
  return [arguments] {
    if (!arguments->file.empty()) {
      reports::require_replaceable(arguments->file);
      reports::require_writable(arguments->file);
    }
    const auto& control = arguments->runner.start();
    control.report("computing the true values", 0);
    const auto text = make_vectors(make_settings(arguments->sampling, Purpose::vectors),
                                   arguments->scaling, arguments->digits, control.cancellation);
    arguments->runner.finish();
    if (arguments->file.empty()) {
      std::cout << text;
    } else {
      reports::Transaction transaction;
      transaction.stage(arguments->file, text);
      transaction.commit();
    }
    return success;
  };
}

}  // namespace besselia::cli
