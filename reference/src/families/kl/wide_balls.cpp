// Balls in, balls out. The routes cancel, and would magnify a radius. So they run at exact points,
// and a polynomial through those, with Cauchy's bound on its remainder, covers the rest.
// docs/certified-bounds.md explains the steps.
#include <algorithm>
#include <utility>

#include "../../numbers/interpolation.hpp"
#include "../../work/stage.hpp"
#include "box.hpp"
#include "shared_series.hpp"

namespace besselia::reference::detail {
namespace boxes {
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
  bool splits_across_a = false;
};

double rough_log2(const Ball& ball) { return std::numbers::log2e * rough_log(ball); }

/// By how many bits a ball's radius is below that of its discs.
double narrowness(const Ball& ball, const Ball& disc) {
  return rough_log2(disc) - rough_log2(ball.radius());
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

/// For a box that is too wide for a polynomial: the crude bounds, or Debye's expansions in plain
/// ball arithmetic, whichever is narrower.
Piece coarse_piece(const Box& box, const Discs& discs, const Goal& goal) {
  const auto accuracy = std::min<slong>(arb_rel_accuracy_bits(box.x), goal.bits);
  const int bits =
      24 + static_cast<int>(std::clamp<slong>(accuracy, 0, box.x.to_double() > 1e9 ? 1100 : 30));
  Quartet scaled = discs.bounds_inside(Scale::scaled);
  const Kl family{box.a};
  const auto terms = family.length_of_debye(box.x.to_double(), bits);
  const Quartet by_debye = terms ? family.scaled_by_debye(box.x, *terms, bits) : scaled;
  for (std::size_t f = 0; f < 4; ++f) {
    if (arb_is_finite(by_debye[f]) != 0 && mag_cmp(&by_debye[f]->rad, &scaled[f]->rad) < 0) {
      scaled[f] = by_debye[f];
    }
  }
  const Ball a = box.a.to_double();
  const Ball x = point_of(rounded_to(box.x, rough_log2(box.x) - bits), 0);
  const Quartet sample = by_fastest_route(a, x, bits);
  return {box,
          {rescaled_over(box, scaled, Scale::scaled, Scale::unscaled, bits),
           rescaled_over(box, scaled, Scale::scaled, goal.scale, bits)},
          {sample, rescaled(sample, goal.scale, 1, a, x, bits)}};
}

/// One attempt at a polynomial, whose remainder is about 2^−bits of the crude bounds.
class Grid {
 public:
  Grid(const Box& given, const Discs& given_discs, const Goal& goal, double bits)
      : goal_(goal),
        count_in_a_(count_of_nodes(narrowness(given.a, given_discs.radius_in_a()), bits)),
        // The discs in x have larger bounds, and each node in a may magnify errors by 2^4.
        bits_in_x_(bits + 12 + 4 * count_in_a_),
        count_in_x_(count_of_nodes(narrowness(given.x, given_discs.radius_in_x()), bits_in_x_)),
        bits_(static_cast<int>(bits + 4 * (count_in_a_ + count_in_x_))),
        box_{rounded_to(given.a, rough_log2(given_discs.radius_in_a()) - bits - 8),
             rounded_to(given.x, rough_log2(given_discs.radius_in_x()) - bits_in_x_ - 8)} {}

  [[nodiscard]] bool is_affordable() const {
    return count_in_a_ * count_in_x_ <= most_nodes && std::max(count_in_a_, count_in_x_) <= 100 &&
           bits_ <= goal_.bits + most_request_bits;
  }

  /// Fills the piece, and says how many bits more its slack needs to be negligible.
  double enclose(Piece& piece) const {
    const Discs discs(box_, goal_.scale);
    const Scale scale = discs.analytic_scale();
    const auto us = interpolation_nodes(static_cast<std::size_t>(count_in_a_));
    const auto vs = interpolation_nodes(static_cast<std::size_t>(count_in_x_));
    const auto samples = sample(us, vs, scale, piece.inner);
    const Precision precision(bits_ + 16);
    Ball fall_in_a;
    Ball fall_in_x;
    arb_pow_ui(fall_in_a, box_.a.radius() / discs.radius_in_a(), us.size(), 30);
    arb_pow_ui(fall_in_x, box_.x.radius() / discs.radius_in_x(), vs.size(), 30);

    double missing = 0;
    for (const std::size_t side : {0U, 1U}) {
      const Scale own = side == 0 ? Scale::unscaled : scale;
      if (side == 1 && own == Scale::unscaled) {
        piece.outer[1] = piece.outer[0];
        break;
      }
      const Quartet inside = discs.bounds_inside(own);
      const Quartet around_a = Discs::bounds_around_a(inside);
      const Quartet around_x = discs.bounds_around_x(inside, own);
      for (std::size_t f = 0; f < goal_.count; ++f) {
        std::vector<std::vector<Ball>> rows(us.size());
        for (std::size_t i = 0; i < samples.size(); ++i) {
          rows[i / vs.size()].push_back(samples[i][side][f]);
        }
        auto found = interpolated_range(us, vs, std::move(rows), around_a[f] * fall_in_a,
                                        around_x[f] * fall_in_x);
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
    if (arb_is_finite(found.ball) == 0) {
      return 0;  // No precision would help.
    }
    // Quotients first, as the logarithm of a value may be too large for a double to tell a bit.
    const auto slack_over = [&](Ball size) {
      arb_get_mid_arb(size, size);
      return arb_is_zero(size) != 0 ? HUGE_VAL : rough_log2(found.slack / size);
    };
    return std::min(slack_over(found.swing), slack_over(found.ball) + goal_.bits) + 3;
  }

  /// The values along a row of nodes come from one Taylor series.
  [[nodiscard]] std::vector<Quartet> values_at(const Ball& a, const std::vector<Ball>& xs,
                                               int bits) const {
    std::vector<Quartet> row;
    for (std::size_t j = 0; goal_.shared != nullptr && j < xs.size(); ++j) {
      row.push_back(goal_.shared->at(a, xs[j], bits));
    }
    const auto is_known = [](const Quartet& values) { return arb_is_finite(values[0]) != 0; };
    if (!row.empty() && std::ranges::all_of(row, is_known)) {
      return row;
    }
    const Ball centre = point_of(box_.x, 0);
    row = {by_fastest_route(abs(a), centre, bits)};
    if (xs.size() > 1) {
      const SharedSeries series(a, centre, box_.x.radius() * (1 + 0x1p-10), row[0], goal_.count);
      row.clear();
      for (const Ball& x : xs) {
        row.push_back(series.at(x));
      }
    }
    return row;
  }

  /// The values at the nodes, row by row.
  std::vector<Both> sample(const std::vector<double>& us, const std::vector<double>& vs,
                           Scale scale, Both& hull) const {
    std::vector<Ball> xs;
    xs.reserve(vs.size());
    for (const double v : vs) {
      xs.push_back(point_of(box_.x, v));
    }
    const int bits = vs.size() > 1 ? bits_ + 24 : bits_;
    const Precision precision(bits);
    std::vector<Both> samples;
    for (double row = 0; const double u : us) {
      const Stage stage(row / count_in_a_, (row + 1) / count_in_a_);
      ++row;
      const Ball a = point_of(box_.a, u);
      const auto row_of_values = values_at(a, xs, bits);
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

  Goal goal_;
  double count_in_a_;
  double bits_in_x_;
  double count_in_x_;
  int bits_;
  Box box_;
};

Piece piece_for(const Box& box, const Goal& goal) {
  check_interruption();
  const Discs discs(box, goal.scale);
  const double in_a = narrowness(box.a, discs.radius_in_a());
  const double in_x = narrowness(box.x, discs.radius_in_x());
  // Near an extremum the variation is of the second order. The crude bounds are loose by √x.
  double bits = std::min(goal.bits + 16.0, 2 * std::min(in_a, in_x) + 8) + 12 +
                std::log2(1 + box.x.to_double()) / 2;
  if (std::min(in_a, in_x) < 3 || !Grid(box, discs, goal, bits).is_affordable()) {
    Piece piece = coarse_piece(box, discs, goal);
    piece.splits_across_a = in_a < in_x;
    return piece;
  }
  Piece piece{box, {}, {}};
  for (Grid grid(box, discs, goal, bits);;) {
    const double missing = grid.enclose(piece);
    if (!(missing > 0)) {
      break;
    }
    bits += std::clamp(missing + 8, bits / 4, bits + 64);
    grid = Grid(box, discs, goal, bits);
    if (!grid.is_affordable()) {
      piece.may_split = std::min(in_a, in_x) < 20;  // Halving gains one bit a node.
      break;
    }
  }
  const bool is_near_the_line = discs.analytic_scale() != goal.scale && arb_le(box.x, box.a) == 0;
  piece.splits_across_a = is_near_the_line ? mag_cmp(&box.a->rad, &box.x->rad) > 0 : in_a < in_x;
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
}  // namespace boxes

Values over_box(const Ball& a, const Ball& x, const Goal& goal) {
  using boxes::Piece;
  const slong bits = goal.bits + 32;
  // The functions are even in a, so a ball about 0 is folded onto its positive part.
  const Ball half = ldexp(widened(Ball(), a).radius(), -1);
  const boxes::Box whole{arb_contains_zero(a) != 0 ? widened(half, half) : a, x};
  std::vector<Piece> pieces{boxes::piece_for(whole, goal)};
  for (std::size_t before = 0; before < pieces.size();) {
    before = pieces.size();
    const auto taken = hull_of(pieces, &Piece::inner, bits);
    for (std::size_t i = 0; i < before && pieces.size() < boxes::most_pieces; ++i) {
      if (pieces[i].may_split && !is_tight(pieces[i], taken, goal)) {
        const auto [first, second] = halves(pieces[i].box, pieces[i].splits_across_a);
        pieces[i] = boxes::piece_for(first, goal);
        pieces.push_back(boxes::piece_for(second, goal));
      }
    }
  }
  auto [unscaled, scaled] = hull_of(pieces, &Piece::outer, bits);
  return judged(std::move(unscaled), std::move(scaled), goal);
}

}  // namespace besselia::reference::detail
