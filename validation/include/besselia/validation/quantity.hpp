// The four values that a subject may give, and how they belong together.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "besselia/types.hpp"

namespace besselia::validation {

// Plain enumerations, as both serve to index arrays.
namespace quantity {
enum Quantity : std::size_t { k, kp, l, lp };
}
namespace family {
/// A function with its derivative.
enum Family : std::size_t { k, l };
}
using family::Family;
using quantity::Quantity;

inline constexpr std::array all_quantities{quantity::k, quantity::kp, quantity::l, quantity::lp};
inline constexpr std::array all_families{family::k, family::l};
inline constexpr std::array<std::string_view, 4> function_names{"K", "Kp", "L", "Lp"};

constexpr Family family_of(Quantity q) { return q <= quantity::kp ? family::k : family::l; }
constexpr Family other(Family f) { return f == family::k ? family::l : family::k; }
constexpr Quantity value_of(Family f) { return f == family::k ? quantity::k : quantity::l; }
constexpr Quantity derivative_of(Family f) { return f == family::k ? quantity::kp : quantity::lp; }
constexpr bool is_derivative(Quantity q) { return q == derivative_of(family_of(q)); }
constexpr Method method_of(Methods methods, Family f) {
  return f == family::k ? methods.k : methods.l;
}

}  // namespace besselia::validation
