// Follows every way through code whose branches a box leaves open, by running it once for each.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

namespace besselia::proof::detail {

/// Runs `body` until it has met every sequence of answers from `pick`. Calls may nest.
void for_each_path(const std::function<void()>& body);

/// Which of `count` ways this run takes.
std::size_t pick(std::size_t count);

/// A comparison on a box, which may come out either way. Once asked, it keeps its answer.
class Condition {
 public:
  Condition(bool may_hold, bool may_fail) : may_hold_(may_hold), may_fail_(may_fail) {}

  [[nodiscard]] bool holds() const;
  [[nodiscard]] bool may_fail() const { return may_fail_; }

  friend Condition operator&&(const Condition& a, const Condition& b) {
    return {a.may_hold_ && b.may_hold_, a.may_fail_ || b.may_fail_};
  }
  friend Condition operator||(const Condition& a, const Condition& b) {
    return {a.may_hold_ || b.may_hold_, a.may_fail_ && b.may_fail_};
  }

 private:
  bool may_hold_;
  bool may_fail_;
  mutable std::optional<bool> answer_;
};

}  // namespace besselia::proof::detail
