// Runs the pipeline of `besselia check` or `besselia audit`, and hands out what it found.
#include "besselia/validation/check.hpp"

#include <tbb/global_control.h>

#include <future>
#include <thread>

#include "besselia/reports/destination.hpp"
#include "besselia/reports/transaction.hpp"
#include "besselia/validation/progress_lines.hpp"
#include "callable_subject.hpp"
#include "pickling.hpp"

namespace besselia::python {
namespace {

using validation::Summary;

/// Sets `target` if the option is given and is not None.
template <class Value, class Target>
void take(const py::dict& options, const char* key, Target& target) {
  if (!options.contains(key) || options[key].is_none()) {
    return;
  }
  try {
    target = options[key].cast<Value>();
  } catch (const py::cast_error&) {
    throw py::type_error(std::string(key) + " cannot be " +
                         py::repr(options[key]).cast<std::string>());
  }
}

std::optional<validation::Interval> interval(const py::dict& options, const char* key) {
  std::optional<std::pair<double, double>> ends;
  take<std::pair<double, double>>(options, key, ends);
  return ends ? std::optional(validation::Interval{ends->first, ends->second}) : std::nullopt;
}

std::string text_option(const py::dict& options, const char* key) {
  std::string text;
  take<std::string>(options, key, text);
  return text;
}

void take_callable(py::handle port, validation::PortSource& source) {
  if (!port.is_none()) {
    source.factory = [port](const validation::PortOptions& options) {
      return callable_subject(port, options);
    };
  }
}

validation::SampleOptions sample_options(const py::dict& given) {
  validation::SampleOptions sample;
  take<std::vector<std::string>>(given, "domain", sample.domains);
  sample.x_range = interval(given, "x_range");
  sample.a_range = interval(given, "a_range");
  take<double>(given, "tolerance", sample.tolerance);
  take<int>(given, "grid", sample.grid);
  take<int>(given, "hunt", sample.hunt);
  take<std::uint64_t>(given, "seed", sample.seed);
  take<int>(given, "thin", sample.thin);
  if (const auto via = text_option(given, "via"); !via.empty()) {
    sample.route = choose("via", reference::all_routes, via);
  }
  take<std::string>(given, "scalar", sample.scalar);
  take<std::string>(given, "family", sample.family.name);
  take<std::string>(given, "form", sample.family.form);
  take<double>(given, "sigma", sample.family.sigma);
  return sample;
}

validation::CheckOptions check_options(const py::dict& given) {
  validation::CheckOptions options{sample_options(given)};
  take<std::string>(given, "name", options.port.name);
  take<double>(given, "absolute", options.port.absolute);
  options.port.scaling = choose("scaling", all_scalings, text_option(given, "scaling"));
  options.values = text_option(given, "values");
  take<double>(given, "time_budget", options.time_budget);
  take<std::string>(given, "against_table", options.original.table);
  take<std::string>(given, "against_command", options.original.command);
  take<std::string>(given, "against_library", options.original.library.file);
  take<std::string>(given, "host", options.host);
  take<bool>(given, "plan", options.may_follow_plan);
  return options;
}

/// Runs Python's signal handlers now and then, in the thread that made it, and keeps what they
/// raise.
class SignalWatch {
 public:
  bool has_raised() {
    if (std::this_thread::get_id() != owner_ || Clock::now() < next_look_) {
      return false;
    }
    next_look_ = Clock::now() + pause;
    const py::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) {
      raised_ = std::make_exception_ptr(py::error_already_set());
    }
    return static_cast<bool>(raised_);
  }

  void raise_if_any() const {
    if (raised_) {
      std::rethrow_exception(raised_);
    }
  }

  static constexpr std::chrono::milliseconds pause{50};

 private:
  using Clock = std::chrono::steady_clock;

