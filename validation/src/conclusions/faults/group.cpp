// What a set of wrong values has in common.
#include <set>
#include <utility>

#include "sites.hpp"

namespace besselia::validation::detail {

Part merged(const Part& first, const Part& second) {
  Part both;
  std::ranges::merge(first, second, std::back_inserter(both), {}, &WrongValue::point,
                     &WrongValue::point);
  return both;
}

Box::Box(Point point) : std::array<Extent, 3>() {
  for (const Coordinate axis : all_coordinates) {
    (*this)[axis] = {coordinate_of(point, axis), coordinate_of(point, axis)};
  }
}

void Box::include(Point point) {
  for (const Coordinate axis : all_coordinates) {
    const double value = coordinate_of(point, axis);
    Extent& extent = (*this)[axis];
    extent = {std::min(extent.low, value), std::max(extent.high, value)};
  }
}

bool Box::contains(Point point) const {
  return std::ranges::all_of(all_coordinates, [&](Coordinate axis) {
    return (*this)[axis].contains(coordinate_of(point, axis));
  });
}

bool Box::overlaps(const Box& other) const {
  return std::ranges::equal(*this, other,
                            [](Extent p, Extent q) { return p.low <= q.high && q.low <= p.high; });
}

Box box_of(const Part& part) {
  Box box(part[0].point);
  for (const WrongValue& value : part) {
    box.include(value.point);
  }
  return box;
}

std::vector<Point> spots_of(const Part& part) {
  constexpr unsigned dropped_bits = 46;  // That leaves steps of about 1%.
  const auto coarse = [](double value) {
    return std::bit_cast<std::uint64_t>(std::abs(value)) >> dropped_bits;
  };
  std::set<std::uint64_t> seen;
  std::vector<Point> spots;
  Point last;
  for (const WrongValue& value : part) {
    if (std::exchange(last, value.point) != value.point &&
        seen.insert(coarse(last.x) << 32U | coarse(last.a)).second) {
      spots.push_back(last);
    }
  }
  return spots;
}

Group::Group(Shape its_shape, Part part)
    : shape(its_shape), values(std::move(part)), box(values[0].point) {
  extremes = take_if(values, [](const WrongValue& value) { return is_extreme(value.point); });
  if (values.empty()) {
    values.swap(extremes);
  }
  box = box_of(values);
  std::array<std::size_t, static_cast<std::size_t>(Fault::missed_ball) + 1> kinds{};
  std::array<std::size_t, 3> likenesses{};
  bool has_positive = false;
  bool has_negative = false;
  for (const WrongValue& value : values) {
    // A number that is wrong is graver than a refusal, so it counts four times.
    kinds[static_cast<std::size_t>(value.kind)] += value.kind == Fault::none ? 4 : 1;
    ++likenesses[static_cast<std::size_t>(value.likeness)];
    functions |= 1U << value.function;
    scalings |= 1U << static_cast<unsigned>(value.scaling);
    largest = std::max(largest, value.error);
    most_units = std::max(most_units, value.in_units());
    has_positive |= value.point.a > 0;
    has_negative |= value.point.a < 0;
  }
  kind = static_cast<Fault>(std::ranges::max_element(kinds) - kinds.begin());
  likeness = static_cast<Likeness>(std::ranges::max_element(likenesses) - likenesses.begin());
  sign = has_positive == has_negative ? Sign::both : has_positive ? Sign::positive : Sign::negative;
}

Part Group::all() const { return merged(values, extremes); }

void Group::join(const Group& other) {
  *this = {values.size() >= other.values.size() ? shape : other.shape, merged(all(), other.all())};
}

WrongValue Group::example() const {
  return std::ranges::max(values, {}, [&](const WrongValue& value) {
    return std::tuple(value.kind == kind, !is_below(everyday_argument, value.point), value.error);
  });
}

WrongValue Group::worst() const {
  return std::ranges::max(all(), {}, [&](const WrongValue& value) {
    return std::tuple(value.kind == kind, value.error, !is_below(everyday_argument, value.point));
  });
}

bool keeps_to_its_sign(const Group& group, const std::vector<PointLog>& log) {
  constexpr std::size_t beyond_chance = 10;
  if (group.sign == Sign::both) {
    return false;
  }
  std::set<double> orders;  // The points of a row share their sign.
  for (const WrongValue& value : group.values) {
    if (!value.is_hunted && orders.size() < beyond_chance) {
      orders.insert(value.point.a);
    }
  }
  std::array<int, 2> answers{};
  for (const PointLog& entry : log) {
    if (!entry.is_hunted && entry.point.a != 0 && group.box.contains(entry.point)) {
      ++answers[(entry.point.a > 0) == (group.sign == Sign::positive) ? 0 : 1];
    }
  }
  return orders.size() == beyond_chance && 2 * answers[1] >= answers[0];
}

}  // namespace besselia::validation::detail
