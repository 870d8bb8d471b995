// Rough sizes, which steer precisions and never enter a bound.
#include "basis.hpp"

namespace besselia::reference::detail {
namespace {

/// About log|sin π(ν − shift)|.
double rough_log_sine(const ComplexBall& nu, double shift) {
  const double whole = std::round(nu.re().to_double() - shift);
  const double log_gap = rough_log(modulus(nu - ComplexBall(whole + shift)));
  return std::min(0.0, log_gap + 1) + std::numbers::pi * std::abs(nu.im().to_double());
}

}  // namespace

Reduced::Reduced(ComplexBall order, ComplexBall argument)
    : nu(std::move(order)),
      w(std::move(argument)),
      rough_nu(nu.re().to_double(), nu.im().to_double()) {
  const Precision precision(53);
  log_w = {rough_log(modulus(w)), rough_phase(w)};
  log_sine = rough_log_sine(nu, 0);
  log_cosine = rough_log_sine(nu, 0.5);
}

slong Reduced::bits_for_factors(slong bits) const {
  constexpr double most_closeness = 1e4;
  const double log_gap = std::min({0.0, log_sine, log_cosine});
  const double closeness = std::isfinite(log_gap) ? std::min(-log_gap, most_closeness) : 0;
  const double exponent = (1 + std::abs(rough_nu)) * (16 + std::abs(log_w.real()));
  return bits_for_exponent(static_cast<int>(bits), exponent) +
         static_cast<slong>(std::numbers::log2e * closeness);
}

Sizes::Sizes(const Reduced& point) {
  // By symmetry σ, a ≥ 0. A nudge takes ν and w off the axes, where the Stokes lines may lie.
  const bool is_reflected = point.rough_nu.real() < 0;
  const bool is_conjugated = is_reflected != (point.rough_nu.imag() < 0);
  const double nudge = 1e-9 * (1 + std::abs(point.rough_nu));
  const std::complex nu(std::abs(point.rough_nu.real()) + nudge,
                        std::abs(point.rough_nu.imag()) + 1.7 * nudge);
  const double angle = point.log_w.imag() * (is_conjugated ? -1 : 1) * (1 - 1e-8);
  const double log_modulus = std::clamp(point.log_w.real(), -100.0, 100.0);
  const auto w = std::polar(std::exp(log_modulus), angle);

  // Debye's exponent η. Where s is near −ν, the sum ν + s would cancel.
  const auto s = w * std::sqrt(1.0 + nu * nu / (w * w));
  const bool faces_order = (w / nu).real() >= 0;
  const double smaller_by = std::max(0.0, log_modulus - point.log_w.real());
  const auto eta = s - nu * (faces_order ? std::log((nu + s) / w) + smaller_by
                                         : std::log(w / (s - nu)) - smaller_by);
  const auto xi = eta + std::complex(0.0, std::numbers::pi / 2) * nu;

  // Two solutions have one exponential each, and the others are sums of those.
  const double width = -0.5 * std::log(1 + std::max(std::abs(nu), std::abs(w))) - 1;
  const double d = width - eta.real();
  const double g = width + eta.real();
  const double e = -std::numbers::pi * nu.imag();
  const double sine = point.log_sine;
  const double cosine = point.log_cosine;
  using std::max;
  std::array<double, 5> sizes{};  // I_ν, I_{−ν}, and K on the sheets −1, 0 and 1
  if (faces_order && xi.imag() > std::numbers::pi * nu.real()) {
    sizes = {max(g, d + e), max(g, d - e), g, d, max(g, d + cosine)};
  } else if (faces_order && xi.imag() >= 0) {
    sizes = {g, max(g, d + sine), max(g, d + e), d, max(g, d - e)};
  } else if (faces_order && xi.real() < 0) {
    sizes = {g, max(d + sine, g + 2 * e), e + max(d, g + cosine), max(d, g + e), d - e};
  } else if (!faces_order && xi.imag() > 0) {
    sizes = {d - e, e + max(d, g + sine), max(g + 2 * e, d + cosine), max(d, g + e), g};
  } else {
    sizes = {max(g, d - e), max(g, d + e), max(g, d + cosine), d, g};
  }
  i = sizes[is_reflected ? 1 : 0];
  i_reflected = sizes[is_reflected ? 0 : 1];
  for (const int m : all_sheets) {
    k[m] = sizes[3 + (is_conjugated ? -m : m)];
  }
}

}  // namespace besselia::reference::detail
