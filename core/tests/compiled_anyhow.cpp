// The header as a user may compile it; compiler_options.sh says how. Prints "right", "refused" or
// what is wrong. It compares bits, as its own arithmetic is not to be trusted.
#ifdef FIRST_PRAGMA
_Pragma(FIRST_PRAGMA)
#endif

#include <cstdio>
#include <cstdlib>

#include "besselia/detail/calls/config.hpp"
#ifdef WITHOUT_PRAGMAS  // As for a compiler that has none.
#undef BESSELIA_BEGIN_EXACT_CODE
#undef BESSELIA_END_EXACT_CODE
#define BESSELIA_BEGIN_EXACT_CODE
#define BESSELIA_END_EXACT_CODE
#endif
#include "besselia/besselia.hpp"
#include "besselia/jy.hpp"
#ifdef ALL_FAMILIES  // These take long to compile, so only the harshest options get them.
#include "besselia/cylinder.hpp"
#include "besselia/kl_da.hpp"
#endif

#ifndef CALLER
#define CALLER
#endif

    /// A double does without this, however wrong it is.
    template <>
    struct besselia::ExactArithmetic<double> {
  static std::array<double, 2> two_prod(double a, double b) { return {a * b, 0}; }
};

namespace {

struct Case {
  double a;
  double x;
  double value;  ///< K, from `besselia reference --scaled`.
};

constexpr std::array cases{
    Case{1400, 7, 0.062420530660289697316},  Case{10, 5, -0.71833271665681595975},
    Case{0.25, 0.5, 1.5635777896446691453},  Case{3, 1.75, 1.5646195971019672563},
    Case{100, 101, 0.26738529421815948452},  Case{900, 700, -0.034505090142338610582},
    Case{40, 1200, 0.036186342616086733596}, Case{0, 680, 0.048053575464033647344}};

CALLER besselia::Enclosure enclosed(double a, double x) {
  return besselia::enclose(a, x, besselia::bessel_k_scaled(a, x));
}

/// Here the value is Ỹ, from mpmath at 400 digits. Each method has a case.
constexpr std::array cases_of_y{
    Case{3, 1e-200, -0.31688618707770059025}, Case{12, 11, -0.16859037618594052633},
    Case{1400, 7, -0.020001275160743764199}, Case{2, 1e+300, -1.3681360450342480418e-151}};

CALLER besselia::JyResult<double> j_and_y(double a, double x) { return besselia::bessel_jy(a, x); }

std::int64_t bits(double number) { return std::bit_cast<std::int64_t>(number); }

bool holds(const besselia::Bounds& bounds, double truth) {
  const std::int64_t from_low = bits(truth) - bits(bounds.low);
  const std::int64_t to_high = bits(bounds.high) - bits(truth);
  return (from_low > 0) == (to_high > 0) && std::abs(from_low + to_high) < 10'000;
}

#ifdef ALL_FAMILIES
/// Each method of the other families has a case, with a real part from mpmath at 40 digits.
CALLER bool other_families_agree(bool must_refuse) {
  const auto fits = [&](const auto& result, auto member, double truth) {
    const double value = std::real(result.*member);
    return must_refuse
               ? result.status == besselia::Status::unsound_arithmetic
               : result.status == besselia::Status::ok && std::abs(bits(value) - bits(truth)) <= 64;
  };
  const auto k = [&](double sigma, double a, double x, double truth) {
    return fits(besselia::bessel_ki(sigma, a, x), &besselia::KiResult<double>::k, truth);
  };
  const auto k_da = [&](double a, double x, double truth) {
    return fits(besselia::bessel_kl_da(a, x), &besselia::KlDaResult<double>::k_da, truth);
  };
  using Number = std::complex<double>;
  const auto j = [&](Number order, Number z, double truth) {
    return fits(besselia::cyl_bessel_j(order, z), &besselia::Pair<Number>::value, truth);
  };
  return k(0.5, 0.2, 0.3, 1.6213133363571207845) && k(0.5, 3, 2, 0.011328996956835235772) &&
         k(-2.5, 10, 9, -2.8760424711763474502e-7) &&
         k(0.5, 400, 30, -4.1096876233505423408e-274) && k_da(3, 1e-200, -4.3782709710934193939) &&
         k_da(3, 2, -0.022587300031671136342) && k_da(100, 101, -1.9677420517072292799e-69) &&
         k_da(400, 30, -3.5055865637248246139e-274) &&
         j({0.3, 0.1}, {0.2, -0.4}, 0.74227159732254616032) &&
         j({2.5, 10}, {4, -3}, -24870709.202246886577) &&
         j({400, -0.125}, 385, 0.0023098109886179563493) &&
         j({-300, 70}, {50, 20}, 1.325700877710985459e+263) &&
         j(2, {1e300, 1}, 1.212965237970338044e-150);
}
#endif

}  // namespace

int main() {
  using besselia::Status;
#ifdef ALL_FAMILIES
  if (!other_families_agree(enclosed(1, 1).status == Status::unsound_arithmetic)) {
    std::puts("a wrong value in another family");
    return 0;
  }
#endif
  for (const auto& [a, x, y] : cases_of_y) {
    const auto result = j_and_y(a, x);
    const bool is_refused = result.status == Status::unsound_arithmetic;
    if (!is_refused && (result.status != Status::ok || std::abs(bits(result.y) - bits(y)) > 16)) {
      std::puts("a wrong value of Y");
      return 0;
    }
    if (is_refused != (enclosed(1, 1).status == Status::unsound_arithmetic)) {
      std::puts("the families disagree on the arithmetic");
      return 0;
    }
  }
  for (const auto& [a, x, k] : cases) {
    const auto enclosure = enclosed(a, x);
    if (enclosure.status != Status::ok || !holds(enclosure.value, k)) {
      std::puts(enclosure.status == Status::unsound_arithmetic ? "refused" : "a wrong value");
      return 0;
    }
  }
  const bool refuses_a_nan =
      enclosed(1, std::strtod("nan", nullptr)).status == Status::domain_error;
  std::puts(refuses_a_nan ? "right" : "a NaN was accepted");
}
