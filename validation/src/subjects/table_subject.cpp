// Results that someone already has. Each value is a ball that covers the rounding of its digits.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "besselia/validation/parallel.hpp"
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
      if (number.digits > 0 && number.radius.empty()) {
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
    if (!number.radius.empty()) {  // A ball's radius covers that.
      return std::nullopt;
    }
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

/// R rounds the smaller part of a complex number at the last place of the larger, and may then pad
/// it with zeros. So a part that has only zeros beyond that place is known no further.
std::optional<int> place_of_part(const Number& part, std::optional<int> own_place,
                                 const Number& other, std::optional<int> other_place) {
  const bool is_rounded_there =
      other_place && part.radius.empty() && std::abs(part.value) < std::abs(other.value) &&
      (part.digits == 0 ? part.value == 0 : part.last_place + part.trailing_zeros >= *other_place);
  return is_rounded_there ? std::max(own_place, other_place) : own_place;
}

SubjectTraits table_traits(const Table& table, const PortOptions& options) {
  std::vector<std::size_t> values = options.values;
  for (const Quantity q : all_quantities) {
    if (options.values.empty() && !table.values[q].empty()) {
      values.push_back(q);
    }
  }
  SubjectTraits traits = port_traits(options, values);
  traits.may_read_decimals = true;
  traits.family = table.family;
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
    for (const auto& column : table_.imaginary) {
      value_digits_ = std::max(value_digits_, imaginary_printing_.emplace_back(column).digits());
    }
    input_digits_ = std::max(Printing(table_.x).digits(), Printing(table_.a).digits());
    inputs_may_be_rounded_ =
        value_digits_ > 0 && std::max(input_digits_, value_digits_) < round_trip_digits;
    by_point_.resize(points_.size());
    std::iota(by_point_.begin(), by_point_.end(), 0);
    std::ranges::stable_sort(by_point_, [&](std::size_t i, std::size_t j) {
      return std::is_lt(compare(points_[i], points_[j]));
    });
  }

  [[nodiscard]] std::vector<Answer> answer(const Batch& batch, Scaling /*scaling*/) const override {
    std::vector<Answer> answers(batch.points.size());
    parallel_for(answers.size(), [&](std::size_t i) {
      if (const auto row = row_of(batch, i)) {
        answers[i] = answer_in(*row);
      } else {
        answers[i].faults.fill(Fault::not_asked);
        answers[i].detail = "the table has no such row";
      }
    });
    return answers;
  }

  [[nodiscard]] TypedPoint typed(const Batch& batch, std::size_t index) const override {
    const auto row = row_of(batch, index);
    return row && !table_.x[*row].text.empty() && !table_.a[*row].text.empty()
               ? TypedPoint{table_.x[*row].text, table_.a[*row].text}
               : Subject::typed(batch, index);
  }

  /// A line that could be a row, and was not judged, never lets a table pass.
  [[nodiscard]] std::vector<Check> further_checks() const override {
    const auto line = std::ranges::find_if(table_.skipped, &SkippedLine::could_be_row);
    if (line == table_.skipped.end()) {
      return {};
    }
    return {{"rows", Verdict::inconclusive,
             fmt::format("{} skipped lines of {} could be rows, such as line {}: {:.100}",
                         std::ranges::count_if(table_.skipped, &SkippedLine::could_be_row),
                         table_.source, line->number, line->text)}};
  }

  [[nodiscard]] std::vector<std::string> omissions() const override {
    constexpr std::size_t most_quoted = 8;
    std::vector<std::string> omissions;
    if (!table_.unused_columns.empty()) {
      omissions.push_back(
          fmt::format("Columns that were not used: {}.", fmt::join(table_.unused_columns, ", ")));
    }
    if (std::ranges::count(table_.unused_columns, "sigma") > 0) {
      omissions.push_back(
          fmt::format("The column sigma needs a --family whose order has a real part. These rows "
                      "were judged as {}.",
                      traits().family->record().title));
    }
    std::vector<std::string> lines;
    lines.reserve(table_.skipped.size());
    for (const SkippedLine& line : table_.skipped) {
      lines.push_back(lines.size() < most_quoted
                          ? fmt::format("{} ({:.60})", line.number, line.text)
                          : std::to_string(line.number));
    }
    if (!lines.empty()) {
      omissions.push_back(
          fmt::format("Lines of {} that were skipped: {}.", table_.source, fmt::join(lines, ", ")));
    }
    return omissions;
  }

  [[nodiscard]] std::string replay(Point /*point*/, Scaling /*scaling*/) const override {
    return {};
  }
  [[nodiscard]] std::optional<std::span<const Point>> fixed_points() const override {
    return points_;
  }

  [[nodiscard]] std::vector<std::string> notes() const override {
    std::vector<std::string> notes = table_.notes;
    if (value_digits_ > 0 && value_digits_ < round_trip_digits - 1) {
      notes.push_back(
          fmt::format("The table prints at most {} significant digits; 17 hold a double whole.",
                      value_digits_));
    }
    return notes;
  }

 private:
  /// A total order, though a row may hold a NaN.
  static std::strong_ordering compare(Point p, Point q) {
    const auto by_x = std::strong_order(p.x, q.x);
    return std::is_eq(by_x) ? std::strong_order(p.a + 0.0, q.a + 0.0) : by_x;
  }

  /// A batch of the table's own rows says where they are. Other points are looked up.
  [[nodiscard]] std::optional<std::size_t> row_of(const Batch& batch, std::size_t index) const {
    const Point point = batch.points[index];
    if (const std::size_t row = batch.first + index;
        row < points_.size() && points_[row] == point) {
      return row;
    }
    const auto found = std::ranges::partition_point(
        by_point_, [&](std::size_t row) { return std::is_lt(compare(points_[row], point)); });
    return found != by_point_.end() && points_[*found] == point ? std::optional(*found)
                                                                : std::nullopt;
  }

  [[nodiscard]] Answer answer_in(std::size_t row) const {
    Answer answer;
    for (const Quantity q : all_quantities) {
      if (!traits().offers[q]) {
        continue;
      }
      const Number& real = table_.values[q][row];
      const auto real_place = printing_[q].last_place(real);
      set_value(answer, q, real);
      if (table_.imaginary[q].empty()) {
        answer.values[q] = enclose(answer.values[q], real, real_place, printing_[q]);
        continue;
      }
      const Number& imaginary = table_.imaginary[q][row];
      const auto imaginary_place = imaginary_printing_[q].last_place(imaginary);
      set_imaginary_part(answer, q, imaginary);
      answer.values[q] =
          enclose(answer.values[q], real,
                  place_of_part(real, real_place, imaginary, imaginary_place), printing_[q]);
      answer.imaginary[q] = enclose(answer.imaginary[q], imaginary,
                                    place_of_part(imaginary, imaginary_place, real, real_place),
                                    imaginary_printing_[q]);
    }
    if (!answer.radii.empty()) {
      answer.typed = std::make_shared<TypedPoint>(typed({{points_[row]}, row}, 0));
    }
    constexpr std::array faults{Fault::none, Fault::range_flag, Fault::error_flag};
    answer.faults.fill(faults[static_cast<std::size_t>(table_.flags[row])]);
    // An x or a about as long as the values was probably rounded with them. Shorter ones may have
    // been.
    constexpr int fewest_rounded_digits = 4;
    answer.input_rounding =
        inputs_may_be_rounded_
            ? input_rounding(row, std::max(value_digits_ - 2, fewest_rounded_digits))
            : 0;
    answer.possible_rounding =
        input_digits_ < round_trip_digits
            ? input_rounding(row, std::max(input_digits_ - 4, fewest_rounded_digits))
            : 0;
    return answer;
  }

  static Ball enclose(Ball value, const Number& number, std::optional<int> place,
                      const Printing& printing) {
    const reference::Precision precision(64);
    if (place) {
      Ball unit;
      arb_ui_pow_ui(unit, 10, static_cast<ulong>(std::abs(*place)), 64);
      // Seventeen digits name a double. Fewer were rounded again as they were read.
      const bool was_converted = number.text.empty() && printing.digits() < round_trip_digits;
      value = widened(value, ldexp(*place < 0 ? 1 / unit : unit, -1) +
                                 (was_converted ? ldexp(abs(value), -53) : 0));
    }
    return value;
  }

  /// The error from rounding an x, a or σ of so many digits or more.
  [[nodiscard]] double input_rounding(std::size_t row, int least_digits) const {
    const Number& x = table_.x[row];
    const Number& a = table_.a[row];
    const auto rounding = [&](const Number& number) {
      return number.digits - number.trailing_zeros >= least_digits
                 ? 0.5 * std::pow(10.0, number.last_place)
                 : 0;
    };
    const auto [by_log_x, by_a] = traits().family->rates_of_change(points_[row]);
    return rounding(x) / x.value * by_log_x +
           (rounding(a) + rounding(table_.sigma.value_or(Number()))) * by_a;
  }

  Table table_;
  std::vector<Point> points_;
  std::vector<Printing> printing_;
  std::vector<Printing> imaginary_printing_;
  std::vector<std::size_t> by_point_;
  int input_digits_ = 0;
  int value_digits_ = 0;
  bool inputs_may_be_rounded_ = false;
};

}  // namespace

std::unique_ptr<Subject> table_subject(Table table, const PortOptions& options) {
  for (const std::size_t value : options.values) {
    if (table.values[value].empty() ||
        table.family->name_of(value) != options.family->name_of(value)) {
      throw InputError(
          fmt::format("{} has no column {}", table.source, options.family->name_of(value)));
    }
  }
  return std::make_unique<TableSubject>(std::move(table), options);
}

}  // namespace besselia::validation
