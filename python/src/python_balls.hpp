// From the numbers of besselia._exact to balls, and from balls to besselia.Certified.
#pragma once

#include <array>
#include <bit>
#include <memory>

#include "besselia/reference/ball.hpp"
#include "besselia/reference/detail/headroom.hpp"
#include "bindings.hpp"

namespace besselia::python {

inline void check_signals() {
  if (PyErr_CheckSignals() != 0) {
    throw py::error_already_set();
  }
}

/// Takes the result of a call into Python.
inline py::object owned(PyObject* object) {
  if (object == nullptr) {
    throw py::error_already_set();
  }
  return py::reinterpret_steal<py::object>(object);
}

/// One of FLINT's whole numbers. Long ones cross in hexadecimal, as Python offers nothing faster.
class FlintInteger {
 public:
  FlintInteger() = default;
  explicit FlintInteger(PyObject* whole) {
    int overflow = 0;
    const long small = PyLong_AsLongAndOverflow(whole, &overflow);
    if (overflow == 0) {
      fmpz_set_si(&number_, small);
      return;
    }
    const py::object text = owned(PyNumber_ToBase(whole, 16));  // 0x… or -0x…
    fmpz_set_str(&number_, PyUnicode_AsUTF8(text.ptr()) + (overflow < 0 ? 3 : 2), 16);
    if (overflow < 0) {
      fmpz_neg(&number_, &number_);
    }
  }
  FlintInteger(const FlintInteger&) = delete;
  FlintInteger& operator=(const FlintInteger&) = delete;
  ~FlintInteger() { fmpz_clear(&number_); }

  operator fmpz*() { return &number_; }

  [[nodiscard]] py::object to_python() const {
    if (fmpz_fits_si(&number_) != 0) {
      return owned(PyLong_FromLong(fmpz_get_si(&number_)));
    }
    const std::unique_ptr<char, decltype(&flint_free)> text(fmpz_get_str(nullptr, 16, &number_),
                                                            flint_free);
    return owned(PyLong_FromString(text.get(), nullptr, 16));
  }

 private:
  fmpz number_ = 0;
};

/// The places in the tuple that `_exact.parts_of` gives for any number but a float.
enum class Part : std::uint8_t { numerator, denominator, twos, tens, radius, radius_twos };

inline FlintInteger part_of(py::handle parts, Part part) {
  PyObject* whole = PyTuple_GetItem(parts.ptr(), static_cast<py::ssize_t>(part));
  if (whole == nullptr || !PyLong_Check(whole)) {
    PyErr_Clear();
    throw py::type_error("a number's parts must be six whole numbers");
  }
  return FlintInteger(whole);
}

inline slong exponent_of(py::handle parts, Part part) {
  auto exponent = part_of(parts, part);
  if (fmpz_bits(exponent) > 40) {
    throw py::value_error("a number has an exponent beyond 1e12");
  }
  return fmpz_get_si(exponent);
}

inline bool has_radius(py::handle number) {
  return !PyFloat_Check(number.ptr()) && fmpz_is_zero(part_of(number, Part::radius)) == 0;
}

/// A ratio is enclosed to `bits` after the point, and to more if it is long, as it may then be
/// close to a zero. Any other number is taken exactly.
inline reference::Ball ball_of(py::handle number, slong bits) {
  if (PyFloat_Check(number.ptr())) {
    return PyFloat_AsDouble(number.ptr());
  }
  reference::Ball ball;
  auto numerator = part_of(number, Part::numerator);
  auto denominator = part_of(number, Part::denominator);
  const slong tens = exponent_of(number, Part::tens);
  arb_set_fmpz(ball, numerator);
  arb_mul_2exp_si(ball, ball, exponent_of(number, Part::twos));
  if (tens != 0 || fmpz_is_one(denominator) == 0) {
    bits += static_cast<slong>(fmpz_bits(numerator)) + 4 * std::clamp<slong>(tens, 0, 308);
    reference::Ball factor;
    arb_ui_pow_ui(factor, 10, static_cast<ulong>(std::abs(tens)), bits);
    (tens < 0 ? arb_div : arb_mul)(ball, ball, factor, bits);
    if (fmpz_is_one(denominator) == 0) {
      arb_div_fmpz(ball, ball, denominator, bits);
    }
  }
  if (has_radius(number)) {
    mag_struct radius{};
    const slong twos = exponent_of(number, Part::radius_twos);
    auto mantissa = part_of(number, Part::radius);
    mag_set_fmpz(&radius, mantissa);
    if (fmpz_bits(mantissa) <= MAG_BITS) {  // That call rounds up even then.
      mag_set_ui(&radius, static_cast<ulong>(std::abs(fmpz_get_si(mantissa))));
    }
    mag_mul_2exp_si(&radius, &radius, twos);
    arb_add_error_mag(ball, &radius);
  }
  return ball;
}

inline std::vector<reference::Ball> balls_of(const py::list& numbers, slong bits) {
  std::vector<reference::Ball> balls;
  balls.reserve(numbers.size());
  reference::detail::require_headroom();
  for (const py::handle number : numbers) {
    check_signals();
    reference::detail::watch_headroom();
    balls.push_back(ball_of(number, bits));
  }
  return balls;
}

/// For a message.
inline std::string described(const reference::Ball& ball) {
  const bool is_point = arb_rel_accuracy_bits(ball) > 60;
  return ball.to_string(8) + (is_point ? "" : " +/- " + ball.radius().to_string(2));
}

/// Fills in the fields of a `Certified`, in a quarter of the time that its `__init__` takes.
class CertifiedMaker {
 public:
  CertifiedMaker(const py::type& certified, std::int64_t digits)
      : type_(certified), fields_(certified.attr("__match_args__")), digits_(digits) {}

  /// The ball must be finite.
  py::object operator()(const reference::Ball& ball) const {
    check_signals();
    reference::detail::watch_headroom();
    std::array<FlintInteger, 4> numbers;
    arf_get_fmpz_2exp(numbers[0], numbers[1], &ball->mid);
    if (ball->rad.man != 0) {
      const int zeros = std::countr_zero(ball->rad.man);
      fmpz_set_ui(numbers[2], ball->rad.man >> zeros);
      fmpz_sub_ui(numbers[3], &ball->rad.exp, static_cast<ulong>(MAG_BITS - zeros));
    }
    py::object made = owned(PyBaseObject_Type.tp_new(reinterpret_cast<PyTypeObject*>(type_.ptr()),
                                                     nothing_.ptr(), nullptr));
    for (std::size_t i = 0; i <= numbers.size(); ++i) {
      const py::object value = i < numbers.size() ? numbers[i].to_python() : py::object(digits_);
      PyObject* field = PyTuple_GetItem(fields_.ptr(), static_cast<py::ssize_t>(i));
      if (field == nullptr || PyObject_GenericSetAttr(made.ptr(), field, value.ptr()) != 0) {
        throw py::error_already_set();
      }
    }
    return made;
  }

 private:
  py::type type_;
  py::tuple fields_;
  py::tuple nothing_;
  py::int_ digits_;
};

}  // namespace besselia::python
