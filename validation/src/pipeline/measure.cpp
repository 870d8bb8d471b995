#include "measure.hpp"

#include "besselia/validation/vectors.hpp"

namespace besselia::validation::detail {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// An upper bound on |numerator|/|midpoint of denominator|, good to 2^−27.
double ratio(mag_srcptr numerator, const Ball& denominator) {
  if (mag_is_zero(numerator) != 0) {
    return 0;
  }
  mag_t quotient;
  mag_init(quotient);
  arf_get_mag_lower(quotient, &denominator->mid);
  mag_div(quotient, numerator, quotient);
  const double result = mag_get_d(quotient);
  mag_clear(quotient);
  return result;
}

double ratio(const Ball& numerator, const Ball& denominator) {
  Ball bound;
  arf_get_mag(&bound->rad, &numerator->mid);
  return ratio(&bound->rad, denominator);
}

bool is_finite(const Ball& value) { return arf_is_finite(&value->mid) != 0; }

/// Where a true value lies against the normal numbers. At an edge, rounding may take it either way.
enum class Range : std::uint8_t { inside, edge, below, above };

Range range_of(const Ball& value, const NumberFormat& format) {
  const slong exponent = arf_abs_bound_lt_2exp_si(&value->mid);
  if (exponent > format.min_exponent && exponent < format.max_exponent) {
    return Range::inside;
  }
  const double hair = std::max(1e-9, 100 * format.epsilon());
  const double over_least = std::abs(ldexp(value, 1 - format.min_exponent).to_double());
  const double over_most = std::abs(ldexp(value, -format.max_exponent).to_double());
  if (std::abs(over_least - 1) < hair || std::abs(over_most - 1) < hair) {
    return Range::edge;
  }
  return over_least < 1 ? Range::below : over_most > 1 ? Range::above : Range::inside;
}

Measurement failure(Fault fault) { return {Finding::failed, fault, infinity}; }

/// Judges the number itself, whatever the flag.
Measurement measure_value(const Ball& value, const Ball& truth, double share, Range range,
                          const SubjectTraits& subject) {
  if (!is_finite(value)) {
    const bool is_due = arf_is_inf(&value->mid) != 0 && range != Range::inside &&
                        arf_cmpabs_2exp_si(&truth->mid, 0) > 0 &&
                        arf_sgn(&value->mid) == arf_sgn(&truth->mid);
    return is_due ? Measurement() : failure(Fault::not_finite);
  }
  const Ball difference = value - truth;
  if (range == Range::below) {
    // Subnormal numbers are evenly spaced, and a port may flush them to zero.
    const auto& format = subject.format;
    const long spacing =
        format.min_exponent - (subject.range_rule == RangeRule::flag_and_ieee ? format.bits : 1);
    if (arf_cmpabs_2exp_si(&difference->mid, spacing) <= 0) {
      return {};
    }
  }
  return {Finding::measured, Fault::none, share * ratio(difference, truth),
          share * ratio(&difference->rad, truth)};
}

/// The paper promises unscaled values here and no further.
bool is_promised_unscaled(Point point) { return point.x <= 500 && std::abs(point.a) <= 400; }

}  // namespace

Truth::Truth(Point point, reference::Values values) : point_(point), values_(std::move(values)) {
  const double a = std::abs(point.a);
  if (point.x >= a || !is_known()) {
    return;
  }
  const reference::Precision precision(64);
  const double s = std::sqrt(a - point.x) * std::sqrt(a + point.x);
  const double w = std::max({1.0, std::cbrt(a * a), s});
  for (const std::size_t f : {0U, 2U}) {
    const Ball slope = values_.scaled[f + 1] * point.x / values_.scaled[f];  // x·f′/f
    share_[f] = 1 / std::hypot(1, (slope / w).to_double());
    share_[f + 1] = 1 / std::hypot(1, (Ball(s) * s / (slope * w)).to_double());
  }
}

