// Debye's sums for any order, and Olver's bound on their remainders. With s² = x² + ν² and
// q = ν²/s², the terms are u_k = P_k(q)/s^k for a function and v_k = Q_k(q)/s^k for its derivative.
#include <algorithm>

#include "../numbers/debye_coefficients.hpp"
#include "routes.hpp"

namespace besselia::reference::detail {
namespace {

/// Olver's factor, times the nth term, is below 2^spare·n·Γ(n)/(2·distance)^n.
constexpr int spare_for_olver = 4;

}  // namespace

double Orders::rho(double x) const {
  const double nearest = std::clamp(x, modulus - slack, modulus + slack);
  return std::sqrt(std::abs(x - nearest)) * std::sqrt(x + nearest);
}

double debye_distance(double order, double rho) { return rho - order * std::atan2(rho, order); }

double least_debye_distance(int bits, int most_terms) {
  const double n = most_terms;
  const double log_factorial = (n + 0.5) * std::log(n) - n + 1;  // An upper bound
  return std::exp((log_factorial + std::numbers::ln2 * (bits + spare_for_olver)) / n) / 2;
}

std::optional<std::size_t> debye_length(double distance, int bits, int most_terms) {
  if (!(distance >= least_debye_distance(bits, most_terms))) {
    return std::nullopt;
  }
  const double fall = std::log2(distance) + 1;
  int n = 2;
  for (double size = spare_for_olver + 1 - 2 * fall; size > -bits && n < most_terms;) {
    size += std::log2(++n) - fall;
  }
  return static_cast<std::size_t>(n);
}

std::array<Ball, 2> debye_remainders(std::size_t n, const Ball& order, const Ball& rho,
                                     const Variation& variation) {
  const auto& rows = debye_rows(n);
  const Precision precision(30);
  Magnitude inverse;
  Magnitude q;
  arb_get_mag_lower(inverse, rho);
  mag_inv(inverse, inverse);
  arb_get_mag(q, order);
  mag_mul(q, q, inverse);
  mag_mul(q, q, q);
  const auto majorant = [&](std::size_t k) {  // ū_k = Σ_j |c_j|·q^j/ρ^k
    Magnitude sum;
    Magnitude term;
    for (std::size_t j = k + 1; j-- > 0;) {  // By Horner's rule
      arb_get_mag(term, rows[k][0][j]);
      mag_addmul(term, sum, q);
      mag_swap(sum, term);
    }
    mag_pow_ui(term, inverse, k);
    mag_mul(sum, sum, term);
    return exactly(sum);
  };
  const Ball last = majorant(n);
  const Ball of_u = exp(variation.first * majorant(1)) * last *
                    (variation.slope * static_cast<double>(n) + variation.offset);
  return {of_u, of_u * (1 + ldexp((1 + exactly(q)) * exactly(inverse), -1)) + ldexp(last, 2)};
}

DebyeSums<Ball> with_remainders(DebyeSums<Ball> sums, const std::array<Ball, 2>& remainders) {
  for (const std::size_t i : {0U, 1U}) {
    arb_add_error(sums[i].even, remainders[i]);
    arb_add_error(sums[i].odd, remainders[i]);
  }
  return sums;
}

template <Number T>
DebyeSums<T> debye_sums(std::size_t n, const T& q, const T& inverse_s, bool alternate) {
  const slong bits = Precision::bits();
  const auto& rows = debye_rows(n);
  std::vector<T> powers(n);
  std::vector<T> weights(n);
  std::array<std::vector<T>, 2> polynomials{std::vector<T>(n), std::vector<T>(n)};
  for (auto* list : {&powers, &weights, &polynomials[0], &polynomials[1]}) {
    arb_one(part(list->front(), 0));
  }
  const auto length = static_cast<slong>(n);
  for (slong k = 1; k < length; ++k) {
    check_interruption();
    // The terms fall about evenly to 2^−bits, so later ones need fewer bits.
    const Precision for_term(std::min(bits, 24 + bits * (length - k) / length));
    powers[k] = powers[k - 1] * q;
    weights[k] = weights[k - 1] * inverse_s;
    for (slong i = 0; i < parts<T>; ++i) {
      if (alternate && k % 2 == 0) {
        arb_neg(part(weights[k], i), part(weights[k], i));
      }
      for (const std::size_t which : {0U, 1U}) {
        arb_dot(part(polynomials[which][k], i), nullptr, 0, rows[k][which][0], 1,
                part(powers[0], i), parts<T>, k + 1, Precision::bits());
      }
    }
  }
  const auto split = [&](const std::vector<T>& values) {
    return SplitSum<T>{dot(&values[0], &weights[0], 2, (length + 1) / 2),
                       dot(&values[1], &weights[1], 2, length / 2)};
  };
  return {split(polynomials[0]), split(polynomials[1])};
}

template DebyeSums<Ball> debye_sums(std::size_t, const Ball&, const Ball&, bool);
template DebyeSums<Dual> debye_sums(std::size_t, const Dual&, const Dual&, bool);
template DebyeSums<ComplexBall> debye_sums(std::size_t, const ComplexBall&, const ComplexBall&,
                                           bool);

}  // namespace besselia::reference::detail
