// What the name of a column means.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "besselia/validation/family.hpp"

namespace besselia::validation::detail {

/// The first four are the family's values, or their real parts, and the next their imaginary parts.
/// In an `ierro` column, 1 is a range flag.
enum class Role : std::uint8_t {
  f,
  fp,
  g,
  gp,
  f_imaginary,
  fp_imaginary,
  g_imaginary,
  gp_imaginary,
  sigma,
  x,
  z_imaginary,
  a,
  ierro,
  flag,
  unused,
  perhaps_a,
  perhaps_nu,
  perhaps_x,
  perhaps_z_real
};

constexpr bool is_value(Role role) { return role <= Role::gp_imaginary; }
constexpr bool is_imaginary_part(Role role) { return role > Role::gp && is_value(role); }
constexpr Quantity quantity_in(Role role) {
  return all_quantities[static_cast<std::size_t>(role) % all_quantities.size()];
}

/// The roles in a whole header, where a name such as `r` is the order only if no other is.
std::vector<Role> roles_of(const Family& family, std::span<const std::string_view> names);

/// Whether a name, such as `nu`, is one of the order itself. Others, such as `a`, are of the factor
/// of i.
bool names_the_whole_order(std::string_view name);

/// Whether a name is one of an argument that may be negative. An `x` may not.
bool names_any_argument(std::string_view name);

/// The first of the names that is of a real or an imaginary part whose other part none of them is.
std::optional<std::string_view> lone_part_among(const Family& family,
                                                std::span<const std::string_view> names);

/// The first form of a family that knows one of the names as a value; else the family itself.
FamilyHandle form_named_by(const FamilyHandle& family, std::span<const std::string_view> names);

}  // namespace besselia::validation::detail
