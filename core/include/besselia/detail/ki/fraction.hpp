// A continued fraction gives K′/K, and the Wronskian z·(K·G′ − K′·G) = 1 then gives K.
#pragma once

#include <utility>

#include "besselia/detail/ki/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// The numbers in which the last steps run, for an argument of the type Z.
template <class Z>
struct Careful {
  using R = PartOf<Z>;
  static Compensated<R> from(const R& value) { return value; }
  static R leading(const Compensated<R>& value) { return value.hi; }
  static R back(const Compensated<R>& value) { return rounded(value.words()); }
};

#ifdef __SIZEOF_INT128__
/// Guard bits stand in for a low word, but are too few where the steps magnify an error.
template <int Digits>
struct Careful<Complex<Guarded<Digits>>> {
  using Finer = Guarded<Digits * 3 / 2>;
  static Finer from(const Guarded<Digits>& value) { return resized<Finer>(value); }
  static Guarded<Digits> leading(const Finer& value) { return back(value); }
  static Guarded<Digits> back(const Finer& value) { return resized<Guarded<Digits>>(value); }
};
#endif

/// The numbers of the other steps.
template <class R>
struct Plain {
  static R from(const R& value) { return value; }
  static R leading(const R& value) { return value; }
  static R back(const R& value) { return value; }
};

/// Temme's continued fraction for K, as a recurrence in which nothing cancels near a turning point.
/// From a large k down to 1, with b = z + k − ½ and c = z² + ν² + (2k − 1)·z,
///
///   (w, v) ← (b·w + v, b·v + c·w)
///
/// and then v/w = −z·K′/K.
template <class R>
struct Fraction {
  /// The steps from k = `from` to `to` + 1, in the numbers `Plain<R>` or `Careful<Z>`.
  template <class Numbers, class Z>
  void descend(int from, int to, const auto& s_squared, const Z& argument) {
    const auto z = each_part(argument, Numbers::from);
    auto first = each_part(w, Numbers::from);
    auto second = each_part(v, Numbers::from);
    for (int k = from; k > to; --k) {
      const auto b = z + Numbers::from(R(k - 0.5));
      const auto c = s_squared + z * Numbers::from(R(2.0 * k - 1));
      first = std::exchange(second, second * b + c * first) + first * b;
      if (k % 4 == 0) {
        if (const auto is_large = each_part(first, Numbers::leading).size() > 0x1p128;
            any(is_large)) {
          const auto factor = Numbers::from(select(is_large, R(0x1p-128), R(1.0)));
          first = first * factor;
          second = second * factor;
        }
      }
    }
    w = each_part(first, Numbers::back);
    v = each_part(second, Numbers::back);
  }

  Complex<R> w;
  Complex<R> v;
};

/// Where the fraction must start, and from where on its roundings are too little damped.
struct FractionDepths {
  int whole = 0;
  int careful = 0;
};

/// A step multiplies an error by |(b − √c)/(b + √c)| = |k² − ν²|/|b + √c|², with the root that
/// comes from a large k. For a complex z that may exceed 1 for a while.
template <class D, class Z>
class Damping {
 public:
  Damping(const Complex<D>& order, const Complex<D>& s_squared, const Z& z)
      : order_(order), s_squared_(s_squared), z_(z) {
    if constexpr (is_complex<Z>) {
      root_of_z_ = upper_root(z, D(sqrt(z.norm())));
      quotient_ = s_squared / z;
    }
  }

  /// √c, but its real part alone for a real z.
  [[nodiscard]] Z root(double k) const {
    if constexpr (is_complex<Z>) {
      const auto quotient = quotient_ + D(2 * k);
      return root_of_z_ * principal_root(quotient, at_least(D(sqrt(quotient.norm())), D(1e-9)));
    } else {
      return sqrt(at_least(D(s_squared_.re + 2 * k * z_), D(0.0)));
    }
  }

  /// The square of the factor, or more, for the steps around k.
  [[nodiscard]] D squared(double k) const {
    const Z larger = z_ + D(k) + root(k);
    if constexpr (is_complex<Z>) {
      // The 2 keeps a zero at one step from being taken for a zero at its neighbours.
      return ((order_ + D(-k)).norm() + 2.0) * (order_ + D(k)).norm() /
             (larger.norm() * larger.norm());
    } else {
      const D ratio = at_most(D((k * k + order_.norm()) / (larger * larger)), D(1.0));
      return ratio * ratio;
    }
  }

  template <class R>
  [[nodiscard]] FractionDepths depths() const {
    constexpr int stride = 4;
    const R negligible(epsilon<R>() / 4);
    FractionDepths found;
    for (R error(1.0); any(error > negligible); found.whole += stride) {
      const D factor = squared(found.whole + 0.5 * stride);
      error *= R(factor * factor);
      found.careful = any(error > 0.125) ? found.whole + stride : found.careful;
    }
    return found;
  }

 private:
  Complex<D> order_;
  Complex<D> s_squared_;
  Z z_;
  Complex<D> root_of_z_{D(0.0)};
  Complex<D> quotient_{D(0.0)};  ///< s²/z
};

/// K and z·K′ times e^exponent, from a partner.
template <class R, class Z>
Solution<R> k_by_wronskian(const Complex<R>& order, const Z& z, const Solution<R>& partner) {
  const auto square = [](const auto& value) {
    const auto careful = each_part(value, Careful<Z>::from);
    return careful * careful;
  };
  const auto s_squared = square(order) + square(z);
  const auto nearby = each_part(s_squared, Careful<Z>::back);
  const Damping damping(rough(order), rough(nearby), rough(z));
  const auto depths = damping.template depths<R>();
  const Z root =
      each_part(damping.root(depths.whole), [](const Rough<R>& part) { return R(part); });
  Fraction<R> fraction{{R(1.0)}, Complex<R>{root}};
  fraction.template descend<Plain<R>>(depths.whole, depths.careful, nearby, z);
  if (depths.careful > 0) {
    fraction.template descend<Careful<Z>>(depths.careful, 0, s_squared, z);
  }
  const auto& [w, v] = fraction;
  const auto wronskian = w * partner.z_slope + v * partner.value;
  return {w / wronskian, -v / wronskian};
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
