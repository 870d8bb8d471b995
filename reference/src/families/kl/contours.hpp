// The polygons along which both integral routes run. The integrands are entire, so the vertices
// affect only the cost: on these paths the scaled integrand stays near 1 or below.
#pragma once

#include <algorithm>
#include <vector>

#include "kl.hpp"

namespace besselia::reference::detail {

/// re + i·(im + half_turns·π). The ends of a path must lie exactly on Im t = 0 or ±π.
struct Vertex {
  double re;
  double im = 0;
  int half_turns = 0;
};

using Contour = std::vector<Vertex>;

/// For small x and a, the real forms of the integrals avoid cancellation in K and in L′.
inline bool takes_real_forms(const Shape& shape) { return shape.x < 2 && shape.a < 2; }

/// A T ≥ 1.2 beyond which exp(log_factor − x·cosh τ) is negligible.
inline double cut_off(const Shape& shape, double log_factor, int bits) {
  const double decay = std::max(log_factor, 0.0) + std::numbers::ln2 * bits + 25;
  return std::max(1.25, std::log(2 * decay) - shape.log_x);
}

/// For K = Re ∫ exp(−x·cosh t + iat) dt, where x ≥ a.
inline Contour contour_for_k(const Shape& shape, int bits) {
  const double foot = std::numbers::sqrt3 * shape.theta;
  return {{0, shape.theta}, {foot}, {std::max(foot + 1, cut_off(shape, shape.lambda, bits))}};
}

/// For I_{ia} = (1/2πi)·∫ exp(x·cosh t − iat) dt.
inline Contour contour_for_i(const Shape& shape, int bits) {
  constexpr double pi = std::numbers::pi;
  const double end = cut_off(shape, pi * shape.a - shape.lambda, bits);
  if (shape.x >= shape.a) {
    const double foot = std::numbers::sqrt3 * shape.theta;
    return {{end, 0, -1},         {0, 0, -1},   {0, shape.theta},
            {0, -shape.theta, 1}, {foot, 0, 1}, {std::max(foot + 1, end), 0, 1}};
  }
  const double mu = std::max(0.0, std::log(shape.a + shape.s) - shape.log_x);
  const double rho = std::min(mu, 1.5 * pi);
  return {{end, 0, -1}, {mu - rho, 0, -1},   {mu - rho, pi / 2 - rho},
          {mu, pi / 2}, {mu + pi / 2, 0, 1}, {std::max(mu + pi, end), 0, 1}};
}

}  // namespace besselia::reference::detail
