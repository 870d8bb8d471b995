// FLINT and GMP end the process when memory runs out, and no exception may pass through them. So
// work that keeps many balls stops while some memory is left.
#pragma once

namespace besselia::reference::detail {

/// Throws std::bad_alloc unless a reserve of memory is free.
void require_headroom();

/// The same, about once a millisecond. It is cheap enough for each step of a loop.
void watch_headroom();

}  // namespace besselia::reference::detail
