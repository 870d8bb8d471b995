// From a double result to intervals that are proven to hold the true values. docs/proof.md has the
// theorem, and the derivation of the radii.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "besselia/detail/config.hpp"
#include "besselia/types.hpp"

namespace besselia {

/// `besselia prove` shows that the error of the tuned plan in double is at most `proven_bound`,
/// wherever x and |a| are at most `proven_range`.
inline constexpr double proven_bound = 1e-14;
inline constexpr double proven_range = 1e5;

struct Bounds {
  double low;
  double high;
};

/// Unless the status is `ok`, both bounds are NaN.
struct Enclosure {
  Bounds value;
  Bounds derivative;
  Status status;
};

inline namespace BESSELIA_ISA {

/// Takes K and K′, or L and L′, as the tuned plan in double gave them at (a, x): in any scaling,
/// singly or in a batch, but not from a prepared order. It refuses a point outside the proven
/// range with `domain_error`, and amplitudes beyond 2^±1000 with `overflow` or `underflow`.
inline Enclosure enclose(double a, double x, double value, double derivative) {
  const auto refused = [](Status status) {
    constexpr double nothing = std::numeric_limits<double>::quiet_NaN();
    return Enclosure{{nothing, nothing}, {nothing, nothing}, status};
  };
  a = std::abs(a);
  if (!(x > 0 && x <= proven_range && a <= proven_range) || std::isunordered(value, derivative)) {
    return refused(Status::domain_error);
  }
  double amplitude = std::abs(value);
  double slope_amplitude = std::abs(derivative);
  if (x < a) {
    const double s = std::sqrt(a - x) * std::sqrt(a + x);
    const double w = std::max(1.0, s * s * s >= a * a ? s : std::cbrt(a * a));
    amplitude += x * std::abs(derivative) / w;
    slope_amplitude += s / w * (s * std::abs(value) / x);
  }
  if (!(amplitude <= 0x1p1000 && slope_amplitude <= 0x1p1000)) {
    return refused(Status::overflow);
  }
  if (amplitude < 0x1p-1000 || slope_amplitude < 0x1p-1000) {
    return refused(Status::underflow);
  }
  // The extra 3% covers each rounding here, in any rounding mode.
  const double radius = 1.03 * proven_bound * amplitude;
  const double slope_radius = 1.03 * proven_bound * slope_amplitude;
  return {{value - radius, value + radius},
          {derivative - slope_radius, derivative + slope_radius},
          Status::ok};
}

/// The same for what `bessel_k`, `bessel_l` or their scaled forms return.
inline Enclosure enclose(double a, double x, const Pair<double>& pair) {
  return enclose(a, x, pair.value, pair.derivative);
}

}  // namespace BESSELIA_ISA
}  // namespace besselia
