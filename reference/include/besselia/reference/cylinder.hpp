// True values of the six cylinder functions of any order, at any argument.
// docs/families/cylinder-references.md derives each bound.
#pragma once

#include <complex>
#include <cstdint>

#include "besselia/reference/ki.hpp"
#include "besselia/reference/many.hpp"

namespace besselia::reference {

enum class Cylinder : std::uint8_t { k, i, j, y, h1, h2 };

/// Two functions, which cost little more than the dearer one.
enum class CylinderPair : std::uint8_t { ki, jy, hankel };

/// The order σ + ia and the argument re + i·im. Each is exact or a narrow ball.
struct CylinderPoint {
  Ball sigma;
  Ball a;
  Ball re;
  Ball im;
  bool below_cut = false;  ///< The side of a point on the negative axis.
};

/// The sign of a zero Im z picks the side of the cut.
CylinderPoint cylinder_point(std::complex<double> nu, std::complex<double> z);

struct CylinderValues {
  Quartet parts;  ///< Re f, Im f, Re f′, Im f′.
  Outcome outcome = Outcome::unable;
};

/// Certified balls for a function and its derivative in z, on the principal branch.
///
/// The range is |σ|, |a| ≤ 1e5, and any z ≠ 0 in the range of the doubles. With `Outcome::reached`,
/// each radius is below 2^−bits of the modulus of its complex value. A ball that lies across the
/// cut is `unable`. The route `integral` is meant for every point, `series` for |z| up to some
/// thousands, and `debye` for points where Debye's or Hankel's expansions hold; `mpfr` is unable.
/// The scales have the factors of docs/cylinder.md, and `Scale::scaled` needs a positive z.
///
///     using namespace besselia::reference;
///     const auto k = evaluate_cylinder(Cylinder::k, cylinder_point({2.5, 10}, {4, -3}));
///     std::puts(k.parts[0].to_string(20).c_str());  // Re K = 5.3029842275521629432e-7
CylinderValues evaluate_cylinder(Cylinder function, const CylinderPoint& point,
                                 const Request& request = {}, Scale scale = Scale::unscaled);

/// Re f, Im f, Re f′, Im f′ of the first function, and then those of the second. The member
/// `scaled` has the factors of `scale`.
ComplexValues evaluate_cylinder_pair(CylinderPair pair, const CylinderPoint& point,
                                     const Request& request = {}, Scale scale = Scale::unscaled);

/// A route other than the one that `request` starts with, for a second opinion. It may be unable.
Route second_cylinder_route(const CylinderPoint& point, const Request& request = {});

}  // namespace besselia::reference
