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

struct PointFields {
  std::string z_re;  ///< Or x.
  std::string z_im;
  std::string sigma;
  std::string a;
};

/// The points of a run, with their family.
struct Points {
  [[nodiscard]] std::size_t size() const { return table.x.size(); }
  [[nodiscard]] const validation::Family& family() const { return *table.family; }
  [[nodiscard]] Ball x(std::size_t row) const { return number_value(table.x[row], is_exact); }
  [[nodiscard]] Ball a(std::size_t row) const { return number_value(table.a[row], is_exact); }
  [[nodiscard]] bool has_complex_argument() const { return !table.z_imaginary.empty(); }

  [[nodiscard]] validation::AnyPoint any_point(std::size_t row) const {
    const Ball own_sigma =
        table.sigmas.empty() ? sigma.value_or(0) : number_value(table.sigmas[row], is_exact);
    if (has_complex_argument()) {
      const Number& im = table.z_imaginary[row];
      return {own_sigma, a(row), x(row), number_value(im, is_exact), std::signbit(im.value)};
    }
    // An x must be positive, whatever the order.
    return {own_sigma, a(row), table.x[row].value > 0 ? x(row) : Ball(std::nan("")), 0};
  }

  /// The functions at any point, if these points or the scaling are beyond the family's own code.
  [[nodiscard]] const validation::AnyPointFunctions* beyond_the_plane(
      Scaling scaling, double largest_sigma = HUGE_VAL) const {
    const auto& traits = family().traits();
    const bool is_of_the_family =
        !sigma || (traits.record.sigma && arb_gt(abs(*sigma), Ball(largest_sigma)) == 0);
    const bool is_in_the_plane = is_of_the_family && table.sigmas.empty() &&
                                 !has_complex_argument() &&
                                 std::ranges::count(traits.scalings, scaling) > 0;
    return traits.at_any_point && !is_in_the_plane ? &*traits.at_any_point : nullptr;
  }

  /// Prints the header, then each point with its line, which `lines(first, count)` computes.
  template <class Lines>
  void print(std::string_view last_columns, Lines lines) const {
    constexpr std::size_t piece = 4096;
    std::cout << point_text({has_complex_argument() ? "z_re" : "x", "z_im", "sigma", "a"}) << ','
              << family().value_columns() << ",status," << last_columns << '\n';
    const Number common_sigma = table.sigma.value_or(Number{sigma.value_or(0).to_double() + 0.0});
    for (std::size_t row = 0; row < size() && std::cout;) {
      for (const std::string& line : lines(row, std::min(piece, size() - row))) {
        std::cout << point_text({text_of(table.x[row]),
                                 has_complex_argument() ? text_of(table.z_imaginary[row]) : "",
                                 text_of(table.sigmas.empty() ? common_sigma : table.sigmas[row]),
                                 text_of(table.a[row])})
                  << ',' << line << '\n';
        ++row;
      }
    }
  }

  /// The first columns of the header or of a row.
  [[nodiscard]] std::string point_text(const PointFields& fields) const {
    if (has_complex_argument()) {
      return fmt::format("{},{},{},{}", fields.z_re, fields.z_im, fields.sigma, fields.a);
    }
    return fields.z_re + ',' + fields.a +
           (sigma || !table.sigmas.empty() ? ',' + fields.sigma : "");
  }

  [[nodiscard]] std::string text_of(const Number& number) const {
    return is_exact && !number.text.empty() ? number.text : fmt::format("{}", number.value);
  }

  validation::Table table;
  std::optional<Ball> sigma;  ///< Of every row, unless the table has `sigmas`.
  bool is_exact;
};

class Inputs {
 public:
  explicit Inputs(CLI::App& command) {
    auto* x = command.add_option("-x", x_, "The argument, x > 0");
    auto* a = command.add_option("-a", a_,
                                 "The a of the order i*a or sigma + i*a, or the whole order, as in "
                                 "0.25+3j; with --input, that of every row");
    auto* z =
        command.add_option("-z", z_, "Any complex argument, as in 4-3j; -2-0j is below the cut")
            ->excludes(x);
    command
        .add_option("--nu", nu_,
                    "Any complex order, as in 0.5+3j or 2; with --input, that of every row")
        ->excludes(a);
    auto* file =
        command
            .add_option("--input", file_,
                        "A table with the columns x and a, or nu and z; '-' is standard input")
            ->excludes(x, z);
    command.add_option("--columns", columns_, "The columns of a table without a header, as in x,a")
        ->needs(file);
    command.add_flag("--exact", is_exact_, "Take decimals as typed, not as the nearest doubles");
    add_family(command, family_);
    family_option_ = command.get_option("--family");
  }

  [[nodiscard]] Points read() const {
    const validation::TableOptions options = table_options();
    if (file_.empty() && (!options.order || (x_.empty() && z_.empty()))) {
      throw InputError("give a point with -x and -a, or with -z and --nu, or a table with --input");
    }
    auto table = !file_.empty() ? validation::read_table(file_, options)
                 : z_.empty()   ? table_of_point(typed_number("-x", x_), false, options)
                                : table_of_point(typed_order("-z", z_), true, options);
    for (const std::string& note : table.notes) {
      std::cerr << "besselia: " << note << '\n';
    }
    if (!table.unused_columns.empty()) {
      std::cerr << fmt::format("besselia: Columns that were not used: {}.\n",
                               fmt::join(table.unused_columns, ", "));
    }
    validation::FamilyChoice family = options.family;
    if (table.sigma) {
      family.sigma = number_value(*table.sigma, is_exact_);
    }
    table.family = make_family_for_any_point(family);
    if (const auto usual = table.family->record().sigma; usual && !family.sigma) {
      family.sigma = *usual;
    }
    return {std::move(table), family.sigma, is_exact_};
  }

