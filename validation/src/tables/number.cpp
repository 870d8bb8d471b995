// One number, in any of the spellings that programs and spreadsheets give it.
#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstdlib>
#include <limits>

#include "besselia/validation/table.hpp"

namespace besselia::validation {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Rewrites a decimal comma and Fortran's exponents (1.5D-03, 1.5Q-03, 1.5-104) in C's spelling.
void respell_decimal(std::string& text) {
  std::ranges::replace(text, ',', '.');
  const auto end = text.find_first_not_of("0123456789.", text.find_first_not_of("+-"));
  if (end == std::string::npos) {
    return;
  }
  if (text[end] == 'd' || text[end] == 'q') {
    text[end] = 'e';
  } else if ((text[end] == '+' || text[end] == '-') && text.size() == end + 4 &&
             text.find('.') < end) {
    text.insert(end, 1, 'e');
  }
}

void count_digits(const std::string& text, Number& number) {
  constexpr long widest_exponent = 10'000;  // Keeps the place within a short.
  const auto exponent_at = text.find('e');
  number.has_exponent = exponent_at != std::string::npos;
  long place = number.has_exponent ? std::strtol(&text[exponent_at + 1], nullptr, 10) : 0;
  place = std::clamp(place, -widest_exponent, widest_exponent);
  bool is_fraction = false;
  for (const char c : std::string_view(text).substr(0, exponent_at)) {
    is_fraction = is_fraction || c == '.';
    if (is_digit(c)) {
      place -= is_fraction ? 1 : 0;
      number.digits = static_cast<short>(number.digits + (c != '0' || number.digits > 0 ? 1 : 0));
      number.trailing_zeros =
          static_cast<short>(c == '0' && number.digits > 0 ? number.trailing_zeros + 1 : 0);
    }
  }
  number.last_place = static_cast<short>(place);
}

}  // namespace

std::optional<Number> parse_number(std::string_view text, bool keep_text) {
  constexpr std::size_t longest_number = 2000;
  if (text.empty() || text.size() > longest_number ||
      std::isspace(static_cast<unsigned char>(text[0])) != 0) {
    return std::nullopt;
  }
  std::string spelling(text);
  std::ranges::transform(spelling, spelling.begin(),
                         [](unsigned char c) { return std::tolower(c); });
  const bool is_decimal =
      spelling.find_first_of("xn") == std::string::npos;  // Not 0x…, inf or nan.
  if (is_decimal) {
    respell_decimal(spelling);
  }
  char* end = nullptr;
  errno = 0;
  Number number{std::strtod(spelling.c_str(), &end)};
  const bool is_beyond_doubles = errno == ERANGE;
  if (end != spelling.data() + spelling.size()) {
    return std::nullopt;
  }
  if (is_decimal) {
    count_digits(spelling, number);
    const auto exponent_at = std::min(spelling.find('e'), spelling.size());
    const bool has_sane_exponent = spelling.size() - exponent_at <= 8;
    if (has_sane_exponent && (keep_text || is_beyond_doubles ||
                              number.digits > std::numeric_limits<double>::max_digits10)) {
      number.text = spelling.substr(spelling[0] == '+' ? 1 : 0);
    }
  }
  return number;
}

}  // namespace besselia::validation
