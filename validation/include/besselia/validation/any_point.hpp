// A family's functions beyond the plane of x and a: at any complex order and argument.
#pragma once

#include "besselia/batch.hpp"
#include "besselia/reference/cylinder.hpp"
#include "besselia/validation/scalar_types.hpp"

namespace besselia::validation {

/// σ, a, both parts of z, and the side of the cut.
using AnyPoint = reference::CylinderPoint;

/// The family of a request that gives a whole order or a z, and names none.
inline constexpr const char* default_family_at_any_point = "ki";

/// Two cylinder functions, in each scaling of docs/cylinder.md.
class AnyPointFunctions {
 public:
  explicit AnyPointFunctions(reference::CylinderPair pair) : pair_(pair) {}

  /// Rounds the point to the type, which is one of the family's.
  [[nodiscard]] Evaluation evaluate(const AnyPoint& point, Scaling scaling,
                                    const ScalarType& type) const;
  /// By the batch call. Throws InputError if the processor lacks the target.
  [[nodiscard]] Evaluation evaluate(const AnyPoint& point, Scaling scaling, Target target) const;
  /// The member `scaled` is in the scaling that is asked for. Unless the outcome is `reached`, the
  /// balls hold everything, so that no digit of theirs is taken for certified.
  [[nodiscard]] TrueValues true_values(const AnyPoint& point, Scaling scaling,
                                       const reference::Request& request) const;

 private:
  reference::CylinderPair pair_;
};

}  // namespace besselia::validation
