// K′/K by Temme's continued fraction, and then K by the Wronskian. Nothing cancels for x > a.
// With c_n = a² + (n − ½)² and r_n = 1/(2(n + x) − c_{n+1}·r_{n+1}):   −x·K′/K = x + ½ − c_1·r_1
#include <algorithm>

#include "../../work/stage.hpp"
#include "kl.hpp"

namespace besselia::reference::detail {
namespace {

/// Element n is about the number of bits by which the levels above it shrink an error of r_{n+1}.
std::vector<double> plan_fraction(const Shape& shape, double bits) {
  std::vector<double> gains{0};
  while (gains.back() < bits) {
    const auto n = static_cast<double>(gains.size());
    const double c = shape.a * shape.a + n * n;
    const double root = n + shape.x + std::sqrt(shape.s * shape.s + 2 * n * shape.x);
    gains.push_back(gains.back() + std::log2(root * root / c));
  }
  return gains;
}

}  // namespace

std::array<Ball, 2> k_by_fraction(const Ball& a, const Ball& x, const Ball& l, const Ball& lp,
                                  int bits) {
  const auto gains = plan_fraction({a, x}, bits + 8);
  const auto levels = static_cast<slong>(gains.size());
  const Precision precision(bits + 40);
  const Ball a_squared = a * a;
  const auto numerator = [&](slong n) {
    const Ball middle = static_cast<double>(n) - 0.5;
    return a_squared + middle * middle;
  };
  // Under this condition 0 ≤ r_n ≤ 1/(n + x − 1), at the last level and at all below it.
  const Ball last = static_cast<double>(levels);
  const bool is_bounded = arb_ge(x * (2 * last + x + 1), a_squared + 0.25) != 0;
  const Ball half = ldexp(1 / (last + x - 1), -1);
  Ball ratio = is_bounded ? widened(half, half) : Ball::unknown();
  for (slong n = levels - 1; n > 0; --n) {
    note_progress(levels - n, levels);
    const auto gain = static_cast<slong>(gains[static_cast<std::size_t>(n - 1)]);
    const Precision for_the_level(bits + 56 - gain);
    ratio = 1 / (ldexp(x + static_cast<double>(n), 1) - numerator(n + 1) * ratio);
  }
  const Ball decay = x + 0.5 - numerator(1) * ratio;
  const Ball k = 1 / (x * lp + decay * l);
  return {k, -k * decay / x};
}

}  // namespace besselia::reference::detail
