// Balls in, balls out. The routes cancel, and would magnify a radius. So they run at exact points,
// and a polynomial through those, with Cauchy's bound on its remainder, covers the rest.
// docs/certified-bounds.md explains the steps.
#include <algorithm>
#include <utility>

#include "../work/stage.hpp"
#include "box.hpp"
#include "interpolation.hpp"

namespace besselia::reference::detail::boxes {
namespace {

/// These limit the work on very wide balls to a few seconds. The result is then only wider.
constexpr std::size_t most_pieces = 256;
constexpr double most_nodes = 1500;

/// Unscaled values, and scaled ones.
using Both = std::array<Quartet, 2>;

struct Piece {
  Box box;
  Both outer;  ///< These hold all values in the box.
  Both inner;  ///< These span values that are taken there. They only steer the division.
  bool may_split = true;
  Side across = &Box::x;
};

double rough_log2(const Ball& ball) { return std::numbers::log2e * rough_log(ball); }

/// By how many bits the radius of a side is below that of its discs.
double narrowness(const Box& box, const Discs& discs, Side side) {
  return rough_log2(discs.radii().*side) - rough_log2((box.*side).radius());
}

Discs discs_of(const Functions& functions, const Box& box, Scale scale) {
  Discs discs(box, scale);
  functions.adapt(discs, box);
  return discs;
}

/// A ball around this one, whose midpoint has no bits far below 2^exponent.
Ball rounded_to(Ball ball, double exponent) {
  const double bits = rough_log2(ball) - exponent;
  if (bits < 2) {
    return widened(Ball(), ball);
  }
  // Whole words, so that neighbouring boxes have the same nodes in a.
  arb_set_round(ball, ball, 64 * static_cast<slong>(std::ceil(bits / 64)));
  return ball;
}

/// The exact point that is u radii from the midpoint.
Ball point_of(const Ball& ball, double u) {
  Ball middle;
  arb_get_mid_arb(middle, ball);
  const Precision exact(ARF_PREC_EXACT);
  return middle + ball.radius() * u;
}

void unite(Both& hull, const Both& more, slong bits) {
  for (const std::size_t side : {0U, 1U}) {
    for (std::size_t f = 0; f < 4; ++f) {
      arb_union(hull[side][f], hull[side][f], more[side][f], bits);
    }
  }
}

/// For a box that is too wide for a polynomial: the crude bounds, or the functions' own rough
/// balls, whichever are narrower.
Piece coarse_piece(const Functions& functions, const Box& box, const Discs& discs,
                   const Goal& goal) {
  const auto accuracy = std::min<slong>(arb_rel_accuracy_bits(box.x), goal.bits);
  const int bits =
      24 + static_cast<int>(std::clamp<slong>(accuracy, 0, box.x.to_double() > 1e9 ? 1100 : 30));
  const Scale natural = discs.natural_scale();
  Quartet balls = discs.bounds_inside(natural);
  const Quartet rough = functions.roughly(box, bits);
  for (std::size_t f = 0; f < 4; ++f) {
    if (arb_is_finite(rough[f]) != 0 && mag_cmp(&rough[f]->rad, &balls[f]->rad) < 0) {
      balls[f] = rough[f];
    }
  }
  const Ball a = box.a.to_double();
  const Ball x = point_of(rounded_to(box.x, rough_log2(box.x) - bits), 0);
  const Quartet sample = functions.at({a, x, box.sigma.to_double()}, bits);
  return {box,
          {rescaled_over(box, balls, natural, Scale::unscaled, bits),
           rescaled_over(box, balls, natural, goal.scale, bits)},
          {sample, rescaled(sample, goal.scale, 1, a, x, bits)}};
}

/// One attempt at a polynomial, whose remainder is about 2^−bits of the crude bounds.
class Grid {
 public:
  Grid(const Box& given, const Discs& given_discs, const Goal& goal, double bits) : goal_(goal) {
    // Each node of an outer side may magnify errors by 2^4, and the discs in x have larger bounds.
    for (std::size_t i = 0; i < sides.size(); ++i) {
      const double needed = sides[i] == &Box::x ? bits + 12 : bits;
      counts_[i] = count_of_nodes(narrowness(given, given_discs, sides[i]), needed);
      box_.*sides[i] =
          rounded_to(given.*sides[i], rough_log2(given_discs.radii().*sides[i]) - needed - 8);
      bits += sides[i] == &Box::sigma && arb_is_exact(box_.sigma) != 0 ? 0 : 4 * counts_[i];
    }
    bits_ = static_cast<int>(std::min(bits, 1e9));
  }

