// A number that stands for all that one variable of core/ can hold on a box.
//
// At each point of the box the variable has a *computed* value, and an *ideal* one that the same
// branches give in exact arithmetic. docs/proof.md derives the rules.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "form.hpp"
#include "interval.hpp"
#include "paths.hpp"
#include "scoped.hpp"

namespace besselia::proof::detail {

/// The part of a box that lies on one side of x = a.
struct Inputs : Scoped<Inputs> {
  Inputs(const Interval& orders, const Interval& arguments, bool is_oscillatory);

  Interval a;
  Interval x;
  bool oscillatory;
  Interval gap;  ///< a − x
};

/// Notes which entries of a table become tracked numbers, and so which terms the code sums.
struct Watch : Scoped<Watch> {
  explicit Watch(std::span<const double> entries) : table(entries), is_read(entries.size()) {}

  std::span<const double> table;
  std::vector<bool> is_read;
};

/// |computed − ideal| ≤ min(error·x^power, relative·|ideal|) + tiny. Keeping a power of x apart
/// lets one box span hundreds of octaves.
struct Tracked {
  enum class Role : std::uint8_t { none, a, x, minus_x };

  Tracked() = default;
  /// A constant of the code. Unless it has few bits, it may stand for a number two roundings away.
  Tracked(const double& constant);

  /// Doubles that are their own ideal values. Only a single one has a known form.
  static Tracked exact(const Interval& values);
  /// The arguments of the current Inputs.
  static Tracked a();
  static Tracked x();

  /// The range and the whole error, with the power of x multiplied in.
  [[nodiscard]] Interval ideal() const;
  [[nodiscard]] Bound total_error() const;
  /// The relative error with `tiny` in it.
  [[nodiscard]] Bound total_relative() const;
  [[nodiscard]] bool is_constant() const;
  [[nodiscard]] bool may_overflow() const;

  Tracked& operator*=(const Tracked& factor);

  Interval range;  ///< of ideal/x^power
  Interval held;   ///< of the computed value
  Bound error;
  Bound relative;
  Bound tiny;  ///< What underflow has cost.
  Form form;   ///< of the ideal value
  int power = 0;
  Role role = Role::none;

  /// The high word of a pair has a positive mark, and its low word the negative. When they meet
  /// again, `error_with_low` holds in place of `error`.
  std::int64_t word_mark = 0;
  Bound error_with_low;
};

/// Operations that do not round.
Tracked exact_sum(const Tracked& a, const Tracked& b);
Tracked exact_product(const Tracked& a, const Tracked& b);
Tracked exact_quotient(const Tracked& a, const Tracked& b);
Tracked exact_root(const Tracked& a);
Tracked without_power(const Tracked& a);

/// After one rounding to double, if underflow costs nothing.
Tracked to_nearest(Tracked a);
/// After further errors in the computed value.
Tracked with_relative_error(Tracked a, Bound relative);
Tracked with_error(Tracked a, Bound error);
/// With the ideal value moved by up to `distance`: from a finite sum to the function it stands for.
Tracked truncated(Tracked a, Bound distance);
/// For an ideal value that lies in `range` too. The caller must have checked its form.
Tracked narrowed(const Tracked& a, const Interval& range);
/// What holds for either.
Tracked join(const Tracked& a, const Tracked& b);

/// Operations in double. A product may also stay unrounded, as it does when a compiler fuses it.
Tracked operator-(const Tracked& a);
Tracked operator+(const Tracked& a, const Tracked& b);
Tracked operator-(const Tracked& a, const Tracked& b);
Tracked operator*(const Tracked& a, const Tracked& b);
Tracked operator/(const Tracked& a, const Tracked& b);
Tracked sqrt(const Tracked& a);
Tracked abs(const Tracked& a);
Tracked larger(const Tracked& a, const Tracked& b);

/// Comparisons are of the computed values.
Condition operator<(const Tracked& a, const Tracked& b);
Condition operator<=(const Tracked& a, const Tracked& b);
inline Condition operator>(const Tracked& a, const Tracked& b) { return b < a; }
inline Condition operator>=(const Tracked& a, const Tracked& b) { return b <= a; }

}  // namespace besselia::proof::detail
