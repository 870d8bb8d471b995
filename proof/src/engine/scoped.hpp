// The templates of core/ pass no context around, so the tracked operations find theirs here.
#pragma once

#include <stdexcept>
#include <utility>

namespace besselia::proof::detail {

/// While a Derived lives, it is the current one of its thread.
template <class Derived>
class Scoped {
 public:
  // NOLINTNEXTLINE(bugprone-crtp-constructor-accessibility): aggregates derive from it.
  Scoped() : outer_(std::exchange(innermost(), this)) {}
  Scoped(const Scoped&) = delete;
  Scoped& operator=(const Scoped&) = delete;
  ~Scoped() { innermost() = outer_; }

  static bool is_active() { return innermost() != nullptr; }
  static Derived& current() {
    if (!is_active()) {
      throw std::logic_error("a tracked operation ran outside its scope");
    }
    return static_cast<Derived&>(*innermost());
  }

 private:
  static Scoped*& innermost() {
    thread_local Scoped* scope = nullptr;
    return scope;
  }

  Scoped* outer_;
};

}  // namespace besselia::proof::detail