Ball Truth::value(Convention convention, std::size_t function) const {
  if (convention != Convention::maass) {
    return (convention == Convention::scaled ? values_.scaled : values_.unscaled)[function];
  }
  return in_convention(values_, point_.a, convention, 192)[function];
}

std::vector<Truth> truths_at(std::span<const Point> points, const reference::Request& request) {
  std::vector<Truth> truths;
  truths.reserve(points.size());
  while (truths.size() < points.size()) {
    const double a = points[truths.size()].a;
    std::vector<double> xs{points[truths.size()].x};
    for (auto i = truths.size() + 1; i < points.size() && points[i].a == a; ++i) {
      xs.push_back(points[i].x);
    }
    for (auto& values : reference::evaluate_row(a, xs, request)) {
      truths.emplace_back(points[truths.size()], std::move(values));
    }
  }
  return truths;
}

std::array<Measurement, 4> measure(const Answer& answer, const Truth& truth, Convention convention,
                                   const SubjectTraits& subject) {
  const reference::Precision precision(64);  // Of the difference, which is formed exactly first.
  Quartet true_values;
  std::array<Range, 4> ranges{};
  for (std::size_t f = 0; truth.is_known() && f < 4; ++f) {
    true_values[f] = truth.value(convention, f);
    ranges[f] = range_of(true_values[f], subject.format);
  }
  const bool owes_ieee = subject.range_rule == RangeRule::flag_and_ieee;
  const auto leaves_range = [&](std::size_t f) {
    return (subject.offers[f] || subject.offers[f ^ 1U]) &&
           std::max(ranges[f], ranges[f ^ 1U]) != Range::inside;
  };

  const auto judge = [&](std::size_t f) -> Measurement {
    const Fault fault = answer.faults[f / 2];
    if (fault > Fault::error_flag) return failure(fault);
    if (fault == Fault::error_flag) return {Finding::flagged, fault};
    if (!truth.is_known()) {
      return arf_is_nan(&answer.values[f]->mid) != 0 ? failure(Fault::not_finite)
                                                     : Measurement{Finding::unknown};
    }
    if (fault == Fault::range_flag) {
      const bool is_unpromised =
          convention == Convention::unscaled && !is_promised_unscaled(truth.point());
      if (!owes_ieee && (leaves_range(f) || is_unpromised)) return {};
      // A flag for all four values may speak of the other pair. This one is then judged, unless it
      // is zeroed as in Algorithm 831.
      const bool is_for_other_pair = subject.range_rule != RangeRule::flag && leaves_range(f ^ 2U);
      if (!leaves_range(f) && !is_for_other_pair) return {Finding::flagged, fault};
      if (!owes_ieee && arf_is_zero(&answer.values[f]->mid) != 0) return {};
    } else if (ranges[f] > Range::edge && subject.range_rule != RangeRule::flag_or_ieee) {
      return failure(Fault::missing_flag);
    }
    auto measurement =
        measure_value(answer.values[f], true_values[f], truth.share(f), ranges[f], subject);
    measurement.slack += answer.input_rounding;
    return measurement;
  };

  std::array<Measurement, 4> measurements;
  for (std::size_t f = 0; f < 4; ++f) {
    measurements[f] = subject.offers[f] ? judge(f) : Measurement();
  }
  return measurements;
}

double error_of(const Ball& value, const Ball& true_value, double share) {
  return is_finite(value) && is_finite(true_value) ? share * ratio(value - true_value, true_value)
                                                   : infinity;
}

double wronskian_residual(const Quartet& values, double x) {
  const reference::Precision precision(1024);  // Exact for the products of any of our types.
  const Ball residual = (values[0] * values[3] - values[1] * values[2]) * x - 1;
  return is_finite(residual) ? std::abs(residual.to_double()) : infinity;
}

int reference_bits(const NumberFormat& format) { return std::max(80, format.bits + 27); }

}  // namespace besselia::validation::detail
