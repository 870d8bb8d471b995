// One number. Its text, its double and its exact value must agree.
#include <cmath>

#include "besselia/validation/table.hpp"
#include "harness.hpp"

namespace besselia::fuzz {
namespace {

using validation::Number;

bool are_alike(double u, double v) { return u == v || (std::isnan(u) && std::isnan(v)); }

void check_part(const Number& part) {
  if (!part.radius.empty()) {
    require(arb_is_negative(validation::exact_value(part.radius)) == 0, "no radius is negative");
  }
  if (part.text.empty()) {
    return;
  }
  const auto again = validation::parse_number(part.text, true);
  require(again && again->value == part.value, "the text of a number reads back as that number");
  const double exact = validation::exact_value(part.text).to_double();
  require(exact == part.value || std::nextafter(exact, part.value) == part.value,
          "the double is next to the exact value");
}

}  // namespace

void try_input(std::string_view input) {
  const auto number = validation::parse_number(input, true);
  const auto plain = validation::parse_number(input);
  require(number.has_value() == plain.has_value(), "keeping the text changes no reading");
  if (!number) {
    return;
  }
  const Number imaginary = imaginary_part_of(*number, true);
  check_part(*number);
  check_part(imaginary);
  const auto closed = validation::parse_number(validation::close_up_numbers(input));
  for (const auto& other : {plain, closed}) {
    require(other && are_alike(other->value, number->value) &&
                are_alike(imaginary_part_of(*other).value, imaginary.value),
            "a number is the same alone and in a line");
  }
}

}  // namespace besselia::fuzz
