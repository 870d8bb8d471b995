// A function on arrays as NumPy holds them: with any strides, and with complex numbers in pairs.
#pragma once

#include <cstddef>

#include "families.hpp"

namespace besselia::python {

/// Numbers that lie `stride` bytes apart.
struct Strided {
  char* data;
  std::ptrdiff_t stride;
};

/// One call of a function. The order and x are in double.
struct Call {
  const Function* function;
  Scaling scaling;
  bool rounds_to_single = false;  ///< Whether the outputs hold floats.
  const PreparedOrder* prepared = nullptr;
  int n = 1;  ///< For a slope: 2 or more asks for that derivative in its place.
  bool has_complex_x = false;
};

/// The order, x, and an output for each of the function's values.
using Operands = std::array<Strided, 2 + 4>;

void evaluate_strided(const Call& call, std::size_t count, const Operands& operands) noexcept;

}  // namespace besselia::python
