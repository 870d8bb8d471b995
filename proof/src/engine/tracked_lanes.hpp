// Lets the templates of core/ run on Tracked, as one lane of any vector of doubles. They then take
// a double's methods and tables.
#pragma once

#include "besselia/detail/arithmetic/four_polynomials.hpp"
#include "tracked.hpp"

namespace besselia::proof::detail {

namespace core = besselia::detail;

/// While one lives, `all` may fail for the sake of another lane. Elsewhere a batch has sorted its
/// points so that the lanes agree.
struct UnsortedLanes : Scoped<UnsortedLanes> {};

inline bool all(const Condition& condition) {
  return (condition && Condition(true, UnsortedLanes::is_active())).holds();
}

inline bool any(const Condition& condition) {
  return (condition || Condition(UnsortedLanes::is_active(), true)).holds();
}

inline Tracked select(const Condition& condition, const Tracked& if_true, const Tracked& if_false) {
  return condition.holds() ? if_true : if_false;
}

/// The least or the greatest value among the lanes. Each comparison narrows what it can be.
class Extreme {
 public:
  explicit Extreme(const Interval& values) : values_(values) {}

  bool operator<(double threshold) const;
  friend bool operator<(double threshold, const Extreme& extreme) {
    return Extreme(-extreme.values_) < -threshold;
  }
  friend Extreme operator*(double factor, const Extreme& extreme) {
    return Extreme(widened(extreme.values_ * factor, unit * (extreme.values_ * factor).most()));
  }

 private:
  mutable Interval values_;
};

/// No lane gives `smallest_lane` less than this, or its own box is unproven.
inline constexpr double lane_floor = 10;

Extreme smallest_lane(const Tracked& value);
Extreme largest_lane(const Tracked& value);

/// What this thread's path rounded last. The remainders check it against what they assume.
struct Trail {
  static Trail& current();

  /// Whether `whole` was chosen as the nearest to a formula, computed to within `error`.
  [[nodiscard]] bool has_rounded(const Form& form, Real whole, Bound error) const {
    return rounded.form == form && nearest == whole && rounded.total_error() <= error;
  }

  Tracked rounded;
  Real nearest = 0;
};

/// A number that is known to be a formula.
inline Tracked named(Tracked number, const Form& form) {
  number.form = form;
  return number;
}

/// The whole number that a tracked index is, if it is below `count`.
std::size_t index_of(const Tracked& index, std::size_t count);

template <std::size_t Columns, std::size_t Rows>
std::array<Tracked, Columns> look_up(const std::array<std::array<double, Columns>, Rows>& table,
                                     const Tracked& index) {
  std::array<Tracked, Columns> row;
  std::ranges::transform(table[index_of(index, Rows)], row.begin(),
                         [](double entry) { return Tracked::exact(entry); });
  return row;
}

/// Four polynomials in z by Horner's rule, with their coefficients from the constant terms up.
std::array<Tracked, 4> horner_sums(std::span<const core::Coefficients> terms, const Tracked& z);

template <auto Terms, std::size_t Size>
std::array<Tracked, 4> look_up_bivariate(const std::array<core::Coefficients, Size>& table,
                                         const Tracked& first, const Tracked& t, const Tracked& z) {
  std::size_t start = index_of(first, Size);
  std::array<Tracked, 4> sums;
  for (const std::size_t terms : Terms) {
    require(start + terms <= Size, "an index is outside its table");
    const auto row = horner_sums(std::span(table).subspan(start, terms), t);
    for (std::size_t i = 0; i < 4; ++i) {
      sums[i] = sums[i] * z + row[i];
    }
    start += terms;
  }
  return sums;
}

}  // namespace besselia::proof::detail

namespace besselia::detail::inline BESSELIA_ISA {

using proof::detail::Tracked;

template <>
struct Lanes<Tracked> {
  using Element = double;
  static constexpr bool fused = false;  // A tracked product covers the fused one.
  static constexpr bool tabulated = true;
};

/// Defined beside the family whose tables it reads.
template <>
std::array<Tracked, 4> look_up_polynomials(const Coefficients* table, const Tracked& first,
                                           const Tracked& terms, const Tracked& z);
template <>
Tracked at_least(const Tracked& value, const Tracked& floor);
template <>
Tracked nearest_integer(const Tracked& value);
template <>
Decomposed<Tracked> decompose(const Tracked& value);

}  // namespace besselia::detail::inline BESSELIA_ISA
