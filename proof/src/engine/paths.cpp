#include "paths.hpp"

#include <vector>

#include "interval.hpp"
#include "scoped.hpp"

namespace besselia::proof::detail {
namespace {

/// A box with more paths than this is better cut in two.
constexpr int most_paths = 2000;

struct Path : Scoped<Path> {
  struct Fork {
    std::size_t taken;
    std::size_t count;
  };

  /// Goes on to the next path in depth-first order, if there is one.
  bool advance() {
    depth = 0;
    while (!forks.empty() && ++forks.back().taken == forks.back().count) {
      forks.pop_back();
    }
    return !forks.empty();
  }

  std::vector<Fork> forks;
  std::size_t depth = 0;
};

}  // namespace

void for_each_path(const std::function<void()>& body) {
  Path path;
  int count = 0;
  do {
    require(++count <= most_paths, "the box has too many branches");
    body();
  } while (path.advance());
}

std::size_t pick(std::size_t count) {
  if (count == 1) {
    return 0;
  }
  Path& path = Path::current();
  if (path.depth == path.forks.size()) {
    path.forks.push_back({0, count});
  }
  return path.forks[path.depth++].taken;
}

bool Condition::holds() const {
  if (!answer_) {
    answer_ = may_hold_ && (!may_fail_ || pick(2) == 0);
  }
  return *answer_;
}

}  // namespace besselia::proof::detail
