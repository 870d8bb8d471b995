// Hypotheses under which a wrong value is right: another scaling, sign, order or argument.
#include <fmt/format.h>

#include <bitset>

#include "besselia/validation/parallel.hpp"
#include "besselia/validation/table.hpp"
#include "evidence.hpp"

namespace besselia::validation::detail {
namespace {

/// The first ones are the scalings, in their order.
enum Hypothesis : std::size_t {
  exchanged_scalings = all_scalings.size(),
  wrong_sign,
  swapped,
  ignored_order,
  scaled_derivative,
  few_digits,
  rounded_inputs,
  early_zero,
  conjugate,
  real_part,
  hypotheses
};

struct Fit {
  std::bitset<hypotheses> explains;
  std::bitset<hypotheses> allows;  ///< It explains the value, or both leave the range.
};

/// The derivative of the scaled function, where the scaled derivative is asked for.
Complex derivative_with_scale(const Truth& truth, Scaling scaling, Quantity q) {
  const Values values = truth.in(scaling);
  return values.at(q) + values.at(value_of(pair_of(q))) *
                            truth.family().rate_of_scale(truth.point(), scaling, pair_of(q));
}

/// Whether a number is the true one, rounded to fewer digits than a double has.
bool is_short_truth(const Ball& given, const Ball& truth) {
  const double value = given.to_double();
  const auto number = parse_number(fmt::format("{}", value));
  if (!number || value == 0 ||
      number->digits - number->trailing_zeros >= std::numeric_limits<double>::digits10) {
    return false;
  }
  const double unit = std::pow(10.0, number->last_place + number->trailing_zeros);
  return std::abs((given - truth).to_double()) <= 0.6 * unit;
}

Fit fit_of(const Family& family, const Observation& example) {
  const reference::Precision precision(128);
  const Witness& witness = example.witness;
  const Complex& value = example.value;
  const Point point = witness.point;
  const Quantity q = witness.function;
  const Truth truth(family, point, witness.typed, {});
  const bool is_zero = value.size() == 0;
  const bool is_in_range = std::isnormal(witness.truth.size());
  Fit fit;
  // A hypothesis must leave far less error than it explains.
  const auto test = [&](std::size_t hypothesis, const Complex& expected, double share) {
    const double size = expected.size();
    const bool both_underflow = std::max(size, value.size()) < std::numeric_limits<double>::min();
    fit.explains[hypothesis] =
        fit.explains[hypothesis] ||
        (!is_zero && error_of(value, expected, share) < std::min(1e-4, example.error / 100));
    fit.allows[hypothesis] =
        fit.allows[hypothesis] ||
        (is_finite(value) ? both_underflow : is_in_range && !std::isnormal(size));
  };
  for (const Scaling other : family.traits().scalings) {
    if (other != witness.scaling) {
      test(static_cast<std::size_t>(other), truth.in(other).at(q), truth.share(q));
    }
  }
  if (const auto other = witness.scaling == Scaling::scaled ? Scaling::unscaled : Scaling::scaled;
      witness.scaling == Scaling::scaled || witness.scaling == Scaling::unscaled) {
    fit.explains[exchanged_scalings] = fit.explains[static_cast<std::size_t>(other)];
    fit.allows[exchanged_scalings] = fit.allows[static_cast<std::size_t>(other)];
  }
  if (family.traits().is_complex) {
    test(conjugate, {witness.truth.real, -witness.truth.imaginary}, truth.share(q));
  }
  test(real_part,
       {witness.truth.real, is_finite(value) ? value.imaginary : witness.truth.imaginary},
       truth.share(q));
  test(wrong_sign, -witness.truth, truth.share(q));
  if (const Truth other(family, {std::abs(point.a), point.x}, std::nullopt, {}); other.is_known()) {
    test(swapped, other.in(witness.scaling).at(q), other.share(q));
  }
  fit.allows[swapped] = fit.allows[swapped] || point.a == 0;  // There is no value at x = 0.
  const Truth at_zero(family, {point.x, 0}, std::nullopt, {});
  test(ignored_order, at_zero.in(witness.scaling).at(q), 1);
  test(ignored_order,
       at_zero.in(Scaling::unscaled).at(q) * witness.truth / truth.in(Scaling::unscaled).at(q), 1);
  if (is_derivative(q)) {
    test(scaled_derivative, derivative_with_scale(truth, witness.scaling, q),
         std::min(truth.share(q), 0.01));
  }
  // No sound method takes a larger value for zero. One that is small only as a is may be a
  // difference that has cancelled, until its square underflows.
  const double tiny =
      std::max(1e-30 * (point.a == 0 ? 1 : std::min(std::abs(point.a), 1.0)), 1e-150);
  const bool is_tiny = example.fault == Fault::none && witness.truth.size() < tiny;
  fit.explains[early_zero] = is_zero && is_tiny;
  fit.allows[early_zero] = is_tiny && is_extreme(point);  // An underflow may be gradual.
  fit.explains[few_digits] =
      is_finite(value) && is_short_truth(value.real, witness.truth.real) &&
      (witness.truth.is_real() || is_short_truth(value.imaginary, witness.truth.imaginary));
  fit.explains[rounded_inputs] = example.error <= example.possible_rounding;
  fit.allows |= fit.explains;
  fit.allows[few_digits] =
      fit.allows[few_digits] || is_zero;  // As a fixed format prints small values.
  return fit;
}

/// What the examples of one fault say of each hypothesis.
class Votes {
 public:
  Votes(const Family& family, const Diagnosed& fault)
      : fits_(fault.diagnosis ? 0 : fault.examples.size()) {
    parallel_for(fits_.size(),
                 [&](std::size_t i) { fits_[i] = fit_of(family, fault.examples[i]); });
    const auto shown = std::ranges::max_element(fault.examples, {}, [](const Observation& seen) {
      return std::pair(!is_below(everyday_argument, seen.witness.point), seen.error);
    });
    if (!fits_.empty()) {
      of_the_worst_ = fits_[shown - fault.examples.begin()];
    }
    if (!fault.group.has(Scaling::scaled) || !fault.group.has(Scaling::unscaled)) {
      of_the_worst_.allows.reset(exchanged_scalings);
    }
  }

