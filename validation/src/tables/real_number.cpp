#include "real_number.hpp"

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <locale>

namespace besselia::validation {
namespace detail {
namespace {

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

/// Mathematica's 1.08*^-7, and its marks of precision as in 0.48`16.
void respell_mathematica(std::string& text) {
  if (const auto mark = text.find('`'); mark != std::string::npos && mark > 0) {
    text.erase(mark, text.find_first_not_of("`0123456789.", mark) - mark);
  }
  if (const auto power = text.find("*^"); power != std::string::npos) {
    text.replace(power, 2, "e");
  }
}

/// strtod, whatever the locale of the program that we are part of.
double read_double(const char* text, char** end) {
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  errno = 0;
  return strtod_l(text, end, plain);
}

/// "-1/4", or Julia's "-1//4". It is exact, so it has no digits to count.
std::optional<Number> parse_fraction(std::string_view text) {
  const auto above = text.substr(0, text.find('/'));
  const auto below =
      text.substr(above.size() + (text.substr(above.size()).starts_with("//") ? 2 : 1));
  if (!is_digits(above.substr(starts_with_sign(above) ? 1 : 0)) || !is_digits(below) ||
      below.find_first_not_of('0') == std::string_view::npos) {
    return std::nullopt;
  }
  const auto spelling =
      std::string(above.substr(above[0] == '+' ? 1 : 0)).append("/").append(below);
  // The sign of a zero may pick the side of the cut.
  return Number{std::copysign(exact_value(spelling).to_double(), above[0] == '-' ? -1 : 1),
                spelling};
}

}  // namespace

std::optional<Number> parse_real(std::string spelling, bool keep_text) {
  if (spelling.empty() || std::isspace(spelling[0], std::locale::classic())) {
    return std::nullopt;
  }
  if (spelling.find('/') != std::string::npos) {
    return parse_fraction(spelling);
  }
  const bool is_decimal =
      spelling.find_first_of("xn") == std::string::npos;  // Not 0x…, inf or nan.
  if (is_decimal) {
    respell_mathematica(spelling);
    respell_decimal(spelling);
  }
  char* end = nullptr;
  Number number{read_double(spelling.c_str(), &end)};
  const bool is_beyond_doubles = errno == ERANGE;
  if (spelling.empty() || end != spelling.data() + spelling.size()) {
    return std::nullopt;
  }
  if (is_decimal) {
    count_digits(spelling, number);
  }
  constexpr std::size_t longest_exact_hexadecimal = 15;  // "0x1." and eleven more digits
  const bool is_hexadecimal = spelling.find('x') != std::string::npos;
  const bool is_long = is_decimal ? number.digits > std::numeric_limits<double>::max_digits10
                                  : spelling.size() > longest_exact_hexadecimal;
  if ((is_decimal || is_hexadecimal) && (keep_text || is_beyond_doubles || is_long)) {
    number.text = spelling.substr(spelling[0] == '+' ? 1 : 0);
  }
  return number;
}

std::optional<Number> parse_ball(std::string_view text) {
  text = is_within(text, '[', ']') ? text.substr(1, text.size() - 2) : text;
  const auto mark = text.find(plus_or_minus);
  if (mark == std::string_view::npos) {
    return std::nullopt;
  }
  auto middle = parse_real(mark == 0 ? "0" : std::string(text.substr(0, mark)), true);
  const auto radius = parse_real(std::string(text.substr(mark + plus_or_minus.size())), true);
  if (!middle || !radius || !(radius->value >= 0)) {
    return std::nullopt;
  }
  middle->radius = radius->text.empty() ? "1e999999999999" : radius->text;
  return middle;
}

}  // namespace detail

reference::Ball exact_value(const std::string& text, long bits) {
  using reference::Ball;
  if (const auto bar = text.find('/'); bar != std::string::npos) {
    const reference::Precision precision(bits);
    return exact_value(text.substr(0, bar), bits) / exact_value(text.substr(bar + 1), bits);
  }
  const auto hexadecimal = text.find('x');
  const auto mark = std::min(text.find(hexadecimal == std::string::npos ? 'e' : 'p'), text.size());
  constexpr long widest = 1'000'000'000'000;  // Beyond it, only the order of magnitude is kept.
  const long exponent = mark < text.size()
                            ? std::clamp(std::strtol(&text[mark + 1], nullptr, 10), -widest, widest)
                            : 0;
  if (hexadecimal == std::string::npos) {
    return Ball::parse(text.substr(0, mark) + 'e' + std::to_string(exponent), bits)
        .value_or(std::nan(""));
  }
  const reference::Precision exact(4 * static_cast<long>(text.size()));
  Ball value;
  for (const char digit : text.substr(hexadecimal + 1, mark - hexadecimal - 1)) {
    value = digit == '.' ? value : 16 * value + std::stoi(std::string(1, digit), nullptr, 16);
  }
  const auto point = text.find('.');
  const long places = point == std::string::npos ? 0 : static_cast<long>(mark - point - 1);
  return ldexp(text[0] == '-' ? -value : value, exponent - 4 * places);
}

}  // namespace besselia::validation
