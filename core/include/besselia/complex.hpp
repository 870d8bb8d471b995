/// \file
/// The type of a complex value in any Scalar, and the names of the complex functions.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace besselia {

/// The function that a call is to compute: H⁽¹⁾, H⁽²⁾, J, Y, K or I.
enum class Cylinder : std::uint8_t { hankel_1, hankel_2, j, y, k, i };

/// Every cylinder function.
inline constexpr std::array all_cylinders{Cylinder::hankel_1, Cylinder::hankel_2, Cylinder::j,
                                          Cylinder::y,        Cylinder::k,        Cylinder::i};

/// The parts of a complex value, for the scalars that std::complex does not take.
template <class T>
class ComplexParts {
 public:
  ComplexParts() = default;
  ComplexParts(T re, T im) : re_(std::move(re)), im_(std::move(im)) {}

  [[nodiscard]] const T& real() const { return re_; }
  [[nodiscard]] const T& imag() const { return im_; }

  friend bool operator==(const ComplexParts&, const ComplexParts&) = default;

 private:
  T re_{};
  T im_{};
};

/// std::complex for float, double and long double. Either type has `real()` and `imag()`.
template <class T>
using ComplexOf = std::conditional_t<std::is_floating_point_v<T>, std::complex<T>, ComplexParts<T>>;

}  // namespace besselia
