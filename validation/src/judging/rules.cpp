#include "rules.hpp"

#include <fmt/format.h>

#include "besselia/validation/table.hpp"
#include "short_numbers.hpp"

namespace besselia::validation::detail {
namespace {

/// An accurate value is well within so many ε of the true one.
constexpr double generous_ulps = 256;

/// `share` is |value|/M.
Range range_of(const Ball& value, double share, bool is_complex, const NumberFormat& format) {
  if (arb_is_zero(value) != 0) {
    return Range::inside;
  }
  const slong exponent = arf_abs_bound_lt_2exp_si(&value->mid);
  constexpr double clear_of_a_zero = 1e-3;
  if (share > clear_of_a_zero) {
    if (exponent > format.min_exponent + 1 && exponent < format.max_exponent) return Range::inside;
    if (exponent < format.min_exponent + std::ilogb(clear_of_a_zero) - 1) return Range::below;
    if (exponent > format.max_exponent + 1) return Range::above;
  }
  // An accurate value may lie this far from the true one, relatively. A subject may also judge a
  // complex value by its modulus.
  const double hair = std::max(is_complex ? 0.3 : 1e-9, generous_ulps * format.epsilon() / share);
  const double over_least = std::abs(ldexp(value, 1 - format.min_exponent).to_double());
  const double over_most = std::abs(ldexp(value, -format.max_exponent).to_double());
  if (over_least < 1 && over_least >= share) {
    return Range::dip;
  }
  // Only an amplitude near an end of the range can take a value across it.
  const auto is_at = [&](double over) {
    return std::abs(over - 1) < hair * over && over * format.epsilon() < 1;
  };
  if (is_at(over_least) || is_at(over_most)) {
    return Range::edge;
  }
  return over_least < 1 ? Range::below : over_most > 1 ? Range::above : Range::inside;
}

/// A difference is formed exactly, and then rounded to so many bits.
constexpr slong difference_bits = 64;

/// One value of one answer, with the questions that the rules ask of it.
struct Value {
  const Answer& answer;
  const Expectation& expected;
  const SubjectTraits& subject;
  Quantity quantity;

