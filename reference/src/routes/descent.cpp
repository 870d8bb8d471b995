#include "descent.hpp"

namespace besselia::reference::detail {
namespace {

using Spot = std::complex<double>;
constexpr double half_turn = std::numbers::pi;

Corner corner_in(const Valley& valley, double re) {
  return {re, 0, static_cast<double>(valley.half_turns), static_cast<double>(-valley.side)};
}

/// For |ν|, |w| ≤ 2 no saddle stands out. One way crosses from side to side, and the other runs up
/// the side on which e^(−νt) is small.
std::array<Pass, 2> plain_passes(Spot nu, Spot log_w) {
  const double wall = std::max(1.0, std::log(std::max(2.0, 2 * std::abs(nu))) - log_w.real());
  const int side = nu.real() < 0 ? -1 : 1;
  const auto between = [&](int sign, Valley from, Valley to, double top) {
    return Pass{
        sign, from, to, top, {corner_in(from, from.side * wall), corner_in(to, to.side * wall)}};
  };
  return {between(1, {side, -1}, {side, 1}, side * wall),
          between(-1, {-1, 0}, {1, 0}, -side * wall)};
}

/// The exponent c·cosh t − νt, in units of the larger of |c| and |ν|.
class Landscape {
 public:
  Landscape(Spot nu, Spot log_w, int sign) : sign_(sign), phase_(log_w.imag()) {
    const double log_order = std::log(std::abs(nu));
    const double log_unit = std::max(log_w.real(), log_order);
    inverse_unit_ = std::exp(-log_unit);
    nu_ = nu * inverse_unit_;
    log_w_ = log_w - log_unit;
    // Two saddles that all but meet are moved apart, by less than their width.
    const double gap = 0.3 * std::cbrt(inverse_unit_);
    if (std::abs(root()) < gap) {
      log_w_ += 2 * gap * gap;
    }
    const Spot s = (root() * std::conj(nu_)).real() < 0 ? -root() : root();
    // asinh(ν/c), which keeps its relative accuracy where it is tiny.
    top_ =
        (log_w_.real() > -30 ? std::asinh(nu_ * std::exp(-log_w_)) : std::log(nu_ + s) - log_w_) *
        static_cast<double>(sign);
    if (std::abs(top_.imag()) > half_turn / 2 + 1e-9) {
      top_ = Spot(0, std::copysign(half_turn, top_.imag())) - top_;
    }
  }

  [[nodiscard]] Spot top() const { return top_; }

  /// From the saddle into a valley, on a line that deviates from the steepest by the angle `bend`.
  std::optional<Valley> descend(double direction, double bend, std::vector<Corner>& corners) const {
    constexpr std::size_t most_steps = 60'000;
    const Spot twist = std::polar(1.0, bend);
    const auto downhill = [&](Spot t) {
      const Spot slope = std::conj(wave(t) - wave(-t) - nu_);
      return -twist * slope / std::abs(slope);
    };
    const auto stride = [&](Spot t, double own) {
      const Spot mirrored = Spot(0, half_turn) - top_;
      return 0.2 * std::min({1.5, std::max(own, distance(t, top_)), distance(t, mirrored)});
    };
    const double bearing = (half_turn + bend - std::arg(wave(top_) + wave(-top_))) / 2;
    std::vector<Spot> trail{top_, top_ + direction * std::polar(stride(top_, 1), bearing)};
    while (trail.size() < most_steps) {
      const Spot t = trail.back();
      if (const auto valley = valley_at(t)) {
        straighten(trail, corners);
        corners.push_back(corner_in(*valley, t.real() + 0.5 * valley->side));
        return valley;
      }
      const double step = stride(t, 0);
      trail.push_back(t + step * downhill(t + step / 2 * downhill(t)));
    }
    return std::nullopt;
  }

