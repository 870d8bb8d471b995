#include "bridge.hpp"

namespace besselia::reference::detail {

Span Span::up_to(double x) const {
  const double way = std::abs(x - centre);
  const double covered = distance * std::pow(way / reach, 1.5);
  return {centre, way, covered, x > centre ? covered : 0};
}

std::optional<Span> span_of_bridge(const Orders& orders, int bits) {
  const int at_ends = bits + bridge_toll + 2;
  const double needed = least_debye_distance(at_ends, most_debye_terms(at_ends));
  const double centre = std::round(orders.modulus);
  const auto distance = [&](double x) { return debye_distance(orders.largest(), orders.rho(x)); };
  // Near the turning point the distance is (2·reach)^(3/2)/(3·√centre), and farther off it is less.
  double reach = 1 + std::floor(std::cbrt(9 * needed * needed * centre) / 2);
  for (; 3 * reach <= centre && needed <= 2 * bits; reach = std::ceil(1.02 * reach)) {
    if (std::min(distance(centre - reach), distance(centre + reach)) >= needed) {
      return Span{centre, reach, std::sqrt(8 * reach / centre) * reach / 3};
    }
  }
  return std::nullopt;
}

slong Span::working_bits(int bits) const {
  // The terms rise by e^distance, and their radii by a little more.
  const double growth = distance * (1 + reach / centre) + fall;
  return bits + 12 + static_cast<slong>(std::numbers::log2e * growth);
}

}  // namespace besselia::reference::detail
