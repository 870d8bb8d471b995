#include "fault_zones.hpp"

namespace besselia::validation::detail {

FaultZones::Place FaultZones::place_of(Point point) {
  constexpr double below_all_logs = -800;
  const double x = point.x > 0 ? std::log(point.x) : below_all_logs;
  const double a = point.a != 0 ? std::log(std::abs(point.a)) : below_all_logs;
  return {x, a, x - a, point.a < 0 ? -1e-9 : 0};
}

double FaultZones::Zone::distance(const Place& place) const {
  double farthest = 0;
  for (std::size_t i = 0; i < place.size(); ++i) {
    farthest = std::max({farthest, low[i] - place[i], place[i] - high[i]});
  }
  return farthest;
}

void FaultZones::enclose(const Zone& fault) {
  for (Zone& zone : zones_) {
    Zone grown = zone;
    std::ranges::transform(zone.low, fault.low, grown.low.begin(), std::ranges::min);
    std::ranges::transform(zone.high, fault.high, grown.high.begin(), std::ranges::max);
    if (zone.trouble.fault == fault.trouble.fault &&
        std::ranges::none_of(answered_,
                             [&](const Place& place) { return grown.distance(place) == 0; })) {
      zone = grown;
      return;
    }
  }
  zones_.push_back(fault);
}

void FaultZones::add_fault(Point point, const Trouble& trouble) {
  enclose(faults_.emplace_back(Zone{place_of(point), place_of(point), trouble}));
}

void FaultZones::add_answered(Point point) {
  const Place& place = answered_.emplace_back(place_of(point));
  if (std::ranges::any_of(zones_, [&](const Zone& zone) { return zone.distance(place) == 0; })) {
    std::erase_if(faults_, [&](const Zone& fault) { return fault.low == place; });
    zones_.clear();
    std::ranges::for_each(faults_, [this](const Zone& fault) { enclose(fault); });
  }
}

std::size_t FaultZones::nearest(Point point) const {
  const Place place = place_of(point);
  return std::ranges::min_element(zones_, {},
                                  [&](const Zone& zone) { return zone.distance(place); }) -
         zones_.begin();
}

double FaultZones::distance(Point point) const {
  return is_empty() ? HUGE_VAL : zones_[nearest(point)].distance(place_of(point));
}

bool FaultZones::wants_trial_at(Point point) {
  constexpr int trials_of_a_zone = 2;
  Zone& zone = zones_[nearest(point)];
  return zone.low != zone.high && zone.trials++ < trials_of_a_zone;
}

const Trouble& FaultZones::trouble_at(Point point) const { return zones_[nearest(point)].trouble; }

}  // namespace besselia::validation::detail
