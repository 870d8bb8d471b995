// The paths lie in the plane of ζ = log z, where s² = e^(2ζ) + ν² and dξ = s·dζ.
#include "debye_paths.hpp"

namespace besselia::reference::detail {
namespace {

using RoughNumber = std::complex<double>;

/// A path starts on a ray where |z/ν| or |ν/z| is below a quarter. A guess keeps to this.
constexpr double log_of_outskirts = 1.45;

/// A guess at a path, from the point back to where its ray starts.
struct Trace {
  Solution solution{};
  std::vector<RoughNumber> corners;
  double least_root = 1;  ///< About the least |s/ν|

  /// Of two paths that keep as far from the turning points, the shorter is better.
  [[nodiscard]] double merit() const {
    return least_root * (1 + 0.1 / static_cast<double>(corners.size()));
  }
};

/// Follows a line on which ξ falls, at the angle `bend` to the steepest.
std::optional<Trace> trace_back(RoughNumber nu, RoughNumber zeta, double sign, double bend) {
  constexpr std::size_t most_corners = 2000;
  constexpr double steepest_spiral = 2.6;  // The largest |ph μ| for which a ray comes from 0.
  const RoughNumber log_nu = std::log(nu);
  const auto root_at = [&](RoughNumber at) {
    return std::sqrt(1.0 + std::exp(2.0 * (at - log_nu)));
  };
  Trace trace;
  for (RoughNumber root = sign * root_at(zeta); trace.corners.size() < most_corners;) {
    trace.corners.push_back(zeta);
    trace.least_root = std::min(trace.least_root, std::abs(root));
    const RoughNumber s = root * nu;
    const RoughNumber ratio = zeta - log_nu;
    if (ratio.real() > log_of_outskirts && s.real() < -0.4 * std::abs(s)) {
      trace.solution = {true, -static_cast<int>(std::lround(zeta.imag() / std::numbers::pi))};
      return trace;
    }
    if (ratio.real() < -log_of_outskirts && std::abs(std::arg(s)) < steepest_spiral) {
      trace.solution = {false, root.real() < 0 ? -1 : 1};
      return trace;
    }
    const double to_turning_point = std::hypot(
        ratio.real(), std::remainder(ratio.imag() - std::numbers::pi / 2, std::numbers::pi));
    const double step =
        0.14 * (ratio.real() < 0 ? to_turning_point : std::min(1.0, to_turning_point));
    zeta -= std::polar(step, bend - std::arg(s));
    const RoughNumber next = root_at(zeta);
    root = (next * std::conj(root)).real() < 0 ? -next : next;
  }
  return std::nullopt;
}

ComplexBall ball_at(RoughNumber number) { return {number.real(), number.imag()}; }

bool is_rightwards(const ComplexBall& number) { return arb_is_positive(&number->real) != 0; }

ComplexBall squared_argument(const ComplexBall& zeta) { return call(acb_exp, zeta * 2); }

/// Carries s and the two logarithms along a path, and proves each piece of it progressive.
class PathProof {
 public:
  PathProof(const ComplexBall& nu, Solution solution, const ComplexBall& start)
      : mu_(solution.is_k ? negated(nu) : nu * solution.index),
        square_(call(acb_sqr, nu)),
        zeta_(start) {
    // On the ray s = leading·√(1 + small), where |small| ≤ 1/16.
    const ComplexBall z = call(acb_exp, start) * (solution.index % 2 == 0 ? 1 : -1);
    const ComplexBall leading = solution.is_k ? negated(z) : mu_;
    const ComplexBall ratio = solution.is_k ? call(acb_div, nu, z) : call(acb_div, z, nu);
    const ComplexBall root = call(acb_sqrt, ComplexBall(1) + call(acb_sqr, ratio));
    const ComplexBall along = leading * call(acb_sqrt, ComplexBall(1) + box(0.0625));
    holds_ = arb_le(modulus(ratio), Ball(0.25)) != 0;
    s_ = leading * root;
    rho_ = modulus(leading) * 0.96;
    if (solution.is_k) {
      const ComplexBall log_z = start + ComplexBall(0, Ball::pi() * solution.index);
      holds_ = holds_ && is_rightwards(negated(along)) && arb_lt(abs(log_z.im()), Ball(1.5)) != 0;
      log_s_ = log_z + call(acb_log, root);
      log_sum_ = log_z + call(acb_log, root + ratio);
    } else {
      const double angle = -rough_phase(mu_) / 2;
      const ComplexBall direction = ball_at(std::polar(1.0, angle));
      holds_ = holds_ && is_rightwards(direction) && is_rightwards(along * direction);
      length_ = modulus(direction) / (30 * direction.re());
      log_s_ = call(acb_log, root);
      log_sum_ = call(acb_log, (root + ComplexBall(1)) * 0.5);
    }
  }

