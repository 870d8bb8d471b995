// The solutions as integrals of F = exp(w·cosh t − νt) from one valley to another.
#include <deque>
#include <map>

#include "../../routes/descent.hpp"
#include "basis.hpp"

namespace besselia::reference::detail {
namespace {

/// A pass shifted by iπ·shift, forwards for a direction of 1 and backwards for −1.
struct Leg {
  Valley start;
  std::size_t pass;
  int shift;
  int direction;
};

/// The shortest ways from the valley at +∞ + i·(π − θ) to those around it.
class Network {
 public:
  explicit Network(const std::array<Pass, 2>& passes) {
    int reach = 8;
    for (const Pass& pass : passes) {
      reach += std::abs(pass.to.half_turns - pass.from.half_turns);
    }
    for (std::deque<Valley> open{home}; !open.empty(); open.pop_front()) {
      const Valley here = open.front();
      for (const std::size_t p : {0U, 1U}) {
        for (const int direction : {1, -1}) {
          const Valley& entry = direction > 0 ? passes[p].from : passes[p].to;
          const Valley& exit = direction > 0 ? passes[p].to : passes[p].from;
          const int shift = here.half_turns - entry.half_turns;
          const Valley there{exit.side, exit.half_turns + shift};
          if (entry.side == here.side && there != home && std::abs(there.half_turns) <= reach &&
              last_legs_.try_emplace(there, Leg{here, p, shift, direction}).second) {
            open.push_back(there);
          }
        }
      }
    }
  }

  [[nodiscard]] bool is_whole() const {
    const auto has = [&](const Valley& valley) { return last_legs_.contains(valley); };
    return has({1, -1}) && has({-1, -1}) && has({-1, 1}) && has({-1, 3});
  }

  /// The integral of F from `valley` to the home, times E^power. A shift by iπ divides F by E.
  [[nodiscard]] Row row_from(Valley valley, const ComplexBall& nu, int power) const {
    Row row;
    while (valley != home) {
      const Leg& leg = last_legs_.at(valley);
      row[leg.pass] = row[leg.pass] - call(acb_exp_pi_i, nu * (power - leg.shift)) * leg.direction;
      valley = leg.start;
    }
    return row;
  }

 private:
  static constexpr Valley home{1, 1};
  std::map<Valley, Leg> last_legs_;
};

/// Half the integral of exp(c·cosh t − νt) along a pass, and w times its derivative in w.
WithSlope along_pass(const Pass& pass, const Reduced& point, int bits) {
  const ComplexBall c = pass.sign > 0 ? point.w : negated(point.w);
  const Path path{pass.from.side, pass.corners, pass.to.side, &point.w};
  const ComplexBall top(pass.top.real(), pass.top.imag());
  const double width = -0.5 * std::max(point.log_w.real(), std::log(2 + std::abs(point.rough_nu)));
  const auto of_order = [&](const ComplexBall& nu) {
    const ComplexBall height = call(acb_sqr, call(acb_sinh, top * 0.5)) * c * 2 - nu * top;
    return integrate_along(path, {c, negated(nu)}, height.re().to_double() + width - 4, bits) * 0.5;
  };
  // By parts, c·cosh t may be replaced by c·e^∓t ± ν. With the sign of σ, that does not cancel for
  // tiny w and ν.
  const double sign = point.rough_nu.real() < 0 ? -1 : 1;
  const ComplexBall value = of_order(point.nu);
  return {value, c * of_order(point.nu + ComplexBall(sign)) + point.nu * value * sign};
}

}  // namespace

Basis basis_by_integrals(const Reduced& point, const Wanted& wanted, int bits) {
  for (std::size_t variant = 0; variant < variants_of_passes; ++variant) {
    const auto passes = find_passes(point.rough_nu, point.log_w, variant);
    const auto network = passes ? std::optional<Network>(*passes) : std::nullopt;
    if (!passes || !network || !network->is_whole()) {
      continue;
    }
    Basis basis;
    basis.bits = point.bits_for_factors(bits + 64);
    const Precision precision(basis.bits);
    const ComplexBall nu = call(acb_set_round, point.nu);
    basis.turn = call(acb_exp_pi_i, nu);
    if (wanted.i) {
      const Row row = network->row_from({1, -1}, nu, 0);
      const ComplexBall share(0, -1 / Ball::pi());
      basis.i = {row[0] * share, row[1] * share};
    }
    for (const int m : all_sheets) {
      if (wanted.k[m]) {
        basis.k[m] = network->row_from({-1, 2 * m + 1}, nu, m + 1);
      }
    }
    for (const std::size_t p : {0U, 1U}) {
      const auto enters = [&](const Row& row) { return acb_is_zero(row[p]) == 0; };
      if (enters(basis.i) || enters(basis.k[-1]) || enters(basis.k[0]) || enters(basis.k[1])) {
        basis.members[p] = along_pass((*passes)[p], point, bits);
      }
    }
    return basis;
  }
  return unknown_basis();
}

}  // namespace besselia::reference::detail
