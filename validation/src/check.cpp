#include "besselia/validation/check.hpp"

#include <fmt/format.h>

#include "besselia/validation/plain_text.hpp"

namespace besselia::validation {
namespace {

void require_within(const char* option, double value, double least, double most) {
  if (!(value >= least && value <= most)) {
    throw InputError(fmt::format("{} must be from {} to {}", option, least, most));
  }
}

std::unique_ptr<Subject> make_subject(const PortSource& source, const PortOptions& port,
                                      const CheckOptions& options, const TableOptions& table) {
  if (!source.table.empty()) {
    return table_subject(read_table(source.table, table), port);
  }
  if (!source.library.file.empty()) {
    return library_subject(source.library, options.host, port);
  }
  return source.factory ? source.factory(port) : command_subject(source.command, port);
}

/// Points of the domain that any port for it should find easy.
std::array<Point, 2> trial_points(const Domain& domain) {
  const auto near = [&](Point point, double fraction) {
    const Plane plane = domain.plane();
    return Point{domain.contains({point.x, domain.a_max}) ? point.x : plane.x.at(fraction),
                 domain.contains({domain.x_max, point.a}) ? point.a : plane.a.at(1 - fraction)};
  };
  return {near({2, 1}, 0.5), near({3, 4.5}, 0.625)};
}

/// A table that names no domain is judged on those in which it has rows of their own.
void narrow_to_rows(std::vector<Domain>& domains, std::span<const Point> rows) {
  auto kept = domains;
  std::erase_if(kept, [&](const Domain& domain) {
    return std::ranges::none_of(rows, [&](Point row) {
      return domain.contains(row) && std::max(row.x, std::abs(row.a)) > domain.inner;
    });
  });
  domains = kept.empty() ? domains : kept;
}

}  // namespace

Job make_check(const CheckOptions& options) {
  constexpr double a_day = 86400;
  require_within("--timeout", options.port.timeout, 0.01, a_day);
  require_within("--start-timeout", options.port.start_timeout, 0.01, a_day);
  require_within("--absolute", options.port.absolute, 0, 1e300);
  require_within("--time-budget", options.time_budget.value_or(1), 0.01, 365 * a_day);
  if (!options.source.is_given()) {
    throw InputError("give one of --table, --library and --command");
  }
  Job job{make_settings(options.sample, Purpose::check), {}};
  job.control = options.port.control;
  job.time_budget = options.time_budget;
  job.is_comparison = options.original.is_given();

  PortOptions port = options.port;
  port.name = printable_line(as_utf8(port.name));
  port.trial = trial_points(job.settings.domains.front());
  port.family = job.settings.family;
  port.family->require(port.scaling);
  if (!options.values.empty()) {
    port.name_values(options.values);
  }
  SampleOptions sample = options.sample;
  job.subjects.push_back(
      make_subject(options.source, port, options,
                   {.columns = options.columns, .order = options.order, .family = sample.family}));
  // The port has shown its form, and a table its σ.
  port.family = job.subjects.front()->traits().family;
  const FamilyRecord& family = port.family->record();
  sample.family = {family.name, family.form, family.sigma};
  job.settings = make_settings(sample, Purpose::check);
  job.settings.presumes_plan = options.may_follow_plan && family.is_of_the_paper;
  if (job.is_comparison) {
    port.name = port.name == "original" ? "its original" : "original";
    // A command is taken to print what the port prints. A table or a library says what it has.
    port.values = options.original.command.empty() ? std::vector<std::size_t>() : port.values;
    job.subjects.push_back(make_subject(options.original, port, options,
                                        {.order = options.order, .family = sample.family}));
    if (job.subjects.back()->traits().family->record().form != family.form) {
      throw InputError(fmt::format("the port gives {}, but its original gives {}", family.title,
                                   job.subjects.back()->traits().family->record().title));
    }
  }

  job.judges_every_row = options.sample.domains.empty() && !options.sample.x_range;
  for (const auto& subject : job.subjects) {
    if (const auto rows = subject->fixed_points(); rows && job.judges_every_row) {
      narrow_to_rows(job.settings.domains, *rows);
      break;
    }
  }
  return job;
}

std::string sampling_arguments(const Job& job, const Summary& summary) {
  Settings settings = job.settings;
  settings.thin = summary.sample.thin;
  return sampling_arguments(settings);
}

}  // namespace besselia::validation
