// Anything whose accuracy can be measured: a plan of our own, a port, or a table.
#pragma once

#include <memory>
#include <span>

#include "besselia/validation/results.hpp"
#include "besselia/validation/scalar_types.hpp"

namespace besselia::validation {

/// `maass` is e^(π|a|/2)·K and e^(−π|a|/2)·L everywhere.
enum class Convention : std::uint8_t { unscaled, scaled, maass };

inline constexpr std::array all_conventions{Convention::unscaled, Convention::scaled,
                                            Convention::maass};

constexpr std::string_view name(Convention convention) {
  constexpr std::array names{"unscaled", "scaled", "maass"};
  return names[static_cast<std::size_t>(convention)];
}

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
};

constexpr std::string_view name(Fault fault) {
  constexpr std::array names{"none",  "range flag", "error flag", "NaN or infinity", "missing flag",
                             "crash", "hang",       "stray text", "early end",       "not asked"};
  return names[static_cast<std::size_t>(fault)];
}

struct Answer {
  Quartet values;                 ///< A radius stands for the rounding of printed digits.
  std::array<Fault, 2> faults{};  ///< Of the K pair and of the L pair.
  Methods methods{Method::none, Method::none};
  double input_rounding = 0;  ///< The error that the rounding of a printed x and a may cause.
  std::string detail;         ///< What a fault looked like.
};

/// What a subject owes where a true value is outside its normal numbers.
enum class RangeRule : std::uint8_t {
  flag_or_ieee,   ///< One range flag for all values, or else an infinity or a tiny value.
  flag,           ///< A range flag for each pair, as in Algorithm 831.
  flag_and_ieee,  ///< The IEEE result, and one truthful flag for all four values.
};

struct SubjectTraits {
  std::string name;
  std::vector<Convention> conventions;
  std::array<bool, 4> offers{true, true, true, true};
  NumberFormat format = {};
  RangeRule range_rule = RangeRule::flag_or_ieee;
  double range = reference::range;       ///< Nothing is claimed of a domain that goes beyond it.
  std::optional<double> own_limit = {};  ///< A promise of besselia's, beside the domain's limit.
  Kind kind = Kind::port;

  [[nodiscard]] bool is_port() const { return kind == Kind::port; }
  /// A batch shares the tuned plan's regions, and has no pictures of its own.
  [[nodiscard]] bool is_drawn() const { return kind != Kind::batch; }
  [[nodiscard]] bool offers_any(Family f) const {
    return offers[value_of(f)] || offers[derivative_of(f)];
  }
};

/// The points of one unit of work. `first` is the serial number of the first in a table.
struct Batch {
  std::vector<Point> points;
  std::size_t first = 0;
};

/// All functions may be called from several threads at once.
class Subject {
 public:
  explicit Subject(SubjectTraits traits) : traits_(std::move(traits)) {}
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;
  virtual ~Subject() = default;

  [[nodiscard]] const SubjectTraits& traits() const { return traits_; }

  /// One answer for each point.
  [[nodiscard]] virtual std::vector<Answer> answer(const Batch& batch,
                                                   Convention convention) const = 0;
  /// A shell command that repeats one answer, or nothing.
  [[nodiscard]] virtual std::string replay(Point point, Convention convention) const = 0;
  /// The regions by which errors are grouped. A port is presumed to follow the published map.
  [[nodiscard]] virtual Methods methods_at(Point point) const;
  /// The only points that the subject can answer, if it is a table.
  [[nodiscard]] virtual std::optional<std::span<const Point>> fixed_points() const { return {}; }
  /// Tests of the subject's contract beyond its values.
  [[nodiscard]] virtual std::vector<Check> further_checks() const { return {}; }
  [[nodiscard]] virtual std::vector<std::string> notes() const { return {}; }

 private:
  SubjectTraits traits_;
};

using Subjects = std::vector<std::unique_ptr<Subject>>;

/// Quotes text for a POSIX shell where it needs it.
std::string shell_word(std::string_view text);

}  // namespace besselia::validation
