// Causes that show only in the size of the errors. That is weak evidence, so each needs a clear
// majority, and the errors must grow at the right rate.
#include <fmt/format.h>

#include <cfloat>
#include <numbers>

#include "evidence.hpp"

namespace besselia::validation::detail {
namespace {

/// A least-squares line.
class Trend {
 public:
  void add(double x, double y) {
    ++count_;
    const double dx = x - mean_x_;
    mean_x_ += dx / count_;
    const double dy = y - mean_y_;
    mean_y_ += dy / count_;
    xx_ += dx * (x - mean_x_);
    xy_ += dx * (y - mean_y_);
    yy_ += dy * (y - mean_y_);
  }
  [[nodiscard]] double count() const { return count_; }
  [[nodiscard]] double spread() const { return std::sqrt(xx_ / count_); }
  [[nodiscard]] double slope() const { return xy_ / xx_; }
  [[nodiscard]] double correlation() const { return xy_ / std::sqrt(xx_ * yy_); }

 private:
  double count_ = 0;
  double mean_x_ = 0;
  double mean_y_ = 0;
  double xx_ = 0;
  double xy_ = 0;
  double yy_ = 0;
};

/// The largest number that an implementation passes to a sine or an exponential.
double phase_at(Point point) {
  const double a = std::abs(point.a);
  return 1 + std::max(point.x, a * std::numbers::pi / 2) +
         a * std::max(0.0, std::log(2 * a) - std::log(point.x));
}

/// Larger errors saturate.
constexpr double largest_telling_error = 1e-3;

/// Whether the errors change at random between close points, as roundings do and a truncation or a
/// wrong constant does not. Nothing if the subject cannot say.
std::optional<bool> is_noise(const Evidence& evidence) {
  Observations examples;
  std::vector<Point> points;
  for (const Observation& seen : evidence.examples()) {
    if (seen.error < 1e3 && evidence.can_ask()) {
      examples.push_back(seen);
      points.push_back({seen.witness.point.x * (1 - 3e-7), seen.witness.point.a * (1 - 3e-7)});
    }
  }
  int asked = 0;
  int changed = 0;
  for (std::size_t i = 0; const auto& again : evidence.again_at(examples, points)) {
    const Observation& before = examples[i++];
    asked += again ? 1 : 0;
    changed += again && std::abs(again->signed_error() - before.signed_error()) > 0.1 * before.error
                   ? 1
                   : 0;
  }
  return asked < 4 ? std::nullopt : std::optional(5 * changed >= 3 * asked);
}

/// The share of the fault's values whose error, and error over the phase, are as `holds` asks.
template <class Holds>
double share_sized(const Evidence& evidence, Holds holds) {
  const auto& values = evidence.group().values;
  const auto count = std::ranges::count_if(values, [&](const WrongValue& value) {
    return holds(value.error, value.error / phase_at(value.point));
  });
  return static_cast<double>(count) / static_cast<double>(values.size());
}

bool is_of_the_phases_size(const Evidence& evidence) {
  return evidence.group().most_units <= ordinary_units &&
         share_sized(evidence, [](double /*error*/, double in_phases) {
           return in_phases > 1e-18 && in_phases < 2e-15;
         }) >= 0.7;
}

/// Whether the errors are those of a constant with a float's digits. Along a ray from the origin
/// they then stay level if it is a factor, and grow as a does if it is in a phase or an exponent.
/// A sum that is cut short at that size changes many times as fast, and a wrong late term falls.
bool are_of_a_short_constant(const Evidence& evidence) {
  constexpr double step = 0.02;
  std::vector<Point> points;
  for (const Observation& seen : evidence.examples()) {
    // The error of a function oscillates with it, unless that of its derivative is added.
    const FunctionPair pair = pair_of(seen.witness.function);
    if (const auto [x, a] = seen.witness.point;
        !evidence.family().oscillates({x, a}) ||
        (evidence.group().has(value_of(pair)) && evidence.group().has(derivative_of(pair)))) {
      points.insert(points.end(), {{x, a}, {x * (1 - step), a * (1 - step)}});
    }
  }
  const auto seen = evidence.look_at(points);
  std::vector<double> errors;
  std::size_t fitting = 0;
  for (std::size_t i = 0; i < seen.size(); i += 2) {
    if (seen[i] && seen[i + 1] && seen[i + 1]->shows) {
      const double error = errors.emplace_back(seen[i]->error);
      const double power = std::log(error / seen[i + 1]->error) / step;
      const double lever = power < 0.3 ? 1 : evidence.layout().unit_at(points[i]) / DBL_EPSILON;
      fitting += power > -0.7 && power < 2.5 && error < a_floats_rounding.high * lever ? 1 : 0;
    }
  }
  std::ranges::sort(errors);
  return errors.size() >= 8 && 4 * fitting >= 3 * errors.size() &&
         errors[errors.size() / 2] > a_floats_rounding.low;
}

/// The log of a term of the expansions for large x, over the first.
double hankel_term(Point point, int index) {
  double sum = 0;
  for (int k = 1; k <= index; ++k) {
    sum += std::log((point.a * point.a + (k - 0.5) * (k - 0.5)) / (2 * k * point.x));
  }
  return sum;
}

/// The fewest answers that a threshold on `measure` puts on the wrong side, with faults above it.
template <std::invocable<Point> Measure>
std::ptrdiff_t misjudged_by(const std::vector<const PointLog*>& answers, Measure measure) {
  std::vector<std::pair<double, bool>> ranked;
  std::ptrdiff_t misjudged = 0;
  for (const PointLog* entry : answers) {
    ranked.emplace_back(measure(entry->point), entry->is_wrong());
    misjudged += entry->is_wrong() ? 0 : 1;
  }
  std::ranges::sort(ranked);
  std::ptrdiff_t fewest = misjudged;
  for (const auto& [value, is_wrong] : ranked) {
    fewest = std::min(fewest, misjudged += is_wrong ? 1 : -1);
  }
  return fewest;
}

}  // namespace

// The size of one of its terms must tell right from wrong, and far better than |a| or |a|/x does.
std::optional<Diagnosis> cause_in_a_large_x_expansion(const Evidence& evidence) {
  constexpr double least_x = 5;  // Below it no such expansion has five digits.
  constexpr std::size_t most_answers = 3000;
  const Group& group = evidence.group();
  if (group.box[along_x].low < least_x || group.largest < 1e-9) {
    return std::nullopt;
  }
  std::vector<const PointLog*> answers;
  std::vector<double> errors;
  double least_first_term = HUGE_VAL;
  const auto& log = evidence.log();
  for (std::size_t i = 0; i < log.size(); i += 1 + log.size() / most_answers) {
    if (group.box.contains(log[i].point)) {
      answers.push_back(&log[i]);
      if (log[i].is_wrong()) {
        errors.push_back(log[i].error());
        least_first_term = std::min(least_first_term, hankel_term(log[i].point, 1));
      }
    }
  }
  // The errors grow with the terms, unless the sum is given up as soon as its first term is large.
  // A fault that merely ends at such a line does neither.
  std::ranges::sort(errors);
  const auto wrong = std::ssize(errors);
  if (wrong < 40 || (errors[9 * wrong / 10] < 1e4 * errors[wrong / 10] &&
                     (errors[wrong / 2] < gross_error || least_first_term > 1))) {
    return std::nullopt;
  }
  const auto rival = std::min(misjudged_by(answers, [](Point p) { return std::abs(p.a); }),
                              misjudged_by(answers, [](Point p) { return std::abs(p.a) / p.x; }));
  std::ptrdiff_t fewest = wrong;
  for (int index = 1; index <= 64; index *= 2) {
    fewest = std::min(
        fewest, misjudged_by(answers, [=](Point point) { return hankel_term(point, index); }));
  }
  if (25 * fewest > wrong || 3 * (fewest + 1) > rival) {
    return std::nullopt;
  }
  return evidence.name("large-x-expansion", "a is too large for a large-x method",
                       "They begin where a² grows large beside x, as the terms of the expansions "
                       "for large x do. Use such a method only while a²/x is small.");
}

std::optional<Diagnosis> cause_in_cancellation(const Evidence& evidence) {
  // The rise starts below the limit, so sound answers in the fault's neighbourhood count too.
  std::vector<const PointLog*> rising;
  const auto near = [](const Extent& extent) { return Extent{extent.low / 2, extent.high * 2}; };
  const auto [x, a] =
      std::pair(near(evidence.group().box[along_x]), near(evidence.group().box[along_a]));
  for (const PointLog& entry : evidence.log()) {
    if (entry.error() < largest_telling_error && x.contains(entry.point.x) &&
        a.contains(std::abs(entry.point.a)) &&
        (entry.is_wrong() || entry.error() / entry.unit > ordinary_units)) {
      rising.push_back(&entry);
    }
  }
  const Growth* law = nullptr;
  bool has_a_trend = false;
  auto growths = evidence.family().growths();
  growths.insert(growths.end(),
                 {{[](Point point) { return point.x; }},
                  {[](Point point) { return std::log(point.x); }},
                  {[](Point point) { return std::log(std::max(std::abs(point.a), DBL_MIN)); }}});
  for (const Growth& growth : growths) {
    Trend trend;
    double fitting = 0;
    for (const PointLog* entry : rising) {
      trend.add(growth.lost(entry->point), std::log(entry->error()));
      const double rounding = entry->error() * std::exp(-growth.lost(entry->point));
      fitting += rounding > 1e-20 && rounding < 1e-12 ? 1 : 0;
    }
    if (trend.count() >= 10 && trend.spread() * std::abs(trend.slope()) > 1.2) {
      has_a_trend = has_a_trend || std::abs(trend.correlation()) > 0.7;
      const bool fits = growth.words != nullptr && fitting >= 0.8 * trend.count() &&
                        std::abs(trend.slope() - 1) < 0.3;
      law = law == nullptr && fits ? &growth : law;
    }
  }
  if ((law == nullptr && (!has_a_trend || cause_in_single_precision(evidence))) ||
      is_of_the_phases_size(evidence) || !is_noise(evidence).value_or(law != nullptr)) {
    return std::nullopt;
  }
  return evidence.name(
      "cancellation", "large terms cancel",
      law != nullptr
          ? law->words
          : "The errors change at random between close points, as roundings do, but they grow "
            "steadily far beyond a rounding. Look for large terms that cancel.");
}

std::optional<Diagnosis> cause_in_single_precision(const Evidence& evidence) {
  if (auto factor = cause_in_a_constant_factor(evidence)) {
    return factor->cause == "single-precision" ? std::move(factor) : std::nullopt;
  }
  if (evidence.is_wide() && evidence.can_ask() && are_of_a_short_constant(evidence)) {
    return evidence.name("single-precision", "a constant in single precision",
                         "They err smoothly, by as much as a constant would that has only a "
                         "float's digits. Look for a constant that is not double.");
  }
  // Cancellation passes through this size too, but leaves many errors between it and a double's.
  std::size_t wrong = 0;
  std::size_t between = 0;
  for (const PointLog& entry : evidence.log()) {
    wrong += entry.is_wrong() ? 1 : 0;
    between += entry.error() < 1e-10 && entry.error() / entry.unit > ordinary_units ? 1 : 0;
  }
  const auto is_a_float = [](const Observation& seen) {
    const double value = seen.value.real.to_double();
    return std::abs(value) < FLT_MAX && value == static_cast<float>(value);
  };
  if (evidence.examples().empty() || evidence.group().shape == Group::Shape::scattered ||
      10 * between > wrong ||
      share_sized(
          evidence,
          [](double error, double in_phases) { return error > 1e-10 && in_phases < 3e-7; }) < 0.8 ||
      !(std::ranges::all_of(evidence.examples(), is_a_float) ||
        is_noise(evidence).value_or(false))) {
    return std::nullopt;
  }
  return evidence.name("single-precision", "a variable in single precision",
                       "They err by about the rounding of a single-precision number, at random. "
                       "Look for a variable that is not double.");
}

std::optional<Diagnosis> cause_in_the_phase(const Evidence& evidence) {
  Trend trend;  // Over the right answers too, where the functions oscillate.
  for (const PointLog& entry : evidence.log()) {
    if (entry.error() > 0 && evidence.family().oscillates(entry.point)) {
      trend.add(std::log(phase_at(entry.point)), std::log(entry.error()));
    }
  }
  if (!is_of_the_phases_size(evidence) || trend.count() < 10 || !(trend.slope() > 0.5) ||
      !is_noise(evidence).value_or(true)) {
    return std::nullopt;
  }
  return evidence.name("phase-rounding", "the phase is rounded to one word",
                       "They err by about ε times the phase or exponent, as ordinary arithmetic "
                       "does. Carry it in two words.");
}

}  // namespace besselia::validation::detail
