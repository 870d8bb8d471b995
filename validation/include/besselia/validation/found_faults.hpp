// Where a subject is wrong and where it is safe, as plain data.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "besselia/validation/maps.hpp"
#include "besselia/validation/quantity.hpp"

namespace besselia::validation {

struct WorstPoint {
  Point point;
  double error = 0;  ///< Infinite for a NaN, a crash or a missing answer.
  std::string function;
  std::string scaling;
  std::string replay;  ///< Shell commands that print the subject's answer and the true value.
};

struct Diagnosis {
  std::string subject;
  std::string cause;  ///< A fixed word for scripts; docs/ports.md lists them.
  std::string explanation;
  std::string brief = {};  ///< The cause in a few plain words, for one cell of a table.
};

/// From `low` to `high`, both included.
struct Extent {
  double low = 0;
  double high = 0;

  [[nodiscard]] bool contains(double value) const { return low <= value && value <= high; }
};

/// The signs of a to which a statement applies.
enum class Sign : std::uint8_t { both, positive, negative };

constexpr std::string_view name(Sign sign) {
  constexpr std::array names{"both", "positive", "negative"};
  return names[static_cast<std::size_t>(sign)];
}

/// Which ends of an extent are edges: the subject was asked just beyond them, and is right there.
struct Edges {
  bool low = false;
  bool high = false;
};

/// A wrong answer beside the right one. Either may be unknown, and is then empty.
struct Example {
  WorstPoint at;
  std::string given;
  std::string truth;
};

/// Wrong answers that belong together by their place, function and size.
struct FoundFault {
  std::string subject;
  std::uint64_t points = 0;
  std::vector<std::string> functions;
  Extent x;
  Extent a;                          ///< Of |a|.
  std::vector<std::string> methods;  ///< Those of the presumed plan at its points.
  std::string kind;                  ///< Such as "crash". Empty for a silent wrong answer.
  WorstPoint worst;
  std::string given;  ///< The answer at the worst point, if it is known.
  std::string truth;
  std::optional<Diagnosis> diagnosis;
  bool is_inherited = false;  ///< The original is wrong there too.

  Extent ratio = {};  ///< Of x/|a|.
  Edges x_edges = {};
  Edges a_edges = {};
  Edges ratio_edges = {};
  Sign a_sign = Sign::both;
  std::vector<std::string> scalings = {};  ///< Those in which it shows.
  double share = 0;                        ///< Of the smallest domain that it reaches, by area.
  std::string share_of = {};               ///< That domain.
  /// The worst point among ordinary arguments. A fault that needs extreme ones has none.
  std::optional<Example> ordinary = {};
};

/// A rectangle of x and |a| in which a further sample and a hunt found no wrong answer.
struct SafeRectangle {
  Extent x;
  Extent a;
  double limit = 0;
  Sign a_sign = Sign::both;
};

}  // namespace besselia::validation
