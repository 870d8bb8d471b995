#include "amplitude.hpp"

#include <algorithm>
#include <cmath>

namespace besselia::validation::detail {

std::array<double, 4> shares_of(const Values& values, Point point, double sigma) {
  const auto [x, a] = point;
  // s² = x² + ν² = (ν + ix)·(ν − ix)
  const double s = std::sqrt(std::hypot(sigma, a + x)) * std::sqrt(std::hypot(sigma, a - x));
  const double w = std::max({1.0, std::cbrt(sigma * sigma + a * a), s});
  const reference::Precision precision(64);
  std::array<double, 4> shares{1, 1, 1, 1};
  for (const FunctionPair pair : all_pairs) {
    const Quantity f = value_of(pair);
    const Quantity fp = derivative_of(pair);
    if (arb_is_zero(values.values[f]) != 0 && arb_is_zero(values.imaginary_part(f)) != 0) {
      continue;
    }
    const Ball slope = values.imaginary.empty()
                           ? values.values[fp] * x / values.values[f]
                           : values.at(fp).modulus() * x / values.at(f).modulus();
    shares[f] = 1 / std::hypot(1, (slope / w).to_double());
    shares[fp] = 1 / std::hypot(1, (Ball(s) * s / (slope * w)).to_double());
  }
  return shares;
}

}  // namespace besselia::validation::detail
