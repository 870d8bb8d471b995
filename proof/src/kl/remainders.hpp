// Truncation. Each function here stands in for the template of its name in core/: it runs that
// template, checks that the result is the finite sum that a theorem of docs/proof.md is about, and
// then moves the ideal value from there to the true function. Argument-dependent lookup finds them.
#pragma once

#include "../engine/contracts.hpp"
#include "besselia/detail/kl/evaluate.hpp"
#include "formulas.hpp"

namespace besselia::proof::detail {

using TrackedPoint = core::Point<Tracked>;
using TrackedArguments = core::Arguments<Tracked>;
using core::TrackedPair;
using Sums = std::array<Tracked, 4>;

struct PolynomialUse {
  std::size_t first;
  std::size_t terms;
  Tracked argument;
};

/// What this thread's path read last in the tables.
struct TablesRead {
  static TablesRead& current() {
    thread_local TablesRead read;
    return read;
  }

  std::optional<PolynomialUse> gamma_row;
  std::optional<formula::Anchor> anchor;
};

/// Sums that are the same on every path through a box.
struct KnownSums : Scoped<KnownSums> {
  std::optional<Sums> debye;
  std::optional<Sums> closed_forms;
};

inline TrackedPair join(const TrackedPair& a, const TrackedPair& b) {
  return {join(a.sum, b.sum), std::max(a.spread, b.spread)};
}

/// Stops the proof unless these are the arguments, with their distance from the turning point.
void require_own_point(const TrackedPoint& point);

/// What holds however many terms the other lanes ask for, with the entries that are always summed.
struct SumsOfAnyLength {
  Sums sums;
  std::vector<bool> is_read;
};
/// On each path, `compute` must give what `partial_sums` makes of the entries that it read.
SumsOfAnyLength of_any_length(std::span<const double> table, const std::function<Sums()>& compute,
                              formula::Four (*partial_sums)(const std::vector<bool>& is_read));

/// The doubles of a nested array, in order.
template <class Table>
std::span<const double> entries_of(const Table& table) {
  return {reinterpret_cast<const double*>(&table), sizeof table / sizeof(double)};
}

core::AsymptoticSums<Tracked> debye_sums(const TrackedPoint& point, const Tracked& inverse_s);
/// How many of Debye's terms were read whole, from the entries of their table that were.
int debye_terms_read(const std::vector<bool>& is_read);
/// P_k(q) and Q_k(q).
std::array<Form, 2> debye_polynomial_forms(int k);

core::GammaFactors<Tracked> gamma_factors(const Tracked& a);

core::GrowthFactors<Tracked> growth_factors(const Tracked& v);

using NestedSums = std::array<core::SeriesTerm<Tracked>, 2>;
NestedSums with_series_tail(NestedSums sums, int terms, const Tracked& a_squared, const Tracked& z);

template <int Terms>
NestedSums nested_sums(const Tracked& a_squared, const Tracked& z) {
  return with_series_tail(core::nested_sums<Terms, Tracked>(a_squared, z), Terms, a_squared, z);
}

using ValueAndSlope = std::array<Tracked, 2>;

ValueAndSlope with_taylor_tail(ValueAndSlope sums, std::span<const Tracked> coefficients,
                               const Tracked& tau);

template <std::size_t Terms>
ValueAndSlope value_and_slope(const std::array<Tracked, Terms>& c, const Tracked& tau) {
  return with_taylor_tail(core::value_and_slope<Tracked>(c, tau), c, tau);
}

Sums step_matrix(const Tracked& a, const Tracked& number, const Tracked& t);

TrackedPair airy_stretch_cubed(const TrackedPoint& point, const TrackedPair& xi);
core::Airy<Tracked> scaled_airy(const TrackedPair& y, const TrackedPair& xi);
Sums uniform_sums_by_series(const TrackedPoint& point);
Sums uniform_sums_in_closed_form(const TrackedPoint& point, const Tracked& c_cubed);

using AiryStep = ValueAndSlope(const Tracked&, const Tracked&, const Tracked&, const Tracked&);
ValueAndSlope with_lagrange_remainder(AiryStep& step, int terms, const Tracked& y, const Tracked& h,
                                      const ValueAndSlope& at_node);

template <int Terms>
ValueAndSlope airy_step(const Tracked& y, const Tracked& h, const Tracked& value,
                        const Tracked& slope) {
  return with_lagrange_remainder(core::airy_step<Terms, Tracked>, Terms, y, h, {value, slope});
}

}  // namespace besselia::proof::detail