  [[nodiscard]] double size() const { return counts_[0] * counts_[1] * counts_[2]; }

  [[nodiscard]] bool is_affordable() const {
    return size() <= most_nodes && std::ranges::max(counts_) <= 100 &&
           bits_ <= goal_.bits + most_request_bits;
  }

  /// Fills the piece, and says how many bits more its slack needs to be negligible.
  double enclose(const Functions& functions, Piece& piece) const {
    const Discs discs = discs_of(functions, box_, goal_.scale);
    const Scale scale = discs.analytic_scale();
    std::array<Axis, 3> axes;
    std::array<Ball, 3> falls;
    const Precision precision(bits_ + 16);
    for (std::size_t i = 0; i < sides.size(); ++i) {
      axes[i].nodes = interpolation_nodes(static_cast<std::size_t>(counts_[i]));
      arb_pow_ui(falls[i], (box_.*sides[i]).radius() / discs.radii().*sides[i],
                 axes[i].nodes.size(), 30);
    }
    const auto samples = sample(functions, axes, scale, piece.inner);

    double missing = 0;
    for (const std::size_t side : {0U, 1U}) {
      const Scale own = side == 0 ? Scale::unscaled : scale;
      if (side == 1 && own == Scale::unscaled) {
        piece.outer[1] = piece.outer[0];
        break;
      }
      const Quartet inside = discs.bounds_inside(own);
      const Quartet around_order = Discs::bounds_around_order(inside);
      const Quartet around_x = discs.bounds_around_x(inside, own);
      for (std::size_t f = 0; f < goal_.count; ++f) {
        std::vector<Ball> values;
        values.reserve(samples.size());
        for (const Both& both : samples) {
          values.push_back(both[side][f]);
        }
        for (std::size_t i = 0; i < sides.size(); ++i) {
          axes[i].remainder = (sides[i] == &Box::x ? around_x : around_order)[f] * falls[i];
        }
        auto found =
            interpolated_range(std::span(axes).last(arb_is_exact(box_.sigma) != 0 ? 2 : 3), values);
        missing = std::max(missing, missing_bits(found));
        piece.outer[side][f] = std::move(found.ball);
      }
    }
    piece.outer[1] = rescaled_over(box_, piece.outer[1], scale, goal_.scale, bits_);
    piece.may_split = samples.size() > 1;
    return missing;
  }

 private:
  /// The coefficients of the polynomial with the nodes as its roots add up to 1.25ⁿ or so.
  static double count_of_nodes(double narrowness, double bits) {
    return std::max(1.0, std::ceil(bits / (narrowness - 0.4)));
  }

  [[nodiscard]] double missing_bits(const Range& found) const {
    if (arb_is_finite(found.ball) == 0 || arb_is_zero(found.slack) != 0) {
      return 0;  // No precision would help.
    }
    // Quotients first, as the logarithm of a value may be too large for a double to tell a bit.
    const auto slack_over = [&](Ball size) {
      arb_get_mid_arb(size, size);
      return arb_is_zero(size) != 0 ? HUGE_VAL : rough_log2(found.slack / size);
    };
    return std::min(slack_over(found.swing), slack_over(found.ball) + goal_.bits) + 3;
  }

  /// The values at the nodes, row by row.
  std::vector<Both> sample(const Functions& functions, const std::array<Axis, 3>& axes, Scale scale,
                           Both& hull) const {
    std::vector<Ball> xs;
    xs.reserve(axes[2].nodes.size());
    for (const double u : axes[2].nodes) {
      xs.push_back(point_of(box_.x, u));
    }
    const int bits = xs.size() > 1 ? bits_ + 24 : bits_;
    const Precision precision(bits);
    const std::size_t orders = axes[1].nodes.size();
    const double rows = counts_[0] * counts_[1];
    std::vector<Both> samples;
    for (std::size_t row = 0; row < axes[0].nodes.size() * orders; ++row) {
      const Stage stage(static_cast<double>(row) / rows, static_cast<double>(row + 1) / rows);
      const Ball sigma = point_of(box_.sigma, axes[0].nodes[row / orders]);
      const Ball a = point_of(box_.a, axes[1].nodes[row % orders]);
      const auto row_of_values = functions.along({a, box_.x, sigma}, xs, bits);
      for (std::size_t j = 0; j < xs.size(); ++j) {
        const Ball& x = xs[j];
        const Quartet& values = row_of_values[j];
        Both both{values, rescaled(values, scale, 1, a, x, bits)};
        samples.push_back(both);
        if (scale != goal_.scale) {
          both[1] = rescaled(values, goal_.scale, 1, a, x, bits);
        }
        if (samples.size() == 1) {
          hull = std::move(both);
        } else {
          unite(hull, both, bits);
        }
      }
    }
    return samples;
  }

