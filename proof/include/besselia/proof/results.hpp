// What a proof finds, as plain data.
#pragma once

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

#include "besselia/types.hpp"

namespace besselia::proof {

/// The doubles from `low` to `high`, both included.
struct Span {
  double low = 0;
  double high = 0;

  [[nodiscard]] bool contains(double value) const { return low <= value && value <= high; }
  friend auto operator<=>(const Span&, const Span&) = default;
};

/// The points with x and |a| in these spans.
struct Box {
  Span x;
  Span a;

  friend auto operator<=>(const Box&, const Box&) = default;
};

/// The methods of the tuned plan that the proof covers.
inline constexpr std::array proven_methods{Method::series, Method::anchors, Method::uniform_airy,
                                           Method::debye};

struct BoxBound {
  Box box;
  /// On the error of all four values in every scaling, at the points that each of `proven_methods`
  /// serves. It is zero for a method that serves none.
  std::array<double, proven_methods.size()> by_method{};
  /// Why the proof stopped here, if it did. The bounds then say nothing.
  std::string obstacle = {};

  [[nodiscard]] double bound() const {
    return obstacle.empty() ? std::ranges::max(by_method) : std::numeric_limits<double>::infinity();
  }
};

struct Domain {
  std::string name;
  Box box;
};

struct DomainProof {
  Domain domain;
  double bound = 0;  ///< Infinite if the proof stopped on any box.
  /// The largest bound that each of `proven_methods` got, where the proof did not stop.
  std::array<double, proven_methods.size()> by_method{};
  double proven_share = 0;  ///< Of the area. It is 1 only if every box is proven.
  std::size_t boxes = 0;
  /// The boxes with no bound within the limit, the largest first.
  std::vector<BoxBound> unproven = {};

  [[nodiscard]] bool is_proven() const { return boxes > 0 && unproven.empty(); }
};

struct Proof {
  double limit = 0;
  std::vector<DomainProof> domains;
  std::vector<BoxBound> boxes;
};

}  // namespace besselia::proof
