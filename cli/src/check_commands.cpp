// `check`, and the `serve-library` command that it starts for a shared library.
#include <iostream>

#include "besselia/validation/check.hpp"
#include "number_input.hpp"
#include "run_options.hpp"

namespace besselia::cli {
namespace {

using validation::shell_word;

struct CheckArguments : validation::CheckOptions {
  SamplingOptions sampling;
  ReportOptions report;
  Runner runner;

  std::string one_order;
};

void declare_symbols(CLI::App& command, validation::LibraryInterface& library) {
  auto* k = command.add_option("--k-symbol", library.k_symbol,
                               "The library's routine like DKIA (default: dkia_)");
  auto* l = command.add_option("--l-symbol", library.l_symbol,
                               "The library's routine like DLIA (default: dlia_)");
  command
      .add_option("--function", library.functions,
                  "A plain C function of the library, double name(double, double), as in "
                  "'K=name(x,a)' or 'Lp=name(a,x)'; repeatable")
      ->allow_extra_args(false)
      ->excludes(k, l);
}

void declare_sources(CLI::App& command, CheckArguments& arguments) {
  auto& source = arguments.source;
  auto* table = command.add_option("--table", source.table,
                                   "A table of results, with columns x, a and any of the family's, "
                                   "such as K, Kp, L, Lp; '-' is standard input");
  auto* shell = command
                    .add_option("--command", source.command,
                                "A shell command that answers lines 'x a' with 'K Kp L Lp', 'K Kp' "
                                "or 'K', or their like in another family")
                    ->excludes(table);
  auto* library = add_path(command, "--library", source.library.file,
                           "A shared library with plain functions, or with DKIA and DLIA of "
                           "Algorithm 831, whose two scalings are tested")
                      ->excludes(table, shell);
  declare_symbols(command, source.library);
  command.get_option("--function")->needs(library);
  command
      .add_option("--columns", arguments.columns,
                  "The columns of a table without a header, as in x,a,K,Kp")
      ->needs(table);

  command.add_option("-a", arguments.one_order,
                     "The order of every row, for a table with no column for it");

  auto& original = arguments.original;
  auto* old_table = command.add_option(
      "--against-table", original.table,
      "Judge only whether the port is worse than the original that gave this table");
  auto* old_shell = command
                        .add_option("--against-command", original.command,
                                    "The same, for an original that is a command")
                        ->excludes(old_table);
  add_path(command, "--against-library", original.library.file,
           "The same, for an original that is a library")
      ->excludes(old_table, old_shell);
}

/// The options that describe the port, as they were given.
std::string port_arguments(const CLI::App& command) {
  std::string text;
  for (const char* flag : {"--scaled",
                           "--maass",
                           "--scaling",
                           "--absolute",
                           "--table",
                           "--columns",
                           "-a",
                           "--library",
                           "--k-symbol",
                           "--l-symbol",
                           "--function",
                           "--command",
                           "--values",
                           "--name",
                           "--timeout",
                           "--start-timeout",
                           "--no-plan",
                           "--against-table",
                           "--against-command",
                           "--against-library"}) {
    const auto* option = command.get_option(flag);
    for (const std::string& value : option->results()) {
      text += flag + (option->get_expected_max() > 0 ? ' ' + shell_word(value) : "") + ' ';
    }
  }
  return text;
}

ExitStatus check(CheckArguments& arguments, const CLI::App& command) {
  const auto& library = arguments.source.library;
  if (!library.file.empty() && library.functions.empty() &&
      arguments.port.scaling != Scaling::scaled && arguments.port.scaling != Scaling::unscaled) {
    throw validation::InputError(
        "the interface of Algorithm 831 has no such scaling; name plain functions with --function");
  }

  if (!arguments.one_order.empty()) {
    if (arguments.source.table.empty() && arguments.original.table.empty()) {
      throw validation::InputError("-a gives the order of a table; for a port, use --a-range");
    }
    arguments.order = typed_order("-a", arguments.one_order);
  }
  arguments.sample = arguments.sampling;
  arguments.host = std::filesystem::read_symlink("/proc/self/exe");
  for (const auto* source : {&arguments.source, &arguments.original}) {
    arguments.report.add_inputs({source->table, source->library.file});
  }
  const auto baseline = arguments.report.prepare();
  if (arguments.source.table.empty() || arguments.original.is_given()) {
    arguments.port.control =
        arguments.runner.start();  // A port's processes must not outlive a signal.
  }
  auto job = make_check(arguments);
  job.baseline = baseline;
  job.hard_cases = arguments.report.hard_cases();
  job.control = arguments.runner.start();
  auto summary = validation::run(job);
  summary.sample.subject_command = "besselia check " + port_arguments(command);
  summary.sample.command = summary.sample.subject_command + sampling_arguments(job, summary);
  summary.sample.subject_command += summary.family.arguments();
  job.control.report("drawing", 0);
  return arguments.report.publish(reports::audit_report(summary), summary, arguments.runner);
}

}  // namespace

Action declare_check(CLI::App& command) {
  const auto arguments = std::make_shared<CheckArguments>();
  auto& port = arguments->port;
  declare_sources(command, *arguments);
  add_family(command, arguments->sampling.family);
  add_scaling(command, port.scaling);
  command.add_option("--values", arguments->values,
                     "The values that the port gives, in its order, as in K or L,Lp");
  command.add_option(
      "--absolute", port.absolute,
      "A distance from the true value that is allowed besides the limit (default: 0)");
  command.add_option("--name", port.name, "What the report calls the port (default: port)");
  command.add_flag_callback(
      "--no-plan", [arguments = arguments.get()] { arguments->may_follow_plan = false; },
      "The port does not follow the published plan, so leave its regions out of the report");
  command.add_option("--timeout", port.timeout,
                     "Seconds without an answer that count as a hang (default: 10)");
  command.add_option("--start-timeout", port.start_timeout,
                     "The same, for the first answer of all (default: 60)");
  command.add_option("--time-budget", arguments->time_budget,
                     "Seconds that the check should take; a slow port's sample is thinned to fit");
  command.add_option("--thin", arguments->sampling.thin, "Ask only one point in N")
      ->transform(between(1, 1'000'000'000));
  arguments->sampling.declare_domains(command);
  arguments->sampling.declare_grid(command, validation::Purpose::check);
  arguments->sampling.declare_hunt(command);
  arguments->runner.declare(command);
  arguments->report.declare_folder(command, reports::Report::audit);
  arguments->report.declare_gate(command);
  arguments->report.declare_hard_cases(command);
  return [arguments, &command] { return check(*arguments, command); };
}

Action declare_serve_library(CLI::App& command) {
  struct Arguments {
    validation::LibraryInterface library;
    std::vector<int> ifacs{1};
    bool only_probes = false;
  };
  const auto arguments = std::make_shared<Arguments>();
  add_path(command, "library", arguments->library.file, "The shared library")->required();
  command
      .add_option("--ifac", arguments->ifacs,
                  "1 is unscaled (default), anything else scaled; 2,1 gives both")
      ->delimiter(',')
      ->allow_extra_args(false);
  command.add_flag("--probe", arguments->only_probes,
                   "Only load the library, and name the routines found");
  declare_symbols(command, arguments->library);
  return [arguments] {
    serve_library(arguments->library,
                  arguments->only_probes ? std::vector<int>() : arguments->ifacs, std::cin,
                  std::cout);
    return success;
  };
}

}  // namespace besselia::cli
