#include "besselia/validation/readings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <complex>

#include "besselia/validation/wording.hpp"

namespace besselia::validation {
namespace {

/// The share of the values that are about right. As doubles, so that an underflow or an overflow
/// is right too.
double share_that_fits(const Reading& reading, const Answer& answer, const Values& truth) {
  // A wrong reading errs by about 1, and even a port in single precision by far less than this.
  constexpr double about_right = 1e-3;
  const auto nearest = [](const Complex& z) {
    return std::complex(z.real.to_double(), z.imaginary.to_double());
  };
  const auto fitting = std::ranges::count_if(reading.values, [&](std::size_t value) {
    const auto given = nearest(answer.at(all_quantities[value]));
    const auto expected = nearest(truth.at(all_quantities[value]));
    return given == expected || std::abs(given - expected) < about_right * std::abs(expected);
  });
  return static_cast<double>(fitting) / static_cast<double>(reading.values.size());
}

std::vector<std::string> names_in(const Reading& reading) {
  std::vector<std::string> names;
  std::ranges::transform(reading.values, std::back_inserter(names),
                         [&](std::size_t value) { return reading.form->name_of(value); });
  return names;
}

}  // namespace

ChosenReading choose_reading(const std::vector<std::pair<Reading, Answer>>& readings, Point point,
                             const std::string& port, std::string_view option) {
  ChosenReading chosen;
  if (readings.size() < 2) {
    return chosen;
  }
  constexpr int bits = 64;
  const reference::Precision precision(bits);
  std::vector<double> fits;
  for (const auto& [reading, answer] : readings) {
    const TrueValues truth = reading.form->true_values(point.a, point.x, {bits});
    double& fit = fits.emplace_back();
    for (const Scaling scaling : reading.form->traits().scalings) {
      const Values expected = reading.form->in_scaling(truth, point.a, point.x, scaling, bits);
      fit = std::max(fit, share_that_fits(reading, answer, expected));
    }
  }
  const std::size_t numbers = readings.front().first.numbers();
  std::size_t contenders = 0;
  for (std::size_t i = 0; i < readings.size(); ++i) {
    if (readings[i].first.numbers() == numbers) {
      ++contenders;
      chosen.index = fits[i] > fits[chosen.index] ? i : chosen.index;
    }
  }
  const Reading& taken = readings[chosen.index].first;
  const auto best = static_cast<std::size_t>(std::ranges::max_element(fits) - fits.begin());
  const bool may_end_in_flag = fits[best] > fits[chosen.index];
  if (contenders > 1 || may_end_in_flag) {
    chosen.notes.push_back(fmt::format(
        "Each answer of {} was read as {}{}{}", port,
        taken.has_halves ? "the real and imaginary parts of " : "", listed(names_in(taken)),
        may_end_in_flag ? fmt::format(". If its last number is a flag, give {}{}.", option,
                                      fmt::join(names_in(readings[best].first), ","))
        : fits[chosen.index] > 0
            ? ", which fits the true values best."
            : fmt::format(". No reading fits the true values; {} names another.",
                          option.substr(0, option.find(' ')))));
  }
  return chosen;
}

}  // namespace besselia::validation
