#include "besselia/reference/interruption.hpp"

#include <utility>

namespace besselia::reference {
namespace {

thread_local const Interruption* innermost_interruption = nullptr;

}  // namespace

Interruption::Interruption(std::function<bool()> should_stop)
    : should_stop_(std::move(should_stop)), outer_(std::exchange(innermost_interruption, this)) {}

Interruption::~Interruption() { innermost_interruption = outer_; }

void check_interruption() {
  for (const auto* scope = innermost_interruption; scope != nullptr; scope = scope->outer_) {
    if (scope->should_stop_ && scope->should_stop_()) {
      throw Interrupted();
    }
  }
}

}  // namespace besselia::reference
