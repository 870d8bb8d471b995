// K and L in a Scalar, as a ScalarType.
#pragma once

#include "../common/conversions.hpp"
#include "besselia/besselia.hpp"

namespace besselia::validation::detail {

// `evaluate` is a different function in each such namespace, and so must this be.
inline namespace BESSELIA_ISA {

template <Scalar T>
ScalarType adapt(std::string_view name) {
  return {name, format_of<T>(),
          [](const Ball& a, const Ball& x, const Options& options) {
            const auto result = evaluate(from_ball<T>(a), from_ball<T>(x), options);
            return Evaluation{
                {{to_ball(result.k), to_ball(result.kp), to_ball(result.l), to_ball(result.lp)}},
                result.status,
                {result.k_method, result.l_method}};
          },
          [](Point point, Plan plan) {
            return methods_at(static_cast<T>(point.a), static_cast<T>(point.x), plan);
          }};
}

}  // namespace BESSELIA_ISA

// These are compiled with other options than the built-in types.
ScalarType plain_double_type();
ScalarType float128_type();
ScalarType mpfr50_type();
ScalarType mpfr100_type();

}  // namespace besselia::validation::detail
