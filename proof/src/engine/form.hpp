// Tells whether two computations are the same formula, however each arranges it.
//
// A form is a formula's value modulo the prime 2^62 − 57, when each variable stands for an
// arbitrary residue, and each function such as sin for an arbitrary map. Equal rational functions
// have equal forms. Unequal ones of degree d collide for a share of at most d/2^61 of the choices.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace besselia::proof::detail {

class Form {
 public:
  Form() = default;
  /// A finite double, exactly.
  Form(double number);

  /// A constant of the code. One within two roundings of a simple fraction stands for that.
  static Form of_constant(double number);
  /// A variable, or the value of a function.
  static Form of(std::string_view name, std::initializer_list<Form> arguments = {});
  /// Equal to nothing else.
  static Form unknown();

  friend Form operator-(const Form& a) { return {reduced(prime - a.numerator_), a.denominator_}; }
  friend Form operator+(const Form& a, const Form& b) {
    return {reduced(Wide{a.numerator_} * b.denominator_ + Wide{b.numerator_} * a.denominator_),
            times(a.denominator_, b.denominator_)};
  }
  friend Form operator-(const Form& a, const Form& b) { return a + -b; }
  friend Form operator*(const Form& a, const Form& b) {
    return {times(a.numerator_, b.numerator_), times(a.denominator_, b.denominator_)};
  }
  friend Form operator/(const Form& a, const Form& b) {
    return b.numerator_ == 0 ? unknown() : a * Form(b.denominator_, b.numerator_);
  }
  friend bool operator==(const Form& a, const Form& b) {
    return times(a.numerator_, b.denominator_) == times(b.numerator_, a.denominator_);
  }

 private:
  using Residue = std::uint64_t;
  __extension__ using Wide = unsigned __int128;
  static constexpr Residue prime = (Residue{1} << 62U) - 57;

  Form(Residue numerator, Residue denominator) : numerator_(numerator), denominator_(denominator) {}

  /// For a number below 2^126. Each fold uses that 2^62 is 57.
  static Residue reduced(Wide number) {
    constexpr Residue low_bits = (Residue{1} << 62U) - 1;
    const Wide once = Wide{static_cast<Residue>(number >> 62U)} * 57 + (number & low_bits);
    const Residue twice =
        static_cast<Residue>(once >> 62U) * 57 + (static_cast<Residue>(once) & low_bits);
    return twice >= prime ? twice - prime : twice;
  }
  static Residue times(Residue a, Residue b) { return reduced(Wide{a} * b); }
  static Residue power(Residue base, std::uint64_t exponent);

  // A fraction, as a division modulo the prime is slow.
  Residue numerator_ = 0;
  Residue denominator_ = 1;
};

inline Form sqrt(const Form& a) { return Form::of("sqrt", {a}); }
inline Form cbrt(const Form& a) { return Form::of("cbrt", {a}); }
inline Form exp(const Form& a) { return a == 0 ? 1 : Form::of("exp", {a}); }
inline Form log(const Form& a) { return Form::of("log", {a}); }
inline Form sin(const Form& a) { return Form::of("sin", {a}); }
inline Form cos(const Form& a) { return Form::of("cos", {a}); }
inline Form atan2(const Form& rise, const Form& run) { return Form::of("atan2", {rise, run}); }

}  // namespace besselia::proof::detail