  static constexpr std::array<Side, 3> sides{&Box::sigma, &Box::a, &Box::x};

  Goal goal_;
  std::array<double, 3> counts_{};
  int bits_ = 0;
  Box box_;
};

Piece piece_for(const Functions& functions, const Box& box, const Goal& goal) {
  check_interruption();
  const Discs discs = discs_of(functions, box, goal.scale);
  const auto of_side = [&](Side side) { return narrowness(box, discs, side); };
  const Side widest = std::ranges::min(std::array{&Box::x, &Box::a, &Box::sigma}, {}, of_side);
  const double least = of_side(widest);
  // Near an extremum the variation is of the second order. The crude bounds are loose by √x.
  double bits =
      std::min(goal.bits + 16.0, 2 * least + 8) + 12 + std::log2(1 + box.x.to_double()) / 2;
  if (least < 3 || !Grid(box, discs, goal, bits).is_affordable()) {
    Piece piece = coarse_piece(functions, box, discs, goal);
    piece.across = widest;
    return piece;
  }
  Piece piece{box, {}, {}, true, widest};
  for (Grid grid(box, discs, goal, bits);;) {
    const double missing = grid.enclose(functions, piece);
    if (!(missing > 0)) {
      break;
    }
    bits += std::clamp(missing + 8, bits / 4, bits + 64);
    grid = Grid(box, discs, goal, bits);
    if (!grid.is_affordable()) {
      piece.may_split = least < 20;  // Halving gains one bit a node.
      break;
    }
  }
  if (widest != &Box::sigma && discs.analytic_scale() != goal.scale && arb_le(box.x, box.a) == 0) {
    piece.across = mag_cmp(&box.a->rad, &box.x->rad) > 0 ? &Box::a : &Box::x;  // Near x = a
  }
  return piece;
}

Both hull_of(const std::vector<Piece>& pieces, Both Piece::*member, slong bits) {
  Both hull = pieces.front().*member;
  for (std::size_t i = 1; i < pieces.size(); ++i) {
    unite(hull, pieces[i].*member, bits);
  }
  return hull;
}

/// Whether a piece stays within twice the span of the values that are known to be taken.
bool is_tight(const Piece& piece, const Both& taken, const Goal& goal) {
  for (const std::size_t side : {0U, 1U}) {
    for (std::size_t f = 0; f < goal.count; ++f) {
      const Ball& span = taken[side][f];
      const Ball allowed = widened(widened(span, span.radius()), ldexp(span, -goal.bits - 1));
      if (arb_contains(allowed, piece.outer[side][f]) == 0) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

std::vector<Quartet> Functions::along(const Box& row, const std::vector<Ball>& xs, int bits) const {
  std::vector<Quartet> values;
  values.reserve(xs.size());
  for (const Ball& x : xs) {
    values.push_back(at({row.a, x, row.sigma}, bits));
  }
  return values;
}

Values over_box(const Functions& functions, const Box& box, const Goal& goal) {
  const slong bits = goal.bits + 32;
  // The functions are even or odd in a, so a ball about 0 is folded onto its positive part.
  const bool is_folded = arb_contains_zero(box.a) != 0;
  const Ball half = ldexp(widened(Ball(), box.a).radius(), -1);
  const Box whole{is_folded ? widened(half, half) : abs(box.a), box.x, box.sigma};
  std::vector<Piece> pieces{piece_for(functions, whole, goal)};
  for (std::size_t before = 0; before < pieces.size();) {
    before = pieces.size();
    const auto taken = hull_of(pieces, &Piece::inner, bits);
    for (std::size_t i = 0; i < before && pieces.size() < most_pieces; ++i) {
      if (pieces[i].may_split && !is_tight(pieces[i], taken, goal)) {
        const auto [first, second] = halves(pieces[i].box, pieces[i].across);
        pieces[i] = piece_for(functions, first, goal);
        pieces.push_back(piece_for(functions, second, goal));
      }
    }
  }
  auto [unscaled, scaled] = hull_of(pieces, &Piece::outer, bits);
  for (std::size_t f = 0; functions.are_odd() && arb_is_positive(box.a) == 0 && f < 4; ++f) {
    unscaled[f] = is_folded ? widened(Ball(), unscaled[f]) : -unscaled[f];
    scaled[f] = is_folded ? widened(Ball(), scaled[f]) : -scaled[f];
  }
  return judged(std::move(unscaled), std::move(scaled), goal);
}

}  // namespace besselia::reference::detail::boxes
