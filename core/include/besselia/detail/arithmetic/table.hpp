// The coefficient tables of a type, sized for its bits; docs/methods.md explains each size. A
// double's are generated ahead of time by the same builders (scripts/generate-tables). Any other
// type builds its own, in its own precision, at first use.
#pragma once

#include <memory>

#include "besselia/detail/arithmetic/lanes.hpp"

namespace besselia::detail::generated {

/// The generated headers point this at their tables.
template <template <class, int> class Kind>
inline constexpr auto of_double = nullptr;

}  // namespace besselia::detail::generated

namespace besselia::detail::inline BESSELIA_ISA {

template <template <class, int> class Kind, class R>
using TableOf = Kind<Element<R>, bits_of<R>>;

template <template <class, int> class Kind, class R>
const TableOf<Kind, R>& table() {
  if constexpr (is_tabulated<R>) {
    return *generated::of_double<Kind>;
  } else {
    static const auto built = [] {
      auto fresh = std::make_unique<TableOf<Kind, R>>();
      build(*fresh);
      return fresh;
    }();
    return *built;
  }
}

}  // namespace besselia::detail::inline BESSELIA_ISA
