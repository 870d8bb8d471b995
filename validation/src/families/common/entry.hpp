// How a family enters the list of families.
#pragma once

#include "besselia/limits.hpp"
#include "besselia/validation/family.hpp"

namespace besselia::validation::detail {

struct FamilyEntry {
  std::string name;
  std::string form;
  /// The σ that deserve an audit, the usual one first. None if the order is imaginary.
  std::vector<double> sigmas;
  FamilyHandle (*make)(const Ball& sigma);
};

/// A family with `sigmas` is constructed from its σ.
template <std::derived_from<Family> Functions>
FamilyEntry entry_of(std::vector<double> sigmas = {}) {
  const auto make = []([[maybe_unused]] const Ball& sigma) -> FamilyHandle {
    if constexpr (std::default_initializable<Functions>) {
      return std::make_shared<Functions>();
    } else {
      return std::make_shared<Functions>(sigma);
    }
  };
  const FamilyRecord record = make(0)->record();
  return {record.name, record.form, std::move(sigmas), make};
}

}  // namespace besselia::validation::detail
