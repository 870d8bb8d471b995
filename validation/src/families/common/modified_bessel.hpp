// What the families of modified Bessel functions share: the first function decays and the second
// grows, beyond a turning line at x = |a|. docs/references.md defines their four scalings.
#pragma once

#include "amplitude.hpp"
#include "besselia/validation/family.hpp"

namespace besselia::validation::detail {

class ModifiedBessel : public Family {
 public:
  ModifiedBessel(FamilyTraits traits, std::vector<ScalarType> scalar_types);

  [[nodiscard]] Values in_scaling(const TrueValues& truth, const Ball& a, const Ball& x,
                                  Scaling scaling, int bits) const override;
  [[nodiscard]] Ball rate_of_scale(Point point, Scaling scaling, FunctionPair pair) const override;
  [[nodiscard]] double condition_number(Point point, Scaling scaling) const override;
  [[nodiscard]] std::vector<Growth> growths() const override;
};

}  // namespace besselia::validation::detail