 private:
  [[nodiscard]] validation::TableOptions table_options() const {
    validation::TableOptions options{.columns = columns_,
                                     .wants_values = false,
                                     .family = family_,
                                     .takes_any_point = true,
                                     .is_order_whole = !nu_.empty()};
    if (!nu_.empty() || !a_.empty()) {
      options.order = nu_.empty() ? typed_order("-a", a_) : typed_order("--nu", nu_);
    }
    if (family_option_->count() == 0 && !(nu_.empty() && z_.empty())) {
      options.family.name = validation::default_family_at_any_point;
    }
    return options;
  }

  std::string x_;
  std::string z_;
  std::string nu_;
  std::string a_;
  std::string file_;
  std::string columns_;
  bool is_exact_ = false;
  validation::FamilyChoice family_;
  const CLI::Option* family_option_ = nullptr;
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

/// The true values of some rows, each by `of_row`. But if they `may_share`, many that have one
/// order share their work.
std::vector<validation::TrueValues> true_values_of(
    const Points& points, std::size_t first, std::size_t count, const reference::Request& request,
    const std::function<validation::TrueValues(std::size_t)>& of_row, bool may_share) {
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
    if (!may_share || rows.size() < many) {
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
  run_tasks(lone.size(), work_on(lone.size()),
            [&](std::size_t i) { truths[lone[i] - first] = of_row(lone[i]); });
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
    const auto* general = points.beyond_the_plane(asked.scaling);
    if (general == nullptr) {
      family.require(asked.scaling);
    }
    family.require(asked.plan);
    if (asked.method && !family.record().is_of_the_paper) {
      throw InputError(fmt::format("the family {} takes no --method", family.record().name));
    }
    if (arguments->is_prepared && !family.traits().has_prepared_order) {
      throw InputError(fmt::format("the family {} has no prepared order", family.record().name));
    }
    const auto evaluate = [&](std::size_t row) {
      if (general != nullptr) {
        return arguments->target
                   ? general->evaluate(points.any_point(row), asked.scaling, *arguments->target)
                   : general->evaluate(points.any_point(row), asked.scaling, type);
      }
      const Ball a = points.a(row);
      const Ball x = points.x(row);
      const validation::Point point{x.to_double(), a.to_double()};
      if (arguments->target) {
        return evaluate_on_target(family, {&point, 1}, asked.scaling, *arguments->target).front();
      }
      return arguments->is_prepared ? family.evaluate_prepared(point, asked.scaling)
                                    : type.evaluate(a, x, asked);
    };
    const auto line = [&](std::size_t row) {
      const auto result = evaluate(row);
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
    std::atomic<std::size_t> out_of_reach = 0;
    const auto* radius =
        request.route == reference::Route::mpfr ? "relative_error_estimate" : "relative_radius";
    const Points points = arguments->inputs.read();
    const validation::Family& family = points.family();
    const Scaling scaling = arguments->scaling;
    const auto* general = points.beyond_the_plane(scaling, family.traits().largest_sigma);
    if (general == nullptr) {
      family.require(scaling);
    }
    family.require(request.route);
    if (digits > family.traits().most_digits) {
      throw InputError(fmt::format("--digits: the limit of the family {} is {}",
                                   family.record().name, family.traits().most_digits));
    }
    const auto truth_of = [&](std::size_t row) {
      return general != nullptr ? general->true_values(points.any_point(row), scaling, request)
                                : family.true_values(points.a(row), points.x(row), request);
    };
    const auto line = [&](std::size_t row, const validation::TrueValues& truth) {
      constexpr std::array statuses{Status::ok, Status::no_convergence, Status::domain_error};
      const auto values =
          general != nullptr
              ? truth.scaled
              : family.in_scaling(truth, points.a(row), points.x(row), scaling, request.bits);
      if (truth.outcome == reference::Outcome::unable) {
        ++out_of_reach;
      }
      return fmt::format("{},{},{}", certified_text(values, digits),
                         name(statuses[static_cast<std::size_t>(truth.outcome)]),
                         largest_relative_radius(values));
    };
    points.print(radius, [&](std::size_t first, std::size_t count) {
      const auto truths =
          true_values_of(points, first, count, request, truth_of, general == nullptr);
      return each_row([&](std::size_t row) { return line(row, truths[row - first]); })(first,
                                                                                       count);
    });
    if (out_of_reach > 0 && general != nullptr) {
      std::cerr << fmt::format(
          "besselia: {} digits are out of reach by --via {} at {} of {} points. Those rows have "
          "the "
          "status {}, and no values.\n",
          digits, name(request.route), out_of_reach.load(), points.size(),
          name(Status::no_convergence));
    }
    return out_of_reach > 0 ? inconclusive : success;
  };
}

}  // namespace besselia::cli
