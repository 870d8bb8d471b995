#include "columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <locale>
#include <utility>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/subjects.hpp"
#include "text.hpp"

namespace besselia::validation {
namespace detail {
namespace {

/// Lower case, without decoration: "K_{ia}'(x)" becomes "kia'".
std::string bare(std::string_view name) {
  std::string text;
  for (const char c : name) {
    if (std::string_view(" _{}~-.").find(c) == std::string_view::npos) {
      text += std::tolower(c, std::locale::classic());
    }
  }
  for (const std::string_view suffix : {"(x)", "(z)", "scaled"}) {
    if (text.size() > suffix.size() && text.ends_with(suffix)) {
      text.resize(text.size() - suffix.size());
    }
  }
  return text;
}

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

/// As in K_re, Im K and real(K). `role_of_part` takes the rest of the name, and whether the part is
/// the imaginary one.
template <std::invocable<const std::string&, bool> RoleOfPart>
Role role_of_a_part(std::string_view name, RoleOfPart role_of_part) {
  std::string text = bare(name);
  std::erase_if(text, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; });
  for (const std::string_view part : {"real", "imag", "re", "im"}) {
    for (const bool is_first : {false, true}) {
      if (!(is_first ? text.starts_with(part) : text.ends_with(part))) {
        continue;
      }
      const auto rest = text.substr(is_first ? part.size() : 0, text.size() - part.size());
      if (const Role role = role_of_part(rest, part[0] == 'i'); role != Role::unused) {
        return role;
      }
    }
  }
  return Role::unused;
}

Role role_of(const Family& family, std::string_view name) {
  const std::string text = bare(name);
  if (is_one_of(text, {"x", "arg", "argument"})) return Role::x;
  if (is_one_of(text, {"a", "nu", "order"})) return Role::a;
  if (text == "z") return Role::perhaps_x;
  if (is_one_of(text, {"mu", "r", "tau"})) return Role::perhaps_a;
  if (text == "v") return Role::perhaps_nu;
  if (is_one_of(text, {"sigma", "σ"}) && family.traits().at_any_point) return Role::sigma;
  if (is_one_of(text, {"ierro", "ierr", "ierror", "ierrok", "ierrol"})) return Role::ierro;
  if (is_one_of(text, {"ifail", "status", "flag", "iflag", "info"})) return Role::flag;
  if (const auto q = family.quantity_named(name, text)) return static_cast<Role>(*q);
  return role_of_a_part(name, [&](const std::string& whole, bool is_imaginary) {
    // "rev" is a word, but "re_v" and "Re(v)" are not.
    if (is_one_of(whole, {"nu", "order", "mu"}) || (whole == "v" && name.size() > 3)) {
      return is_imaginary ? Role::a : Role::sigma;
    }
    // Of "Re(z)", no more than "re" is bare.
    if (is_one_of(whole, {"z", "x"}) || (whole.empty() && name.ends_with(')'))) {
      return is_imaginary ? Role::z_imaginary : Role::perhaps_z_real;
    }
    const auto q = family.traits().is_complex ? family.quantity_named(whole, whole) : std::nullopt;
    return q ? static_cast<Role>(*q + (is_imaginary ? all_quantities.size() : 0)) : Role::unused;
  });
}

}  // namespace

bool names_the_whole_order(std::string_view name) {
  return is_one_of(bare(name), {"nu", "v", "order", "mu"});
}

bool names_any_argument(std::string_view name) { return bare(name) == "z"; }

std::optional<std::string_view> lone_part_among(const Family& family,
                                                std::span<const std::string_view> names) {
  for (const std::string_view name : names) {
    const Role role = role_of(family, name);
    const auto is_its_other_part = [&](std::string_view other) {
      const Role its = role_of(family, other);
      return is_value(its) && its != role && quantity_in(its) == quantity_in(role);
    };
    if (is_value(role) && !family.quantity_named(name, bare(name)) &&
        std::ranges::none_of(names, is_its_other_part)) {
      return name;
    }
  }
  return std::nullopt;
}

FamilyHandle form_named_by(const FamilyHandle& family, std::span<const std::string_view> names) {
  for (const FamilyHandle& form : forms_of(family)) {
    if (std::ranges::any_of(names, [&](auto name) { return is_value(role_of(*form, name)); })) {
      return form;
    }
  }
  return family;
}

std::vector<Role> roles_of(const Family& family, std::span<const std::string_view> names) {
  std::vector<Role> roles;
  std::ranges::transform(names, std::back_inserter(roles),
                         [&](auto name) { return role_of(family, name); });
  for (const auto& [perhaps, sure] : {std::pair(Role::perhaps_a, Role::a),
                                      {Role::perhaps_nu, Role::a},
                                      {Role::perhaps_x, Role::x}}) {
    std::ranges::replace(roles, perhaps, std::ranges::count(roles, sure) > 0 ? Role::unused : sure);
  }
  if (std::ranges::count(roles, Role::perhaps_z_real) > 0) {
    const bool are_the_argument =
        std::ranges::count(roles, Role::x) == 0 && std::ranges::count(roles, Role::z_imaginary) > 0;
    std::ranges::replace(roles, Role::perhaps_z_real, are_the_argument ? Role::x : Role::unused);
    std::ranges::replace(roles, Role::z_imaginary,
                         are_the_argument ? Role::z_imaginary : Role::unused);
  }
  // Beside a column for the function itself, any spelling of dKia is its derivative.
  for (const auto& [value, derivative] : {std::pair(Role::f, Role::fp), {Role::g, Role::gp}}) {
    for (std::size_t i = 0; i < roles.size(); ++i) {
      if (roles[i] == value && bare(names[i]).starts_with('d') &&
          std::ranges::count(roles, value) == 2 && std::ranges::count(roles, derivative) == 0 &&
          std::ranges::any_of(names, [&, sought = value](auto other) {
            return role_of(family, other) == sought && !bare(other).starts_with('d');
          })) {
        roles[i] = derivative;
      }
    }
  }
  return roles;
}

}  // namespace detail

void PortOptions::name_values(std::string_view list, std::string_view option) {
  const auto names = detail::split(list, ',');
  family = detail::form_named_by(family, names);
  if (const auto lone = detail::lone_part_among(*family, names)) {
    throw InputError(
        fmt::format("{}: '{}' is one part of a complex value; name the other too", option, *lone));
  }
  values.clear();
  auto last = detail::Role::unused;
  for (const auto text : names) {
    const detail::Role role = detail::role_of(*family, text);
    const bool ends_a_value = is_imaginary_part(role) && last < detail::Role::f_imaginary &&
                              quantity_in(role) == quantity_in(last);
    if (is_imaginary_part(role) && !ends_a_value) {
      throw InputError(fmt::format("{}: '{}' must follow its real part", option, text));
    }
    if (!is_value(role) || (!ends_a_value && std::ranges::count(values, quantity_in(role)) > 0)) {
      throw InputError(fmt::format("{}: '{}' is repeated, or is none of {}", option, text,
                                   fmt::join(family->record().functions, ", ")));
    }
    if (!ends_a_value) {
      values.push_back(quantity_in(role));
    }
    last = role;
  }
}

}  // namespace besselia::validation
