// `eval` and `reference`: a row of CSV for each input point.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>
#include <utility>

#include "besselia/validation/parallel.hpp"
#include "besselia/validation/request.hpp"
#include "besselia/validation/subjects.hpp"
#include "besselia/validation/vectors.hpp"
#include "commands.hpp"
#include "number_input.hpp"
#include "progress_bar.hpp"

namespace besselia::cli {
namespace {

using reference::Ball;
using validation::InputError;
using validation::Number;

/// The points of a run, with their family.
struct Points {
  [[nodiscard]] std::size_t size() const { return table.x.size(); }
  [[nodiscard]] const validation::Family& family() const { return *table.family; }
  [[nodiscard]] Ball x(std::size_t row) const { return number_value(table.x[row], is_exact); }
  [[nodiscard]] Ball a(std::size_t row) const { return number_value(table.a[row], is_exact); }

  /// Prints the header, then each point with its line, which `lines(first, count)` computes.
  template <class Lines>
  void print(std::string_view last_columns, Lines lines) const {
    constexpr std::size_t piece = 4096;
    const auto sigma = family().record().sigma;
    const std::string after_a = sigma ? ',' + text_of(table.sigma.value_or(Number{*sigma})) : "";
    std::cout << "x,a," << family().columns() << ",status," << last_columns << '\n';
    for (std::size_t row = 0; row < size() && std::cout;) {
      for (const std::string& line : lines(row, std::min(piece, size() - row))) {
        std::cout << text_of(table.x[row]) << ',' << text_of(table.a[row]) << after_a << ',' << line
                  << '\n';
        ++row;
      }
    }
  }

  [[nodiscard]] std::string text_of(const Number& number) const {
    return is_exact && !number.text.empty() ? number.text : fmt::format("{}", number.value);
  }

  validation::Table table;
  bool is_exact;
};

class Inputs {
 public:
  explicit Inputs(CLI::App& command) {
    auto* x = command.add_option("-x", x_, "The argument, x > 0");
    auto* a = command.add_option("-a", a_,
                                 "The a of the order i*a or sigma + i*a, or the whole order, as in "
                                 "0.25+3j; with --input, that of every row");
    x->needs(a);
    auto* file =
        command
            .add_option("--input", file_, "A table with the columns x and a; '-' is standard input")
            ->excludes(x);
    command.add_option("--columns", columns_, "The columns of a table without a header, as in x,a")
        ->needs(file);
    command.add_flag("--exact", is_exact_, "Take decimals as typed, not as the nearest doubles");
    add_family(command, family_);
  }

  [[nodiscard]] Points read() const {
    if (file_.empty() && x_.empty()) {
      throw InputError("give a point with -x and -a, or a table with --input");
    }
    const auto order = a_.empty() ? std::nullopt : std::optional(typed_order("-a", a_));
    auto table = file_.empty() ? table_of_point(typed_number("-x", x_), *order, family_)
                               : validation::read_table(file_, {columns_, false, order, family_});
    for (const std::string& note : table.notes) {
      std::cerr << "besselia: " << note << '\n';
    }
    if (!table.unused_columns.empty()) {
      std::cerr << fmt::format("besselia: Columns that were not used: {}.\n",
                               fmt::join(table.unused_columns, ", "));
    }
    validation::FamilyChoice family = family_;
    if (table.sigma) {
      family.sigma = number_value(*table.sigma, is_exact_);
    }
    table.family = make_family(family);
    return {std::move(table), is_exact_};
  }

