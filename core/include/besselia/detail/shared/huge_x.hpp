// The expansions for huge x.
#pragma once

#include "besselia/detail/arithmetic/lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Up to here two words hold λ − x to 2^−10 of a rounding.
inline constexpr double huge_x_start = 0x1p40;

}  // namespace besselia::detail::inline BESSELIA_ISA