  /// A piece that is too long for a proof is cut into shorter ones.
  void go_to(const ComplexBall& next) {
    constexpr int pieces = 6;
    if (!holds_ || proves_step(next)) {
      return;
    }
    const ComplexBall start = zeta_;
    for (int k = 1; k <= pieces && holds_; ++k) {
      ComplexBall between = start + (next - start) * (k / double{pieces});
      acb_get_mid(between, between);
      holds_ = proves_step(k < pieces ? between : next);
    }
  }

  [[nodiscard]] std::optional<ProgressivePath> result(Solution solution, int bits) const {
    Ball rho;
    Ball slope;
    arb_get_lbound_arf(&rho->mid, rho_, 30);
    arb_get_ubound_arf(&slope->mid, 6 * length_, 30);
    // 2·V(s^−m) ≤ (2m·length + 32/15)/ρ^m, where m ≤ 3k. A whole slope adds up exactly.
    const double whole = std::ceil(slope.to_double());
    if (!holds_ || arb_is_positive(rho) == 0 || !(whole < 1e6)) {
      return std::nullopt;
    }
    const int needed = bits + std::ilogb(whole + 3);
    const auto terms = debye_length(debye_distance(modulus(mu_).to_double(), rho.to_double()),
                                    needed, most_debye_terms(needed));
    if (!terms) {
      return std::nullopt;
    }
    return ProgressivePath{solution, log_s_, log_sum_, rho, {whole + 3, whole, 3}, *terms};
  }

 private:
  /// Moves on along a straight line, if that can be proven progressive.
  bool proves_step(const ComplexBall& next) {
    const ComplexBall step = next - zeta_;
    const ComplexBall z_square = squared_argument(call(acb_union, zeta_, next));
    const ComplexBall inverse = call(acb_inv, call(acb_sqr, s_));
    const ComplexBall all_ratios = (z_square + square_) * inverse;
    const ComplexBall all_s = s_ * call(acb_sqrt, all_ratios);
    const ComplexBall end_square = squared_argument(next) + square_;
    const ComplexBall log_ratio = call(acb_log, end_square * inverse) * 0.5;
    const ComplexBall end_s = root_near(end_square, s_ * call(acb_exp, log_ratio));
    // (s + μ)(s − μ) = z², and the larger factor does not cancel.
    const bool is_direct = std::abs(rough_phase(call(acb_div, s_, mu_))) < std::numbers::pi / 2;
    const ComplexBall shift = is_direct ? mu_ : negated(mu_);
    const ComplexBall share = call(acb_inv, s_ + shift);
    const ComplexBall change = call(acb_log, (end_s + shift) * share);
    if (!is_rightwards(all_ratios) || !is_rightwards((all_s + shift) * share) ||
        !is_rightwards(all_s * step)) {
      return false;
    }

    const Ball size = modulus(z_square + square_);
    arb_min(rho_, rho_, sqrt(size), Precision::bits());
    length_ = length_ + modulus(step) * modulus(z_square) / size;
    log_s_ = log_s_ + log_ratio;
    log_sum_ = log_sum_ + (is_direct ? change : step * 2 - change);
    s_ = end_s;
    zeta_ = next;
    return true;
  }

  /// The root that lies in `near`, but without the radius that has gathered there.
  static ComplexBall root_near(const ComplexBall& square, const ComplexBall& near) {
    const bool is_turned = arf_sgn(&square->real.mid) < 0;
    ComplexBall root =
        is_turned ? times_i(call(acb_sqrt, negated(square))) : call(acb_sqrt, square);
    if (acb_overlaps(near, negated(root)) == 0) {
      return root;
    }
    return acb_overlaps(near, root) == 0 ? negated(root) : near;
  }