 private:
  std::string x_;
  std::string a_;
  std::string file_;
  std::string columns_;
  bool is_exact_ = false;
  validation::FamilyChoice family_;
};

/// The line of each row, computed on all cores.
template <class Line>
auto each_row(Line line) {
  return [line](std::size_t first, std::size_t count) {
    std::vector<std::string> lines(count);
    validation::parallel_for(count, [&](std::size_t i) { lines[i] = line(first + i); });
    return lines;
  };
}

/// The true values of some rows. Those that share an order share their work, if they are many.
std::vector<validation::TrueValues> true_values_of(const Points& points, std::size_t first,
                                                   std::size_t count,
                                                   const reference::Request& request) {
  constexpr std::size_t many = 8;
  std::map<std::string, std::vector<std::size_t>> by_order;
  for (std::size_t row = first; row < first + count; ++row) {
    by_order[points.text_of(points.table.a[row])].push_back(row);
  }
  ProgressBar bar;
  std::size_t done = first;
  const auto work_on = [&](std::size_t rows) {
    const auto before = static_cast<double>(std::exchange(done, done + rows));
    return reference::Work{0, [&, before, rows](double share) {
                             bar.show("computing", (before + share * static_cast<double>(rows)) /
                                                       static_cast<double>(points.size()));
                           }};
  };
  std::vector<validation::TrueValues> truths(count);
  std::vector<std::size_t> lone;
  for (const auto& [order, rows] : by_order) {
    if (rows.size() < many) {
      lone.insert(lone.end(), rows.begin(), rows.end());
      continue;
    }
    std::vector<Ball> xs;
    std::ranges::transform(rows, std::back_inserter(xs),
                           [&](std::size_t row) { return points.x(row); });
    for (auto row = rows.begin(); auto& truth : points.family().many_true_values(
                                      points.a(rows[0]), xs, request, work_on(rows.size()))) {
      truths[*row++ - first] = std::move(truth);
    }
  }
  run_tasks(lone.size(), work_on(lone.size()), [&](std::size_t i) {
    truths[lone[i] - first] =
        points.family().true_values(points.a(lone[i]), points.x(lone[i]), request);
  });
  return truths;
}

}  // namespace

Action declare_eval(CLI::App& command) {
  struct Arguments {
    Inputs inputs;
    Options options = {};
    std::string scalar = "double";
    std::optional<Target> target = {};
    bool is_prepared = false;
    explicit Arguments(CLI::App& app) : inputs(app) {}
  };
  const auto arguments = std::make_shared<Arguments>(command);
  auto& options = arguments->options;
  add_scaling(command, options.scaling);
  auto* plan =
      add_choice(command, "--plan", options.plan, all_plans, "The map of methods (default: tuned)");
  auto* method = add_choice(command, "--method", options.method, all_methods,
                            "Force a method; with CF, L still follows the plan");
  auto* scalar = add_scalar(command, arguments->scalar);
  auto* target = add_choice(command, "--target", arguments->target, all_targets,
                            "Use the batch call on this instruction set")
                     ->excludes(plan, method, scalar);
  command.add_flag("--prepared", arguments->is_prepared, "Use a prepared order")
      ->excludes(plan, method, scalar, target);

  return [arguments] {
    const Points points = arguments->inputs.read();
    const validation::Family& family = points.family();
    const Options& asked = arguments->options;
    const auto& type = family.scalar_type(arguments->scalar);
    family.require(asked.scaling);
    family.require(asked.plan);
    if (asked.method && !family.record().is_of_the_paper) {
      throw InputError(fmt::format("the family {} takes no --method", family.record().name));
    }
    if (arguments->is_prepared && !family.traits().has_prepared_order) {
      throw InputError(fmt::format("the family {} has no prepared order", family.record().name));
    }
    const auto evaluate = [&](const Ball& a, const Ball& x) {
      const validation::Point point{x.to_double(), a.to_double()};
      if (arguments->target) {
        return evaluate_on_target(family, {&point, 1}, asked.scaling, *arguments->target).front();
      }
      return arguments->is_prepared ? family.evaluate_prepared(point, asked.scaling)
                                    : type.evaluate(a, x, asked);
    };
    const auto line = [&](std::size_t row) {
      const auto result = evaluate(points.a(row), points.x(row));
      std::string text;
      for (const Ball& part : result.parts()) {
        text += type.print(part) + ',';
      }
      return fmt::format("{}{},{},{}", text, name(result.status), name(result.methods.k),
                         name(result.methods.l));
    };
    points.print(fmt::format("{}_method,{}_method", family.name_of(validation::quantity::f),
                             family.name_of(validation::quantity::g)),
                 each_row(line));
    return success;
  };
}

Action declare_reference(CLI::App& command) {
  struct Arguments {
    Inputs inputs;
    Scaling scaling = Scaling::unscaled;
    int digits = validation::usual_digits;
    reference::Route route = reference::Route::automatic;
    explicit Arguments(CLI::App& app) : inputs(app) {}
  };
  const auto arguments = std::make_shared<Arguments>(command);
  add_scaling(command, arguments->scaling);
  command.add_option("--digits", arguments->digits, "Significant digits (default: 20)")
      ->transform(between(1, most_digits(reference::Route::automatic)));
  add_choice(command, "--via", arguments->route, reference::all_routes,
             "The route (default: auto); all but mpfr are certified");

  return [arguments] {
    const int digits = arguments->digits;
    const reference::Request request{validation::bits_for_digits(digits), arguments->route};
    if (digits > most_digits(request.route)) {
      throw InputError(fmt::format("--digits: the limit of --via {} is {}", name(request.route),
                                   most_digits(request.route)));
    }
    std::atomic<bool> has_fallen_short = false;
    const auto* radius =
        request.route == reference::Route::mpfr ? "relative_error_estimate" : "relative_radius";
    const Points points = arguments->inputs.read();
    const validation::Family& family = points.family();
    family.require(arguments->scaling);
    family.require(request.route);
    if (digits > family.traits().most_digits) {
      throw InputError(fmt::format("--digits: the limit of the family {} is {}",
                                   family.record().name, family.traits().most_digits));
    }
    const auto line = [&](std::size_t row, const validation::TrueValues& truth) {
      constexpr std::array statuses{Status::ok, Status::no_convergence, Status::domain_error};
      const auto values =
          family.in_scaling(truth, points.a(row), points.x(row), arguments->scaling, request.bits);
      if (truth.outcome == reference::Outcome::unable) {
        has_fallen_short = true;
      }
      return fmt::format("{},{},{}", certified_text(values, digits),
                         name(statuses[static_cast<std::size_t>(truth.outcome)]),
                         largest_relative_radius(values));
    };
    points.print(radius, [&](std::size_t first, std::size_t count) {
      const auto truths = true_values_of(points, first, count, request);
      return each_row([&](std::size_t row) { return line(row, truths[row - first]); })(first,
                                                                                       count);
    });
    return has_fallen_short ? inconclusive : success;
  };
}

}  // namespace besselia::cli
