// Anything whose accuracy can be measured: a plan of our own, a port, or a table.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "besselia/validation/family.hpp"

namespace besselia::validation {

using besselia::name;

enum class Fault : std::uint8_t {
  none,
  range_flag,  ///< The subject reports an overflow or underflow.
  error_flag,  ///< The subject reports anything else.
  not_finite,
  missing_flag,
  crash,
  hang,
  stray_text,
  early_end,
  not_asked,
  missed_ball,  ///< The subject gives a ball that does not hold the true value.
};

constexpr std::string_view name(Fault fault) {
  constexpr std::array names{
      "none", "range flag", "error flag", "NaN or infinity", "missing flag",      "crash",
      "hang", "stray text", "early end",  "not asked",       "a ball that misses"};
  return names[static_cast<std::size_t>(fault)];
}

/// x and a in decimal, as a subject was given them.
struct TypedPoint {
  std::string x;
  std::string a;

  friend auto operator<=>(const TypedPoint&, const TypedPoint&) = default;
};

/// A value's radius stands for the rounding of printed digits.
struct Answer : Values {
  std::array<Fault, 2> faults{};  ///< Of each pair.
  Methods methods{Method::none, Method::none};
  double input_rounding = 0;  ///< The error that the rounding of a printed x and a may cause.
  std::string detail = {};    ///< What a fault looked like.

  double possible_rounding = 0;  ///< Like `input_rounding`, if even short x and a were rounded.
  /// Of the real and the imaginary part of each value, if any was a ball. Others are infinite.
  std::vector<std::array<Ball, 2>> radii = {};
  std::shared_ptr<const TypedPoint> typed = {};  ///< Of a row with a ball.
};

/// What a subject owes where a true value is outside its normal numbers.
enum class RangeRule : std::uint8_t {
  flag_or_ieee,   ///< One range flag for all values, or else an infinity or a tiny value.
  flag,           ///< A range flag for each pair, as in Algorithm 831.
  flag_and_ieee,  ///< The IEEE result, and one truthful flag for all four values.
};

struct SubjectTraits {
  std::string name;
  std::vector<Scaling> scalings;
  std::array<bool, 4> offers{true, true, true, true};
  NumberFormat format = {};
  RangeRule range_rule = RangeRule::flag_or_ieee;
  double range = reference::range;  ///< Nothing is claimed of a domain that goes beyond it in |a|,
  double largest_x = HUGE_VAL;      ///< or beyond this in x.
  std::optional<double> own_limit = {};  ///< A promise of besselia's, beside the domain's limit.
  Kind kind = Kind::port;
  double absolute = 0;  ///< A distance from the truth that is allowed before the error counts.

  bool may_read_decimals =
      false;  ///< It is given x and a as text, and may not round them to doubles.
  FamilyHandle family = default_family();

  [[nodiscard]] bool is_port() const { return kind == Kind::port; }
  /// A batch shares the tuned plan's regions, and has no pictures of its own.
  [[nodiscard]] bool is_drawn() const { return kind != Kind::batch; }
  [[nodiscard]] bool offers_any(FunctionPair f) const {
    return offers[value_of(f)] || offers[derivative_of(f)];
  }
};

/// The points of one unit of work. `first` is the serial number of the first in a table.
struct Batch {
  std::vector<Point> points;
  std::size_t first = 0;
  std::function<void(double share)> progress = {};
};

/// What a port has needed so far.
struct Pace {
  double seconds_to_start = 0;
  double seconds_a_point = 0;
  bool restarts =
      false;  ///< It must be started for each batch, which also blurs its time for a point.
};

/// One subject's answers to some points, by scaling.
using Answers = std::vector<std::vector<Answer>>;

/// Our own subjects are asked from several threads at once. A port is asked from one, in long
/// batches.
class Subject {
 public:
  explicit Subject(SubjectTraits traits) : traits_(std::move(traits)) {}
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;
  virtual ~Subject() = default;

  [[nodiscard]] const SubjectTraits& traits() const { return traits_; }

  /// One answer for each point.
  [[nodiscard]] virtual std::vector<Answer> answer(const Batch& batch, Scaling scaling) const = 0;
  /// In each of the subject's scalings, or in the first `count`.
  [[nodiscard]] virtual Answers answer_all(const Batch& batch, std::size_t count) const;
  /// The decimals that the subject is given for a point of a batch.
  [[nodiscard]] virtual TypedPoint typed(const Batch& batch, std::size_t index) const;
  /// Ends whatever state the subject may have saved between calls.
  virtual void restart() const {}
  [[nodiscard]] virtual std::optional<Pace> pace() const { return {}; }
  /// A shell command that repeats one answer, or nothing.
  [[nodiscard]] virtual std::string replay(Point point, Scaling scaling) const = 0;
  /// The regions by which errors are grouped. A port is presumed to follow its family's first plan.
  [[nodiscard]] virtual Methods methods_at(Point point) const;
  /// The only points that the subject can answer, if it is a table.
  [[nodiscard]] virtual std::optional<std::span<const Point>> fixed_points() const { return {}; }
  /// Tests of the subject's contract beyond its values.
  [[nodiscard]] virtual std::vector<Check> further_checks() const { return {}; }
  /// What the subject has or was said to have, and is not judged.
  [[nodiscard]] virtual std::vector<std::string> omissions() const { return {}; }
  [[nodiscard]] virtual std::vector<std::string> notes() const { return {}; }

 private:
  SubjectTraits traits_;
};

using Subjects = std::vector<std::unique_ptr<Subject>>;

/// The option that selects a scaling and a blank, or nothing for the default.
std::string scaling_argument(Scaling scaling);

/// Quotes text for a POSIX shell where it needs it.
std::string shell_word(std::string_view text);

}  // namespace besselia::validation
