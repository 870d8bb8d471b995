// The families that the program knows.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "besselia/validation/settings.hpp"
#include "common/entry.hpp"

namespace besselia::validation {
namespace detail {

FamilyEntry kl_entry();
FamilyEntry jy_entry();
FamilyEntry hankel_entry();
FamilyEntry complex_jy_entry();
FamilyEntry ki_entry();
FamilyEntry kl_da_entry();

}  // namespace detail

namespace {

const std::vector<detail::FamilyEntry>& entries() {
  using namespace detail;
  static const std::vector all{kl_entry(),         jy_entry(), hankel_entry(),
                               complex_jy_entry(), ki_entry(), kl_da_entry()};
  return all;
}

}  // namespace

FamilyHandle make_family(const FamilyChoice& choice) {
  for (const auto& [name, form, sigmas, make] : entries()) {
    if (name == choice.name && form == choice.form) {
      if (choice.sigma && sigmas.empty()) {
        throw InputError(fmt::format(
            "the order of the family {} is imaginary, so it takes no --sigma; see --family", name));
      }
      return make(choice.sigma.value_or(sigmas.empty() ? 0 : sigmas.front()));
    }
  }
  const bool is_known = std::ranges::count(entries(), choice.name, &detail::FamilyEntry::name) > 0;
  std::vector<std::string_view> names;
  for (const auto& entry : entries()) {
    if (is_known ? entry.name == choice.name && !entry.form.empty() : entry.form.empty()) {
      names.push_back(is_known ? entry.form : entry.name);
    }
  }
  throw InputError(
      fmt::format("there is no {}{}{}",
                  is_known ? fmt::format("form '{}' of the family {}", choice.form, choice.name)
                           : fmt::format("family '{}'", choice.name),
                  names.empty() ? "" : ": choose from ", fmt::join(names, ", ")));
}

FamilyHandle make_family_for_any_point(const FamilyChoice& choice) {
  const FamilyHandle plain = make_family({choice.name, choice.form});
  return plain->traits().at_any_point && !plain->record().sigma ? plain : make_family(choice);
}

std::string families_at_any_point() {
  std::vector<std::string> choices;
  for (const auto& [name, form, sigmas, make] : entries()) {
    if (make(0)->traits().at_any_point) {
      choices.push_back(fmt::format("--family {}{}{}", name, form.empty() ? "" : " --form ", form));
    }
  }
  return fmt::format("{}", fmt::join(choices, " or "));
}

const FamilyHandle& default_family() {
  static const FamilyHandle family = make_family({});
  return family;
}

std::vector<FamilyHandle> forms_of(const FamilyHandle& family) {
  const FamilyRecord& own = family->record();
  std::vector forms{family};
  for (const auto& entry : entries()) {
    if (entry.name == own.name && own.form.empty() && !entry.form.empty()) {
      forms.push_back(entry.make(own.sigma.value_or(0)));
    }
  }
  return forms;
}

std::vector<FamilyHandle> all_families() {
  std::vector<FamilyHandle> families;
  for (const auto& entry : entries()) {
    for (const double sigma : entry.sigmas.empty() ? std::vector{0.0} : entry.sigmas) {
      families.push_back(entry.make(sigma));
    }
  }
  return families;
}

}  // namespace besselia::validation
