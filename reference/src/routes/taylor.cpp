// With τ = h/x₀:
//
//   (n + 2)(n + 1)·d_{n+2} = −τ(n + 1)(2n + 1)·d_{n+1} + τ²(x₀² + ν² − n²)·d_n
//                            + 2h²τ·d_{n−1} + h²τ²·d_{n−2}
#include "taylor.hpp"

namespace besselia::reference::detail {
namespace {

/// Adds to a radius the sum of the moduli of the parts, a norm with ‖fg‖ ≤ ‖f‖·‖g‖.
template <Number T>
void add_norm(Ball& sum, const T& number) {
  for (slong i = 0; i < parts<T>; ++i) {
    arb_add_error(sum, part(number, i));
  }
}

/// The least M with ‖d_{N−j}‖ ≤ M/ratio^j among the last four terms of each solution.
template <Number T>
Ball bound_on_last_terms(std::span<std::vector<T>> solutions, const Ball& ratio) {
  Magnitude bound;
  Magnitude fall;
  arb_get_mag(fall, ratio);
  for (std::size_t j = 4; j > 0; --j) {
    mag_mul(bound, bound, fall);
    for (const auto& d : solutions) {
      Ball norm;
      add_norm(norm, d[d.size() - j]);
      mag_max(bound, bound, &norm->rad);
    }
  }
  return exactly(bound);
}

/// The precision that keeps the rounding of a term well below the cut, given how far it is above.
slong bits_down_to_cut(double height, slong most) {
  return std::min(most, static_cast<slong>(std::clamp(height + 16, 60.0, 1e9)));
}

/// Where x₀ and h are whole numbers, the recurrence is multiplied by x₀². Its factors are then
/// whole too, but for ν², and short ones multiply much faster.
template <Number T>
class Recurrence {
 public:
  explicit Recurrence(const TaylorStep<T>& step) {
    const Ball& h = step.reach;
    const bool is_whole = arb_is_int(step.centre) != 0 && arb_is_int(h) != 0;
    const Ball unit = is_whole ? step.centre : 1;
    const Ball tau = is_whole ? h : h / step.centre;  // In that unit
    squares_ = {tau * tau, tau * unit, unit * unit};
    potential_ = step.potential * squares_[0];
    for (slong i = 0; i < width; ++i) {
      factors_[i][i] = h * h * squares_[0];
      factors_[i][width + i] = 2 * h * h * squares_[1];
    }
    if constexpr (TwoPart<T>) {
      arb_set(factors_[1][4], part(potential_, 1));
      factors_[0][5] = std::same_as<T, ComplexBall> ? -factors_[1][4] : 0;
    }
  }

  /// Appends d_{n+2} to each solution, whose last terms are d_{n−2} … d_{n+1}.
  void extend(std::span<std::vector<T>> solutions, slong n, slong bits) {
    Ball& of_nth = factors_[0][2 * width];
    arb_mul_si(of_nth, squares_[0], -n * n, bits);
    arb_add(of_nth, of_nth, part(potential_, 0), bits);
    arb_mul_si(factors_[0][3 * width], squares_[1], -(n + 1) * (2 * n + 1), bits);
    arb_mul_si(divisor_, squares_[2], (n + 1) * (n + 2), bits);
    if constexpr (TwoPart<T>) {
      arb_set(factors_[1][5], factors_[0][4]);
      arb_set(factors_[1][7], factors_[0][6]);
    }
    for (auto& d : solutions) {
      T& next = d.emplace_back();
      for (slong i = 0; i < width; ++i) {
        arb_dot(sum_, nullptr, 0, factors_[i][i], 1, part(d[d.size() - 5], i), 1, 3 * width + 1,
                bits);
        arb_div(part(next, i), sum_, divisor_, bits);
      }
    }
  }

 private:
  static constexpr slong width = parts<T>;

