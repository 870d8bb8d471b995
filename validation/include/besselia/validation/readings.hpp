// The numbers of an answer may stand for its values in more than one way. The true values decide.
#pragma once

#include "besselia/validation/subject.hpp"

namespace besselia::validation {

/// One way to read an answer.
struct Reading {
  std::vector<std::size_t> values;  ///< Indices of the family's values, in the answer's order.
  bool has_halves = false;          ///< Each value is two numbers: its real and its imaginary part.
  FamilyHandle form = {};

  [[nodiscard]] std::size_t numbers() const { return values.size() * (has_halves ? 2 : 1); }
};

struct ChosenReading {
  std::size_t index = 0;
  std::vector<std::string> notes = {};  ///< Which it is, if there was a choice.
};

/// Among the readings of the answer at one point, the one in which most values are about right, in
/// any scaling. The first is the usual one, and wins a tie. One that takes a number for a flag is
/// only suggested, as that number may be a wrong value. `option` is how a user names the values.
ChosenReading choose_reading(const std::vector<std::pair<Reading, Answer>>& readings, Point point,
                             const std::string& port, std::string_view option);

}  // namespace besselia::validation
