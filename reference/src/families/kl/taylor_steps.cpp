// Certified values along a row of fixed a, from Taylor series of x²w″ + xw′ + (a² − x²)w = 0.
#include <algorithm>
#include <numbers>

#include "kl.hpp"
#include "taylor_recurrence.hpp"

namespace besselia::reference::detail {
namespace {

/// Radians or e-foldings that one series covers; from 10 to 24 the time a point is flat.
constexpr double phase_of_a_step = 16;

/// The last x that a series at x₀ serves. The tail bound needs τ well below 1/4.
double step_end(double a, double x0) {
  const double rate = std::sqrt(std::abs((a - x0) * (a + x0))) / x0;
  return x0 + std::min(x0 / 8, phase_of_a_step / std::max(rate, 0.5));
}

/// An upper estimate of the bits by which K falls in a step. Its error rises by as many.
int bits_of_decay(double a, double x0, double x1) {
  const double rate = x1 > a ? std::sqrt((x1 - a) * (x1 + a)) / x1 : 0;
  return static_cast<int>(std::ceil(std::numbers::log2e * rate * (x1 - x0)));
}

/// Takes (w, w′) at the start of a step to (w, w′) at a later point.
using Transfer = std::array<std::array<Ball, 2>, 2>;

/// The series of the two solutions with (w, h·w′) = (1, 0) and (0, 1) at x₀, for 0 ≤ u ≤ 1.
class Expansion {
 public:
  explicit Expansion(int bits_at_most)
      : capacity_(static_cast<std::size_t>(2 * bits_at_most + 200)), rests_(capacity_) {
    for (auto* series : {&plain_[0], &plain_[1], &weighted_[0], &weighted_[1], &powers_}) {
      series->resize(capacity_ + padding);
    }
    plain_[0][padding] = plain_[1][padding + 1] = weighted_[1][padding + 1] = powers_[0] = 1;
  }

  /// Until the terms are below 2^−bits.
  void expand(const Ball& a, const Ball& x0, const Ball& h, int bits) {
    bits_ = bits;
    const slong precision = Precision::bits();
    h_ = h;
    TaylorRecurrence recurrence(a, x0, h);
    const double fewest = recurrence.fewest_terms();
    const auto is_enough = [&](slong n) {
      return static_cast<double>(n) > fewest && has_died_away(n + 1);
    };
    slong n = 0;
    for (; static_cast<std::size_t>(n + 2) < capacity_ && !is_enough(n); ++n) {
      const auto at = static_cast<std::size_t>(n);
      check_interruption();
      recurrence.move_to(n, precision);
      for (std::size_t i : {0U, 1U}) {
        Ball& next = plain_[i][at + padding + 2];
        recurrence.extend(&next, precision);
        arb_mul_si(weighted_[i][at + padding + 2], next, n + 2, precision);
      }
    }
    last_ = n + 1;

    const bool halves = recurrence.halves_after(n);
    for (std::size_t i : {0U, 1U}) {
      bound_last_terms(tails_[i], i, last_);
      if (!halves) {
        mag_inf(tails_[i]);
      }
    }
    bound_rests();
  }

  /// Rounds the coefficients to the working precision, as Arb is much faster with short ones.
  void shorten() {
    for (auto* series : {&plain_[0], &plain_[1], &weighted_[0], &weighted_[1]}) {
      for (std::size_t n = 2; n <= static_cast<std::size_t>(last_); ++n) {
        Ball& coefficient = (*series)[n + padding];
        arb_set_round(coefficient, coefficient, Precision::bits());
      }
    }
  }

  /// Leaves out the terms whose sum is below 2^−bits, and adds their bound to the radii.
  [[nodiscard]] Transfer at(const Ball& distance, int bits) {
    const slong precision = Precision::bits();
    const Ball u = distance / h_;
    // As 0 ≤ u ≤ 1, the terms after the mth add at most u^m·rests_[m] to a value or a derivative.
    Magnitude left_out;
    slong m = 0;
    do {
      const auto n = static_cast<std::size_t>(++m);
      arb_mul(powers_[n], powers_[n - 1], u, precision);
      arb_get_mag(left_out, powers_[n]);
      mag_mul(left_out, left_out, rests_[n]);
    } while (m < last_ && mag_cmp_2exp_si(left_out, -bits) > 0);
    Transfer transfer;
    Magnitude tail;
    for (std::size_t i : {0U, 1U}) {
      arb_dot(transfer[0][i], nullptr, 0, plain_[i][padding], 1, powers_[0], 1, m + 1, precision);
      arb_dot(transfer[1][i], nullptr, 0, weighted_[i][padding + 1], 1, powers_[0], 1, m,
              precision);
      mag_mul_ui(tail, tails_[i], static_cast<ulong>(last_ + 2));
      arb_add_error_mag(transfer[0][i], tails_[i]);
      arb_add_error_mag(transfer[1][i], tail);
      arb_add_error_mag(transfer[0][i], left_out);
      arb_add_error_mag(transfer[1][i], left_out);
    }
    transfer[0][1] = transfer[0][1] * h_;
    transfer[1][0] = transfer[1][0] / h_;
    return transfer;
  }

 private:
  static constexpr std::size_t padding = 2;  // d_{−2} = d_{−1} = 0

