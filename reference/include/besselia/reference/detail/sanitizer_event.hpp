// The thread sanitizer cannot see into a prebuilt oneTBB, and would take each fork and join for a
// race. So a file that forks is not instrumented, and tells the sanitizer of both instead.
#pragma once

// NOLINTBEGIN(readability-identifier-naming): the sanitizer's names. Without it they are null.
extern "C" [[gnu::weak]] void __tsan_acquire(void* event);
extern "C" [[gnu::weak]] void __tsan_release(void* event);
// NOLINTEND(readability-identifier-naming)

namespace besselia::reference::detail {

class SanitizerEvent {
 public:
  void happens() { tell(__tsan_release); }
  void has_happened() { tell(__tsan_acquire); }

 private:
  void tell(void (*sanitizer)(void*)) {
    if (sanitizer != nullptr) {
      sanitizer(this);
    }
  }
};

}  // namespace besselia::reference::detail