 private:
  /// c·e^t/2
  [[nodiscard]] Spot wave(Spot t) const { return std::exp(t + log_w_) * (0.5 * sign_); }
  [[nodiscard]] Spot root() const { return std::sqrt(nu_ * nu_ + std::exp(2.0 * log_w_)); }
  [[nodiscard]] double height(Spot t) const { return (wave(t) + wave(-t) - nu_ * t).real(); }

  /// To the nearest copy of a saddle.
  static double distance(Spot t, Spot saddle) {
    return std::hypot((t - saddle).real(), std::remainder((t - saddle).imag(), 2 * half_turn));
  }

  [[nodiscard]] std::optional<Valley> valley_at(Spot t) const {
    const int side = t.real() < 0 ? -1 : 1;
    const Spot wall = wave(t * static_cast<double>(side));
    if (std::abs(t.real()) < 1.5 || std::abs(wall) < 3 * (std::abs(nu_) + inverse_unit_) ||
        wall.real() > -0.6 * std::abs(wall)) {
      return std::nullopt;
    }
    const int parity = sign_ > 0 ? 1 : 0;
    const double turns = ((t.imag() + side * phase_) / half_turn - parity) / 2;
    return Valley{side, 2 * static_cast<int>(std::lround(turns)) + parity};
  }

  /// Replaces runs of steps by chords that fall at least half as far, all along.
  void straighten(const std::vector<Spot>& trail, std::vector<Corner>& corners) const {
    const double summit = height(top_);
    const auto falls_enough = [&](std::size_t from, std::size_t to) {
      const Spot chord = trail[to] - trail[from];
      for (std::size_t i = from + 1; i < to; ++i) {
        const double share = std::min(1.0, std::abs(trail[i] - trail[from]) / std::abs(chord));
        const Spot on_chord = trail[from] + share * chord;
        if (height(on_chord) > (summit + height(trail[i])) / 2 + inverse_unit_) {
          return false;
        }
      }
      return true;
    };
    for (std::size_t from = 0, last = trail.size() - 1; from < last;) {
      std::size_t to = from + 1;
      for (std::size_t next = to; to < last; to = next) {
        next = std::min(last, to + (to - from + 1) / 2);
        if (!falls_enough(from, next)) {
          break;
        }
      }
      corners.push_back({trail[to].real(), trail[to].imag()});
      from = to;
    }
  }

  int sign_;
  double phase_;
  double inverse_unit_;
  Spot nu_;
  Spot log_w_;
  Spot top_;
};

std::optional<Pass> pass_over(const Landscape& landscape, int sign, double bend) {
  std::vector<Corner> corners;
  const auto from = landscape.descend(-1, bend, corners);
  std::ranges::reverse(corners);
  corners.push_back({landscape.top().real(), landscape.top().imag()});
  const auto to = landscape.descend(1, bend, corners);
  return from && to ? std::optional(Pass{sign, *from, *to, landscape.top(), std::move(corners)})
                    : std::nullopt;
}

}  // namespace

std::optional<std::array<Pass, 2>> find_passes(Spot nu, Spot log_w, std::size_t variant) {
  if (std::abs(nu) <= 2 && log_w.real() <= std::numbers::ln2) {
    return plain_passes(nu, log_w);
  }
  // A bent path is the steepest for ν and w turned by −bend. That takes ν away from the imaginary
  // axis, where the path would never reach a side, and real or imaginary points off the Stokes
  // lines.
  constexpr std::array<double, variants_of_passes> bends{0.31, 0.47, 0.2, 0.58};
  const double bend = bends.at(variant) * (nu.real() * nu.imag() < 0 ? -1 : 1);
  auto first = pass_over(Landscape(nu, log_w, 1), 1, bend);
  auto second = pass_over(Landscape(nu, log_w, -1), -1, bend);
  return first && second ? std::optional(std::array{std::move(*first), std::move(*second)})
                         : std::nullopt;
}

}  // namespace besselia::reference::detail