  std::array<Ball, 3> squares_;  // τ², τ and 1, in the unit squared
  T potential_;
  std::array<std::array<Ball, 4 * width>, width> factors_;  // For each part, of those before it
  Ball divisor_;
  Ball sum_;
};

}  // namespace

template <Number T>
std::array<Ball, 2> continue_series(const TaylorStep<T>& step, std::span<std::vector<T>> solutions,
                                    const Ball& negligible) {
  const slong precision = Precision::bits();
  Recurrence<T> recurrence(step);
  // Once pull ≤ room·n², the recurrence lets each later term fall by the ratio r.
  const Precision for_bounds(30);
  const Ball r = step.ratio;
  const Ball tau = step.reach / (step.centre * r);
  const Ball spread = tau * (2 + tau);
  Ball pull = step.reach * step.reach * spread / (r * r);
  add_norm(pull, step.potential * (tau * tau));
  const Ball least_square = arb_lt(spread, Ball(1)) != 0 ? pull / (1 - spread) : Ball::unknown();

  constexpr slong run = 4;  // Terms between two looks at their size
  const slong most = run * (precision + 50);
  for (slong n = 0; n <= most;) {
    check_interruption();
    slong bits = precision;
    if (arb_lt(least_square, Ball(static_cast<double>(n * n))) != 0) {
      const Ball size = bound_on_last_terms(solutions, r);
      if (arb_le(size, negligible) != 0 || n == most) {
        const Ball rest = size * r / (1 - r);
        return {rest, rest * (static_cast<double>(n + 1) + 1 / (1 - r))};
      }
      // Once the terms fall, so do their roundings.
      bits = bits_down_to_cut(fmpz_get_d(&(size / negligible)->mid.exp), precision);
    }
    for (const slong end = n + run; n < end; ++n) {
      recurrence.extend(solutions, n, bits);
    }
  }
  return {Ball::unknown(), Ball::unknown()};
}

template <Number T>
Expansion<T>::Expansion(const TaylorStep<T>& step, slong cut)
    : centre_(step.centre), reach_(step.reach) {
  for (const std::size_t i : {0U, 1U}) {
    series_[i].reserve(static_cast<std::size_t>(Precision::bits()));
    series_[i].resize(leading_zeros + 2);
    arb_one(part(series_[i][leading_zeros + i], 0));
  }
  Ball rest = widened(0, continue_series<T>(step, std::span(series_).first(2), ldexp(1, cut))[1]);
  const std::size_t length = series_[0].size();
  series_[2].resize(length);
  series_[3].resize(length);
  rests_.resize(length - leading_zeros);
  powers_.resize(rests_.size());
  powers_[0] = 1;
  for (std::size_t n = rests_.size(); n-- > 1;) {
    mag_set(&rests_[n]->rad, &rest->rad);
    for (const std::size_t i : {0U, 1U}) {
      T& weighted = series_[2 + i][leading_zeros + n];
      for (slong j = 0; j < parts<T>; ++j) {
        arb_mul_ui(part(weighted, j), part(series_[i][leading_zeros + n], j), n, Precision::bits());
      }
      add_norm(rest, weighted);
    }
  }
}

template <Number T>
void Expansion<T>::shorten() {
  for (auto& series : series_) {
    for (T& term : series) {
      for (slong i = 0; i < parts<T>; ++i) {
        arb_set_round(part(term, i), part(term, i), Precision::bits());
      }
    }
  }
}

template <Number T>
Carrier<T> Expansion<T>::carrier_to(const Ball& x, slong cut) const {
  const slong precision = Precision::bits();
  Ball u;
  arb_sub(u, x, centre_, precision + 64);  // Exact for doubles, so that u is 1 at the end.
  u = u / reach_;
  // For |u| ≤ 1, the terms after the mth add at most |u|^m·rests_[m] to w or to h·w′.
  Magnitude left_out;
  slong m = 0;
  slong bits = precision;
  do {
    ++m;
    arb_mul(powers_[m], powers_[m - 1], u, bits);
    arb_get_mag(left_out, powers_[m]);
    mag_mul(left_out, left_out, &rests_[m]->rad);
    bits =
        bits_down_to_cut(static_cast<double>(static_cast<mag_ptr>(left_out)->exp - cut), precision);
  } while (m + 1 < std::ssize(rests_) && mag_cmp_2exp_si(left_out, cut) > 0);
  if (arb_le(abs(u), powers_[0]) == 0) {
    mag_inf(left_out);
  }

  Carrier<T> carrier;
  for (slong entry = 0; entry < 4; ++entry) {
    const slong row = entry / 2;
    for (slong i = 0; i < parts<T>; ++i) {
      auto* sum = part(carrier.rows[entry], i);
      arb_dot(sum, nullptr, 0, part(series_[entry][leading_zeros + row], i), parts<T>, powers_[0],
              1, m + 1 - row, precision);
      arb_add_error_mag(sum, left_out);
      if (entry == 1 || entry == 2) {
        (entry == 1 ? arb_mul : arb_div)(sum, sum, reach_, precision);
      }
    }
  }
  return carrier;
}

template std::array<Ball, 2> continue_series(const TaylorStep<Ball>&, std::span<std::vector<Ball>>,
                                             const Ball&);
template class Expansion<Ball>;
template class Expansion<ComplexBall>;
template class Expansion<Dual>;

}  // namespace besselia::reference::detail
