// From boxes to a verdict on each domain.
#include <cmath>

#include "besselia/proof/proof.hpp"

namespace besselia::proof {
namespace {

/// The length that two spans share. Each double counts with the gap below it, so a point has one.
long double shared_length(const Span& p, const Span& q) {
  const double low = std::max(p.low, q.low);
  const double high = std::min(p.high, q.high);
  return low <= high ? static_cast<long double>(high) - low + (high - std::nextafter(high, -1.0))
                     : 0;
}

long double shared_area(const Box& p, const Box& q) {
  return shared_length(p.x, q.x) * shared_length(p.a, q.a);
}

Box hull_of(const std::vector<Domain>& domains) {
  Box hull = domains.at(0).box;
  for (const auto& [name, box] : domains) {
    hull = {{std::min(hull.x.low, box.x.low), std::max(hull.x.high, box.x.high)},
            {std::min(hull.a.low, box.a.low), std::max(hull.a.high, box.a.high)}};
  }
  return hull;
}

DomainProof judge(const Domain& domain, const std::vector<BoxBound>& boxes, double limit) {
  DomainProof proof{domain};
  long double whole = 0;
  long double proven = 0;
  for (const BoxBound& part : boxes) {
    const long double area = shared_area(part.box, domain.box);
    if (area == 0) {
      continue;
    }
    ++proof.boxes;
    whole += area;
    proof.bound = std::max(proof.bound, part.bound());
    for (std::size_t i = 0; part.obstacle.empty() && i < proof.by_method.size(); ++i) {
      proof.by_method[i] = std::max(proof.by_method[i], part.by_method[i]);
    }
    if (part.bound() <= limit) {
      proven += area;
    } else {
      proof.unproven.push_back(part);
    }
  }
  std::ranges::stable_sort(proof.unproven, std::greater(),
                           [&](const BoxBound& part) { return shared_area(part.box, domain.box); });
  proof.proven_share =
      proof.is_proven() ? 1
                        : std::min(std::nextafter(1.0, 0.0), static_cast<double>(proven / whole));
  return proof;
}

}  // namespace

Proof prove(const std::vector<Domain>& domains, double limit,
            const std::vector<Observation>& observations, const Progress& progress) {
  Proof proof{limit, {}, cover(hull_of(domains), limit, progress)};
  for (BoxBound& part : proof.boxes) {
    for (const auto& [x, a, error] : observations) {
      if (part.box.x.contains(x) && part.box.a.contains(std::abs(a)) && !(error <= part.bound())) {
        part.obstacle =
            "a measured error exceeds the bound, so an assumption of the proof is false";
      }
    }
  }
  for (const Domain& domain : domains) {
    proof.domains.push_back(judge(domain, proof.boxes, limit));
  }
  return proof;
}

}  // namespace besselia::proof
