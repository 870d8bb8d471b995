// Results that someone already has. Each value is a ball that covers the rounding of its digits.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numbers>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/subjects.hpp"

namespace besselia::validation {
namespace {

constexpr int round_trip_digits = std::numeric_limits<double>::max_digits10;

/// How a column was printed, judged from all of its numbers.
class Printing {
 public:
  explicit Printing(const std::vector<Number>& column) {
    std::optional<int> place;
    for (const Number& number : column) {
      if (number.digits > 0) {
        digits_ = std::max<int>(digits_, number.digits);
        is_fixed_ = is_fixed_ && !number.has_exponent &&
                    place.value_or(number.last_place) == number.last_place;
        place = number.last_place;
      }
    }
  }

  [[nodiscard]] int digits() const { return digits_; }

  /// The power of ten of the last digit that counts, if the number was rounded at all. Among long
  /// numbers, a short one has only dropped its trailing zeros.
  [[nodiscard]] std::optional<int> last_place(const Number& number) const {
    if (number.digits == 0) {  // Zero, hexadecimal or not finite.
      const bool is_rounded_zero = is_fixed_ && number.value == 0 && number.last_place < -1;
      return is_rounded_zero ? std::optional<int>(number.last_place) : std::nullopt;
    }
    const bool drops_zeros = !is_fixed_ && digits_ >= std::numeric_limits<double>::digits10;
    return number.last_place - (drops_zeros ? digits_ - number.digits : 0);
  }

 private:
  int digits_ = 0;
  bool is_fixed_ = true;
};

SubjectTraits table_traits(const Table& table, const PortOptions& options) {
  SubjectTraits traits{options.name, {options.convention}};
  for (std::size_t i = 0; i < 4; ++i) {
    traits.offers[i] = !table.values[i].empty() &&
                       (options.values.empty() || std::ranges::count(options.values, i) > 0);
  }
  return traits;
}

class TableSubject : public Subject {
 public:
  TableSubject(Table table, const PortOptions& options)
      : Subject(table_traits(table, options)), table_(std::move(table)) {
    for (std::size_t row = 0; row < table_.x.size(); ++row) {
      points_.push_back({table_.x[row].value, table_.a[row].value});
    }
    for (const auto& column : table_.values) {
      value_digits_ = std::max(value_digits_, printing_.emplace_back(column).digits());
    }
    inputs_may_be_rounded_ =
        value_digits_ > 0 &&
        std::max(Printing(table_.x).digits(), Printing(table_.a).digits()) < round_trip_digits &&
        value_digits_ < round_trip_digits;
  }

  [[nodiscard]] std::vector<Answer> answer(const Batch& batch,
                                           Convention /*convention*/) const override {
    std::vector<Answer> answers(batch.points.size());
    for (std::size_t row = batch.first; Answer & answer : answers) {
      for (std::size_t i = 0; i < 4; ++i) {
        if (traits().offers[i]) {
          answer.values[i] = enclose(table_.values[i][row], printing_[i]);
        }
      }
      constexpr std::array faults{Fault::none, Fault::range_flag, Fault::error_flag};
      answer.faults.fill(faults[static_cast<std::size_t>(table_.flags[row])]);
      answer.input_rounding = input_rounding(table_.x[row], table_.a[row]);
      ++row;
    }
    return answers;
  }

  [[nodiscard]] std::string replay(Point /*point*/, Convention /*convention*/) const override {
    return {};
  }
  [[nodiscard]] std::optional<std::span<const Point>> fixed_points() const override {
    return points_;
  }

  [[nodiscard]] std::vector<std::string> notes() const override {
    std::vector<std::string> notes;
    if (value_digits_ > 0 && value_digits_ < round_trip_digits - 1) {
      notes.push_back(
          fmt::format("The table prints at most {} significant digits; 17 hold a double whole.",
                      value_digits_));
    }
    if (!table_.unused_columns.empty()) {
      notes.push_back(
          fmt::format("Columns that were not used: {}.", fmt::join(table_.unused_columns, ", ")));
    }
    return notes;
  }

 private:
  static Ball enclose(const Number& number, const Printing& printing) {
    const reference::Precision precision(64);
    Ball value =
        number.text.empty() ? number.value : Ball::parse(number.text, 1024).value_or(number.value);
    if (const auto place = printing.last_place(number)) {
      Ball unit;
      arb_ui_pow_ui(unit, 10, static_cast<ulong>(std::abs(*place)), 64);
      // Seventeen digits name a double. Fewer were rounded again as they were read.
      const bool was_converted = number.text.empty() && printing.digits() < round_trip_digits;
      value = widened(value, ldexp(*place < 0 ? 1 / unit : unit, -1) +
                                 (was_converted ? ldexp(abs(value), -53) : 0));
    }
    return value;
  }

  /// An x or a about as long as the values was probably rounded with them. The functions change by
  /// about max(1, a, x)/x for a unit of x, and by their phase's rate, plus π/2, for a unit of a.
  [[nodiscard]] double input_rounding(const Number& x, const Number& a) const {
    const auto rounding = [&](const Number& number) {
      const bool is_long = number.digits - number.trailing_zeros >= std::max(value_digits_ - 2, 4);
      return inputs_may_be_rounded_ && is_long ? 0.5 * std::pow(10.0, number.last_place) : 0;
    };
    const double order = std::abs(a.value);
    const double phase_rate = std::abs(std::log(2 * order + x.value) - std::log(x.value));
    return rounding(x) / x.value * (1 + order + x.value) +
           rounding(a) * (phase_rate + std::numbers::pi);
  }

  Table table_;
  std::vector<Point> points_;
  std::vector<Printing> printing_;
  int value_digits_ = 0;
  bool inputs_may_be_rounded_ = false;
};

}  // namespace

std::unique_ptr<Subject> table_subject(Table table, const PortOptions& options) {
  for (const std::size_t value : options.values) {
    if (table.values[value].empty()) {
      throw InputError(fmt::format("{} has no column {}", table.source, function_names[value]));
    }
  }
  return std::make_unique<TableSubject>(std::move(table), options);
}

}  // namespace besselia::validation