  std::thread::id owner_ = std::this_thread::get_id();
  Clock::time_point next_look_;
  std::exception_ptr raised_;
};

void tell_user(const std::string& message) {
  const py::gil_scoped_acquire gil;
  py::print("besselia:", message, py::arg("file") = py::module_::import("sys").attr("stderr"));
}

/// It runs in a thread that has no caller to take an exception, as from a closed stream.
void tell_progress(const std::string& line) {
  const py::gil_scoped_acquire gil;
  try {
    tell_user(line);
  } catch (py::error_already_set& error) {
    error.discard_as_unraisable("besselia's line of progress");
  }
}

/// A user's function is called in the user's thread. Our own code runs in another, since a thread
/// that waits for the end of a parallel loop would see no signal.
Summary run_watched(const validation::Job& job, SignalWatch& signals) {
  if (job.subjects.front()->traits().is_port()) {
    return run(job);
  }
  auto summary = std::async(std::launch::async, [&] { return run(job); });
  while (summary.wait_for(SignalWatch::pause) != std::future_status::ready) {
    if (signals.has_raised()) {
      job.control.cancellation.request();
    }
  }
  signals.raise_if_any();
  return summary.get();
}

/// Makes a job and runs it, without the GIL.
Summary run_job(const py::dict& given,
                const std::function<validation::Job(const validation::Control&)>& make) {
  const std::string baseline = text_option(given, "baseline");
  std::size_t threads = 0;
  take<std::size_t>(given, "threads", threads);

  const std::string hard_cases = text_option(given, "hard_cases");
  bool keeps_hard_cases = false;
  take<bool>(given, "keep_hard_cases", keeps_hard_cases);
  bool shows_progress = true;
  take<bool>(given, "progress", shows_progress);

  SignalWatch signals;
  validation::Control control{
      .cancellation = validation::Cancellation([&] { return signals.has_raised(); }),
      .tell = tell_user};
  try {
    const py::gil_scoped_release release;
    std::optional<tbb::global_control> thread_limit;
    if (threads > 0) {
      thread_limit.emplace(tbb::global_control::max_allowed_parallelism, threads);
    }
    std::optional<validation::ProgressLines> lines;
    if (shows_progress) {
      lines.emplace(tell_progress);
      control.progress = [&](std::string_view stage, double share) { lines->note(stage, share); };
    }
    auto job = make(control);
    job.control = control;
    if (!hard_cases.empty()) {
      job.hard_cases = validation::read_hard_cases(hard_cases, keeps_hard_cases);
    }
    if (keeps_hard_cases) {
      reports::require_writable(hard_cases);
    }
    if (!baseline.empty()) {
      job.baseline = reports::read_baseline(baseline);
    }
    Summary summary = run_watched(job, signals);
    if (keeps_hard_cases) {
      keep_hard_cases(hard_cases, summary);
    }
    return summary;
  } catch (const validation::Interrupted&) {
    signals.raise_if_any();
    throw;
  }
}

Summary run_audit(const py::dict& given) {
  const auto plan = text_option(given, "plan");
  const auto target = text_option(given, "target");
  const auto request =
      make_audit(sample_options(given),
                 given.contains("plan")
                     ? std::optional(choose("plan", std::array{Plan::paper, Plan::tuned}, plan))
                     : std::nullopt,
                 given.contains("target") ? choose("target", all_targets, target) : best_target());
  Summary summary = run_job(given, [&](const validation::Control&) { return make_job(request); });
  summary.sample.command = command_of(request);
  return summary;
}

Summary run_check(const py::object& port, const py::object& original, const py::dict& given) {
  auto options = check_options(given);
  take_callable(port, options.source);
  take_callable(original, options.original);

  Summary summary = run_job(given, [&](const validation::Control& control) {
    options.port.control = control;
    return make_check(options);
  });
  summary.sample.command = text_option(given, "call");
  summary.sample.subject_command = "besselia check " + summary.family.arguments() +
                                   (options.may_follow_plan ? "" : "--no-plan ") +
                                   validation::scaling_argument(options.port.scaling) +
                                   "--command YOUR_PORT ";
  return summary;
}

py::list maps_of(const Summary& summary) {
  const auto edges = [](const validation::Axis& axis, int size) {
    py::array_t<double> values(size + 1);
    for (int i = 0; i <= size; ++i) {
      values.mutable_at(i) = axis.at(static_cast<double>(i) / size);
    }
    return values;
  };
  py::list maps;
  for (const auto& map : summary.heatmaps) {
    if (map.measure == validation::Measure::error) {
      maps.append(py::make_tuple(map.subject, map.plane.name, map.quantity,
                                 edges(map.plane.x, map.size), edges(map.plane.a, map.size),
                                 py::array_t<double>({map.size, map.size}, map.errors.data())));
    }
  }
  return maps;
}

py::dict files_of(const Summary& summary) {
  py::dict files;
  for (const auto& [path, contents] : reports::audit_report(summary)) {
    files[py::str(path.string())] = py::bytes(contents);
  }
  return files;
}

void save(const Summary& summary, const std::string& folder, const std::string& junit,
          const std::string& markdown, const std::string& cells,
          const std::vector<std::string>& inputs) {
  const reports::Destination destination{
      folder, junit, markdown, {inputs.begin(), inputs.end()}, cells};
  destination.prepare();
  destination.write(reports::audit_report(summary), summary);
}

}  // namespace

void bind_check(py::module_& module) {
  py::class_<Summary>(module, "Summary")
      .def("json", [](const Summary& summary) { return reports::summary_json(summary); })
      .def("text", reports::verdict_text)
      .def("maps", maps_of)
      .def("files", files_of)
      .def("save", save)
      .def(py::pickle([](const Summary& summary) { return py::bytes(bytes_of(summary)); },
                      [](const py::bytes& bytes) { return summary_from(bytes); }));
  module.def("audit", run_audit);
  module.def("check", run_check);
}

}  // namespace besselia::python
