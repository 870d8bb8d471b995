#include "shared_series.hpp"

#include <algorithm>
#include <utility>

#include "../../routes/taylor.hpp"

namespace besselia::reference::detail {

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
  std::vector<Ball> terms{Ball(), Ball(), value, slope * radius_};
  Magnitude scale;
  mag_min(scale, &widened(0, terms[2])->rad, &widened(0, terms[3])->rad);
  const auto [tail, slope_tail] =
      continue_series<Ball>({centre_, radius_, (centre_ - a) * (centre_ + a)}, {&terms, 1},
                            ldexp(exactly(scale), -bits_of_sums_ - (with_slope ? 8 : 0)));
  terms.erase(terms.begin(), terms.begin() + leading_zeros);
  series_.emplace_back(terms, widened(0, tail), bits_of_sums_);
  if (with_slope) {
    terms.erase(terms.begin());
    for (double k = 0; Ball & term : terms) {
      const Precision precision(
          std::clamp<slong>(arb_rel_accuracy_bits(term), 30, std::max<slong>(bits_, 30)) + 16);
      term = term * ++k / radius_;
    }
    series_.emplace_back(terms, widened(0, slope_tail / radius_), bits_of_sums_);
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
