// Debye's expansions with Olver's bound on their remainder. docs/references.md derives the bound.
// With s² = |x² − a²| and q = a²/(a² − x²), the terms are u_k = P_k(q)/s^k for the functions and
// v_k = Q_k(q)/s^k for their derivatives.
#include <algorithm>

#include "../../numbers/debye_coefficients.hpp"
#include "besselia/reference/detail/complex_ball.hpp"
#include "kl.hpp"

namespace besselia::reference::detail {
namespace {

/// The sums over even and over odd k < n. For x < a every second term of each changes its sign.
struct DebyeSums {
  std::array<Ball, 2> u;
  std::array<Ball, 2> v;
};

/// Bounds the remainders of the sums of u_k and of v_k after n terms, on either path.
std::array<Ball, 2> remainders(const std::vector<DebyeRow>& table, std::size_t n, const Ball& q,
                               const Ball& inverse_s) {
  const Precision precision(30);
  Magnitude size;
  Magnitude sum;
  Magnitude coefficient;
  const auto majorant = [&](std::size_t k) {  // Σ_j |c_j·q^j|/s^k
    arb_get_mag(size, q);
    mag_zero(sum);
    for (std::size_t j = k + 1; j-- > 0;) {
      arb_get_mag(coefficient, table[k][0][j]);
      mag_addmul(coefficient, sum, size);
      mag_swap(sum, coefficient);
    }
    arb_get_mag(size, inverse_s);
    mag_pow_ui(size, size, k);
    mag_mul(sum, sum, size);
    Ball bound;
    arf_set_mag(&bound->mid, sum);
    return bound;
  };
  // χ(m) < √(π(m + 1)/2), so χ(3) < 3 and χ(3n) < n + 2.
  const Ball last = majorant(n);
  const Ball olver = exp(6 * majorant(1)) * last * static_cast<double>(2 * n + 4);
  return {olver, olver * (1 + ldexp((1 + abs(q)) * inverse_s, -1)) + ldexp(last, 2)};
}

DebyeSums sum_debye(std::size_t n, const Ball& q, const Ball& inverse_s, bool oscillates) {
  const slong bits = Precision::bits();
  const auto& table = debye_rows(n);
  std::vector<Ball> powers(n, Ball(1));
  std::vector<Ball> weights(n, Ball(1));
  std::vector<Ball> p_values(n, Ball(1));
  std::vector<Ball> q_values(n, Ball(1));
  for (std::size_t k = 1; k < n; ++k) {
    check_interruption();
    const auto length = static_cast<slong>(k + 1);
    arb_mul(powers[k], powers[k - 1], q, bits);
    arb_mul(weights[k], weights[k - 1], inverse_s, bits);
    if (oscillates && k % 2 == 0) {
      arb_neg(weights[k], weights[k]);
    }
    // The terms fall about evenly to 2^−bits, so later ones need fewer bits.
    const slong needed =
        std::min(bits, 20 + bits * static_cast<slong>(n - k) / static_cast<slong>(n));
    arb_dot(p_values[k], nullptr, 0, table[k][0][0], 1, powers[0], 1, length, needed);
    arb_dot(q_values[k], nullptr, 0, table[k][1][0], 1, powers[0], 1, length, needed);
  }

  const auto [of_u, of_v] = remainders(table, n, q, inverse_s);
  DebyeSums sums;
  for (const std::size_t parity : {0U, 1U}) {
    const auto count = static_cast<slong>((n + 1 - parity) / 2);
    arb_dot(sums.u[parity], nullptr, 0, p_values[parity], 2, weights[parity], 2, count, bits);
    arb_dot(sums.v[parity], nullptr, 0, q_values[parity], 2, weights[parity], 2, count, bits);
    arb_add_error(sums.u[parity], of_u);
    arb_add_error(sums.v[parity], of_v);
  }
  return sums;
}

}  // namespace

std::optional<std::size_t> debye_terms(const Shape& shape, int bits) {
  // The nth term is about Γ(n)/(2d)^n, where d is the distance from the turning point.
  const double distance = shape.s - shape.a * std::atan2(shape.s, shape.a);
  // Up to x = 150 the power series costs less than the longer expansions.
  const int most = shape.x > 150 ? std::min(3 * bits / 4, bits / 3 + 40) : bits / 3 + 4;
  double size = 3;
  for (int n = 1; n <= most && distance > 1; ++n) {
    size += std::log2(std::max(n - 1, 1) / distance) - 1;
    if (size + std::log2(n) < -bits) {
      return static_cast<std::size_t>(std::max(n, 2));
    }
  }
  return std::nullopt;
}

Quartet scaled_by_debye(const Ball& a, const Ball& x, int bits) {
  const Shape shape(a, x);
  const auto terms = debye_terms(shape, bits);
  if (!terms) {
    return unknown_quartet();
  }
  const Precision precision(bits + 12);
  const bool oscillates = shape.x < shape.a;
  const double phase = oscillates ? shape.a * (1 + std::log(2 * shape.a) - shape.log_x) : 1;
  Ball s;
  std::array<Ball, 2> turn;  // cos and sin of ξ + π/4
  {
    const Precision for_phase(bits + 8 + std::max(4, std::ilogb(phase)));
    s = sqrt(abs((x - a) * (x + a)));
    if (oscillates) {
      const Ball angle = a * log((a + s) / x) - s + ldexp(Ball::pi(), -2);
      arb_sin_cos(turn[1], turn[0], angle, bits + 8);
    }
  }
  const Ball inverse_s = 1 / s;
  const Ball ratio = a * inverse_s;
  const auto [u, v] =
      sum_debye(*terms, oscillates ? ratio * ratio : -(ratio * ratio), inverse_s, oscillates);
  const Ball for_l = sqrt(inverse_s / ldexp(Ball::pi(), 1));
  const Ball slope = s / x;
  if (!oscillates) {
    const Ball for_k = for_l * Ball::pi();
    return {for_k * (u[0] - u[1]), for_k * slope * (v[1] - v[0]), for_l * (u[0] + u[1]),
            for_l * slope * (v[0] + v[1])};
  }
  // cosh(πa)·K − iπ·L = √(π/2s)·e^(πa/2)·e^(i(ξ − π/4))·Σ i^k·u_k
  const double least_a = std::clamp(shape.a - mag_get_d(&a->rad), 0.0, 1e4);
  const Ball image = ldexp(Ball(1), -static_cast<slong>(9 * least_a));  // ≥ e^(−2πa)
  const Ball for_k = ldexp(for_l * Ball::pi(), 1) * widened(1, image);
  const auto& [cosine, sine] = turn;
  return {for_k * (sine * u[0] + cosine * u[1]), for_k * slope * (sine * v[1] - cosine * v[0]),
          for_l * (cosine * u[0] - sine * u[1]), for_l * slope * (sine * v[0] + cosine * v[1])};
}

}  // namespace besselia::reference::detail