  ComplexBall mu_;
  ComplexBall square_;
  ComplexBall zeta_;
  ComplexBall s_;
  ComplexBall log_s_;
  ComplexBall log_sum_;
  Ball rho_;
  Ball length_;  // ∫|z²/s²|·|dζ|, but for a ray from infinity
  bool holds_ = true;
};

/// The logarithm of `number` that lies in `rough`, or everything if that does not single one out.
ComplexBall log_on_branch(const ComplexBall& number, const ComplexBall& rough) {
  const double half_turns = std::round(rough_phase(number) / std::numbers::pi);  // Off the cut
  const ComplexBall principal = call(acb_log, half_turns == 0 ? number : negated(number)) +
                                ComplexBall(0, Ball::pi() * half_turns);
  const Ball turns = (rough - principal).im() / (2 * Ball::pi());
  const double whole = std::round(turns.to_double());
  return arb_lt(abs(turns - whole), Ball(0.5)) != 0
             ? principal + ComplexBall(0, Ball::pi() * (2 * whole))
             : box(Ball::unknown());
}

}  // namespace

std::optional<std::array<ProgressivePath, 2>> progressive_paths(const ComplexBall& nu,
                                                                const ComplexBall& w, int bits,
                                                                RoughNumber rough_nu,
                                                                RoughNumber log_w) {
  const double order = std::abs(rough_nu);
  if (!(order >= 1 && std::abs(log_w.real()) < 300)) {  // The squares must stay in range.
    return std::nullopt;
  }
  const Precision precision(64);
  std::array<ProgressivePath, 2> paths{};
  for (const std::size_t i : {0U, 1U}) {
    // One of the two bends keeps well away from a turning point that lies ahead.
    const double sign = i == 0 ? 1 : -1;
    auto trace = trace_back(rough_nu, log_w, sign, 0.85);
    if (auto other = trace_back(rough_nu, log_w, sign, -0.85);
        !trace || (other && other->merit() > trace->merit())) {
      trace = std::move(other);
    }
    if (!trace) {
      return std::nullopt;
    }
    // The last corner is the point itself.
    const auto corner = [&](std::size_t k) {
      return k == 0 ? call(acb_log, rounded(w, 64)) : ball_at(trace->corners[k]);
    };
    PathProof proof(rounded(nu, 64), trace->solution, corner(trace->corners.size() - 1));
    for (std::size_t k = trace->corners.size() - 1; k-- > 0;) {
      proof.go_to(corner(k));
    }
    auto path = proof.result(trace->solution, bits);
    if (!path) {
      return std::nullopt;
    }
    paths[i] = std::move(*path);
  }
  return paths;
}

WithSlope solution_by_debye(const ProgressivePath& path, const ComplexBall& nu,
                            const ComplexBall& w, int bits) {
  const auto [is_k, index] = path.solution;
  const ComplexBall mu = is_k ? negated(nu) : nu * index;
  const ComplexBall w_square = call(acb_sqr, w);
  const ComplexBall inverse_unit = is_k ? ComplexBall(-1) : call(acb_inv, mu);
  const ComplexBall square = (w_square + call(acb_sqr, nu)) * call(acb_sqr, inverse_unit);
  const ComplexBall log_s = log_on_branch(square, path.log_s * 2) * 0.5;
  const ComplexBall s = call(acb_div, call(acb_exp, log_s), inverse_unit);
  const bool is_direct = std::abs(rough_phase(call(acb_div, s, mu))) < std::numbers::pi / 2;
  const ComplexBall sum = is_direct ? s + mu : call(acb_div, w_square, s - mu);
  const ComplexBall log_sum = log_on_branch(sum * inverse_unit * (is_k ? 1 : 0.5), path.log_sum);
  const ComplexBall log_z =
      is_k ? call(acb_log, w) + ComplexBall(0, Ball::pi() * index) : call(acb_log, w * 0.5);
  const ComplexBall exponent = s + mu * (log_z - log_sum) - log_s * 0.5;
  const ComplexBall factor =
      is_k ? call(acb_exp, exponent) * sqrt(ldexp(Ball::pi(), -1))
           : call(acb_exp, exponent - mu) * call(acb_rgamma, mu + ComplexBall(1));

  const Precision precision(bits + 12);
  const auto sums_at = [&](const ComplexBall& root) {
    const ComplexBall inverse = call(acb_inv, root);
    const auto [u, v] = debye_sums(path.terms, call(acb_sqr, nu * inverse), inverse, false);
    return std::array{u.even + u.odd, v.even + v.odd};
  };
  const auto sums = sums_at(s);
  const auto remainders = debye_remainders(path.terms, modulus(nu), path.rho, path.variation);
  const ComplexBall scale = is_k ? factor : call(acb_div, factor, sums_at(mu)[0]);
  return {scale * (sums[0] + box(remainders[0])), scale * s * (sums[1] + box(remainders[1]))};
}

}  // namespace besselia::reference::detail
