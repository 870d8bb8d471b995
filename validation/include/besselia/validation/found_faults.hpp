// Where a subject is wrong and where it is safe, as plain data.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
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
};

/// From `low` to `high`, both included.
struct Extent {
  double low = 0;
  double high = 0;

  [[nodiscard]] bool contains(double value) const { return low <= value && value <= high; }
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
};

/// A rectangle of x and |a| in which a further sample and a hunt found no wrong answer.
struct SafeRectangle {
  Extent x;
  Extent a;
  double limit = 0;
};

}  // namespace besselia::validation
