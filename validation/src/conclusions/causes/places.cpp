// Faults that are confined to a part of the plane.
#include <fmt/format.h>

#include "besselia/validation/wording.hpp"
#include "evidence.hpp"

namespace besselia::validation::detail {
namespace {

/// Near a zero a small relative error stays within the limit, so a region is not wholly wrong.
constexpr double dense = 0.9;

struct Filling {
  double wrong = 0;
  double answers = 0;
  bool is_all = true;  ///< There is no answer elsewhere.

  [[nodiscard]] bool is_dense(double fewest) const {
    return wrong >= fewest && wrong >= dense * answers && !is_all;
  }
};

template <std::predicate<Point> Place>
Filling filling_of(const Evidence& evidence, Place is_there) {
  Filling filling;
  for (const PointLog& entry : evidence.log()) {
    const bool counts = is_there(entry.point);
    filling.is_all = filling.is_all && counts;
    filling.answers += counts ? 1 : 0;
    filling.wrong += counts && entry.is_wrong() ? 1 : 0;
  }
  return filling;
}

/// It has two sharp edges along this coordinate and none along another, or it fills the band.
bool is_a_band(const Evidence& evidence, const Outline& outline, Coordinate axis) {
  const auto sharp_edges = [&](Coordinate along) {
    return (outline.sharp[along].low ? 1 : 0) + (outline.sharp[along].high ? 1 : 0);
  };
  const int own = sharp_edges(axis);
  if (sharp_edges(along_x) + sharp_edges(along_a) + sharp_edges(along_ratio) > own ||
      (own == 2 && !is_a_stretch(outline.box[axis == along_x ? along_a : along_x]))) {
    return false;
  }
  // A few points fill a band along any coordinate by accident. A port can be asked along it.
  const bool is_refuted = own == 0 && evidence.can_ask() && !stops_a_port(evidence.group().kind);
  return own == 2 || filling_of(evidence, [&](Point point) {
                       return outline.box[axis].contains(coordinate_of(point, axis));
                     }).is_dense(is_refuted ? 64 : 8);
}

bool is_on_a_boundary(const Subject& subject, Point point) {
  constexpr double width = 1e-5;
  const auto [x, a] = point;
  const double dx = width * std::min(x, 1.0);
  const double da = width * std::min(std::abs(a), 1.0);
  return subject.methods_at({x + dx, a}) != subject.methods_at({x - dx, a}) ||
         subject.methods_at({x, a + da}) != subject.methods_at({x, a - da});
}

/// The sample dwells on boundaries, so rare roundings are found there too.
bool is_far_better_beside(const Evidence& evidence, std::span<const Point> spots) {
  std::vector<Point> beside;
  for (const auto& [x, a] : spots.first(std::min<std::size_t>(spots.size(), 8))) {
    beside.insert(beside.end(), {{x * 1.001, a}, {x * 0.999, a}, {x, a * 1.001}, {x, a * 0.999}});
  }
  return !evidence.can_ask() ||
         std::ranges::all_of(evidence.look_at(beside), [&](const std::optional<Sighting>& seen) {
           return !seen || 10 * seen->error < evidence.group().largest;
         });
}

}  // namespace

std::optional<Diagnosis> cause_in_a_band(const Evidence& evidence) {
  constexpr std::array words{"x", "a", "ratio"};
  constexpr std::array symbols{"x", "|a|", "x/|a|"};
  const Outline& outline = evidence.outline();
  const Fault kind = evidence.group().kind;
  const auto fault = kind == Fault::none ? "The answers are wrong"
                                         : fmt::format("There is no valid answer ({})", name(kind));
  if (outline.box[along_a].high == 0) {
    const bool is_right_beside =
        outline.sharp[along_a].high || evidence.group().shape == Group::Shape::line;
    return is_right_beside && is_a_stretch(outline.box[along_x])
               ? std::optional(evidence.name(
                     "order-zero", "the special case a = 0",
                     fault + " at a = 0, and not beside it. Look at the code for that case."))
               : std::nullopt;
  }
  for (const Coordinate axis : all_coordinates) {
    if (!is_a_band(evidence, outline, axis)) {
      continue;
    }
    const char* symbol = symbols[axis];
    const auto [low, high] = outline.box[axis];
    if (is_one_value(outline.box[axis])) {
      return evidence.name(fmt::format("{}-value", words[axis]),
                           fmt::format("a special case of {}", symbol),
                           fmt::format("{} at {} = {:.15g}.", fault, symbol, low));
    }
    const auto is_beyond = [&](double least, double most) {
      return filling_of(evidence, [&](Point point) {
               return least < coordinate_of(point, axis) && coordinate_of(point, axis) < most;
             }).answers > 0;
    };
    const auto where = !outline.sharp[axis].low && !is_beyond(-1, low)
                           ? fmt::format("{} ≤ {:.6g}", symbol, high)
                       : !outline.sharp[axis].high && !is_beyond(high, HUGE_VAL)
                           ? fmt::format("{} ≥ {:.6g}", symbol, low)
                           : fmt::format("{:.6g} ≤ {} ≤ {:.6g}", low, symbol, high);
    return evidence.name(fmt::format("{}-band", words[axis]),
                         fmt::format("the code for this range of {}", symbol),
                         fmt::format("{} for {}.", fault, where));
  }
  return std::nullopt;
}

std::optional<Diagnosis> cause_in_the_sign_of_a(const Evidence& evidence) {
  if (evidence.outline().sign != Sign::negative) {
    return std::nullopt;
  }
  return evidence.name("negative-order", "the sign of a is mishandled",
                       fmt::format("They lie at a < 0, and not at a > 0. The functions are {}.",
                                   evidence.family().traits().symmetry));
}

// A port need not follow the published map. The sign that it does is a fault that ends abruptly at
// the boundary of one method's region, or fills that region.
std::optional<Diagnosis> cause_in_a_method(const Evidence& evidence) {
  const Subject& subject = evidence.subject();
  const Group& group = evidence.group();
  if (!evidence.layout().settings.presumes_plan) {
    return std::nullopt;
  }
  const char* plan = evidence.family().record().presumed_plan();
  const auto spots = spots_of(group.values);
  if (spots.size() >= 3 &&
      std::ranges::all_of(
          group.values,
          [&](const WrongValue& value) { return is_on_a_boundary(subject, value.point); }) &&
      is_far_better_beside(evidence, spots)) {
    return evidence.name(
        "method-boundary", "the test that picks the method",
        fmt::format("They lie within 1e-5 of a boundary between two methods of {}.", plan));
  }
  for (const FunctionPair pair : all_pairs) {
    const auto method_at = [&](Point point) { return method_of(subject.methods_at(point), pair); };
    const Method method = method_at(spots[spots.size() / 2]);
    const auto is_inside = [&](Point point) { return method_at(point) == method; };
    if (spots.size() >= few_spots &&
        (group.has(value_of(pair)) || group.has(derivative_of(pair))) &&
        100 * std::ranges::count_if(spots, is_inside) >= 99 * std::ssize(spots) &&
        (group.shape == Group::Shape::method || filling_of(evidence, is_inside).is_dense(20))) {
      return evidence.name(
          "one-region", fmt::format("a slip in {}", method_in_words(name(method))),
          fmt::format("They lie where {} uses {}, and end at its boundary. Look at that method.",
                      plan, method_in_words(name(method))));
    }
  }
  return std::nullopt;
}

}  // namespace besselia::validation::detail
