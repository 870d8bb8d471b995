// What the name of a column means.
#pragma once

#include <cstdint>
#include <string_view>

namespace besselia::validation::detail {

/// The first four are the indices of K, K′, L, L′. In an `ierro` column, 1 is a range flag.
enum class Role : std::uint8_t { k, kp, l, lp, x, a, ierro, flag, unused };

Role role_of(std::string_view name);

constexpr bool is_value(Role role) { return role <= Role::lp; }

}  // namespace besselia::validation::detail
