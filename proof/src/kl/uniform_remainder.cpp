// The uniform expansion: the terms that its sums leave out, and the Airy functions.
#include "../engine/memo.hpp"
#include "remainders.hpp"
#include "uniform_orders.hpp"

namespace besselia::proof::detail {
namespace {

using UniformTable = core::TableOf<core::UniformTable, double>;

/// x/a on the current side of the box.
Interval x_over_a() {
  const Inputs& box = Inputs::current();
  return intersection(box.x / box.a, box.oscillatory ? Interval(0, 1) : Interval(1, infinity));
}

Interval rho_range() { return 2 / (1 + x_over_a()) - 1; }

/// 2a²c³ = 3∫τ²/(1 − wτ²)dτ from 0 to 1, which grows with w = 1 − x²/a².
Interval stretch_factor(Real w) {
  if (std::abs(w) < 0x1p-10L) {
    return widened(1, std::abs(w));
  }
  const Precision precision(64);
  const Ball t = sqrt(to_ball(std::abs(w)));
  Ball angle;
  (w > 0 ? arb_atanh : arb_atan)(angle, t, Precision::bits());
  return enclosure(3 * (angle / t - 1) / to_ball(w));
}

TrackedPair narrowed(const TrackedPair& pair, const Interval& range) {
  return {narrowed(pair.sum, range), pair.spread};
}

/// Adds to each sum what `left_out(k, sum)` says of its orders.
template <class LeftOut>
Sums with_orders(Sums sums, LeftOut left_out) {
  const Bound weight = power(Bound(1).over(Inputs::current().a.low), 2);
  for (std::size_t sum = 0; sum < sums.size(); ++sum) {
    Bound total;
    for (int k = orders_bounded; k-- > 0;) {
      total = total * weight + left_out(k, sum);
    }
    sums[sum] = truncated(sums[sum], sum == core::uniform::sum_b ? total * weight : total);
  }
  return formula::named(sums, formula::uniform_sums());
}

/// How many powers of ρ were read in one order of one sum.
std::size_t powers_read(const std::vector<bool>& is_read, int order, std::size_t sum) {
  std::size_t n = 0;
  while (order < UniformTable::orders && n < UniformTable::terms &&
         is_read[(order * UniformTable::terms + n) * 4 + sum]) {
    ++n;
  }
  return n;
}

/// The leading order of A and of D is 1, and is left out.
formula::Four partial_sums_by_series(const std::vector<bool>& is_read) {
  const Form a = formula::a();
  const Form rho = (a - formula::x()) / (a + formula::x());
  formula::Four sums;
  for (std::size_t sum = 0; sum < sums.size(); ++sum) {
    const bool starts_with_one = sum == core::uniform::sum_a || sum == core::uniform::sum_d;
    for (int k = UniformTable::orders; k-- > 0;) {
      Form order;
      for (std::size_t n = k == 0 && starts_with_one ? 0 : powers_read(is_read, k, sum); n-- > 0;) {
        order = order * rho + Tracked(double{core::generated::uniform.series[k][n][sum]}).form;
      }
      sums[sum] = order - sums[sum] / (a * a);
    }
  }
  sums[core::uniform::sum_b] = sums[core::uniform::sum_b] / (a * a);
  return sums;
}

formula::Four partial_sums_in_closed_form(const std::vector<bool>& is_read) {
  const Form sigma = formula::sigma();
  const Form ratio = 1.5 / (sigma * formula::c_cubed());
  const auto convolution = [&](int n, std::size_t airy, std::size_t debye) {
    Form sum;
    for (int j = n; j >= 0; --j) {
      sum = sum * ratio + Tracked(core::generated::airy.asymptotic.at(j)[airy]).form *
                              debye_polynomial_forms(n - j)[debye];
    }
    return sum;
  };
  // u and P have the index 0, v and Q the index 1.
  formula::Four sums{-1, 0, 0, -1};
  Form weight = 1;
  for (int k = 0, orders = debye_terms_read(is_read) / 2; k < orders;
       ++k, weight = -weight / sigma) {
    sums = {sums[0] + weight * convolution(2 * k, 1, 0),
            sums[1] + weight * convolution(2 * k + 1, 0, 0) / sigma,
            sums[2] + weight * convolution(2 * k + 1, 1, 1),
            sums[3] + weight * convolution(2 * k, 0, 1)};
  }
  return sums;
}

/// c³ at the points whose |w| lies in a band, if there are any. Intervals do not see the
/// cancellation in ξ, so the ranges of ξ and c³ come from their formulas.
std::optional<TrackedPair> stretch_in_band(TrackedPoint point, const TrackedPair& xi,
                                           const Interval& band) {
  const Interval a = Inputs::current().a;
  const Interval whole = abs(1 - x_over_a() * x_over_a());
  if (!meets(whole, band)) {
    return std::nullopt;
  }
  const Interval size = intersection(whole, band);
  const Interval w = point.oscillatory ? size : -size;
  const Interval factor = hull(stretch_factor(w.low), stretch_factor(w.high));
  const Interval sigma = a * a * w;
  const Interval s = a * sqrt(size);
  const Interval xi_range = s * size * factor / 3;
  if (!meets(point.sigma.sum.range, sigma) || !meets(point.s.sum.range, s) ||
      !meets(xi.sum.range, xi_range)) {
    return std::nullopt;
  }
  point.sigma = narrowed(point.sigma, sigma);
  point.s = narrowed(point.s, s);

  Watch watch(core::generated::elementary.inverse_odd);
  TrackedPair c_cubed = core::airy_stretch_cubed<Tracked>(point, narrowed(xi, xi_range));
  if (c_cubed.sum.form !=
      1.5 * formula::xi() / (formula::s() * (point.oscillatory ? 1 : -1) * formula::sigma())) {
    // It is Σ 3w^k/(2k + 3), whose coefficients from k = 1 on start at inverse_odd[2].
    const auto unread = std::find(watch.is_read.begin() + 2, watch.is_read.end(), false);
    const auto k = static_cast<int>(unread - watch.is_read.begin()) - 1;
    const Form a_squared = formula::a() * formula::a();
    Form series;
    for (int j = k; j-- > 0;) {
      series = series * formula::sigma() / a_squared + Form(3) / (2 * j + 3);
    }
    formula::require(c_cubed.sum, series / (2 * a_squared));
    const Bound tail = (3 * power(size.most(), k) * geometric_sum(size.most())).over(2 * k + 3);
    c_cubed = {truncated(c_cubed.sum, tail.over((2 * a * a).low)), c_cubed.spread};
  }
  return narrowed({formula::named(c_cubed.sum, formula::c_cubed()), c_cubed.spread},
                  factor / (2 * a * a));
}

/// Taylor's series of F and F′, where F″ = y·F.
std::array<Form, 2> partial_airy_sums(int terms, const Form& y, const Form& h,
                                      const std::array<Form, 2>& at_node) {
  std::array<Form, 3> derivatives{0, at_node[0], at_node[1]};  // Of the orders n − 1, n and n + 1.
  std::array<Form, 2> sums;
  Form weight = 1;
  for (double n = 0; n < terms; ++n) {
    sums = {sums[0] + weight * derivatives[1], sums[1] + weight * derivatives[2]};
    derivatives = {derivatives[1], derivatives[2], y * derivatives[1] + n * derivatives[0]};
    weight = weight * h / (n + 1);
  }
  return sums;
}

/// A side of a box with its ends rounded outwards to five bits. The sums vary slowly, so many
/// boxes can share those of one cell.
struct Cell {
  explicit Cell(const Inputs& box)
      : ends{outwards(box.a.low, false), outwards(box.a.high, true), outwards(box.x.low, false),
             outwards(box.x.high, true)},
        oscillatory(box.oscillatory) {}

