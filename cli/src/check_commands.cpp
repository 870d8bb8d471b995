// `check`, and the `serve-library` command that it starts for a shared library.
#include <iostream>

#include "besselia/validation/pipeline.hpp"
#include "besselia/validation/subjects.hpp"
#include "run_options.hpp"

namespace besselia::cli {
namespace {

using validation::shell_word;

struct CheckArguments {
  SamplingOptions sampling;
  ReportOptions report;
  Runner runner;
  validation::PortOptions port;
  validation::LibraryInterface library;
  std::string table;
  std::string columns;
  std::string library_file;
  std::string shell_command;
  std::string values;
};

void declare_symbols(CLI::App& command, validation::LibraryInterface& library) {
  command.add_option("--k-symbol", library.k_symbol,
                     "The library's routine for K (default: dkia_)");
  command.add_option("--l-symbol", library.l_symbol,
                     "The library's routine for L (default: dlia_)");
}

std::unique_ptr<validation::Subject> make_subject(CheckArguments& arguments) {
  auto& port = arguments.port;
  if (!arguments.values.empty()) {
    port.values = validation::parse_value_names(arguments.values);
  }
  if (!(port.timeout >= 0.01 && port.timeout <= 86400)) {
    throw validation::InputError("--timeout must be from 0.01 to 86400 seconds");
  }
  if (!arguments.table.empty()) {
    return table_subject(validation::read_table(arguments.table, {arguments.columns}), port);
  }
  if (!arguments.library_file.empty()) {
    arguments.library.file = arguments.library_file;
    return library_subject(arguments.library, std::filesystem::read_symlink("/proc/self/exe"),
                           port);
  }
  if (!arguments.shell_command.empty()) {
    return command_subject(arguments.shell_command, port);
  }
  throw validation::InputError("give one of --table, --library and --command");
}

/// The options that describe the port, as they were given.
std::string port_arguments(const CLI::App& command) {
  std::string text;
  for (const char* flag : {"--scaled", "--maass", "--table", "--columns", "--library", "--k-symbol",
                           "--l-symbol", "--command", "--values", "--name", "--timeout"}) {
    if (const auto* option = command.get_option(flag); option->count() > 0) {
      text += flag +
              (option->get_expected_max() > 0 ? ' ' + shell_word(option->results().back()) : "") +
              ' ';
    }
  }
  return text;
}

}  // namespace

Action declare_check(CLI::App& command) {
  const auto arguments = std::make_shared<CheckArguments>();
  auto* table = command.add_option(
      "--table", arguments->table,
      "A table of results, with columns x, a and any of K, Kp, L, Lp; '-' is standard input");
  auto* shell =
      command
          .add_option("--command", arguments->shell_command,
                      "A shell command that answers lines 'x a' with 'K Kp L Lp' or 'K Kp'")
          ->excludes(table);
  command
      .add_option("--library", arguments->library_file,
                  "A shared library with DKIA and DLIA of Algorithm 831; both scalings are tested")
      ->excludes(table, shell);
  add_convention(command, arguments->port.convention);
  command.get_option("--library")->excludes("--maass");
  command.add_option("--values", arguments->values,
                     "The values that the port gives, in its order, as in K or L,Lp");
  command
      .add_option("--columns", arguments->columns,
                  "The columns of a table without a header, as in x,a,K,Kp")
      ->needs(table);
  declare_symbols(command, arguments->library);
  command.add_option("--name", arguments->port.name,
                     "What the report calls the port (default: port)");
  command.add_option("--timeout", arguments->port.timeout,
                     "Seconds without an answer that count as a hang (default: 10)");
  arguments->sampling.declare_domains(command);
  arguments->sampling.declare_grid(command, validation::Purpose::check);
  arguments->sampling.declare_hunt(command);
  arguments->runner.declare(command);
  arguments->report.declare_folder(command, "besselia-report");
  arguments->report.declare_gate(command);

  return [arguments, &command] {
    validation::Job job{make_settings(arguments->sampling, validation::Purpose::check), {}};
    if (arguments->table.empty()) {
      arguments->port.control =
          arguments->runner.start();  // A port's processes must not outlive a signal.
    }
    job.subjects.push_back(make_subject(*arguments));
    job.baseline = arguments->report.prepare();
    job.control = arguments->runner.start();
    auto summary = validation::run(job);
    summary.sample.command =
        "besselia check " + port_arguments(command) + sampling_arguments(job.settings);
    job.control.report("drawing", 0);
    return arguments->report.publish(reports::audit_report(summary), summary, arguments->runner);
  };
}

Action declare_serve_library(CLI::App& command) {
  struct Arguments {
    validation::LibraryInterface library;
    std::string file;
    int ifac = 1;
  };
  const auto arguments = std::make_shared<Arguments>();
  command.add_option("library", arguments->file, "The shared library")->required();
  command.add_option("--ifac", arguments->ifac, "1 is unscaled (default), anything else scaled");
  declare_symbols(command, arguments->library);
  return [arguments] {
    arguments->library.file = arguments->file;
    serve_library(arguments->library, arguments->ifac, std::cin, std::cout);
    return success;
  };
}

}  // namespace besselia::cli
