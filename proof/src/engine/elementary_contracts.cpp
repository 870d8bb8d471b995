#include <cfloat>

#include "contracts.hpp"

namespace besselia::detail::inline BESSELIA_ISA {
namespace {

using proof::detail::Form, proof::detail::Bound, proof::detail::Interval, proof::detail::Real;
using proof::detail::half_of_pi, proof::detail::require, proof::detail::unit;
using proof::detail::named;

constexpr Interval log_of_two{0x1.62e42fefa39efp-1L, 0x1.62e42fefa39f0p-1L};

void require_argument(const TrackedPair& value, Real least, Real most) {
  require(Interval(least, most).contains(value.sum.held) && value.spread <= 32 * unit,
          "an elementary function is used outside its range");
}

/// The logarithm without any error of its own.
Tracked exact_log(const Tracked& value) {
  const Bound given = value.total_relative();
  return with_error(Tracked::exact(log(value.ideal())), given * geometric_sum(given));
}

/// What the low words of a logarithm or a range reduction lose.
Bound low_word_error(const Tracked& value) { return 0x1p-90L * (1 + value.held.most()); }

/// Where the sectors of a quadrant end. For a small order M is small beside a zero of the sine or
/// the cosine, so there the sectors shrink geometrically.
const std::vector<Real>& sector_edges(bool is_graded) {
  const auto edges = [](int finest) {
    std::vector<Real> all;
    for (int k = 0; k <= 8; ++k) {
      all.push_back(k / 8.0L);
    }
    for (int k = 4; k <= finest; ++k) {
      all.push_back(std::ldexp(1.0L, -k));
      all.push_back(1 - all.back());
    }
    std::ranges::sort(all);
    return all;
  };
  static const std::array both{edges(0), edges(10)};
  return both[is_graded ? 1 : 0];
}

/// 2^shift, for no shift or for minus the exponent of x.
Form power_of(const Form& shift) {
  if (shift == 0) {
    return 1;
  }
  const auto [mantissa, exponent] = decompose(Tracked::x());
  return shift == -exponent.form ? mantissa.form / Tracked::x().form : Form::unknown();
}

struct Sector {
  int quadrant;
  Interval fraction;
};

/// One of the sectors that a range of angles meets, cut down to that range.
Sector pick_sector(const Interval& angle) {
  Interval turned = angle / half_of_pi;
  if (turned.high - turned.low >= 3.5L) {
    turned = {0, 4};
  }
  const auto& edges = sector_edges(proof::detail::Inputs::current().a.low < 2);
  std::vector<Sector> sectors;
  for (auto k = static_cast<int>(std::floor(turned.low)); sectors.empty() || k < turned.high; ++k) {
    const Interval part = turned - k;
    for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
      if (meets(part, {edges[i], edges[i + 1]})) {
        sectors.push_back({k & 3, intersection(part, {edges[i], edges[i + 1]})});
      }
    }
  }
  return sectors[proof::detail::pick(sectors.size())];
}

}  // namespace

template <>
TrackedPair log_of_ratio(const TrackedPair& numerator, const Tracked& denominator) {
  require_argument(numerator, 0x1p-800L, 0x1p800L);
  require_argument(denominator, proof::detail::least_double, 0x1p800L);
  const Tracked result = named(exact_sum(exact_log(numerator.sum), -exact_log(denominator)),
                               log(numerator.sum.form / denominator.form));
  return {with_error(result, 0x1p-20L * unit + low_word_error(result)), Bound(4 * unit)};
}

template <>
TrackedPair less_log_of_half(const TrackedPair& value, const Tracked& x) {
  require_argument(value, -0x1p20L, 0x1p20L);
  require_argument(x, proof::detail::least_double, 0x1p800L);
  const Tracked logarithm =
      named(exact_sum(Tracked::exact(log_of_two), -exact_log(x)), -log(x.form / 2));
  const Bound error = 0x1.2p-5L * unit + low_word_error(logarithm) + low_word_error(value.sum);
  return {with_error(exact_sum(value.sum, logarithm), error), Bound(unit)};
}

template <>
TrackedPair atan2_two_word(const TrackedPair& rise, const TrackedPair& run) {
  require_argument(rise, -0x1p-400L, 0x1p200L);
  require_argument(run, 0x1p-200L, 0x1p200L);
  const Bound relative = rise.sum.relative + run.sum.total_relative();
  require(rise.hi.held.low >= 0 && rise.sum.range.low >= 0 && relative <= 0x1p-10L,
          "an angle is outside the first quadrant");
  const Bound given = relative + 2 * rise.sum.tiny.over(run.sum.held.low);
  const Tracked angle =
      named(Tracked::exact({0, half_of_pi.high}), atan2(rise.sum.form, run.sum.form));
  return {with_error(angle, given + 0x1p-18L * unit), Bound(4 * unit)};
}

template <>
SinCos<Tracked> sincos(const TrackedPair& angle) {
  require_argument(angle, -0x1p30L, 0x1p30L);
  const Bound reduction = 0x1p-96L * angle.sum.held.most() + 0x1p-1000L;
  const Bound given = angle.sum.total_error() + reduction;
  const auto [quadrant, fraction] = pick_sector(angle.sum.ideal());
  const auto component = [&](const Interval& part) {
    const Tracked exact = with_error(Tracked::exact(quarter_sine(part)), given);
    Tracked value = with_relative_error(exact, 3 * unit);
    value.error = std::min(value.error, given + 2.1L * unit);
    return with_error(value, 0);
  };
  Tracked sine = component(fraction);
  Tracked cosine = component(intersection(1 - fraction, {0, 1}));
  // Here a relative change of the angle changes the sine by no more.
  if (Interval(0x1p-300L, 1.5L).contains(angle.sum.ideal())) {
    const Bound relative = compound(angle.sum.total_relative(), 0x1p-95L);
    sine.relative = std::min(sine.relative, compound(relative * geometric_sum(relative), 3 * unit));
  }
  for (int turn = 0; turn < quadrant; ++turn) {
    sine = std::exchange(cosine, -sine);
  }
  return {named(sine, sin(angle.sum.form)), named(cosine, cos(angle.sum.form))};
}

Exponential<Tracked>::Exponential(const TrackedPair& t)
    : t_(t.sum.ideal()), factor_(exp(t.sum.form)) {
  require_argument(t, -0x1p30L, 0x1p30L);
  const Bound given = t.sum.total_error() + low_word_error(t.sum);
  relative_ = compound(given * geometric_sum(given), 3 * unit);
}

Tracked Exponential<Tracked>::grow(const Tracked& value, const Tracked& shift) const {
  return named(times(t_, value, shift), value.form * factor_ * power_of(shift.form));
}

Tracked Exponential<Tracked>::shrink(const Tracked& value, const Tracked& shift) const {
  return named(times(-t_, value, shift), value.form / factor_ * power_of(shift.form));
}

Tracked Exponential<Tracked>::times(const Interval& exponent, const Tracked& value,
                                    const Tracked& shift) const {
  require(Interval(0x1p-900L, 0x1p900L).contains(abs(value.held)) && shift.total_error() == 0,
          "an exponential scales a number outside its range");
  const Tracked factor = Tracked::exact(exp(exponent + shift.held * log_of_two));
  Tracked product = with_relative_error(exact_product(value, factor), relative_);
  if (product.held.least() <= DBL_MIN) {
    product.tiny += proof::detail::least_double / 2;
    product.held = widened(product.held, product.tiny);
  }
  return product;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
