#include "tracked_lanes.hpp"

namespace besselia::proof::detail {

bool Extreme::operator<(double threshold) const {
  const bool is_below = Condition(values_.low < threshold, values_.high >= threshold).holds();
  values_ = intersection(values_,
                         is_below ? Interval(-infinity, threshold) : Interval(threshold, infinity));
  return is_below;
}

Extreme smallest_lane(const Tracked& value) {
  require(value.held.low >= lane_floor, "an expansion is used below an order or distance of 10");
  return Extreme({lane_floor, value.held.high});
}

Extreme largest_lane(const Tracked& value) { return Extreme({value.held.low, infinity}); }

Trail& Trail::current() {
  thread_local Trail trail;
  return trail;
}

std::size_t index_of(const Tracked& index, std::size_t count) {
  const Real value = index.held.low;
  require(index.is_constant() && value >= 0 && value < count && value == std::floor(value),
          "an index is outside its table");
  return static_cast<std::size_t>(value);
}

std::array<Tracked, 4> horner_sums(std::span<const core::Coefficients> terms, const Tracked& z) {
  std::array<Tracked, 4> sums;
  for (std::size_t k = terms.size(); k-- > 0;) {
    for (std::size_t i = 0; i < 4; ++i) {
      sums[i] = sums[i] * z + Tracked::exact(terms[k][i]);
    }
  }
  return sums;
}

}  // namespace besselia::proof::detail

namespace besselia::detail::inline BESSELIA_ISA {

using proof::detail::Interval, proof::detail::Real, proof::detail::require, proof::detail::Trail;

template <>
Tracked at_least(const Tracked& value, const Tracked& floor) {
  return larger(value, floor);
}

template <>
Tracked nearest_integer(const Tracked& value) {
  const Real first = std::rint(value.held.low);
  const Real count = std::rint(value.held.high) - first + 1;
  require(count <= 32 && value.held.most() <= 0x1p51L, "the box spans too many nodes");
  Trail& trail = Trail::current();
  trail.rounded = value;
  trail.nearest = first + proof::detail::pick(static_cast<std::size_t>(count));
  return Tracked::exact(trail.nearest);
}

template <>
Decomposed<Tracked> decompose(const Tracked& value) {
  require(value.held.low > 0 && value.held.high < 0x1p900L && value.total_error() == 0,
          "a number is taken apart outside its range");
  using proof::detail::Form, proof::detail::named;
  const Interval exponents(std::ilogb(value.held.low), std::ilogb(value.held.high));
  return {named(Tracked::exact({1, 2}), Form::of("mantissa", {value.form})),
          named(Tracked::exact(exponents), Form::of("exponent", {value.form}))};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
