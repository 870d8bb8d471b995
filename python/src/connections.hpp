// K, Y and the Hankel functions as sums of two functions whose derivatives can always be found: I
// or J, and a K or a Hankel function in the half plane where it decays. The order of both has a
// positive real part, so that they do not cancel near z = 0 (DLMF 10.4 and 10.34.2).
#pragma once

#include <numbers>

#include "higher_derivatives.hpp"

namespace besselia::python {

struct Term {
  Unbounded factor;
  CylinderPoint at;
};

/// ν as a number of halves, counted modulo 4, and an exact rest.
inline std::pair<int, std::complex<double>> in_halves(std::complex<double> order) {
  const double halves = std::round(2 * order.real());
  return {static_cast<int>(halves) & 3, order - halves / 2};
}

/// e^(πiν)
inline Unbounded half_turns(std::complex<double> order) {
  constexpr std::array<std::complex<double>, 4> powers_of_i{1, {0, 1}, -1, {0, -1}};
  const auto [halves, rest] = in_halves(order);
  return Unbounded::exp(detail::half_pi<double>() * (-2 * rest.imag())) *
         (powers_of_i[halves] * std::polar(1.0, std::numbers::pi * rest.real()));
}

/// cos πν, which keeps its digits beside its zeros.
inline Unbounded cos_pi(std::complex<double> order) {
  const auto [halves, rest] = in_halves(order);
  if (halves % 2 == 1 && std::abs(rest) < 1) {
    return std::sin(std::numbers::pi * rest) * (halves == 1 ? -1.0 : 1.0);
  }
  return (half_turns(order) + half_turns(-order)) * 0.5;
}

/// The terms of the n-th derivative. It is empty for a function that may itself be a term.
inline std::optional<std::array<Term, 2>> connection(const CylinderPoint& at, int n) {
  const bool is_reflected = at.order.real() < 0;
  const std::complex<double> order = is_reflected ? -at.order : at.order;
  const double side = std::signbit(at.z.imag()) ? -1 : 1;
  const Unbounded i = std::complex(0.0, side);
  if (at.kind == Cylinder::k && at.z.real() < 0) {
    const double sign = n % 2 == 0 ? 1 : -1;
    return {{{{half_turns(-side * order) * sign, {Cylinder::k, order, -at.z}},
              {i * (-sign * std::numbers::pi), {Cylinder::i, order, -at.z}}}}};
  }
  const CylinderPoint j{Cylinder::j, order, at.z};
  const CylinderPoint decaying{side > 0 ? Cylinder::hankel_1 : Cylinder::hankel_2, order, at.z};
  const Unbounded turn = is_reflected ? half_turns(-side * order) : 1.0;
  if (at.kind == Cylinder::y) {
    return {{{{i * turn, j}, {-i * (is_reflected ? cos_pi(order) : 1.0), decaying}}}};
  }
  if (at.kind == (side > 0 ? Cylinder::hankel_2 : Cylinder::hankel_1)) {
    return {{{{turn * 2.0, j}, {-turn, decaying}}}};
  }
  return std::nullopt;
}

}  // namespace besselia::python
