/// \file
/// Intervals that are proven to hold the true values. docs/proof.md has the theorem, and the
/// derivation of the radii.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>

#include "besselia/detail/calls/config.hpp"
#include "besselia/types.hpp"

BESSELIA_BEGIN_EXACT_CODE
#include "besselia/detail/kl/entry.hpp"

namespace besselia {

/// `besselia prove` shows that the error of the tuned plan in double is at most `proven_bound`,
/// wherever x and |a| are at most `proven_range`.
inline constexpr double proven_bound = 5e-15;
/// The largest x and |a| that the proof covers.
inline constexpr double proven_range = 1e5;

/// The closed interval from low to high.
struct Bounds {
  double low;
  double high;
};

/// Intervals for a function and its derivative in x. Unless the status is `ok`, both bounds are
/// NaN.
struct Enclosure {
  Bounds value;
  Bounds derivative;
  Status status;
};

namespace detail::inline BESSELIA_ISA {

inline Enclosure no_enclosure(Status status) {
  constexpr double nothing = std::numeric_limits<double>::quiet_NaN();
  return {{nothing, nothing}, {nothing, nothing}, status};
}

/// For values of the tuned plan in double.
inline Enclosure with_proven_radii(double order, double x, double value, double derivative) {
  const double a = std::abs(order);
  double amplitude = std::abs(value);
  double slope_amplitude = std::abs(derivative);
  if (!(x > 0 && x <= proven_range && a <= proven_range && amplitude >= 0 &&
        slope_amplitude >= 0)) {
    return no_enclosure(Status::domain_error);
  }
  if (x < a) {
    const double s = std::sqrt(a - x) * std::sqrt(a + x);
    const double w = std::max(1.0, s * s * s >= a * a ? s : std::cbrt(a * a));
    amplitude = std::hypot(value, x * derivative / w);
    slope_amplitude = std::hypot(derivative, s / w * (s * value / x));
  }
  if (!(amplitude <= 0x1p1000 && slope_amplitude <= 0x1p1000)) {
    return no_enclosure(Status::overflow);
  }
  if (amplitude < 0x1p-1000 || slope_amplitude < 0x1p-1000) {
    return no_enclosure(Status::underflow);
  }
  constexpr double share = proven_bound + 0x3p-53;  // With three roundings for those made here.
  const double radius = share * amplitude;
  const double slope_radius = share * slope_amplitude;
  return {{value - radius, value + radius},
          {derivative - slope_radius, derivative + slope_radius},
          Status::ok};
}

/// Whether one call of the tuned plan gives these two values, as either pair in some scaling.
inline bool are_tuned_values(double a, double x, double value, double derivative) {
  return std::ranges::any_of(all_scalings, [&](Scaling scaling) {
    const auto own = enter_tuned(a, x, scaling, Functions::both);
    return (own.k == value && own.kp == derivative) || (own.l == value && own.lp == derivative);
  });
}

/// Values of doubtful origin are accepted only if the tuned plan gives the same. Two values that a
/// float can hold are always in doubt.
inline Enclosure enclose_given(double a, double x, double value, double derivative,
                               bool is_in_doubt) {
  const auto fits_a_float = [](double number) {
    return std::bit_cast<std::uint64_t>(number) << 35 == 0;
  };
  const Enclosure enclosure = with_proven_radii(a, x, value, derivative);
  const bool is_refused = enclosure.status == Status::ok &&
                          (is_in_doubt || (fits_a_float(value) && fits_a_float(derivative))) &&
                          !are_tuned_values(a, x, value, derivative);
  return is_refused ? no_enclosure(Status::unproven) : enclosure;
}

inline Enclosure enclose_given(double a, double x, const Pair<double>& pair) {
  if (pair.status != Status::ok) {
    return no_enclosure(pair.status);
  }
  // The paper's plan has another series under the same name.
  const Enclosure enclosure =
      enclose_given(a, x, pair.value, pair.derivative, pair.method == Method::series);
  return enclosure.status == Status::ok && pair.method != tabulated_method(std::abs(a), x)
             ? no_enclosure(Status::unproven)
             : enclosure;
}

inline Enclosure enclose_computed(double a, double x, Scaling scaling, Functions pair) {
  const auto own = enter_tuned(a, x, scaling, pair);
  if (own.status >= Status::domain_error) {
    return no_enclosure(own.status);
  }
  return pair == Functions::k ? with_proven_radii(a, x, own.k, own.kp)
                              : with_proven_radii(a, x, own.l, own.lp);
}

template <class T>
concept WiderThanDouble = !std::is_integral_v<T> &&
                          (std::numeric_limits<T>::digits > std::numeric_limits<double>::digits);

/// Passes the arguments on with each wide number as a double, unless that would round one.
template <class Enclose, class... Argument>
Enclosure enclose_unless_rounded(Enclose enclose, const Argument&... arguments) {
  return in_default_environment<long double>([&] {
    bool is_rounded = false;
    const auto narrow = [&]<class T>(const T& argument) {
      if constexpr (WiderThanDouble<T>) {
        const auto nearest = static_cast<double>(argument);
        is_rounded = is_rounded || argument < nearest || argument > nearest;
        return nearest;
      } else {
        return argument;
      }
    };
    const Enclosure enclosure = enclose(narrow(arguments)...);
    return is_rounded ? no_enclosure(Status::unproven) : enclosure;
  });
}

}  // namespace detail::inline BESSELIA_ISA

inline namespace BESSELIA_ISA {

/// Intervals that hold K_{ia}(x) and its derivative in x, in a scaling. A point outside the proven
/// range is refused with `domain_error`, and amplitudes beyond 2^±1000 with `overflow` or
/// `underflow`. Each radius is about `proven_bound` times the local amplitude.
///
///     const auto k = besselia::enclose_k(10, 5).value;  // k.low <= K <= k.high
inline Enclosure enclose_k(double a, double x, Scaling scaling = Scaling::unscaled) {
  return detail::computed_soundly<double>(
      [&] { return detail::enclose_computed(a, x, scaling, Functions::k); }, detail::no_enclosure);
}

/// The same for L_{ia}(x).
///
///     const auto l = besselia::enclose_l(1000, 1200, besselia::Scaling::scaled).value;
inline Enclosure enclose_l(double a, double x, Scaling scaling = Scaling::unscaled) {
  return detail::computed_soundly<double>(
      [&] { return detail::enclose_computed(a, x, scaling, Functions::l); }, detail::no_enclosure);
}

/// The same from K and K′, or L and L′, as the tuned plan in double gave them at (a, x): in any
/// scaling, singly or in a batch, but not from a prepared order. The caller vouches for that.
/// Values that were floats are refused as `unproven`.
///
///     const auto r = besselia::bessel_kl(10.0, 5.0);
///     const auto bounds = besselia::enclose(10, 5, r.l, r.lp);
inline Enclosure enclose(double a, double x, double value, double derivative) {
  return detail::computed_soundly<double>(
      [&] { return detail::enclose_given(a, x, value, derivative, false); }, detail::no_enclosure);
}

/// The same from what `bessel_k`, `bessel_l` or their scaled forms return. A status other than `ok`
/// is passed on, and a pair of another plan or method is `unproven`.
///
///     const auto bounds = besselia::enclose(10, 5, besselia::bessel_k(10.0, 5.0));
inline Enclosure enclose(double a, double x, const Pair<double>& pair) {
  return detail::computed_soundly<double>([&] { return detail::enclose_given(a, x, pair); },
                                          detail::no_enclosure);
}

/// `enclose` for wider arguments. The proof is about doubles, so a number that a double cannot hold
/// is `unproven`.
template <class... Argument>
requires(detail::WiderThanDouble<Argument> || ...) Enclosure enclose(const Argument&... arguments) {
  return detail::enclose_unless_rounded([](auto... exact) { return enclose(exact...); },
                                        arguments...);
}

/// `enclose_k` for wider arguments, likewise.
template <class... Argument>
requires(detail::WiderThanDouble<Argument> || ...) Enclosure
    enclose_k(const Argument&... arguments) {
  return detail::enclose_unless_rounded([](auto... exact) { return enclose_k(exact...); },
                                        arguments...);
}

/// `enclose_l` for wider arguments, likewise.
template <class... Argument>
requires(detail::WiderThanDouble<Argument> || ...) Enclosure
    enclose_l(const Argument&... arguments) {
  return detail::enclose_unless_rounded([](auto... exact) { return enclose_l(exact...); },
                                        arguments...);
}

}  // namespace BESSELIA_ISA
}  // namespace besselia
BESSELIA_END_EXACT_CODE
