// Chooses the boxes. A poor choice here costs time or sharpness, and never soundness.
//
// The limit only decides whether a box is cut, and a tighter one cuts all that a looser one does.
// As each part also keeps the bound of the whole, a tighter limit never gives a worse bound.
#include <atomic>
#include <bit>
#include <cmath>
#include <iterator>

#include "../engine/side_by_side.hpp"
#include "besselia/detail/kl/layout.hpp"
#include "besselia/enclosure.hpp"
#include "besselia/proof/proof.hpp"

namespace besselia::proof {
namespace {

/// What is worth cutting for, by method, even where the limit is wider.
constexpr std::array goals{proven_bound, proven_bound, proven_bound, 2e-15};

/// Widths, in the units of `widths_of`. A box wider than the first is cut unseen. From the second
/// on its centre says whether cutting can help, and the third ends it.
constexpr double widest = 1;
constexpr double narrow = 0x1p-3;
constexpr double narrowest = 0x1p-14;

/// A box's bound comes closer than this to that of its centre only by very many cuts.
constexpr double with_room = 0.8;

struct Widths {
  double x;
  double a;
};

/// In octaves, but those below the scale on which the functions change count for little.
double width_of(const Span& span, double scale) {
  const double octaves = std::log2(span.high + 0x1p-1074) - std::log2(span.low + 0x1p-1074);
  return std::log2((span.high + scale) / (span.low + scale)) + octaves * 0x1p-12;
}

Widths widths_of(const Box& box) {
  return {width_of(box.x, std::max(box.a.low, 1.0) / 4), width_of(box.a, 1)};
}

/// Cuts before the double with the fewest bits, where thresholds and the edges of tables lie.
std::array<Span, 2> halves(const Span& span) {
  const auto low = std::bit_cast<std::uint64_t>(span.low);
  const auto high = std::bit_cast<std::uint64_t>(span.high);
  const std::uint64_t cut = high & ~(std::bit_floor(low ^ high) - 1);
  return {Span{span.low, std::bit_cast<double>(cut - 1)}, {std::bit_cast<double>(cut), span.high}};
}

/// An order at which rows of the tables meet may round to either, so it gets a box of its own.
bool starts_between_rows(const Span& a) {
  constexpr double rows_per_unit = besselia::detail::GammaTable::rows_per_unit;
  return a.low < a.high && (a.high - a.low) * rows_per_unit < 1 &&
         a.low < besselia::detail::small_orders && std::fmod(a.low * rows_per_unit, 1) == 0;
}

std::array<Box, 2> halves_in_x(const Box& box) {
  const auto [left, right] = halves(box.x);
  return {Box{left, box.a}, {right, box.a}};
}

std::array<Box, 2> halves_in_a(const Box& box) {
  const auto [lower, upper] =
      starts_between_rows(box.a) ? std::array{Span{box.a.low, box.a.low},
                                              Span{std::nextafter(box.a.low, HUGE_VAL), box.a.high}}
                                 : halves(box.a);
  return {Box{box.x, lower}, {box.x, upper}};
}

Box centre_of(const Box& box) {
  const double x = box.x.low + (box.x.high - box.x.low) / 2;
  const double a = box.a.low + (box.a.high - box.a.low) / 2;
  return {{x, x}, {a, a}};
}

/// The largest ratio of a method's bound to its goal.
double excess(const BoxBound& result) {
  double largest = result.obstacle.empty() ? 0 : HUGE_VAL;
  for (std::size_t i = 0; i < goals.size(); ++i) {
    largest = std::max(largest, result.by_method[i] / goals[i]);
  }
  return largest;
}

bool is_cut_in_x(const Box& box, const Widths& widths) {
  if (box.x.low == box.x.high || box.a.low == box.a.high || starts_between_rows(box.a)) {
    return box.a.low == box.a.high;
  }
  // The series divides by a, so at times the octaves of a small order matter after all.
  const bool may_be_the_order = box.a.high > 2 * box.a.low && widths.x <= widest;
  return widths.x > widths.a &&
         !(may_be_the_order && excess(bound_on({box.x, {box.a.high, box.a.high}})) < with_room);
}

bool is_worth_cutting(const BoxBound& result, double width, double limit) {
  const bool misses_goal = excess(result) > 1;
  const bool misses_limit = result.bound() > limit;
  const Box centre = centre_of(result.box);
  if (!(misses_goal || misses_limit) || centre == result.box || width < narrowest) {
    return false;
  }
  if (width > narrow) {
    return true;
  }
  const BoxBound best = bound_on(centre);
  return (misses_goal && excess(best) < with_room) ||
         (misses_limit && best.bound() < with_room * result.bound());
}

/// The bound on a part of a box, given that on the whole.
BoxBound bound_on_part(const Box& part, const BoxBound& whole) {
  BoxBound result = bound_on(part);
  if (!whole.obstacle.empty()) {
    return result;
  }
  if (!result.obstacle.empty()) {
    return {part, whole.by_method};
  }
  std::ranges::transform(result.by_method, whole.by_method, result.by_method.begin(),
                         std::ranges::min);
  return result;
}

class Cover {
 public:
  Cover(double limit, const Progress& progress) : limit_(limit), progress_(progress) {}

  /// `known` is about a box that holds this one, and `share` is this one's part of the work.
  std::vector<BoxBound> of(const Box& box, BoxBound known, double share) {
    const Widths widths = widths_of(box);
    const double width = std::max(widths.x, widths.a);
    if (width <= widest) {
      known = bound_on_part(box, known);
      if (!is_worth_cutting(known, width, limit_)) {
        if (progress_) {
          progress_(done_ += share);
        }
        return {std::move(known)};
      }
    }
    const auto parts = is_cut_in_x(box, widths) ? halves_in_x(box) : halves_in_a(box);
    std::vector<BoxBound> first;
    std::vector<BoxBound> second;
    detail::run_side_by_side([&] { first = of(parts[0], known, share / 2); },
                             [&] { second = of(parts[1], known, share / 2); });
    std::ranges::move(second, std::back_inserter(first));
    return first;
  }

 private:
  double limit_;
  const Progress& progress_;
  std::atomic<double> done_ = 0;
};

}  // namespace

std::vector<BoxBound> cover(const Box& box, double limit, const Progress& progress) {
  if (!reach.x.contains(box.x.high) || !reach.a.contains(box.a.high)) {
    return {{box, {}, "the box reaches beyond the range of the contracts"}};
  }
  return Cover(limit, progress).of(box, {box, {}, "nothing is known"}, 1);
}

}  // namespace besselia::proof