  static Real outwards(Real end, bool upwards) {
    const Real step = std::ldexp(1.0L, std::ilogb(end) - 5);
    return step * (upwards ? std::ceil(end / step) : std::floor(end / step));
  }
  friend auto operator<=>(const Cell&, const Cell&) = default;

  std::array<Real, 4> ends;
  bool oscillatory;
};

Sums series_sums_on(const Cell& cell) {
  const auto& [a_low, a_high, x_low, x_high] = cell.ends;
  const Inputs inputs({a_low, a_high}, {x_low, x_high}, cell.oscillatory);
  const TrackedPoint point(Tracked::a(), Tracked::x());
  const auto all = of_any_length(
      entries_of(core::generated::uniform.series),
      [&] { return core::uniform_sums_by_series<Tracked>(point); }, partial_sums_by_series);
  const Bound rho = rho_range().most();
  return with_orders(all.sums, [&](int k, std::size_t sum) {
    return order_series().tail(k, sum, powers_read(all.is_read, k, sum), rho);
  });
}

}  // namespace

TrackedPair airy_stretch_cubed(const TrackedPoint& point, const TrackedPair& xi) {
  require_own_point(point);
  formula::require(xi.sum, formula::xi());
  // One form divides by s³ and the other is a series in w, so no range of w suits both.
  constexpr std::array<Interval, 3> bands{
      {{0, 0x1p-9L}, {0x1p-9L, 0x1.8p-8L}, {0x1.8p-8L, infinity}}};
  std::optional<TrackedPair> all;
  for_each_path([&] {
    if (const auto part = stretch_in_band(point, xi, bands[pick(bands.size())])) {
      all = join(all.value_or(*part), *part);
    }
  });
  return all.value();
}

core::Airy<Tracked> scaled_airy(const TrackedPair& y, const TrackedPair& xi) {
  require(y.hi.held.most() <= core::TableOf<core::AiryTable, double>::edge,
          "Airy's asymptotic series have no bound here");
  formula::require(y.sum, formula::airy_argument());
  formula::require(xi.sum, formula::xi());
  const Interval size = abs(y.sum.ideal());
  const auto [ai, ai_slope, bi, bi_slope] =
      core::scaled_airy<Tracked>(y, narrowed(xi, size * sqrt(size) / 1.5L));
  require(size.high <= 16 && Inputs::current().a.low >= 10,
          "the uniform expansion is used outside its bound");
  const Bound epsilon = uniform_residual();
  return {truncated(ai, 2 * epsilon), truncated(ai_slope, 4 * epsilon), truncated(bi, 2 * epsilon),
          truncated(bi_slope, 4 * epsilon)};
}

ValueAndSlope with_lagrange_remainder(AiryStep& step, int terms, const Tracked& y, const Tracked& h,
                                      const ValueAndSlope& at_node) {
  using Table = core::TableOf<core::AiryTable, double>;
  constexpr double density = Table::nodes_per_unit;
  const std::size_t row =
      index_of((y + double{Table::edge}) * density, core::generated::airy.nodes.size());
  const auto& entries = core::generated::airy.nodes[row];
  const bool is_bi = at_node[0].form == entries[2];
  formula::require(at_node[0], entries[is_bi ? 2 : 0]);
  formula::require(at_node[1], entries[is_bi ? 3 : 1]);
  formula::require(h, formula::airy_argument() - static_cast<double>(y.held.low));
  require(Trail::current().has_rounded(density * formula::airy_argument(), density * y.held.low,
                                       density * 0x1p-31L),
          "a step of the Airy functions is not from the nearest node");
  constexpr Real reach = 0.5L / density + 0x1p-30L;
  const auto true_value = [](const Tracked& entry) {
    return truncated(entry, unit * entry.held.most());
  };
  const Tracked value = true_value(at_node[0]);
  const Tracked slope = true_value(at_node[1]);
  const auto sums = step(y, narrowed(h, {-reach, reach}), value, slope);
  const auto partial_sums = partial_airy_sums(terms, y.form, h.form, {value.form, slope.form});
  formula::require(sums[0], partial_sums[0]);
  formula::require(sums[1], partial_sums[1]);

  // With κ² ≥ max(1, |y|), max(κ|F|, |F′|) grows by e^(κh) at most.
  const Bound most_y = std::max(y.held.most() + reach, Bound(1));
  const Bound kappa = sqrt(Interval(most_y.value())).most();
  const Bound norm =
      std::max(kappa * value.range.most(), slope.range.most()) * geometric_sum(kappa * reach);
  std::array<Bound, 3> derivatives{0, norm, norm};  // Of the orders n − 1, n and n + 1.
  Bound weight = 1;
  for (int n = 0; n < terms; ++n) {
    derivatives = {derivatives[1], derivatives[2], most_y * derivatives[1] + n * derivatives[0]};
    weight = (weight * reach).over(n + 1);
  }
  const auto names = formula::airy(is_bi);
  return {formula::named(truncated(sums[0], derivatives[1] * weight), names[0]),
          formula::named(truncated(sums[1], derivatives[2] * weight), names[1])};
}

Sums uniform_sums_by_series(const TrackedPoint& point) {
  require_own_point(point);
  static Memo known(series_sums_on);
  return known(Cell(Inputs::current()));
}

Sums uniform_sums_in_closed_form(const TrackedPoint& point, const Tracked& c_cubed) {
  require_own_point(point);
  formula::require(c_cubed, formula::c_cubed());
  auto& known = KnownSums::current().closed_forms;
  if (!known) {
    require(rho_bounded.contains(rho_range()), "the uniform expansion is used outside its bound");
    const auto all = of_any_length(
        entries_of(core::generated::debye.polynomials),
        [&] { return core::uniform_sums_in_closed_form<Tracked>(point, c_cubed); },
        partial_sums_in_closed_form);
    const int orders = debye_terms_read(all.is_read) / 2;
    known = with_orders(all.sums, [&](int k, std::size_t sum) {
      return k < orders ? Bound() : largest_orders()[k][sum];
    });
  }
  return *known;
}

}  // namespace besselia::proof::detail
