#include "chebyshev.hpp"

namespace besselia::proof::detail {

std::vector<Bound> largest_moduli(const std::function<std::vector<Ball>(const Ball&)>& functions,
                                  const AnalyticOn& where, Bound slack) {
  constexpr std::size_t most_nodes = 200;
  const Real clearance = (Interval(where.disc_radius) - where.radius).low;
  const Bound ratio = Bound(where.radius).over(2 * clearance);
  Bound remainder = 2 * where.size * Bound(where.disc_radius).over(clearance);
  std::size_t nodes = 0;
  for (; nodes < least_nodes || (remainder > slack && nodes < most_nodes); ++nodes) {
    remainder = remainder * ratio;
  }

  std::vector<Bound> largest;
  for (std::size_t i = 0; i < nodes; ++i) {
    const Ball angle = Ball::pi() * static_cast<double>(2 * i + 1) / static_cast<double>(2 * nodes);
    const auto values = functions(where.centre + where.radius * cos(angle));
    largest.resize(values.size());
    for (std::size_t f = 0; f < values.size(); ++f) {
      largest[f] = std::max(largest[f], enclosure(values[f]).most());
    }
  }
  const Bound lebesgue = (1 + log(Interval(nodes)) / half_of_pi).most();
  for (Bound& bound : largest) {
    bound = lebesgue * bound + remainder;
  }
  return largest;
}

}  // namespace besselia::proof::detail
