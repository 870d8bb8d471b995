// The results of `bessel_ki` and `cylinder`. They are part of the interface of ki.hpp and
// cylinder.hpp.
#pragma once

#include "besselia/complex.hpp"
#include "besselia/types.hpp"

namespace besselia {

/// K_ν(x), I_ν(x) and their derivatives in x.
template <class T>
struct KiResult {
  ComplexOf<T> k;
  ComplexOf<T> kp;
  ComplexOf<T> i;
  ComplexOf<T> ip;
  Status status;  ///< The gravest of the four. The larger part of a value decides its status.
  Method method;
};

/// A function and its derivative in z, with a binary exponent apart: the true values are
/// value·2^exponent and derivative·2^exponent.
template <class T>
struct CylinderResult {
  ComplexOf<T> value;
  ComplexOf<T> derivative;
  std::int64_t exponent;
  Status status;
  Method method;  ///< `Method::none` for a limit at 0 or at infinity.
};

}  // namespace besselia
