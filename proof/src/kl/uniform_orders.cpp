#include "uniform_orders.hpp"

#include "../engine/chebyshev.hpp"
#include "besselia/detail/kl/methods/uniform_airy.hpp"

namespace besselia::proof::detail {
namespace {

using namespace besselia::detail::uniform;

constexpr int stored_powers = 96;
constexpr double cauchy_radius = 0.75;
constexpr double series_radius = 0.25;

/// Each order is a convolution up to this index, times this power of q.
constexpr int convolution_index(int k, std::size_t sum) {
  return 2 * k + (sum == sum_b || sum == sum_c ? 1 : 0);
}
constexpr int power_of_q(int k, std::size_t sum) { return k + (sum == sum_b ? 1 : 0); }
constexpr int pole(int k, std::size_t sum) {
  return convolution_index(k, sum) + power_of_q(k, sum);
}

/// A power series in ρ, cut off beyond what `stored_powers` needs.
struct Series {
  static constexpr std::size_t longest = stored_powers + pole(orders_bounded, sum_b);

  Series() = default;
  Series(const Ball& constant) : terms{constant} {}
  Series(std::vector<Ball> all) : terms(std::move(all)) {}

  friend Series operator+(Series f, const Series& g) {
    f.terms.resize(std::max(f.terms.size(), g.terms.size()));
    for (std::size_t n = 0; n < g.terms.size(); ++n) {
      arb_add(f.terms[n], f.terms[n], g.terms[n], Precision::bits());
    }
    return f;
  }

  friend Series operator*(const Series& f, const Series& g) {
    Series product(std::vector<Ball>(std::min(longest, f.terms.size() + g.terms.size() - 1)));
    for (std::size_t n = 0; n < product.terms.size(); ++n) {
      const std::size_t first = n - std::min(n, g.terms.size() - 1);
      const std::size_t count = std::min(n + 1, f.terms.size()) - first;
      arb_dot(product.terms[n], nullptr, 0, f.terms[first], 1, g.terms[n - first], -1,
              static_cast<slong>(count), Precision::bits());
    }
    return product;
  }

