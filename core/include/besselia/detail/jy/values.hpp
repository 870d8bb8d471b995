// What a method of J̃ and Ỹ returns.
#pragma once

#include <array>

#include "besselia/detail/calls/config.hpp"

namespace besselia::detail::inline BESSELIA_ISA::jy {

/// J̃, J̃′, Ỹ and Ỹ′, with the IEEE result where a derivative leaves the range.
template <class R>
using Values = std::array<R, 4>;

}  // namespace besselia::detail::inline BESSELIA_ISA::jy