  void bound_rests() {
    Magnitude term;
    mag_zero(rests_[static_cast<std::size_t>(last_)]);
    for (auto n = static_cast<std::size_t>(last_); n > 1; --n) {
      mag_set(rests_[n - 1], rests_[n]);
      for (const auto& series : weighted_) {
        arb_get_mag(term, series[n + padding]);
        mag_add(rests_[n - 1], rests_[n - 1], term);
      }
    }
  }

  void bound_last_terms(mag_ptr bound, std::size_t solution, slong last) const {
    TaylorRecurrence::bound_last_terms(bound,
                                       &plain_[solution][static_cast<std::size_t>(last) + padding]);
  }

  [[nodiscard]] bool has_died_away(slong last) const {
    Magnitude bound;
    return last > 8 && last % 4 == 0 && std::ranges::all_of(std::array{0U, 1U}, [&](std::size_t i) {
             bound_last_terms(bound, i, last);
             return mag_cmp_2exp_si(bound, -bits_) < 0;
           });
  }

  int bits_ = 0;
  std::size_t capacity_;
  slong last_ = 0;
  Ball h_;
  std::array<std::vector<Ball>, 2> plain_;     // d_n
  std::array<std::vector<Ball>, 2> weighted_;  // n·d_n
  std::vector<Ball> powers_;
  std::vector<Magnitude> rests_;  // Σ n·|d_n| over m < n ≤ last_, of both solutions
  std::array<Magnitude, 2> tails_;
};

/// Sets the pair of `to` that starts at `index` from the same pair of `from`.
void carry(const Transfer& transfer, const Quartet& from, Quartet& to, std::size_t index) {
  for (std::size_t row : {0U, 1U}) {
    arb_dot(to[index + row], nullptr, 0, transfer[row][0], 1, from[index], 1, 2, Precision::bits());
  }
}

/// The inverse of a transfer from x₀ to x, whose determinant is x₀/x by the Wronskian.
Transfer inverse(const Transfer& transfer, const Ball& x0, const Ball& x) {
  const Ball scale = x / x0;
  return {{{transfer[1][1] * scale, -transfer[0][1] * scale},
           {-transfer[1][0] * scale, transfer[0][0] * scale}}};
}

/// The indices of the points at which a new series starts, and of the last point.
std::vector<std::size_t> find_nodes(double a, std::span<const double> xs) {
  std::vector<std::size_t> nodes{0};
  for (std::size_t i = 1; i < xs.size(); ++i) {
    if (i + 1 == xs.size() || xs[i + 1] > step_end(a, xs[nodes.back()])) {
      nodes.push_back(i);
    }
  }
  return nodes;
}

}  // namespace

bool within_a_step(double a, double x, double next) {
  return x > 0 && next > x && next <= step_end(a, x);
}

std::vector<Quartet> by_taylor_steps(double a, std::span<const double> xs, int bits) {
  // Where the solutions oscillate a step widens a ball by up to √2, and by 2^0.35 on average.
  const auto nodes = find_nodes(a, xs);
  const auto turns = std::ranges::count_if(nodes, [&](std::size_t i) { return xs[i] < a; });
  const int accuracy = bits + 8 + static_cast<int>(0.4 * static_cast<double>(turns));
  // Within a step K decays by up to e^−phase while its error grows like L.
  const Precision precision(accuracy + 64);

  std::vector<Transfer> transfers(xs.size());  // to each point, from the node before it
  Expansion expansion(accuracy + 24);
  for (std::size_t step = 0; step + 1 < nodes.size(); ++step) {
    check_interruption();
    const Ball x0 = xs[nodes[step]];
    const std::size_t end = nodes[step + 1];
    const int decay = bits_of_decay(a, xs[nodes[step]], xs[end]);
    // An oscillating series cancels by up to 2^20.
    const Precision for_the_step(accuracy + std::max(24, 2 * decay + 8));
    expansion.expand(a, x0, xs[end] - x0, accuracy + decay);
    transfers[end] = expansion.at(xs[end] - x0, accuracy + decay);
    // Nothing is carried on from the points inside a step, so they need no bits for later steps.
    // With 32 to spare, a double's reference stays within two words.
    const Precision inside(bits + std::max(32, 2 * decay));
    expansion.shorten();
    for (std::size_t i = nodes[step] + 1; i < end; ++i) {
      check_interruption();
      transfers[i] = expansion.at(xs[i] - x0, bits + decay);
    }
  }

  // L grows towards larger x and K towards smaller x, so each is carried that way.
  std::vector<Quartet> row(xs.size());
  row.front() = by_fastest_route(a, xs.front(), accuracy);
  row.back() = by_fastest_route(a, xs.back(), accuracy + 40);
  for (std::size_t step = 0; step + 1 < nodes.size(); ++step) {
    for (std::size_t i = nodes[step] + 1; i <= nodes[step + 1]; ++i) {
      carry(transfers[i], row[nodes[step]], row[i], 2);
    }
  }
  for (std::size_t step = nodes.size() - 1; step-- > 0;) {
    const std::size_t start = nodes[step];
    const std::size_t end = nodes[step + 1];
    carry(inverse(transfers[end], xs[start], xs[end]), row[end], row[start], 0);
    for (std::size_t i = start + 1; i < end; ++i) {
      carry(transfers[i], row[start], row[i], 0);
    }
  }
  return row;
}

}  // namespace besselia::reference::detail