  [[nodiscard]] const Ball& part(const Values& values, bool is_lead) const {
    return is_lead == expected.has_imaginary_lead[quantity] ? values.imaginary_part(quantity)
                                                            : values.values[quantity];
  }
  [[nodiscard]] const Ball& given() const { return part(answer, true); }
  [[nodiscard]] const Ball& truth() const { return part(expected, true); }
  [[nodiscard]] double share() const { return expected.shares[quantity]; }
  [[nodiscard]] bool has_two_parts() const {
    return !answer.imaginary.empty() || !expected.imaginary.empty();
  }
  /// A real function's imaginary part counts as error.
  [[nodiscard]] Ball distance() const {
    Ball difference;
    arb_sub(difference, given(), truth(), difference_bits);
    if (has_two_parts()) {
      Ball other;
      arb_sub(other, part(answer, false), part(expected, false), difference_bits);
      arb_hypot(difference, difference, other, difference_bits);
    }
    return difference;
  }
  [[nodiscard]] Range range() const { return expected.ranges[quantity]; }
  [[nodiscard]] FunctionPair pair() const { return pair_of(quantity); }
  [[nodiscard]] Fault fault() const { return answer.faults[pair()]; }
  [[nodiscard]] bool has_range_flag() const { return fault() == Fault::range_flag; }
  [[nodiscard]] bool owes_ieee() const { return subject.range_rule == RangeRule::flag_and_ieee; }
  [[nodiscard]] bool leaves_range(FunctionPair f) const {
    return subject.offers_any(f) && (expected.ranges[value_of(f)] != Range::inside ||
                                     expected.ranges[derivative_of(f)] != Range::inside);
  }
};

/// A rule either settles a value or leaves it to the next.
using Ruling = std::optional<Measurement>;

constexpr Measurement excuse{};
constexpr Measurement failure(Fault fault) { return {Finding::failed, fault, HUGE_VAL}; }
constexpr Ruling when(bool applies, Measurement measurement) {
  return applies ? Ruling(measurement) : std::nullopt;
}

Ruling no_answer_fails(const Value& v) {
  return when(v.fault() > Fault::error_flag, failure(v.fault()));
}

Ruling an_error_flag_is_a_refusal(const Value& v) {
  return when(v.fault() == Fault::error_flag, {Finding::flagged, v.fault()});
}

Ruling without_a_truth_only_a_nan_is_decided(const Value& v) {
  return when(!v.expected.truth.is_known(), arf_is_nan(&v.given()->mid) != 0
                                                ? failure(Fault::not_finite)
                                                : Measurement{Finding::unknown});
}

/// Algorithm 831 zeroes both values of a pair if either is out of range.
Ruling a_true_range_flag_excuses_its_pair(const Value& v) {
  return when(v.has_range_flag() && !v.owes_ieee() && v.leaves_range(v.pair()), excuse);
}

Ruling a_port_may_give_up_where_nothing_is_promised(const Value& v) {
  const Truth& truth = v.expected.truth;
  return when(v.has_range_flag() && !v.owes_ieee() &&
                  truth.family().may_give_up(truth.point(), v.expected.scaling),
              excuse);
}

/// A flag for all four values may speak of the other pair.
Ruling a_false_range_flag_is_a_refusal(const Value& v) {
  const bool is_shared = v.subject.range_rule != RangeRule::flag;
  return when(v.has_range_flag() && !v.leaves_range(v.pair()) &&
                  !(is_shared && v.leaves_range(other(v.pair()))),
              {Finding::flagged, v.fault()});
}

Ruling a_pair_may_be_zeroed_with_the_other(const Value& v) {
  return when(v.has_range_flag() && !v.owes_ieee() && arf_is_zero(&v.given()->mid) != 0, excuse);
}

Ruling an_owed_range_flag_must_be_raised(const Value& v) {
  return when(!v.has_range_flag() && v.range() > Range::dip &&
                  v.subject.range_rule != RangeRule::flag_or_ieee,
              failure(Fault::missing_flag));
}

/// Whether the smaller part is near the true one, on the scale of the whole value. An infinity
/// stands for any number of its sign beyond the range.
bool is_smaller_part_right(const Value& v) {
  const reference::Precision precision(difference_bits);
  const Ball& truth = v.part(v.expected, false);
  Ball given = v.part(v.answer, false);
  if (arf_is_inf(&given->mid) != 0) {
    const long most = v.subject.format.max_exponent;
    given = arf_sgn(&given->mid) *
            (arf_cmpabs_2exp_si(&truth->mid, most) > 0 ? abs(truth) : ldexp(Ball(1), most));
  }
  return is_finite(given) &&
         v.share() * ratio(given - truth, v.truth()) <= generous_ulps * v.subject.format.epsilon();
}

/// A port's complex value is infinite if one part is, as in C. Ours owes the other part too.
Ruling an_overflow_may_be_infinite(const Value& v) {
  return when(arf_is_inf(&v.given()->mid) != 0 && v.range() != Range::inside &&
                  arf_cmpabs_2exp_si(&v.truth()->mid, 0) > 0 &&
                  arf_sgn(&v.given()->mid) == arf_sgn(&v.truth()->mid) &&
                  (!v.owes_ieee() || is_smaller_part_right(v)),
              excuse);
}

Ruling any_other_nan_or_infinity_fails(const Value& v) {
  return when(!is_finite(v.given()) || (v.has_two_parts() && !is_finite(v.distance())),
              failure(Fault::not_finite));
}

/// The family with σ as its shortest decimal, which a double only comes near.
FamilyHandle with_decimal_sigma(const FamilyRecord& record) {
  constexpr long finer_than_a_reference = 2000;
  FamilyChoice choice{record.name, record.form};
  if (record.sigma) {
    choice.sigma = exact_value(fmt::format("{}", *record.sigma), finer_than_a_reference);
  }
  return make_family(choice);
}

/// A ball may be far narrower than the run's references, and may be about the doubles or about the
/// decimals typed. It misses only if it surely misses them all.
bool ball_misses(const Value& v, bool is_imaginary) {
  const Ball& radius = v.answer.radii[v.quantity][is_imaginary ? 1 : 0];
  if (!is_finite(radius)) {
    return false;
  }
  const auto part_of = [&](const Values& values) -> const Ball& {
    return is_imaginary ? values.imaginary_part(v.quantity) : values.values[v.quantity];
  };
  const reference::Precision precision(difference_bits);
  const Ball ball = widened(widened(part_of(v.answer), radius),
                            v.truth() * (v.answer.input_rounding / v.share()));
  if (arb_contains(ball, part_of(v.expected)) != 0) {
    return false;
  }
  constexpr slong most_bits = 1660;  // 500 digits, which every family reaches.
  const slong bits = arb_rel_accuracy_bits(widened(v.given(), ball.radius()));
  const reference::Request finer{
      static_cast<int>(std::clamp<slong>(bits, 64, most_bits - 20) + 20)};
  const Point point = v.expected.truth.point();
  const auto misses = [&](const Family& family, std::optional<TypedPoint> typed) {
    const Truth truth(family, point, std::move(typed), finer);
    return arb_overlaps(ball, part_of(truth.in(v.expected.scaling))) == 0;
  };
  const Family& family = v.expected.truth.family();
  const TypedPoint typed = v.answer.typed
                               ? *v.answer.typed
                               : TypedPoint{fmt::format("{}", point.x), fmt::format("{}", point.a)};
  return misses(family, std::nullopt) && misses(family, typed) &&
         (!family.record().sigma || misses(*with_decimal_sigma(family.record()), typed));
}

Ruling a_ball_must_hold_the_truth(const Value& v) {
  return when(!v.answer.radii.empty() && (ball_misses(v, false) || ball_misses(v, true)),
              failure(Fault::missed_ball));
}

/// Subnormal numbers are evenly spaced, and a port may flush them to zero. A value below them all
/// comes from wider arithmetic, and has no such excuse.
Ruling an_underflow_may_be_rounded_or_flushed(const Value& v) {
  if (v.range() != Range::below && v.range() != Range::dip &&
      !(v.range() == Range::edge && !v.expected.imaginary.empty())) {
    return std::nullopt;
  }
  const auto& format = v.subject.format;
  const long least = format.min_exponent - format.bits;
  const bool is_flushed = arf_is_zero(&v.given()->mid) != 0;
  const bool is_wider = !is_flushed && arf_cmpabs_2exp_si(&v.given()->mid, least - 1) < 0;
  const auto is_small = [&](const Ball& distance) {
    return arf_cmpabs_2exp_si(&distance->mid, v.owes_ieee() ? least : format.min_exponent - 1) <= 0;
  };
  return when(is_flushed && arb_contains_zero(v.part(v.answer, false)) != 0
                  ? is_small(v.truth())
                  : !is_wider && is_small(v.distance()),
              excuse);
}

/// The error is that of the distance beyond the allowance.
Ruling an_absolute_allowance_comes_off_first(const Value& v) {
  if (v.subject.absolute == 0) {
    return std::nullopt;
  }
  const reference::Precision precision(difference_bits);
  const double share = v.share();
  const Ball excess = widened(abs(v.distance()), v.truth() * (v.answer.input_rounding / share)) -
                      v.subject.absolute;
  const auto error_at = [&](auto bound_of) {
    Ball bound;
    bound_of(&bound->mid, excess, 64);
    return arf_sgn(&bound->mid) > 0 ? std::min(1e300, share * ratio(bound, v.truth())) : 0;
  };
  const double least = error_at(
      [](arf_ptr bound, arb_srcptr ball, slong bits) { arb_get_lbound_arf(bound, ball, bits); });
  const double most = error_at(
      [](arf_ptr bound, arb_srcptr ball, slong bits) { arb_get_ubound_arf(bound, ball, bits); });
  return Measurement{Finding::measured, Fault::none, (most + least) / 2, (most - least) / 2};
}

RelativeDistance relative_distance(const Value& v) {
  if (const auto quick = short_distance(v.given(), v.truth()); quick && !v.has_two_parts()) {
    return *quick;
  }
  const Ball difference = v.distance();
  // A distance beyond a double's range is cut down, and its radius in proportion.
  constexpr double largest = 1e300;
  const double distance = ratio(difference, v.truth());
  // The modulus of a ball about zero just touches zero, which the rounding of two ratios could
  // hide.
  if (distance < largest && arb_contains_zero(difference) != 0) {
    return {distance, std::max(distance, ratio(&difference->rad, v.truth()))};
  }
  return distance < largest
             ? RelativeDistance{distance, ratio(&difference->rad, v.truth())}
             : RelativeDistance{largest,
                                largest * std::min(2.0, ratio(&difference->rad, difference))};
}

Measurement the_rest_is_measured(const Value& v) {
  const auto [distance, radius] = relative_distance(v);
  const double share = v.share();
  return {Finding::measured, Fault::none, share * distance,
          share * radius + v.answer.input_rounding};
}

template <auto... Rules>
Measurement first_ruling(const Value& value) {
  Ruling ruling;
  static_cast<void>(((ruling = Rules(value)) || ...));
  return ruling ? *ruling : the_rest_is_measured(value);
}

// clang-format off
constexpr auto judge = first_ruling<
    no_answer_fails,
    an_error_flag_is_a_refusal,
    without_a_truth_only_a_nan_is_decided,
    a_true_range_flag_excuses_its_pair,
    a_port_may_give_up_where_nothing_is_promised,
    a_false_range_flag_is_a_refusal,
    a_pair_may_be_zeroed_with_the_other,
    an_owed_range_flag_must_be_raised,
    an_overflow_may_be_infinite,
    any_other_nan_or_infinity_fails,
    a_ball_must_hold_the_truth,
    an_underflow_may_be_rounded_or_flushed,
    an_absolute_allowance_comes_off_first>;
// clang-format on

}  // namespace

Expectation::Expectation(const Truth& there, Scaling asked, const NumberFormat& format)
    : Values(there.in(asked)),
      truth(there),
      scaling(asked),
      conditioning(format.epsilon() * there.family().condition_number(there.point(), asked)) {
  for (const Quantity q : all_quantities) {
    has_imaginary_lead[q] =
        !imaginary.empty() && arf_cmpabs(&imaginary[q]->mid, &values[q]->mid) > 0;
    const Ball& lead = has_imaginary_lead[q] ? imaginary[q] : values[q];
    shares[q] = truth.share(q);
    if (!imaginary.empty()) {
      shares[q] /= std::hypot(1, ratio(has_imaginary_lead[q] ? values[q] : imaginary[q], lead));
    }
    ranges[q] =
        truth.is_known() ? range_of(lead, shares[q], !imaginary.empty(), format) : Range::inside;
  }
}

Measurements measure(const Answer& answer, const Expectation& expected,
                     const SubjectTraits& subject) {
  Measurements measurements;
  for (const Quantity q : all_quantities) {
    measurements[q] = subject.offers[q] ? judge({answer, expected, subject, q}) : excuse;
  }
  return measurements;
}

}  // namespace besselia::validation::detail
