// The coefficient tables of a type. A double's are generated ahead of time by the same builders
// (scripts/generate-tables). Any other type builds its own, in its own precision, at first use.
#pragma once

#include <memory>
#include <tuple>

#include "besselia/detail/tables/build_elementary.hpp"
#include "besselia/detail/tables/build_uniform.hpp"
#include "besselia/detail/tables/generated.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <template <class, int> class Kind, class R>
using TableOf = Kind<Element<R>, bits_of<R>>;

template <template <class, int> class Kind, class R>
const TableOf<Kind, R>& table() {
  if constexpr (is_tabulated<R>) {
    return std::get<const TableOf<Kind, R>&>(
        std::tie(generated::elementary, generated::debye, generated::airy, generated::uniform));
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