  /// Another fault may overlap this one, so a hypothesis need not allow every example. It must
  /// allow the one that the report shows.
  [[nodiscard]] bool allow(std::size_t hypothesis) const {
    return of_the_worst_.allows[hypothesis] && share(&Fit::allows, hypothesis) >= 0.85;
  }
  [[nodiscard]] double explained(std::size_t hypothesis) const {
    return allow(hypothesis) ? share(&Fit::explains, hypothesis) : 0;
  }

 private:
  [[nodiscard]] double share(std::bitset<hypotheses> Fit::*what, std::size_t hypothesis) const {
    const auto count =
        std::ranges::count_if(fits_, [&](const Fit& fit) { return (fit.*what)[hypothesis]; });
    return static_cast<double>(count) / static_cast<double>(std::max<std::size_t>(fits_.size(), 1));
  }

  std::vector<Fit> fits_;
  Fit of_the_worst_;
};

/// Whether some answers are right, although that scaling would have made them wrong.
bool is_local(const Family& family, const std::vector<PointLog>& log, const Witness& like,
              Scaling given) {
  constexpr std::size_t trials = 40;
  std::vector<Point> sound;
  for (const PointLog& entry : log) {
    if (entry.scaling == like.scaling && entry.errors[like.function] >= 0 &&
        entry.errors[like.function] < 1e-6) {
      sound.push_back(entry.point);
    }
  }
  int telling = 0;
  for (std::size_t i = 0; i < sound.size(); i += 1 + sound.size() / trials) {
    const Truth truth(family, sound[i], std::nullopt, {});
    const Complex expected = truth.in(like.scaling).at(like.function);
    telling +=
        std::isnormal(expected.size()) && error_of(truth.in(given).at(like.function), expected,
                                                   truth.share(like.function)) > 1e-3
            ? 1
            : 0;
  }
  return telling >= 2;
}

struct Naming {
  std::string cause;
  std::string brief;
  std::string explanation;
  bool is_local = false;  ///< Faults in different places are then different faults.
};

Naming name_scaling(const Subject& subject, const std::vector<PointLog>& log,
                    const Diagnosed& fault, Scaling given) {
  const Family& family = *subject.traits().family;
  const bool is_an_option = subject.traits().scalings.size() == 1;
  const Witness& one = fault.examples.front().witness;
  const auto is_usual = [](Scaling c) { return c == Scaling::unscaled || c == Scaling::scaled; };
  const bool local = std::ranges::any_of(all_quantities, [&](Quantity q) {
    return fault.group.has(q) && is_local(family, log, {one.point, one.scaling, q, {}}, given);
  });
  if (!local) {
    return {fmt::format("{}-given-as-{}", name(given), name(one.scaling)),
            fmt::format("the values are {}, not {}", name(given), name(one.scaling)),
            fmt::format("They are right as {} values, but were asked for as {}.{}", name(given),
                        name(one.scaling), is_an_option ? " See --scaling." : "")};
  }
  if (is_usual(given) && is_usual(one.scaling)) {
    const bool is_missing = one.scaling == Scaling::scaled;
    const auto brief = fmt::format("the scale factor is {}", is_missing ? "missing" : "left in");
    return {is_missing ? "missing-scale-factor" : "extra-scale-factor", brief,
            fmt::format("They are right as {} values: here {}.", name(given), brief), true};
  }
  return {"wrong-scale-factor", "the wrong scale factor is applied",
          fmt::format("Here, and not elsewhere, they carry the factor of the {} scaling. Look at "
                      "the branch that picks the factor.",
                      name(given)),
          true};
}

Naming name_sign(const Family& family, const std::vector<PointLog>& log, const Group& group) {
  if (group.sign == Sign::negative && keeps_to_its_sign(group, log)) {
    return {"sign-for-negative-a", "the sign is wrong for a < 0",
            fmt::format("They have the wrong sign, for a < 0. The functions are {}.",
                        family.traits().symmetry)};
  }
  const auto derivatives =
      std::ranges::count_if(group.values, is_derivative, &WrongValue::function);
  return 10 * derivatives >= 9 * std::ssize(group.values)
             ? Naming{"derivative-sign", "the derivative has the wrong sign",
                      "The derivatives have the wrong sign.", true}
             : Naming{"sign", "the sign is wrong", "They have the wrong sign.", true};
}

Naming name_hypothesis(const Subject& subject, std::size_t hypothesis,
                       const std::vector<PointLog>& log, const Diagnosed& fault) {
  const Family& family = *subject.traits().family;
  switch (hypothesis) {
    case exchanged_scalings:
      return {"wrong-scale-factor", "scaled and unscaled are exchanged",
              "The scaled values are right as unscaled ones, and the reverse. Look at the branch "
              "that applies the factor.",
              true};
    case wrong_sign: return name_sign(family, log, fault.group);
    case swapped:
      return {"swapped-arguments", "x and a are exchanged",
              "They are right for x and a exchanged. The order comes first in besselia's "
              "functions, but x comes first in a line or a table."};
    case ignored_order:
      return {"ignored-order", "the order is ignored",
              "They are right for a = 0: the order is lost on its way in."};
    case scaled_derivative:
      return {"derivative-of-scaled-function", "the scale factor is differentiated",
              "They are derivatives of the scaled function. What is asked for is the derivative, "
              "times the scale factor."};
    case few_digits:
      return {"too-few-digits", "too few digits are printed",
              "They are right to the digits that are printed. Print 17 significant digits."};
    case rounded_inputs:
      return {"rounded-inputs", "x and a are printed rounded",
              "They err by no more than the rounding of the printed x and a explains. Print those "
              "with 17 significant digits."};
    case early_zero:
      return {"early-underflow", "it underflows too early",
              "They are zero where the true value is tiny but still a normal number: an "
              "intermediate underflows, or a cut-off comes too early.",
              fault.group.needs_extremes()};
    case conjugate:
      return {
          "conjugate", "the values are conjugated",
          "They are the conjugates of the true values. Look at the sign of i, and at that of a."};
    case real_part:
      return {"complex-value", "the imaginary part is wrong",
              "Their real parts are right, and their imaginary parts are the error. " +
                  family.traits().on_imaginary_parts};
    default: return name_scaling(subject, log, fault, all_scalings[hypothesis]);
  }
}

}  // namespace

// Hypotheses agree in parts of the plane, so the one that explains the most values is taken first.
void find_causes_in_values(const Layout& layout, std::size_t subject,
                           const std::vector<PointLog>& log, std::vector<Diagnosed>& faults) {
  std::vector<Votes> votes;
  votes.reserve(faults.size());
  for (const Diagnosed& fault : faults) {
    votes.emplace_back(layout.family, fault);
  }
  const auto weight = [&](std::size_t hypothesis, std::size_t f) {
    return faults[f].diagnosis || faults[f].group.values.empty()
               ? 0
               : votes[f].explained(hypothesis) *
                     static_cast<double>(faults[f].group.values.size());
  };
  for (;;) {
    std::array<double, hypotheses> totals{};
    std::size_t lead = 0;
    for (std::size_t hypothesis = 0; hypothesis < hypotheses; ++hypothesis) {
      for (std::size_t f = 0; f < faults.size(); ++f) {
        totals[hypothesis] += weight(hypothesis, f);
      }
    }
    const auto best = static_cast<std::size_t>(std::ranges::max_element(totals) - totals.begin());
    if (totals[best] == 0) {
      break;
    }
    for (std::size_t f = 0; f < faults.size(); ++f) {
      lead = weight(best, f) > weight(best, lead) ? f : lead;
    }
    const Naming naming = name_hypothesis(layout.subject(subject), best, log, faults[lead]);
    faults[lead].diagnosis = {layout.subject(subject).traits().name, naming.cause,
                              naming.explanation, naming.brief};
    for (std::size_t f = 0; f < faults.size() && !naming.is_local; ++f) {
      // What the hypothesis only allows, it takes in only if it explains much elsewhere.
      const auto size = static_cast<double>(faults[f].group.values.size());
      if (!faults[f].diagnosis && size > 0 && votes[f].allow(best) &&
          (votes[f].explained(best) > 0 || 10 * totals[best] > size)) {
        faults[lead].join(faults[f]);
        faults[f].group.values.clear();
      }
    }
  }
  std::erase_if(faults, [](const Diagnosed& fault) { return fault.group.values.empty(); });
}

std::optional<Diagnosis> cause_in_a_shift(const Subject& subject, const Observations& examples) {
  for (const std::size_t side : {0U, 1U}) {
    const auto is_of_neighbour = [&](const Observation& seen) {
      const Truth truth(*subject.traits().family, seen.beside[side], std::nullopt, {});
      const Quantity q = seen.witness.function;
      return error_of(seen.value, truth.in(seen.witness.scaling).at(q), truth.share(q)) <
             std::min(1e-4, seen.error / 100);
    };
    const auto tried = std::span(examples).first(std::min<std::size_t>(examples.size(), 8));
    if (const auto count = std::ranges::count_if(tried, is_of_neighbour);
        count >= 2 && 2 * count > std::ssize(tried)) {
      return Diagnosis{subject.traits().name, "shifted-answers",
                       fmt::format("Each is the right answer to the line {} its own. Look for a "
                                   "line too {} at the start.",
                                   side == 0 ? "before" : "after", side == 0 ? "many" : "few"),
                       "the answers are one line off"};
    }
  }
  return std::nullopt;
}

}  // namespace besselia::validation::detail
