// Certified values along a row of fixed a, from Taylor series of x²w″ + xw′ + (a² − x²)w = 0.
#include <algorithm>
#include <numbers>

#include "../../routes/taylor.hpp"
#include "kl.hpp"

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

/// Sets the pair of `to` that starts at `index` from the same pair of `from`.
void carry(const Carrier<Ball>& carrier, const Quartet& from, Quartet& to, std::size_t index) {
  std::ranges::move(carrier(&from[index]), &to[index]);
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

  std::vector<Carrier<Ball>> carriers(xs.size());  // to each point, from the node before it
  int most_decay = 0;
  for (std::size_t step = 0; step + 1 < nodes.size(); ++step) {
    check_interruption();
    const Ball x0 = xs[nodes[step]];
    const std::size_t end = nodes[step + 1];
    const Ball h = xs[end] - x0;
    const int decay = bits_of_decay(a, xs[nodes[step]], xs[end]);
    // K passes through this step to the earlier ones, which magnify its error by their decay twice.
    most_decay = std::max(most_decay, decay);
    const int cut = decay - 2 * most_decay - accuracy;
    // An oscillating series cancels by up to 2^20.
    const Precision for_the_step(accuracy + std::max(24, 2 * most_decay + 8));
    Expansion<Ball> expansion({x0, h, (x0 - a) * (x0 + a)}, cut);
    carriers[end] = expansion.carrier_to(xs[end], cut);
    // Nothing is carried on from the points inside a step, so they need no bits for later steps.
    // With 32 to spare, a double's reference stays within two words.
    const Precision inside(bits + std::max(32, 2 * decay));
    expansion.shorten();
    for (std::size_t i = nodes[step] + 1; i < end; ++i) {
      check_interruption();
      carriers[i] = expansion.carrier_to(xs[i], -bits - decay);
    }
  }

  // L grows towards larger x and K towards smaller x, so each is carried that way.
  std::vector<Quartet> row(xs.size());
  row.front() = by_fastest_route(a, xs.front(), accuracy);
  row.back() = by_fastest_route(a, xs.back(), accuracy + 40);
  for (std::size_t step = 0; step + 1 < nodes.size(); ++step) {
    for (std::size_t i = nodes[step] + 1; i <= nodes[step + 1]; ++i) {
      carry(carriers[i], row[nodes[step]], row[i], 2);
    }
  }
  for (std::size_t step = nodes.size() - 1; step-- > 0;) {
    const std::size_t start = nodes[step];
    const std::size_t end = nodes[step + 1];
    carry(carriers[end].inverse(xs[start], xs[end]), row[end], row[start], 0);
    for (std::size_t i = start + 1; i < end; ++i) {
      carry(carriers[i], row[start], row[i], 0);
    }
  }
  return row;
}

}  // namespace besselia::reference::detail
