// Each cylinder function is made of I_ν(w) and of K_ν(w·e^(iπm)) for m = −1, 0, 1, where w lies in
// the right half plane. A route gives two solutions, and writes those four in terms of them.
#pragma once

#include <complex>

#include "../../routes/debye_paths.hpp"
#include "../../routes/large_argument.hpp"
#include "../../routes/routes.hpp"

namespace besselia::reference::detail {

/// One thing for each sheet m = −1, 0, 1.
template <class T>
class BySheet {
 public:
  T& operator[](int m) { return things_[m + 1]; }
  const T& operator[](int m) const { return things_[m + 1]; }

 private:
  std::array<T, 3> things_{};
};

inline constexpr std::array all_sheets{-1, 0, 1};

/// The order, and an argument whose midpoint has Re w ≥ 0 and whose ball does not hold 0.
struct Reduced {
  Reduced(ComplexBall order, ComplexBall argument);

  /// Enough to know the powers of E and w, and the sums E² ± 1, to 2^−bits.
  [[nodiscard]] slong bits_for_factors(slong bits) const;

  ComplexBall nu;
  ComplexBall w;

  // These steer costs, and never enter a bound.
  std::complex<double> rough_nu;
  std::complex<double> log_w;
  double log_sine = 0;    ///< About log|sin πν|
  double log_cosine = 0;  ///< About log|cos πν|
};

/// Which of the four solutions enter the functions that were asked for.
struct Wanted {
  bool i = false;
  BySheet<bool> k;
  bool as_sum = false;  ///< The K enter only as a sum, so the largest sets the accuracy.
};

/// The coefficients of the two members.
using Row = std::array<ComplexBall, 2>;

/// The rows that are not wanted may be missing. At a half-whole order the rows of K are exact, so
/// that a large member can drop out of a sum.
struct Basis {
  std::array<WithSlope, 2> members;
  Row i;
  BySheet<Row> k;
  ComplexBall turn;  ///< E = e^(iπν)
  slong bits = 2;    ///< The precision at which to combine them.
};

inline Basis unknown_basis() {
  const ComplexBall unknown = box(Ball::unknown());
  Basis basis{{WithSlope{unknown, unknown}, WithSlope{unknown, unknown}}, {}, {}, unknown};
  basis.i = basis.k[-1] = basis.k[0] = basis.k[1] = {unknown, unknown};
  return basis;
}

/// Lower estimates of the logarithms of the solutions' amplitudes. They only steer precisions.
struct Sizes {
  explicit Sizes(const Reduced& point);

  double i = 0;
  double i_reflected = 0;  ///< Of I_{−ν}
  BySheet<double> k;
};

// Each route aims at `bits` without promising it.

Basis basis_by_series(const Reduced& point, const Wanted& wanted, int bits);

/// The plans for the orders ν and ν + 1.
using ExpansionPlans = std::array<LargeArgumentPlan, 2>;
std::optional<ExpansionPlans> plan_expansions(const Reduced& point, int bits, double most_terms);
Basis basis_by_expansions(const Reduced& point, const ExpansionPlans& plans);

using DebyePaths = std::array<ProgressivePath, 2>;
Basis basis_by_debye(const Reduced& point, const DebyePaths& paths, int bits);

Basis basis_by_integrals(const Reduced& point, const Wanted& wanted, int bits);

}  // namespace besselia::reference::detail
