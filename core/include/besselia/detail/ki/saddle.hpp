// The exponent of Debye's expansions, η = s − ν·log((ν + s)/z) with s² = z² + ν², and what it tells
// of a point: how far the turning points z = ∓iν are, and which solutions grow and decay there.
#pragma once

#include "besselia/detail/ki/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// How far z is from the turning points ±(a − iσ), in the plain arithmetic of D. No product is
/// fused, so that every build takes the same method.
template <class D>
class Distance {
 public:
  /// d is a lower bound on |η + iπν/2|, the exponent gathered since the turning point. It is the
  /// modulus of `turning_distance` at the complex a − iσ, lowered by the second σ² of the weight,
  /// and then by 1.3%, as that still exceeds the exponent by up to 1.2%.
  Distance(const D& sigma, const D& a, const D& x)
      : Distance(norm(x - a, sigma), norm(x + a, sigma),
                 Weight{square(a + 2.0 * x) + 2.0 * square(sigma)}) {}

  /// The same from the nearer turning point, with the weight (|ν| + 2|z|)², which no rotation
  /// changes.
  Distance(const D& sigma, const D& a, const Complex<D>& z)
      : Distance(norm(z.re - a, z.im + sigma), norm(z.re + a, z.im - sigma),
                 weight_of(norm(sigma, a), norm(z.re, z.im))) {}

  [[nodiscard]] auto d_reaches(double limit) const { return d_fourth_ >= fourth_power(limit); }
  [[nodiscard]] auto s_reaches(double limit) const { return s_fourth_ >= fourth_power(limit); }

 private:
  struct Weight {
    D value;
  };

  Distance(const D& first, const D& second, const Weight& weight) : s_fourth_(first * second) {
    const D near = at_most(first, second);
    d_fourth_ = 15.2 * near * near * s_fourth_ / (weight.value * weight.value);
  }

  static D square(const D& value) { return kept_apart<D>(value * value); }
  static D norm(const D& re, const D& im) { return square(re) + square(im); }
  static double fourth_power(double value) { return (value * value) * (value * value); }
  static Weight weight_of(const D& order_norm, const D& z_norm) {
    return {order_norm + 4.0 * (z_norm + sqrt(D(order_norm * z_norm)))};
  }

  D s_fourth_;
  D d_fourth_;
};

/// Which root s is, for a complex z.
enum class Root : std::uint8_t {
  along_order,  ///< Re(s/ν) ≥ 0, so that |ν + s| ≥ |z|. Its cut is the ray beyond a turning point.
  along_both,  ///< The same where |ν| is large or Re(z/ν) ≥ 0, with no cut at the edge of that.
};

/// The order's real part may need two words, as σ + n does.
template <class R, class Z>
class Saddle {
 public:
  Saddle(const Compensated<R>& sigma, const R& a, const Z& z, Root root = Root::along_order)
      : order{sigma.hi, a} {
    const auto s_squared = square_of_s(sigma, z);
    norm = sqrt(s_squared.norm());
    s = upper_root(s_squared, norm);
    if constexpr (is_complex<Z>) {
      const auto direction = root == Root::along_order ? order : order + z;
      s = choose(s.re * direction.re + s.im * direction.im < 0.0, -s, s);
    }

    // As a function of n = ν + s, η = (n + z²/n)/2 − ν·log(n/z) is stationary. So n needs one word.
    const auto n = order + s;
    const auto n_norm = two_word_norm(n);
    if constexpr (is_complex<Z>) {
      const auto [mantissa, exponent] = argument_apart(z);
      const auto quotient = times(precise(n), mantissa.conjugate());
      const auto twice = log_of_ratio(n_norm / two_word_norm(mantissa), R(1.0));
      log_ = {mul_pow2(twice, R(0.5)) - two_word<R>(table<ElementaryTable, R>().log_two) * exponent,
              angle_of(quotient.re.tidy(), quotient.im.tidy())};
      const auto other = times(times(precise(z), z), n.conjugate());
      eta = (precise(n) + other * Compensated<R>(TwoWord<R>{R(1.0)} / n_norm)) * R(0.5);
    } else {
      const Compensated<R> ratio = two_prod(z, z) / n_norm;
      const Compensated<R> one = R(1.0);
      log_ = log_over(n, z);
      eta = {(one + ratio) * R(0.5 * n.re), (one - ratio) * R(0.5 * n.im)};
    }
    eta = eta - Precise<R>{sigma, a} * log_;
  }

  /// ξ = η + iπν/2, which is 0 at the turning point a − iσ.
  [[nodiscard]] Complex<R> xi() const {
    return plain(eta) + Complex<R>{-order.im, order.re} * half_pi<R>().hi;
  }

  /// The pair whose expansions are e^−η·… and e^η·…. It changes on each Stokes line, where Im ξ = 0
  /// or Im ξ = πσ. With log(n/z) = λ + iθ, the slope of λ against θ tells which of the lines is
  /// near. docs/families/ki-methods.md draws them.
  [[nodiscard]] R basis() const {
    const R lambda = log_.re.hi;
    const R beyond = log_.im.hi - half_pi<R>().hi;
    const R im_xi = xi().im;
    const auto is_u = im_xi > pi<R>() * order.re && lambda < steep * (beyond + pi<R>());
    const R right =
        select(im_xi < 0.0, select(lambda < -between_lines * beyond, R(Basis::k_t), R(Basis::t_i)),
               select(is_u, R(Basis::k_u), R(Basis::k_i)));
    const auto is_past_t = steep * lambda < beyond || (im_xi > 0.0 && lambda < steep * beyond);
    return select(beyond > 0.0, select(is_past_t, R(Basis::t_k), R(Basis::t_i)), right);
  }

  Complex<R> order;
  Complex<R> s;
  R norm;  ///< |s|²
  Precise<R> eta{R(0.0), R(0.0)};

 private:
  /// tan 75°. Each Stokes line that it sets apart has a slope from tan 30° to tan 60°.
  static constexpr double steep = 3.73;
  /// One line has a slope of at most tan 30° = 0.577, and the next of at least 0.764.
  static constexpr double between_lines = 0.64;

  /// As a product of the distances to the turning points, in which nothing cancels.
  [[nodiscard]] Complex<R> square_of_s(const Compensated<R>& sigma, const Z& z) const {
    const R& a = order.im;
    if constexpr (is_complex<Z>) {
      return Complex<R>{z.re - a, (z.im + sigma.hi) + sigma.lo} *
             Complex<R>{z.re + a, (z.im - sigma.hi) - sigma.lo};
    } else {
      return {(z - a) * (z + a) + order.re * order.re, 2.0 * order.re * a};
    }
  }

  Precise<R> log_{R(0.0), R(0.0)};  ///< log(n/z)
};

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
