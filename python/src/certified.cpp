// Certified values and zeros. Exact numbers cross as text, in hexadecimal.
#include "besselia/validation/settings.hpp"
#include "besselia/validation/vectors.hpp"
#include "besselia/validation/zeros.hpp"
#include "bindings.hpp"

namespace besselia::python {
namespace {

using reference::Ball;

/// A numerator and a denominator.
using Ratio = std::pair<std::string, std::string>;

Ball ball_of(const Ratio& ratio) {
  const auto whole = [](const std::string& digits) {
    Ball ball;
    if (arb_load_str(ball, (digits + " 0 0 0").c_str()) != 0) {
      throw py::value_error("not a whole number in hexadecimal: " + digits);
    }
    return ball;
  };
  const reference::Precision finer_than_any_route(200'000);
  return whole(ratio.first) / whole(ratio.second);
}

/// The mantissa and exponent of the midpoint, and those of the radius.
std::string text_of(const Ball& ball) {
  return std::unique_ptr<char, decltype(&flint_free)>(arb_dump_str(ball), flint_free).get();
}

int bits_within_limit(int digits, reference::Route route) {
  if (digits < 1 || digits > most_digits(route)) {
    throw py::value_error("digits must be from 1 to " + std::to_string(most_digits(route)));
  }
  return validation::bits_for_digits(digits);
}

std::vector<std::string> certified_values(const Ratio& order, const Ratio& argument, int digits,
                                          const std::string& scaling) {
  const reference::Request request{bits_within_limit(digits, reference::Route::automatic)};
  const Scaling convention = choose("scaling", all_scalings, scaling);
  const Ball a = ball_of(order);
  const Ball x = ball_of(argument);
  const auto values = reference::evaluate(a, x, request);
  if (values.outcome == reference::Outcome::out_of_domain) {
    throw py::value_error("certified values need x > 0 and |a| <= 1e5");
  }
  if (values.outcome == reference::Outcome::unable) {
    throw std::runtime_error("no certified route reaches so many digits at this point");
  }
  std::vector<std::string> texts;
  for (const Ball& value : validation::in_convention(values, a, x, convention, request.bits)) {
    texts.push_back(text_of(value));
  }
  return texts;
}

std::string certified_zero(const std::string& function, std::int64_t n, int digits,
                           const std::optional<Ratio>& x, const std::optional<Ratio>& a,
                           const std::optional<Ratio>& x2) {
  using Kind = validation::ZeroFamily::Kind;
  const Kind of_x = x2 ? Kind::cross_product : Kind::in_a;
  const validation::ZeroFamily family{x ? of_x : Kind::in_x,
                                      choose("function", all_zeros_of, function),
                                      ball_of(x ? *x : a.value()), x2 ? ball_of(*x2) : Ball()};
  family.require_zeros();
  const auto zero = family.certified(n, bits_within_limit(digits, reference::Route::automatic));
  const std::string which = "zero number " + std::to_string(n);
  switch (zero.outcome) {
    case reference::ZeroOutcome::reached: return text_of(zero.ball);
    case reference::ZeroOutcome::too_small:
      throw std::overflow_error(which + " lies below the smallest normal float");
    case reference::ZeroOutcome::too_large:
      throw std::overflow_error(which + " lies beyond a = 1e5");
    default: throw std::runtime_error(which + " could not be certified");
  }
}

}  // namespace

void bind_certified(py::module_& module) {
  module.def("certified_values", certified_values, py::call_guard<py::gil_scoped_release>());
  module.def("certified_zero", certified_zero, py::call_guard<py::gil_scoped_release>());
}

}  // namespace besselia::python
