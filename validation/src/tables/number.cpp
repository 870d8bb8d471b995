// One number, in any of the spellings that programs and spreadsheets give it.
//
// number    = real | ball | complex | (complex) | (part, part) | wrapper(number)
// complex   = imaginary | part sign imaginary | imaginary sign part
// imaginary = part unit | unit * part | unit, perhaps over a whole number
// part      = real | [ball] | (part), with or without a sign
#include "number.hpp"

#include <cmath>

#include "text.hpp"

namespace besselia::validation {
namespace detail {
namespace {

/// The longest first.
constexpr std::array<std::string_view, 4> imaginary_units{"%i", "im", "i", "j"};

std::string_view without(char open, std::string_view text, char close) {
  return is_within(text, open, close) ? text.substr(1, text.size() - 2) : text;
}

/// A term without its brackets. Those about a sum stay, or "(1.5-104i)" would have Fortran's
/// exponent.
std::string_view bare_term(std::string_view text) {
  const auto ends_a_term = [](char c, char next) {
    return (is_digit(c) || c == '.') && (next == '+' || next == '-');
  };
  return std::ranges::adjacent_find(text, ends_a_term) == text.end() ? without('(', text, ')')
                                                                     : text;
}

/// What stands inside mpf('…'), np.float64(…) and their like.
std::string_view unwrapped(std::string_view text) {
  const auto name = text.substr(0, text.find('('));
  const bool is_wrapper = name == "mpf" || name == "mpfr" || name == "mpc" || name == "complex" ||
                          name == "decimal" || name.starts_with("np.");
  const auto rest = text.substr(name.size());
  return is_wrapper && is_within(rest, '(', ')') ? without('\'', without('(', rest, ')'), '\'')
                                                 : text;
}

/// Reads what follows a sign, which may have a sign of its own, as in NumPy's "1+-2j".
template <std::invocable<std::string_view> Parse>
std::optional<Number> with_sign(std::string_view text, Parse parse) {
  std::optional<Number> number = parse(text.substr(starts_with_sign(text) ? 1 : 0));
  if (number && text.starts_with('-')) {
    number->value = -number->value;
    if (std::string& digits = number->text; !digits.empty()) {
      digits = digits[0] == '-' ? digits.substr(1) : '-' + digits;
    }
  }
  return number;
}

std::optional<Number> parse_part(std::string_view text, bool keep_text) {
  return with_sign(text, [&](std::string_view rest) {
    return rest.starts_with('[') ? parse_ball(rest)
                                 : parse_real(std::string(bare_term(rest)), keep_text);
  });
}

/// What multiplies the unit. "i2" is a name, unless it follows a real part.
std::optional<std::string_view> factor_of_unit(std::string_view text, bool is_in_a_sum) {
  for (const std::string_view unit : imaginary_units) {
    if (text.ends_with(unit)) {
      text.remove_suffix(unit.size());
      return text.empty() ? "1" : text.substr(0, text.size() - (text.ends_with('*') ? 1 : 0));
    }
  }
  for (const std::string_view unit : imaginary_units) {
    if (text.starts_with(unit) && (is_in_a_sum || text[unit.size()] == '*')) {
      return text.substr(unit.size() + (text[unit.size()] == '*' ? 1 : 0));
    }
  }
  return std::nullopt;
}

/// The real b of b·i. Algebra systems write 9i/4 as "9*i/4" or "(9*i)/4".
std::optional<Number> parse_imaginary(std::string_view text, bool is_in_a_sum) {
  return with_sign(text, [&](std::string_view rest) -> std::optional<Number> {
    const auto bar = rest.rfind('/');
    const auto divisor = bar != std::string_view::npos && is_digits(rest.substr(bar + 1))
                             ? rest.substr(bar)
                             : std::string_view();
    rest.remove_suffix(divisor.size());
    return with_sign(bare_term(rest), [&](std::string_view product) {
      const auto factor = factor_of_unit(product, is_in_a_sum);
      return factor && !starts_with_sign(product)
                 ? parse_part(std::string(*factor).append(divisor), true)
                 : std::nullopt;
    });
  });
}

std::optional<Number> complex_of(std::optional<Number> real, const std::optional<Number>& part) {
  if (!real || !part) {
    return std::nullopt;
  }
  real->imaginary = part->text.empty() ? std::to_string(part->value) : part->text;
  if (!part->radius.empty()) {
    real->imaginary.append(plus_or_minus).append(part->radius);
  }
  return real;
}

std::optional<Number> parse_complex(std::string_view text, bool keep_text) {
  constexpr std::ptrdiff_t signs_in_two_balls = 12;
  const auto is_sign = [](char c) { return c == '+' || c == '-'; };
  if (text.find_first_of("ij") == std::string_view::npos ||
      std::ranges::count_if(text, is_sign) > signs_in_two_balls ||
      (starts_with_sign(text) && starts_with_sign(text.substr(1)))) {
    return std::nullopt;
  }
  for (auto sign = text.find_last_of("+-"); sign != std::string_view::npos && sign > 0;
       sign = text.find_last_of("+-", sign - 1)) {
    const auto left = text.substr(0, sign);
    const auto right = text.substr(sign);
    if (auto sum = complex_of(parse_part(left, keep_text), parse_imaginary(right, true))) {
      return sum;
    }
    if (auto sum = complex_of(parse_part(right, keep_text), parse_imaginary(left, false))) {
      return sum;
    }
  }
  // I and J are the names of columns too.
  const bool is_a_name = std::ranges::count(imaginary_units, without('(', text, ')')) > 0;
  return is_a_name ? std::nullopt : complex_of(Number(), parse_imaginary(text, false));
}

/// "(1.5,-2.0)" as Fortran, C++ and Octave print it, "complex(1.5, -2)", or mpmath's
/// "mpc(real='1.5', imag='-2.0')".
std::optional<Number> parse_pair(std::string_view text, bool keep_text) {
  const auto name = text.substr(0, text.find('('));
  const auto comma = text.find(',');
  if (!(name.empty() || name == "mpc" || name == "complex") || !text.ends_with(')') ||
      comma == std::string_view::npos || comma != text.rfind(',')) {
    return std::nullopt;
  }
  const auto read = [&](std::size_t first, std::size_t end, std::string_view label, bool keeps) {
    auto item = trimmed(text.substr(first, end - first));
    item.remove_prefix(item.starts_with(label) ? label.size() : 0);
    item = without('\'', item, '\'');
    return item.starts_with('[') ? parse_ball(item) : parse_real(std::string(item), keeps);
  };
  return complex_of(read(name.size() + 1, comma, "real=", keep_text),
                    read(comma + 1, text.size() - 1, "imag=", true));
}

/// A field is one number, so any blank may go that stands neither between digits nor in a list.
std::string without_padding(std::string_view text) {
  const auto is_numeral = [](char c) { return is_digit(c) || c == '.' || c == ','; };
  std::string word;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_padding = text[i] == ' ' && (word.empty() || !is_numeral(word.back()) ||
                                               i + 1 == text.size() || !is_numeral(text[i + 1]));
    word.append(is_padding ? 0 : 1, text[i]);
  }
  return word;
}

}  // namespace

std::optional<Number> parse_word(std::string_view word, bool keep_text) {
  if (word.size() > longest_number) {
    return std::nullopt;
  }
  std::string spelling(word);
  std::ranges::transform(spelling, spelling.begin(), [](char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  });
  const auto inner = unwrapped(spelling);
  auto number = parse_real(std::string(inner), keep_text);
  number = number ? number : parse_ball(inner);
  number = number ? number : parse_complex(inner, keep_text);
  // Brackets about a real number are refused, as spreadsheets write a negative one so.
  if (!number && is_within(inner, '(', ')')) {
    number = parse_complex(without('(', inner, ')'), keep_text);
  }
  return number ? number : parse_pair(spelling, keep_text);
}

bool may_be_a_negative_amount(std::string_view text) {
  const auto amount = trimmed(without('(', text, ')'));
  const auto comma = amount.find(',');
  if (!is_within(text, '(', ')') || comma == std::string_view::npos) {
    return false;
  }
  const auto is_grouped = [](std::string_view digits, char mark) {
    const auto lead = digits.substr(0, digits.find(mark));
    const auto group = digits.substr(std::min(lead.size() + 1, digits.size()));
    return is_digits(lead) && lead.size() <= 3 && lead[0] != '0' && is_digits(group) &&
           group.size() == 3;
  };
  const auto whole = amount.substr(0, comma);
  const auto rest = amount.substr(comma + 1);
  const auto decimals = rest.substr(0, rest.find_first_of("eE"));
  return ((is_digits(whole) || is_grouped(whole, '.')) && is_digits(decimals)) ||
         is_grouped(amount.substr(0, amount.find('.')), ',');
}

bool is_zero(const Number& number) {
  return number.value == 0 && number.radius.empty() &&
         (number.text.empty() || arb_is_zero(exact_value(number.text, 64)) != 0);
}

}  // namespace detail

std::optional<Number> parse_number(std::string_view text, bool keep_text) {
  if (text.size() > detail::longest_number || text.find(' ') == std::string_view::npos) {
    return detail::parse_word(text, keep_text);
  }
  const std::string closed = close_up_numbers(text);
  if (auto number = detail::parse_word(closed, keep_text)) {
    return number;
  }
  const auto padded = detail::parse_word(detail::without_padding(closed), keep_text);
  return padded && !padded->imaginary.empty() ? padded : std::nullopt;
}

std::optional<Number> parse_order(std::string_view text) {
  const bool is_the_unit = text == "i" || text == "I" || text == "j" || text == "%i";
  return parse_number(is_the_unit ? "1i" : text, true);
}

Number imaginary_part_of(const Number& number, bool keep_text) {
  return number.imaginary.empty()
             ? Number()
             : detail::parse_word(number.imaginary, keep_text).value_or(Number{std::nan("")});
}

}  // namespace besselia::validation
