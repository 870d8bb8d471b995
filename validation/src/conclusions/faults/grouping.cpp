// The wrong values of each function are first divided wherever there is evidence, and the pieces
// are then joined wherever one mistake explains them.
#include "grouping.hpp"

#include <set>
#include <utility>

#include "besselia/validation/parallel.hpp"
#include "sites.hpp"

namespace besselia::validation::detail {
namespace {

using Shape = Group::Shape;

/// One error may vary by this factor between places or functions,
constexpr double like_size = 30;
/// and may exceed the largest that was seen by this one.
constexpr double unseen_growth = 3;
/// Relative, in x/|a|. The spikes in the quadrature of the published Fortran lie along one ratio.
constexpr double spike_width = 1e-3;

Part wrong_values_of(const std::vector<PointLog>& log, FunctionPair pair,
                     const MethodAt& method_at) {
  Part wrong;
  for (const PointLog& entry : log) {
    for (const Quantity q : {value_of(pair), derivative_of(pair)}) {
      if (entry.is_wrong(q)) {
        wrong.push_back({entry.point, q, entry.scaling, entry.errors[q], entry.unit,
                         entry.faults[q], entry.likenesses[q], method_at(entry.point),
                         entry.is_hunted});
      }
    }
  }
  return wrong;
}

template <std::invocable<WrongValue> Key>
std::vector<Part> sorted_by(const Part& wrong, Key key) {
  std::map<decltype(key(wrong[0])), Part> by_key;
  for (const WrongValue& value : wrong) {
    by_key[key(value)].push_back(value);
  }
  std::vector<Part> parts;
  parts.reserve(by_key.size());
  for (auto& [ignored, part] : by_key) {
    parts.push_back(std::move(part));
  }
  return parts;
}

std::pair<Fault, Likeness> look_of(const WrongValue& value) { return {value.kind, value.likeness}; }

/// Takes out the few small errors at one sign of a, if all the others are at the other sign.
Part take_strays(Part& part) {
  for (const double sign : {1.0, -1.0}) {
    const auto is_astray = [=](const WrongValue& value) { return sign * value.point.a > 0; };
    if (20 * std::ranges::count_if(part, is_astray) < std::ssize(part) &&
        std::ranges::none_of(part, [&](const WrongValue& value) {
          return is_astray(value) && value.in_units() > like_size * ordinary_units;
        })) {
      return take_if(part, is_astray);
    }
  }
  return {};
}

struct Pieces {
  void add(Shape shape, std::vector<Part> parts) {
    for (Part& part : parts) {
      if (Part strays = shape == Shape::rounding ? Part() : take_strays(part); !strays.empty()) {
        groups.emplace_back(Shape::scattered, std::move(strays));
      }
      if (!part.empty()) {
        groups.emplace_back(shape, std::move(part));
      }
    }
  }