  std::vector<Ball> terms{Ball()};
};

/// ρ^pole times each order, from ρ, ρ·q and ρ·s/ξ: as numbers, as series, or with `lift` = abs as
/// majorants.
template <class Ring, class Lift = std::identity>
Orders<Ring> numerators(const Ring& rho, const Ring& rho_q, const Ring& rho_ratio, Lift lift = {}) {
  constexpr int most = convolution_index(orders_bounded, sum_b);
  const auto powers = [](const Ring& base) {
    std::vector<Ring> all{Ring(Ball(1))};
    while (all.size() <= most) {
      all.push_back(all.back() * base);
    }
    return all;
  };
  const auto rho_powers = powers(rho);
  const auto q_powers = powers(rho_q);
  const auto ratio_powers = powers(rho_ratio);
  std::vector<ForValueAndSlope<Ring>> debye(most + 1);
  std::vector<ForValueAndSlope<Ring>> airy(most + 1);
  for (int n = 0; n <= most; ++n) {
    for (int j = 0; j <= n; ++j) {
      const Ring monomial = q_powers[j] * rho_powers[n - j];
      for (const std::size_t kind : {0U, 1U}) {
        debye[n][kind] = debye[n][kind] + Ring(lift(debye_coefficients()[n][j][kind])) * monomial;
      }
    }
    for (const std::size_t kind : {0U, 1U}) {
      airy[n][kind] = Ring(lift(airy_coefficients()[n][kind])) * ratio_powers[n];
    }
  }
  Orders<Ring> orders(orders_bounded + 1);
  for (int k = 0; k <= orders_bounded; ++k) {
    for (const std::size_t sum : {sum_a, sum_b, sum_c, sum_d}) {
      const std::size_t airy_kind = sum == sum_a || sum == sum_c ? airy_v : airy_u;
      const std::size_t debye_kind = sum == sum_a || sum == sum_b ? debye_p : debye_q;
      const int n = convolution_index(k, sum);
      Ring total;
      for (int j = 0; j <= n; ++j) {
        total = total + airy[j][airy_kind] * debye[n - j][debye_kind];
      }
      orders[k][sum] = total * q_powers[power_of_q(k, sum)];
    }
  }
  return orders;
}

template <class Lift = std::identity>
Orders<Ball> orders_at(const Ball& rho, const Ball& rho_ratio, Lift lift = {}) {
  auto orders = numerators<Ball>(rho, (1 + rho) * (1 + rho) / 4, rho_ratio, lift);
  for (int k = 0; k <= orders_bounded; ++k) {
    for (std::size_t sum = 0; sum < 4; ++sum) {
      Ball divisor;
      arb_pow_ui(divisor, rho, pole(k, sum), Precision::bits());
      orders[k][sum] = orders[k][sum] / divisor;
    }
  }
  return orders;
}

/// ξ/s, with the sign of ρ.
Ball xi_over_s(const Ball& rho) {
  const Ball root = sqrt(abs(rho));
  Ball angle;
  (arb_is_positive(rho) != 0 ? arb_atanh : arb_atan)(angle, root, Precision::bits());
  return (1 + rho) * angle / root - 1;
}

/// The orders are analytic for |ρ| < 1. There ξ/(ρ·s) has falling positive coefficients, so by
/// Eneström and Kakeya its modulus is at least (4/3)·(1 − |ρ|)/(1 + |ρ|).
Orders<Bound> orders_on_circle(double radius) {
  const Ball r = radius;
  Orders<Bound> sizes;
  for (const auto& order :
       orders_at(r, 0.75 * (1 + r) / (1 - r), [](const Ball& c) { return abs(c); })) {
    std::ranges::transform(order, sizes.emplace_back().begin(),
                           [](const Ball& size) { return enclosure(size).most(); });
  }
  return sizes;
}

Series rho_ratio_series() {
  std::vector<Ball> divisor{Ball(4) / 3};
  std::vector<Ball> inverse{Ball(0.75)};
  for (std::size_t n = 1; n < Series::longest; ++n) {
    const auto odd = static_cast<double>(2 * n + 1);
    divisor.push_back(Ball(1) / odd + Ball(1) / (odd + 2));
    Ball sum;
    arb_dot(sum, nullptr, 1, divisor[1], 1, inverse[n - 1], -1, static_cast<slong>(n),
            Precision::bits());
    inverse.push_back(sum * 0.75);
  }
  return inverse;
}

/// Raises `largest` to cover the values of ρ from the series' radius to `end`.
void cover_orders(Orders<Bound>& largest, double end) {
  constexpr double circle = 63 / 64.0;
  Bound size;
  for (const auto& order : orders_on_circle(circle)) {
    size = std::max(size, std::ranges::max(order));
  }
  const auto all_orders = [](const Ball& rho) {
    std::vector<Ball> values;
    for (const auto& order : orders_at(rho, rho / xi_over_s(rho))) {
      values.insert(values.end(), order.begin(), order.end());
    }
    return values;
  };
  // Each piece is short beside its distance from the circle. Its ends are exact in double.
  for (double from = series_radius; from < std::abs(end);) {
    const double radius = std::floor((circle - from) * 0x1p12 / 10) * 0x1p-12;
    const double centre = from + radius;
    const auto moduli = largest_moduli(
        all_orders, {std::copysign(centre, end), radius, circle - centre, size}, 0x1p-20L);
    for (std::size_t i = 0; i < moduli.size(); ++i) {
      largest[i / 4][i % 4] = std::max(largest[i / 4][i % 4], moduli[i]);
    }
    from = centre + radius;
  }
}

/// Majorants of the convolutions, times a^n, at an end of `rho_bounded` and beyond it.
std::vector<Bound> outer_sizes(Real end) {
  const Ball rho = to_ball(end);
  const Ball q = (1 + rho) * (1 + rho) / (4 * rho);
  const Ball inverse_s = sqrt(abs(q));
  const Bound inverse_xi = enclosure(inverse_s / xi_over_s(rho)).most();
  const auto debye =
      debye_sizes(end > 0, enclosure(end > 0 ? q - 1 : q).most(), enclosure(inverse_s).most());
  std::vector<Bound> sizes(2 * orders_bounded + 1);
  for (int n = 0; n <= 2 * orders_bounded; ++n) {
    for (int j = 0; j <= n; ++j) {  // Airy's v_j is the larger of his two.
      sizes[n] += enclosure(airy_coefficients()[j][airy_v]).most() * power(inverse_xi, j) *
                  std::ranges::max(debye[n - j]);
    }
  }
  return sizes;
}

}  // namespace

Bound OrderSeries::tail(int order, std::size_t sum, std::size_t first, Bound rho) const {
  const Bound ratio = rho.over(cauchy_radius);
  static const Bound scale = power(Bound(1).over(cauchy_radius), stored_powers);
  Bound total = on_circle[order][sum] * scale * geometric_sum(ratio);
  for (std::size_t n = stored_powers; n-- > 0;) {
    total = total * rho + (n >= first ? sizes[order][sum][n] : 0);
  }
  return total;
}

const OrderSeries& order_series() {
  static const OrderSeries series = [] {
    const Precision precision(coefficient_bits);
    OrderSeries all{Orders<std::vector<Ball>>(orders_bounded + 1),
                    Orders<std::vector<Bound>>(orders_bounded + 1),
                    orders_on_circle(cauchy_radius)};
    auto orders = numerators(Series({Ball(0), Ball(1)}),
                             Series({Ball(0.25), Ball(0.5), Ball(0.25)}), rho_ratio_series());
    for (int k = 0; k <= orders_bounded; ++k) {
      for (std::size_t sum = 0; sum < 4; ++sum) {
        auto& terms = orders[k][sum].terms;
        terms.resize(Series::longest);
        const auto first = terms.begin() + pole(k, sum);
        if (!std::all_of(terms.begin(), first,
                         [](const Ball& c) { return arb_contains_zero(c); })) {
          throw std::logic_error("the poles of the uniform expansion do not cancel");
        }
        all.coefficients[k][sum].assign(first, first + stored_powers);
        for (const Ball& coefficient : all.coefficients[k][sum]) {
          all.sizes[k][sum].push_back(enclosure(coefficient).most());
        }
      }
    }
    return all;
  }();
  return series;
}

const Orders<Bound>& largest_orders() {
  static const Orders<Bound> largest = [] {
    Orders<Bound> sizes(orders_bounded + 1);
    for (int k = 0; k <= orders_bounded; ++k) {
      for (std::size_t sum = 0; sum < 4; ++sum) {
        sizes[k][sum] = order_series().tail(k, sum, 0, series_radius);
      }
    }
    const Precision precision(192);
    cover_orders(sizes, static_cast<double>(rho_bounded.low));
    cover_orders(sizes, static_cast<double>(rho_bounded.high));
    return sizes;
  }();
  return largest;
}

Bound uniform_residual() {
  static const Bound residual = [] {
    const Precision precision(192);
    constexpr Real a = 10;  // Everything here falls as a grows.
    constexpr int n = 2 * orders_bounded;
    const auto over_a = [](Bound size, int times) { return size * power(Bound(1).over(a), times); };
    const auto& inner = largest_orders();
    const std::array outer{outer_sizes(rho_bounded.high), outer_sizes(rho_bounded.low)};

    // ‖H − I‖ by rows. Inside, B has a weight of 7a at most, and C of 1/4.
    std::array<Bound, 4> departures;
    for (int k = 0; k < orders_bounded; ++k) {
      departures[0] +=
          over_a((k > 0 ? inner[k][sum_a] : 0) + over_a(7 * inner[k][sum_b], 1), 2 * k);
      departures[1] += over_a((k > 0 ? inner[k][sum_d] : 0) + 0.25L * inner[k][sum_c], 2 * k);
    }
    for (int k = 1; k < n; ++k) {
      departures[2] += over_a(outer[0][k], k);
      departures[3] += over_a(outer[1][k], k);
    }
    if (std::ranges::max(departures) > 0.5L) {
      return Bound(infinity);
    }
    const Bound integral = 10 * (inner[orders_bounded][sum_a] + inner[orders_bounded][sum_d]) +
                           500 * 2 * outer[0][n] + 2 * outer[1][n];
    const Bound omega = (16 * half_of_pi).most() * over_a(integral, n - 1);
    return compound(stirling_remainder(n, a), omega * geometric_sum(omega));
  }();
  return residual;
}

}  // namespace besselia::proof::detail
