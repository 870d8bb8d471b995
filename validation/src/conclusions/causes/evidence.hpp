// What the search for one fault's cause has to go on, and its lines of inquiry.
#pragma once

#include <cfloat>

#include "../conclusions.hpp"
#include "../faults/grouping.hpp"

namespace besselia::validation::detail {

/// The relative errors that rounding to single precision leaves in nearly all constants.
inline constexpr Extent a_floats_rounding{2e-9, FLT_EPSILON};

/// One value of one answer.
struct Observation : Example {
  Standing standing = Standing::excused;
  Fault fault = Fault::none;
  Complex given = {};              ///< With its imaginary part, even if the function is real.
  double share = 1;                ///< |true value|/M
  std::vector<Point> beside = {};  ///< What was asked just before and after, or the rows around it.

  /// Where it is finite, the error with the sign of its real part's.
  [[nodiscard]] double signed_error() const {
    return arf_cmp(&value.real->mid, &witness.truth.real->mid) < 0 ? -error : error;
  }
};

using Observations = std::vector<Observation>;

/// Asks a subject about further points, which bear on no verdict. A point outside the domains gets
/// nothing, and so do all if there is no time for them.
std::vector<Observations> observe(const Layout& layout, std::size_t subject,
                                  const std::vector<Point>& points);

/// Where a fault ends. Each array is by coordinate.
struct Outline {
  Box box;
  Sign sign;  ///< That of a to which it keeps, though the other was asked as often.
  std::array<Edges, 3> sharp = {};  ///< The error leaps all along these ends.
  std::array<Edges, 3> edges = {};  ///< Those, and the other ends that are worth telling.
};

/// A fault, with some of its wrong values as the subject gave them when asked again.
struct Diagnosed {
  Group group;
  Observations examples = {};
  std::optional<Diagnosis> diagnosis = {};
  std::optional<Outline> outline = {};

  void join(const Diagnosed& other);
};

/// Names what causes it can. Groups that turn out to be one fault are joined.
std::vector<Diagnosed> diagnose(const Layout& layout, std::size_t subject,
                                const std::vector<PointLog>& log, std::vector<Group> groups);

/// What a point shows of one fault.
struct Sighting {
  double error = 0;  ///< Of its functions together, so that it does not oscillate as they do.
  bool shows = false;
};

/// The subject's record, as if it had only this fault.
class Evidence {
 public:
  Evidence(const Layout& layout, std::size_t subject, const std::vector<PointLog>& log,
           const Diagnosed& fault);

  [[nodiscard]] const Subject& subject() const { return layout_.subject(index_); }
  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const Family& family() const { return layout_.family; }
  [[nodiscard]] const Group& group() const { return fault_.group; }
  [[nodiscard]] const Observations& examples() const { return fault_.examples; }
  /// An entry for each point, about the fault's functions. It lacks the hunt's points and those of
  /// other faults. Only this fault's entries are wrong.
  [[nodiscard]] const std::vector<PointLog>& log() const { return log_; }

  [[nodiscard]] const Outline& outline() const { return *fault_.outline; }

  /// Whether it is one method's, or spoils a good share of the answers. In a small patch any smooth
  /// error looks like a constant's.
  [[nodiscard]] bool is_wide() const;

  [[nodiscard]] bool can_ask() const { return !subject().fixed_points(); }
  /// Nothing where there is no answer to go by.
  [[nodiscard]] std::vector<std::optional<Sighting>> look_at(
      const std::vector<Point>& points) const;
  /// The same value as each example, at another point.
  [[nodiscard]] std::vector<std::optional<Observation>> again_at(
      const Observations& examples, const std::vector<Point>& points) const;

  [[nodiscard]] Diagnosis name(std::string cause, std::string brief,
                               std::string explanation) const {
    return {subject().traits().name, std::move(cause), std::move(explanation), std::move(brief)};
  }

 private:
  const Layout& layout_;
  std::size_t index_;
  const Diagnosed& fault_;
  std::vector<PointLog> log_;
  Extent sizes_;  ///< An error outside it is not of this fault.
};

/// Without `may_ask`, it goes by the log alone.
Outline outline_of(const Evidence& evidence, bool may_ask);

/// Names the faults whose wrong values are the right answers to another question, and joins them.
void find_causes_in_values(const Layout& layout, std::size_t subject,
                           const std::vector<PointLog>& log, std::vector<Diagnosed>& faults);
/// The rows or lines of the answers are one off.
std::optional<Diagnosis> cause_in_a_shift(const Subject& subject, const Observations& examples);

/// The values are right but for a factor that depends on a, or else on nothing.
std::optional<Diagnosis> cause_in_a_factor_of_the_order(const Evidence& evidence);
std::optional<Diagnosis> cause_in_a_constant_factor(const Evidence& evidence);

/// The wrong points are those with a value, or in a band, of x, |a| or x/|a|.
std::optional<Diagnosis> cause_in_a_band(const Evidence& evidence);
/// The wrong points are at a < 0, or in or beside one method's region.
std::optional<Diagnosis> cause_in_the_sign_of_a(const Evidence& evidence);
std::optional<Diagnosis> cause_in_a_method(const Evidence& evidence);

/// The errors grow as a known loss of digits does.
std::optional<Diagnosis> cause_in_a_large_x_expansion(const Evidence& evidence);
std::optional<Diagnosis> cause_in_cancellation(const Evidence& evidence);
std::optional<Diagnosis> cause_in_single_precision(const Evidence& evidence);
std::optional<Diagnosis> cause_in_the_phase(const Evidence& evidence);

}  // namespace besselia::validation::detail