  std::vector<Group> groups;
  Part extremes;
};

Pieces divide(const std::vector<PointLog>& log, FunctionPair pair, const MethodAt& method_at) {
  Part wrong = wrong_values_of(log, pair, method_at);
  Pieces pieces;
  if (wrong.empty()) {
    return pieces;
  }
  const Sites sites(log, pair);
  pieces.add(Shape::scattered,
             sorted_by(take_if(wrong, [](const auto& value) { return is_a_silence(value.kind); }),
                       look_of));
  pieces.add(Shape::rounding, {sites.take_rounding(wrong)});
  pieces.extremes = take_if(wrong, [](const auto& value) { return is_extreme(value.point); });
  for (Part& part : sorted_by(std::exchange(wrong, {}), look_of)) {
    pieces.add(Shape::line, sites.take_lines(part));
    std::ranges::move(part, std::back_inserter(wrong));
  }
  std::ranges::stable_sort(wrong, {}, &WrongValue::point);

  const auto divide_freely = [&](const Part& whole) {
    for (Part& of_a_look : sorted_by(whole, look_of)) {
      for (Part& part : sites.by_size(std::move(of_a_look))) {
        pieces.add(Shape::dense, sites.by_place(sites.take_dense(part)));
        for (Part& rest : sites.by_place(std::move(part))) {
          // A few spots leave no gap that tells anything, but their methods do.
          const bool are_few = spots_of(rest).size() < few_spots;
          pieces.add(Shape::scattered, sorted_by(rest, [=](const WrongValue& value) {
                       return are_few ? value.method : Method::none;
                     }));
        }
      }
    }
  };
  for (Part& part : sites.take_methods(wrong, method_at)) {
    if (!part.empty() &&
        std::ranges::count(part, part[0].method, &WrongValue::method) == std::ssize(part)) {
      for (Part& alike : sorted_by(part, [](const auto& value) { return value.likeness; })) {
        pieces.add(Shape::method, sites.by_size(std::move(alike)));
      }
    } else {
      divide_freely(part);
    }
  }
  divide_freely(wrong);
  return pieces;
}

/// A box with room for what the sample has missed. One that comes near an axis reaches it.
Box widened(Box box, double factor) {
  for (Extent& extent : box) {
    extent = {extent.low < everyday_argument ? 0 : extent.low / factor,
              std::max(extent.high * factor, tiny_argument)};
  }
  if (Extent& ratio = box[along_ratio]; ratio.high > 1 / everyday_argument) {
    ratio = {std::min(ratio.low, 1 / everyday_argument), DBL_MAX};
  }
  return box;
}

std::span<const WrongValue> values_at(const Group& group, Point point) {
  return {std::ranges::lower_bound(group.values, point, {}, &WrongValue::point),
          std::ranges::upper_bound(group.values, point, {}, &WrongValue::point)};
}

unsigned pairs_in(const Group& group) { return (group.functions | group.functions >> 1U) & 0b101U; }

/// Whether two functions are wrong at the same points, and by a like amount.
bool coincide(const Group& part, const Group& whole) {
  if (part.kind != whole.kind || part.likeness != whole.likeness ||
      (part.shape == Shape::line && whole.shape != Shape::line)) {
    return false;
  }
  if (part.shape == Shape::scattered && whole.shape == Shape::scattered) {
    return part.box.overlaps(whole.box);
  }
  std::size_t alike = 0;
  for (const WrongValue& value : part.values) {
    const auto same = values_at(whole, value.point);
    alike += std::ranges::any_of(same,
                                 [&](const WrongValue& other) {
                                   return value.size() <= like_size * other.size() &&
                                          other.size() <= like_size * value.size();
                                 })
                 ? 1
                 : 0;
  }
  return 2 * alike >= part.values.size() &&
         (whole.shape == Shape::line || 10 * alike >= whole.values.size());
}

/// Whether a piece is the fringe of a larger fault, or a spot in it that happens to look different.
bool lies_within(const Group& part, const Group& whole) {
  const Box room = widened(whole.box, 1.25);
  const Extent sizes{std::ranges::min(whole.values, {}, &WrongValue::error).size() / like_size,
                     like_size * whole.largest};
  const auto inside = std::ranges::count_if(part.values, [&](const WrongValue& value) {
    return value.size() < sizes.low ? whole.box.contains(value.point)
                                    : room.contains(value.point) && value.size() <= sizes.high;
  });
  if (10 * inside < 9 * std::ssize(part.values)) {
    return false;
  }
  if (part.shape == Shape::line) {
    return whole.shape == Shape::line;
  }
  // Where no digit is left, a NaN or a flag is the same failure.
  const bool is_its_end = part.kind != Fault::none && whole.kind == Fault::none;
  return is_its_end || (part.shape == Shape::scattered && part.likeness == Likeness::none) ||
         spots_of(part.values).size() < few_spots;
}

/// Whether scattered points lie beside a fault, with hardly a right answer to part them from it.
bool adjoins(const Group& part, const Group& whole, const std::vector<PointLog>& log) {
  constexpr int hardly_any = 4;
  if (part.shape != Shape::scattered || whole.shape == Shape::line || part.kind != whole.kind ||
      part.likeness != whole.likeness || part.values[0].size() > like_size * whole.largest) {
    return false;
  }
  Box hull = whole.box;
  for (const WrongValue& value : part.values) {
    hull.include(value.point);
  }
  return std::ranges::count_if(log, [&](const PointLog& entry) {
           return !entry.is_hunted && !entry.is_wrong(part.values[0].function) &&
                  hull.contains(entry.point) && !whole.box.contains(entry.point);
         }) <= hardly_any;
}

/// `is_signed` says that the whole keeps to one sign of a.
bool belongs_to(const Group& part, const Group& whole, bool is_signed,
                const std::vector<PointLog>& log) {
  if (is_a_silence(part.kind) || is_a_silence(whole.kind)) {
    return part.kind == whole.kind;
  }
  if (part.shape == Shape::rounding || whole.shape == Shape::rounding) {
    // The tail of the roundings may reach a little beyond what was taken for them.
    return whole.shape == Shape::rounding &&
           (part.shape == Shape::rounding ||
            (part.shape == Shape::scattered &&
             part.most_units <= std::min(ordinary_units, unseen_growth * whole.most_units)));
  }
  if (is_signed && part.sign != whole.sign) {
    return false;
  }
  const bool shares_a_pair = (pairs_in(part) & pairs_in(whole)) != 0;
  // A method may go wrong in another way on each side of x = |a|.
  const bool is_its_other_side = part.shape == Shape::method && whole.shape == Shape::method &&
                                 part.values[0].method == whole.values[0].method &&
                                 part.scalings == whole.scalings &&
                                 std::min(part.largest, whole.largest) >= gross_error;
  return (shares_a_pair && (is_signed || is_its_other_side || lies_within(part, whole) ||
                            adjoins(part, whole, log))) ||
         (pairs_in(part) != pairs_in(whole) && coincide(part, whole));
}

/// The largest lead. A piece joins the first group that it belongs to, and joins no two into one.
std::vector<Group> join_pieces(std::vector<Group> pieces, const std::vector<PointLog>& log) {
  const auto counted = [](const Group& group) {
    return std::pair(std::ranges::count(group.values, false, &WrongValue::is_hunted),
                     group.values.size());
  };
  std::ranges::stable_sort(pieces, std::greater(), counted);
  std::vector<Group> groups;
  std::vector<bool> are_signed;
  for (Group& piece : pieces) {
    std::size_t home = 0;
    while (home < groups.size() && !belongs_to(piece, groups[home], are_signed[home], log)) {
      ++home;
    }
    if (home < groups.size()) {
      groups[home].join(piece);
    } else {
      are_signed.push_back(keeps_to_its_sign(piece, log));
      groups.push_back(std::move(piece));
    }
  }
  return groups;
}

/// A fault takes the small errors in its place if it dwindles to their size, or if they are its own
/// near a zero.
void give_fringes_back(std::vector<Group>& groups) {
  const auto rounding = std::ranges::find(groups, Shape::rounding, &Group::shape);
  if (rounding == groups.end()) {
    return;
  }
  Part small = rounding->all();
  const bool are_few = spots_of(small).size() < few_spots;
  for (Group& group : groups) {
    std::set<Method> methods;
    const auto is_small = [&](const WrongValue& value) {
      return value.in_units() <= unseen_growth * rounding->most_units;
    };
    // One value alone is also small near its zero.
    for (const WrongValue& value : group.values) {
      if (is_small(value) && std::ranges::all_of(values_at(group, value.point), is_small)) {
        methods.insert(value.method);
      }
    }
    const auto is_its_fringe = [&, room = widened(group.box, 1.25)](const WrongValue& value) {
      return group.has(value.function) && group.has(value.scaling) && room.contains(value.point) &&
             has_sign(value.point, group.sign) &&
             (is_extreme(value.point)
                  ? rounding->needs_extremes()
                  : methods.contains(value.method) || !values_at(group, value.point).empty() ||
                        (are_few && group.box.contains(value.point)));
    };
    // A spike dwindles to the size of roundings at its foot, where the hunt dwells.
    const auto is_its_foot = [&](const WrongValue& value) {
      const double ratio = coordinate_of(value.point, along_ratio);
      return std::ranges::any_of(group.values, [&](const WrongValue& peak) {
        return peak.in_units() > ordinary_units && peak.method == value.method &&
               std::abs(coordinate_of(peak.point, along_ratio) - ratio) <= spike_width * ratio;
      });
    };
    const bool has_an_area = group.shape == Shape::method || group.shape == Shape::dense;
    const bool is_spiky = group.shape == Shape::scattered && group.kind == Fault::none &&
                          spots_of(group.values).size() < few_spots;
    const Part fringe = has_an_area ? take_if(small, is_its_fringe)
                        : is_spiky  ? take_if(small, is_its_foot)
                                    : Part();
    if (!fringe.empty()) {
      group = {group.shape, merged(group.all(), fringe)};
    }
  }
  if (small.empty()) {
    groups.erase(rounding);
  } else {
    *rounding = {Shape::rounding, std::move(small)};
  }
}

/// Takes out the values with which a fault goes on to extreme arguments.
Part take_sequel(Part& extremes, const Group& group) {
  const Box room = widened(group.box, group.likeness == Likeness::none ? 1.01 : 1.25);
  std::set<Fault> kinds;
  std::ranges::transform(group.values, std::inserter(kinds, kinds.end()), &WrongValue::kind);
  return take_if(extremes, [&](const WrongValue& value) {
    // Values in the wrong scaling also overflow in the wrong places.
    const bool looks_alike =
        value.kind == group.kind
            ? value.likeness == group.likeness
            : kinds.contains(value.kind) ||
                  (value.kind == Fault::not_finite && group.likeness == Likeness::other_scaling);
    return looks_alike && group.has(value.function) && group.has(value.scaling) &&
           room.contains(value.point) && has_sign(value.point, group.sign) &&
           (value.size() <= unseen_growth * group.largest ||
            (value.point.x >= DBL_MIN && value.in_units() <= unseen_growth * group.most_units));
  });
}

}  // namespace

std::vector<Group> group_wrong_values(const Layout& layout, std::size_t subject,
                                      const std::vector<PointLog>& log) {
  std::array<Pieces, all_pairs.size()> by_pair;
  parallel_for(by_pair.size(), [&](std::size_t i) {
    by_pair[i] = divide(log, all_pairs[i], [&](Point point) {
      return layout.settings.presumes_plan
                 ? method_of(layout.subject(subject).methods_at(point), all_pairs[i])
                 : Method::none;
    });
  });
  auto& [pieces, extremes] = by_pair[0];
  std::ranges::move(by_pair[1].groups, std::back_inserter(pieces));
  std::ranges::move(by_pair[1].extremes, std::back_inserter(extremes));
  std::ranges::stable_sort(extremes, {}, &WrongValue::point);

  Pieces faults{join_pieces(std::move(pieces), log), {}};
  give_fringes_back(faults.groups);
  for (Group& group : faults.groups) {
    if (group.shape != Shape::rounding && !is_a_silence(group.kind)) {
      group.extremes = take_sequel(extremes, group);
    }
  }
  // The sample has about one point a decade there, too few to tell places apart.
  faults.add(Shape::scattered, sorted_by(extremes, [](const WrongValue& value) {
               return std::pair(value.kind, value.kind == Fault::none && value.point.x < DBL_MIN);
             }));
  return std::move(faults.groups);
}

}  // namespace besselia::validation::detail
