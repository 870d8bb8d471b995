// With w(x₀ + u·h) = Σd_n·uⁿ and τ = h/x₀:
//
//   (n + 2)(n + 1)·d_{n+2} = −τ(n + 1)(2n + 1)·d_{n+1} + τ²(x₀² + ν² − n²)·d_n
//                            + 2h²τ·d_{n−1} + h²τ²·d_{n−2}
#include "bridge.hpp"

#include <algorithm>

namespace besselia::reference::detail {
namespace {

/// The tail bound shows that the terms fall by this ratio or faster.
constexpr double bridge_ratio = 0.875;

/// The recurrence starts from d₋₂ = d₋₁ = 0.
constexpr std::size_t leading_zeros = 2;

/// Adds the sum of the moduli of the parts, a norm with ‖fg‖ ≤ ‖f‖·‖g‖.
template <TwoPart T>
void add_norm(mag_ptr sum, const T& number) {
  Magnitude size;
  for (const slong i : {0, 1}) {
    arb_get_mag(size, part(number, i));
    mag_add(sum, sum, size);
  }
}

/// An exact upper bound on that norm.
template <TwoPart T>
Ball norm_of(const T& number) {
  Magnitude sum;
  add_norm(sum, number);
  return exactly(sum);
}

/// The largest norm M among the last four terms of both solutions.
template <TwoPart T>
Ball bound_on_last_terms(const std::array<std::vector<T>, 2>& solutions) {
  const Precision precision(30);
  Ball bound;
  for (const auto& d : solutions) {
    for (const T& term : std::span(d).last(4)) {
      arb_max(bound, bound, norm_of(term), Precision::bits());
    }
  }
  return bound;
}

/// The precision that keeps the rounding of a term as large as 2^exponent well below 2^cut.
slong bits_down_to(slong cut, const fmpz* exponent, slong most) {
  const double bits = fmpz_get_d(exponent) - static_cast<double>(cut) + 16;
  return std::min(most, static_cast<slong>(std::clamp(bits, 60.0, 1e9)));
}

/// The recurrence times x₀². Its factors are then whole numbers, but for ν², and short ones
/// multiply much faster.
template <TwoPart T>
class Recurrence {
 public:
  /// `potential` is x₀² + ν².
  Recurrence(const Span& span, const T& potential)
      : centre_(std::lround(span.centre)),
        reach_(std::lround(span.reach)),
        potential_(potential * (Ball(span.reach) * span.reach)) {
    const Ball h = span.reach;
    for (const std::size_t i : {0U, 1U}) {
      factors_[i][i] = h * h * h * h;
      factors_[i][2 + i] = 2 * h * h * h * span.centre;
    }
    arb_set(factors_[1][4], part(potential_, 1));
    if constexpr (std::same_as<T, ComplexBall>) {
      arb_neg(factors_[0][5], part(potential_, 1));
    }
  }

  /// Appends d_{n+2} to each solution, whose last terms are d_{n−2} … d_{n+1}.
  void extend(std::array<std::vector<T>, 2>& solutions, slong n) {
    const slong precision = Precision::bits();
    arb_set(factors_[0][4], part(potential_, 0));
    arb_set_si(divisor_, n * reach_);
    arb_submul_si(factors_[0][4], divisor_, n * reach_, precision);
    arb_set_si(factors_[0][6], -(n + 1) * reach_);
    arb_mul_si(factors_[0][6], factors_[0][6], (2 * n + 1) * centre_, precision);
    arb_set(factors_[1][5], factors_[0][4]);
    arb_set(factors_[1][7], factors_[0][6]);
    arb_set_si(divisor_, (n + 1) * centre_);
    arb_mul_si(divisor_, divisor_, (n + 2) * centre_, precision);
    for (auto& d : solutions) {
      T& next = d.emplace_back();
      for (const slong i : {0, 1}) {
        arb_dot(sum_, nullptr, 0, factors_[i][i], 1, part(d[d.size() - 5], i), 1, 7, precision);
        arb_div(part(next, i), sum_, divisor_, precision);
      }
    }
  }

