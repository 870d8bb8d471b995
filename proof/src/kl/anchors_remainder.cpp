// The anchors: the error of each tile's polynomials, and the tail of the Taylor step.
#include "../engine/chebyshev.hpp"
#include "../engine/memo.hpp"
#include "besselia/reference/reference.hpp"
#include "remainders.hpp"

namespace besselia::proof::detail {
namespace {

constexpr double tile_radius = 0.5 + 0x1p-11;
constexpr int taylor_terms_bounded = 40;

/// A tile, and the row of orders that it is taken for.
struct TileUse {
  std::size_t tile;
  std::size_t row;

  friend auto operator<=>(const TileUse&, const TileUse&) = default;
  [[nodiscard]] double centre() const { return static_cast<double>(row) + 0.5; }
  [[nodiscard]] double node() const {
    return core::node_position(static_cast<double>(tile) - core::generated::anchors.offset[row][0]);
  }
};

struct TileBounds {
  std::vector<Bound> errors;
  /// |c_n| ≤ sizes[0][n]·|c_0| + sizes[1][n]·|c_1|
  std::array<std::vector<Bound>, 2> sizes;
  /// Beyond those, each coefficient is at most this times the largest of the four before it.
  Bound growth;
};

std::vector<Bound> tile_errors(const TileUse& use) {
  const Precision precision(256);
  const auto& entry = core::generated::anchors.tiles[use.tile];
  const auto terms =
      std::span(core::generated::anchors.polynomials)
          .subspan(static_cast<std::size_t>(entry[0]), static_cast<std::size_t>(entry[1]));
  const double rate = entry[2];
  const double x = use.node();
  const auto errors = [&](const Ball& a) {
    const Ball delta = a - use.centre();
    const auto [k, kp, l, lp] = reference::evaluate(a, x, {80, reference::Route::series}).unscaled;
    const Ball factor = exp(Ball::pi() * a / 2 - rate * delta);
    std::vector values{k * factor, x * kp * factor, l / factor, x * lp / factor};
    for (std::size_t f = 0; f < values.size(); ++f) {
      Ball sum;
      for (std::size_t n = terms.size(); n-- > 0;) {
        sum = sum * delta + terms[n][f];
      }
      values[f] = values[f] - sum;
    }
    return values;
  };
  // On the disc |Im a| ≤ 4.5, so K and x·K′ are below (1 + x)·K_6(x), and K_6(x) ≤ 3840/x⁶.
  constexpr double disc = 4.5;
  const Interval exponent =
      half_of_pi * (use.centre() + 3 * disc) + Interval(std::abs(rate)) * disc;
  const Bound size = exp(exponent).most() * (1 + Bound(x)) *
                     (exp(Interval(x)).most() + 7680 * power(Bound(1).over(x), 6));
  return largest_moduli(errors, {use.centre(), tile_radius, disc, size},
                        0x1p-64L * std::abs(terms[0][0]) + 0x1p-110L);
}

/// The Taylor coefficients of a solution are polynomials in δ = a − centre.
std::vector<Bound> taylor_sizes(const TileUse& use, std::size_t unit_coefficient) {
  using Polynomial = std::array<Interval, taylor_terms_bounded + 2>;
  const Interval square = Interval(use.node()) * use.node();
  const Interval potential = Interval(use.centre()) * use.centre() - square;
  std::vector<Polynomial> c(taylor_terms_bounded + 2);  // With two zeros before c_0.
  c[2 + unit_coefficient][0] = 1;
  std::vector<Bound> sizes;
  for (int n = 0; n < taylor_terms_bounded; ++n) {
    const Polynomial& now = c[n + 2];
    Bound size;
    for (std::size_t j = now.size(); j-- > 0;) {
      size = size * tile_radius + now[j].most();
    }
    sizes.push_back(size);
    for (std::size_t j = 0; j < now.size() && n + 2 < taylor_terms_bounded; ++j) {
      const Interval from_delta =
          (j > 0 ? 2 * use.centre() * now[j - 1] : 0) + (j > 1 ? now[j - 2] : 0);
      c[n + 4][j] = (square * (2 * c[n + 1][j] + c[n][j]) - (n * n + potential) * now[j] -
                     from_delta - (n + 1) * (2 * n + 1) * c[n + 3][j]) /
                    ((n + 2) * (n + 1));
    }
  }
  return sizes;
}

TileBounds tile_bounds(const TileUse& use) {
  const Bound squares = power(use.centre() + tile_radius, 2) + 4 * power(use.node(), 2);
  return {tile_errors(use),
          {taylor_sizes(use, 0), taylor_sizes(use, 1)},
          3 + squares.over(taylor_terms_bounded * (taylor_terms_bounded - 1))};
}

const TileBounds& known_tile_bounds(const TileUse& use) {
  static Memo known(tile_bounds);
  return known(use);
}

/// The first terms of the Taylor series with these two coefficients, and of its derivative in τ.
std::array<Form, 2> partial_taylor_sums(const Form& value, const Form& slope, std::size_t terms,
                                        double node) {
  const Form square = Form(node) * node;
  const Form potential = formula::a() * formula::a() - square;
  std::vector<Form> c{0, 0, value, slope};  // With two zeros before c_0.
  for (std::size_t i = 2; c.size() < terms + 2; ++i) {
    const auto n = static_cast<double>(i - 2);
    c.push_back((square * (2 * c[i - 1] + c[i - 2]) - (n * n + potential) * c[i] -
                 (n + 1) * (2 * n + 1) * c[i + 1]) /
                ((n + 2) * (n + 1)));
  }
  const Form tau = formula::x() / node - 1;
  std::array<Form, 2> sums;
  for (std::size_t i = c.size(); i-- > 2;) {
    sums = {sums[0] * tau + c[i], sums[1] * tau + sums[0]};
  }
  return sums;
}

}  // namespace

Sums with_tile_error(Sums values, const PolynomialUse& use) {
  const auto& tiles = core::generated::anchors.tiles;
  const auto* tile = std::ranges::find(tiles, static_cast<double>(use.first),
                                       [](const auto& entry) { return entry[0]; });
  // The argument is a − row − ½.
  const Real row = std::floor(Inputs::current().a.low - use.argument.ideal().low);
  require(tile != tiles.end() && (*tile)[1] == static_cast<double>(use.terms) &&
              use.terms <= least_nodes && use.argument.ideal().most() <= tile_radius && row >= 0 &&
              row < core::small_orders,
          "a tile of the anchors is used outside its row");
  const TileUse key{static_cast<std::size_t>(tile - tiles.begin()), static_cast<std::size_t>(row)};
  require(key.node() > 0, "a tile of the anchors has no node");
  formula::require(use.argument, formula::a() - key.centre());
  TablesRead::current().anchor = {key.tile, key.node(), key.centre(), (*tile)[2]};
  std::ranges::transform(values, known_tile_bounds(key).errors, values.begin(), truncated);
  return formula::named(values, formula::at_anchor(key.tile));
}

ValueAndSlope with_taylor_tail(ValueAndSlope sums, std::span<const Tracked> coefficients,
                               const Tracked& tau) {
  const auto& anchor = TablesRead::current().anchor;
  require(anchor && coefficients.size() <= taylor_terms_bounded, "a Taylor step has no tile");
  const auto at_node = formula::at_anchor(anchor->tile);
  const std::size_t pair = coefficients[0].form == at_node[0] ? 0 : 2;
  const auto [value, slope] =
      partial_taylor_sums(at_node[pair], at_node[pair + 1], coefficients.size(), anchor->node);
  formula::require({coefficients[0], coefficients[1], sums[0], sums[1]},
                   {at_node[pair], at_node[pair + 1], value, slope});
  formula::require(tau, formula::x() / anchor->node - 1);

  const TileBounds& tile =
      known_tile_bounds({anchor->tile, static_cast<std::size_t>(anchor->centre)});
  const auto size = [&](int n) {
    return tile.sizes[0][n] * coefficients[0].ideal().most() +
           tile.sizes[1][n] * coefficients[1].ideal().most();
  };
  const Bound step = tau.ideal().most();
  constexpr int last = taylor_terms_bounded - 1;
  const Bound beyond = std::max({size(last), size(last - 1), size(last - 2), size(last - 3)}) *
                       tile.growth * power(geometric_sum(tile.growth * step), 2);
  // Σ n·|c_n|·τ^(n − 1), by Horner's rule from the far end.
  Bound slope_tail = (last + 1) * beyond;
  const auto terms = static_cast<int>(coefficients.size());
  for (int n = last; n >= terms; --n) {
    slope_tail = slope_tail * step + n * size(n);
  }
  slope_tail = slope_tail * power(step, terms - 1);
  const auto names = formula::continued(at_node[pair]);
  return {formula::named(truncated(sums[0], (slope_tail * step).over(terms)), names[0]),
          formula::named(truncated(sums[1], slope_tail), names[1])};
}

}  // namespace besselia::proof::detail

namespace besselia::detail::inline BESSELIA_ISA {

template <>
std::array<Tracked, 4> look_up_polynomials(const Coefficients* table, const Tracked& first,
                                           const Tracked& terms, const Tracked& z) {
  const bool is_tile = table == generated::anchors.polynomials.data();
  const std::size_t size =
      is_tile ? generated::anchors.polynomials.size() : generated::gamma.change.size();
  const std::size_t start = index_of(first, size);
  const std::size_t count = index_of(terms, size - start + 1);
  proof::detail::require(count > 0, "a tabulated polynomial has no terms");
  const proof::detail::PolynomialUse use{start, count, z};
  const auto sums = proof::detail::horner_sums({table + start, count}, z);
  if (is_tile) {
    return proof::detail::with_tile_error(sums, use);
  }
  proof::detail::TablesRead::current().gamma_row = use;
  return sums;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
