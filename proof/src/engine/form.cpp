#include "form.hpp"

#include <array>
#include <bit>
#include <cmath>

namespace besselia::proof::detail {
namespace {

/// The last step of Steele, Lea and Flood's generator SplitMix64, which scatters a word's bits.
std::uint64_t scattered(std::uint64_t word) {
  word = (word ^ (word >> 30U)) * 0xbf58476d1ce4e5b9U;
  word = (word ^ (word >> 27U)) * 0x94d049bb133111ebU;
  return word ^ (word >> 31U);
}

}  // namespace

Form::Residue Form::power(Residue base, std::uint64_t exponent) {
  Residue result = 1;
  for (; exponent > 0; exponent >>= 1U, base = times(base, base)) {
    result = exponent % 2 == 1 ? times(result, base) : result;
  }
  return result;
}

Form::Form(double number) {
  // The weight of the last bit, for each value of the exponent's field.
  static const auto weights = [] {
    std::array<Residue, 2048> all{};
    all[0] = all[1] = power((prime + 1) / 2, 1074);
    for (std::size_t field = 2; field < all.size(); ++field) {
      all[field] = times(all[field - 1], 2);
    }
    return all;
  }();
  constexpr std::uint64_t leading_bit = std::uint64_t{1} << 52U;
  const auto bits = std::bit_cast<std::uint64_t>(std::abs(number));
  const std::uint64_t field = bits / leading_bit;
  const Residue modulus = times(bits % leading_bit + (field > 0 ? leading_bit : 0), weights[field]);
  numerator_ = number < 0 ? prime - modulus : modulus;
}

Form Form::of_constant(double number) {
  constexpr double common_denominator = 232'792'560;  // Of 1 to 22.
  const double numerator = std::rint(number * common_denominator);
  // The fraction must lie inside the range that a tracked constant has.
  const bool is_simple = std::abs(number) < 0x1p10 &&
                         std::abs(numerator / static_cast<long double>(common_denominator) -
                                  number) <= 0x1p-52L * std::abs(number);
  return is_simple ? Form(numerator) / common_denominator : number;
}

Form Form::of(std::string_view name, std::initializer_list<Form> arguments) {
  std::uint64_t word = 0;
  for (const char letter : name) {
    word = scattered(word + static_cast<unsigned char>(letter));
  }
  for (const Form& argument : arguments) {
    const Residue inverse =
        argument.denominator_ == 1 ? 1 : power(argument.denominator_, prime - 2);
    word = scattered(word + times(argument.numerator_, inverse));
  }
  return {reduced(word), 1};
}

Form Form::unknown() {
  thread_local std::uint64_t count = 0;
  return {reduced(scattered(~++count)), 1};
}

}  // namespace besselia::proof::detail
