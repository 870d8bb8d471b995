#include "besselia/validation/subject.hpp"

#include <cctype>

namespace besselia::validation {

Methods Subject::methods_at(Point point) const {
  static const auto& doubles = scalar_type("double");
  return doubles.methods_at(point, Plan::paper);
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           std::string_view("_-+=./,:").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) {
    return std::string(text);
  }
  std::string quoted = "'";
  for (const char c : text) {
    quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  }
  return quoted + "'";
}

}  // namespace besselia::validation