 private:
  slong centre_;
  slong reach_;
  T potential_;
  std::array<std::array<Ball, 8>, 2> factors_;  // For each part, of the eight parts before it
  Ball divisor_;
  Ball sum_;
};

template <TwoPart T>
std::array<T, 2> carried(const Carrier<T>& carrier, const T& value, const T& derivative) {
  return {carrier[0] * value + carrier[1] * derivative,
          carrier[2] * value + carrier[3] * derivative};
}

}  // namespace

Span Span::up_to(double x) const {
  const double way = std::abs(x - centre);
  const double covered = distance * std::pow(way / reach, 1.5);
  return {centre, way, covered, x > centre ? covered : 0};
}

std::optional<Span> span_of_bridge(const Orders& orders, int bits) {
  const int at_ends = bits + bridge_toll + 2;
  const double needed = least_debye_distance(at_ends, most_debye_terms(at_ends));
  const double centre = std::round(orders.modulus);
  const auto distance = [&](double x) { return debye_distance(orders.largest(), orders.rho(x)); };
  // Near the turning point the distance is (2·reach)^(3/2)/(3·√centre), and farther off it is less.
  double reach = 1 + std::floor(std::cbrt(9 * needed * needed * centre) / 2);
  for (; 3 * reach <= centre && needed <= 2 * bits; reach = std::ceil(1.02 * reach)) {
    if (std::min(distance(centre - reach), distance(centre + reach)) >= needed) {
      return Span{centre, reach, std::sqrt(8 * reach / centre) * reach / 3};
    }
  }
  return std::nullopt;
}

template <TwoPart T>
slong Bridge<T>::working_bits(const Span& span, int bits) {
  // The terms rise by e^distance, and their radii by a little more.
  const double growth = span.distance * (1 + span.reach / span.centre) + span.fall;
  return bits + 12 + static_cast<slong>(std::numbers::log2e * growth);
}

template <TwoPart T>
Bridge<T>::Bridge(const Span& span, const T& order_squared, const Four<T>& left,
                  const Four<T>& right, int bits)
    : span_(span), bits_(bits), falling_at_right_{right[0], right[1]} {
  const Precision precision(working_bits(span, bits));
  expand(order_squared);
  from_right_ = carrier_from(span.centre + span.reach);
  rising_at_centre_ = carried(carrier_from(span.centre - span.reach), left[2], left[3]);
}

template <TwoPart T>
void Bridge<T>::expand(const T& order_squared) {
  const slong precision = Precision::bits();
  const Ball h = span_.reach;
  const Ball tau = h / span_.centre;
  const Ball tau_squared = tau * tau;
  T potential = order_squared;
  arb_add(part(potential, 0), part(potential, 0), Ball(span_.centre) * span_.centre, precision);
  Recurrence<T> recurrence(span_, potential);
  // Once pull ≤ room·n², the recurrence lets each later term fall by the ratio r.
  const Ball r = bridge_ratio;
  const Ball room = 1 - (2 * tau + tau_squared / r) / r;
  const Ball pull =
      (norm_of(potential * tau_squared) + h * h * (2 * tau + tau_squared / r) / r) / (r * r);
  const slong cut = -bits_ - 24 - static_cast<slong>(std::numbers::log2e * span_.fall);
  const Ball negligible = ldexp(1, cut);

  // The solutions start with (w, w′) = (1, 0) and (0, 1).
  for (auto& d : solutions_) {
    d.reserve(static_cast<std::size_t>(2 * precision));
    d.resize(leading_zeros + 2);
  }
  arb_one(part(solutions_[0][leading_zeros], 0));
  arb_set(part(solutions_[1][leading_zeros + 1], 0), h);
  slong n = 0;
  const auto falls = [&] { return arb_le(pull, room * static_cast<double>(n * n)) != 0; };
  constexpr slong run = 8;  // Terms between two looks at their size
  for (Ball size = 1; n < 4 * precision && !(arb_lt(size, negligible) != 0 && falls());) {
    check_interruption();
    // Once the terms fall, so do their roundings.
    const Precision for_terms(falls() ? bits_down_to(cut, &size->mid.exp, precision) : precision);
    for (const slong end = n + run; n < end; ++n) {
      recurrence.extend(solutions_, n);
    }
    size = bound_on_last_terms(solutions_);
  }

  // The last term is d_N with N = n + 1. From it on, Σ‖d_k‖ and Σk·‖d_k‖ are at most (8N + 56)·M.
  const slong length = n + 1;
  const Ball last = falls() ? bound_on_last_terms(solutions_) : Ball::unknown();
  Magnitude rest;
  Magnitude inverse_h;
  Magnitude slope;
  arb_get_mag(rest, last * static_cast<double>(8 * length + 56));
  arb_get_mag(inverse_h, 1 / h);
  rests_.resize(length + 1);
  rests_[length] = exactly(rest);
  for (slong k = length; k-- > 0;) {
    mag_zero(slope);  // The kth term of w′ is (k + 1)·d_{k+1}/h.
    for (const auto& d : solutions_) {
      add_norm(rest, d[leading_zeros + k]);
      add_norm(slope, d[leading_zeros + k + 1]);
    }
    mag_mul_ui(slope, slope, static_cast<ulong>(k + 1));
    mag_addmul(rest, slope, inverse_h);
    rests_[k] = exactly(rest);
  }
}

template <TwoPart T>
Carrier<T> Bridge<T>::carrier_to(const Ball& x, double fall) const {
  const slong precision = Precision::bits();
  const slong cut = -bits_ - 12 - static_cast<slong>(std::numbers::log2e * fall);
  const Ball u = (x - span_.centre) / span_.reach;
  std::array<std::vector<Ball>, 2> powers;  // u^k and (k + 1)·u^k
  auto& [plain, weighted] = powers;
  plain.reserve(rests_.size());
  weighted.reserve(rests_.size());
  plain.emplace_back(1);
  Magnitude left_out;
  Magnitude rest;
  slong count = 0;
  slong for_power = precision;
  do {
    ++count;
    arb_mul_si(weighted.emplace_back(), plain[count - 1], count, for_power + 16);
    arb_mul(plain.emplace_back(), plain[count - 1], u, for_power);
    arb_get_mag(left_out, plain[count]);
    arb_get_mag(rest, rests_[count]);
    mag_mul(left_out, left_out, rest);
    for_power = bits_down_to(cut, &static_cast<mag_ptr>(left_out)->exp, precision);
  } while (count + 1 < std::ssize(rests_) && mag_cmp_2exp_si(left_out, cut) > 0);
  if (arb_le(abs(u), Ball(1)) == 0) {
    mag_inf(left_out);
  }

  Carrier<T> carrier;
  for (std::size_t entry = 0; entry < 4; ++entry) {
    const std::size_t row = entry / 2;
    for (const slong i : {0, 1}) {
      auto* sum = part(carrier[entry], i);
      arb_dot(sum, nullptr, 0, part(solutions_[entry % 2][leading_zeros + row], i), 2,
              powers[row][0], 1, count, precision);
      if (row == 1) {
        arb_div_si(sum, sum, std::lround(span_.reach), precision);
      }
      arb_add_error_mag(sum, left_out);
    }
  }
  return carrier;
}

template <TwoPart T>
Carrier<T> Bridge<T>::carrier_from(double end) const {
  // By the Wronskian, the carrier to the end has the determinant centre/end.
  const Carrier<T> to_end = carrier_to(end, span_.fall);
  const Ball scale = Ball(end) / span_.centre;
  return {to_end[3] * scale, to_end[1] * -scale, to_end[2] * -scale, to_end[0] * scale};
}

template <TwoPart T>
Four<T> Bridge<T>::at(const Ball& x) const {
  const Span covered = span_.up_to(x.to_double());
  const Precision precision(working_bits(covered, bits_));
  const Carrier<T> carrier = carrier_to(x, covered.fall);
  // The carriers are joined first. They cancel, which would magnify the radii of the end values.
  const auto [top_left, bottom_left] = carried(carrier, from_right_[0], from_right_[2]);
  const auto [top_right, bottom_right] = carried(carrier, from_right_[1], from_right_[3]);
  const Precision for_values(bits_ + 32);
  const auto falling = carried<T>({top_left, top_right, bottom_left, bottom_right},
                                  falling_at_right_[0], falling_at_right_[1]);
  const auto rising = carried(carrier, rising_at_centre_[0], rising_at_centre_[1]);
  return {falling[0], falling[1], rising[0], rising[1]};
}

template class Bridge<ComplexBall>;
template class Bridge<Dual>;

}  // namespace besselia::reference::detail
