#include "shared_series.hpp"

#include <algorithm>
#include <utility>

#include "taylor_recurrence.hpp"

namespace besselia::reference::detail {
namespace {

/// An e with 2^(e − 1) ≤ size < 2^e, for a size between 2^−far and 2^far.
slong binade_of(mag_srcptr size) {
  constexpr slong far = slong{1} << 60U;
  if (mag_cmp_2exp_si(size, -far) <= 0) {
    return -far;
  }
  return mag_cmp_2exp_si(size, far) >= 0 ? far : size->exp;
}

slong binade_of(const Ball& ball) {
  Magnitude size;
  arb_get_mag(size, ball);
  return binade_of(size);
}

/// The precision that leaves a number of this binade with an error of 2^(scale − bits).
slong bits_for_binade(slong binade, slong scale, slong bits) {
  return std::min(bits, std::max<slong>(30, bits + binade - scale));
}

}  // namespace

SharedSeries::SharedSeries(const Ball& a, Ball centre, Ball radius, const Quartet& at_centre,
                           std::size_t count)
    : centre_(std::move(centre)),
      radius_(std::move(radius)),
      // Half of the lost bits go to the growth of the terms' errors, which the sums do not suffer.
      bits_of_sums_(std::max<slong>(
          4,
          bits_ - 10 -
              lost_bits(std::abs(a.to_double()), centre_.to_double(), radius_.to_double()) / 2)) {
  for (std::size_t f = 0; f < count; f += 2) {
    expand(a, at_centre[f], at_centre[f + 1], f + 1 < count);
  }
}

void SharedSeries::expand(const Ball& a, const Ball& value, const Ball& slope, bool with_slope) {
  constexpr std::ptrdiff_t padding = 2;  // d_{−2} = d_{−1} = 0
  std::vector<Ball> terms{Ball(), Ball(), value, slope * radius_};
  const slong scale = std::min(binade_of(terms[2]), binade_of(terms[3]));
  TaylorRecurrence recurrence(a, centre_, radius_);
  const double fewest = recurrence.fewest_terms();
  Magnitude last_terms;
  slong n = 0;
  for (;; ++n) {
    check_interruption();
    TaylorRecurrence::bound_last_terms(last_terms, &terms.back());
    const slong binade = binade_of(last_terms);
    const bool has_died_away =
        static_cast<double>(n) > fewest && binade < scale - bits_of_sums_ - (with_slope ? 8 : 0);
    if (has_died_away || n > 2 * bits_ + 200) {
      break;
    }
    const slong precision = bits_for_binade(binade + 3, scale, bits_);
    recurrence.move_to(n, precision);
    recurrence.extend(&terms.emplace_back(), precision);
  }
  if (!recurrence.halves_after(n)) {
    mag_inf(last_terms);
  }
  Ball tail;
  arb_add_error_mag(tail, last_terms);

  terms.erase(terms.begin(), terms.begin() + padding);
  std::vector<Ball> slope_terms;
  for (std::size_t k = 1; with_slope && k < terms.size(); ++k) {
    const Precision precision(bits_for_binade(binade_of(terms[k]) + 16, scale, bits_));
    slope_terms.push_back(terms[k] * static_cast<double>(k) / radius_);
  }
  series_.emplace_back(terms, tail, bits_of_sums_);
  if (with_slope) {
    series_.emplace_back(slope_terms, tail * static_cast<double>(n + 3) / radius_, bits_of_sums_);
  }
}

void SharedSeries::fill(Quartet& values, const Ball& x) const {
  Ball u;
  arb_sub(u, x, centre_, bits_);
  arb_mul(u, u, inverse_radius_, bits_);
  for (std::size_t f = 0; f < series_.size(); ++f) {
    values[f] = series_[f].at(u);
  }
}

Quartet SharedSeries::at(const Ball& x) const {
  check_interruption();
  Quartet values = unknown_four<Ball>();
  fill(values, x);
  return values;
}

int SharedSeries::lost_bits(double a, double centre, double radius) {
  // K may fall by e^phase while its error grows by as much.
  const double phase = radius * fastest_rate(a, centre - radius, centre + radius);
  return 10 + (phase < 1e6 ? static_cast<int>(2 * std::numbers::log2e * phase) : 0);
}

Quartet Neighbourhood::at(const Ball& a, const Ball& x, int bits) {
  for (const Known& known : known_) {
    if (known.bits >= bits && arb_equal(known.a, a) != 0) {
      return known.series.at(x);
    }
  }
  bits += 16;  // The next point may need a few more.
  const Ball order = abs(a);
  const Precision precision(bits + 8 +
                            SharedSeries::lost_bits(order.to_double(), centre_, radius_));
  const Quartet at_centre = by_fastest_route(order, centre_, static_cast<int>(Precision::bits()));
  constexpr std::size_t most_known = 64;
  if (known_.size() == most_known) {
    known_.clear();
  }
  known_.push_back({a, bits, {order, centre_, radius_, at_centre, count_}});
  return known_.back().series.at(x);
}

double fastest_rate(double a, double low, double high) {
  const auto rate = [&](double x) { return std::sqrt(std::abs(x - a)) * std::sqrt(x + a) / x; };
  return std::max(rate(low), rate(high));
}

}  // namespace besselia::reference::detail
