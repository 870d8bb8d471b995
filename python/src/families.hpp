// The functions in double, described as data. The ufuncs and the compiled callers are made from it.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "besselia/complex.hpp"
#include "besselia/prepared.hpp"

namespace besselia::python {

/// What a function takes before x.
enum class Order : std::uint8_t { real, complex, prepared };

/// Up to four values. A complex value takes two columns, the real part first.
inline constexpr std::size_t most_columns = 8;
using Row = std::array<double, most_columns>;
using Columns = std::array<std::span<double>, most_columns>;

/// The order σ + ia and the argument x + iy.
struct Point {
  double sigma;
  double a;
  double x;
  double y = 0;
};

/// Many of those, or many x and one prepared order. For the six cylinder functions σ and a may be
/// one number for all, and `y` is empty for real arguments.
struct Points {
  [[nodiscard]] Point operator[](std::size_t index) const {
    const std::size_t of_order = a.size() == 1 ? 0 : index;
    return {sigma[of_order], a[of_order], x[index], y.empty() ? 0 : y[index]};
  }

  std::span<const double> sigma;
  std::span<const double> a;
  std::span<const double> x;
  std::span<const double> y;
  const PreparedOrder* prepared = nullptr;
};

struct Function;

/// Values that one call computes together.
struct Family {
  std::vector<std::string> members;
  std::string name = {};  ///< Of the function that gives all members, if there is one.
  Order order = Order::real;
  /// Which of the six it is, if any. Those take a complex argument, and have complex values.
  std::optional<Cylinder> cylinder = {};
  bool has_scalings = true;
  bool ends_with_exponent = false;  ///< Then the last member is real.
  /// Fills the columns that are not empty.
  bool (*batch)(const Points&, const Columns&, Scaling) = nullptr;
  /// Gives at least the function's columns. A prepared order has no such call.
  Row (*point)(const Point&, Scaling, const Function&) = nullptr;
};

/// A function of the package: `count` members of a family, from `first` on.
struct Function {
  [[nodiscard]] std::size_t columns_of_value() const { return family->cylinder ? 2 : 1; }
  [[nodiscard]] std::size_t first_column() const { return first * columns_of_value(); }
  [[nodiscard]] std::size_t column_count() const {
    return count * columns_of_value() - (gives_exponent() ? 1 : 0);
  }
  [[nodiscard]] bool gives_exponent() const {
    return family->ends_with_exponent && first + count == family->members.size();
  }
  /// Whether it is `kvp` or its like, which has higher derivatives.
  [[nodiscard]] bool is_slope() const {
    return family->cylinder && !family->ends_with_exponent && first == 1;
  }

  const char* name;
  const Family* family;
  std::size_t first;
  std::size_t count;
};

/// They stay where they are for as long as the process lives.
const std::vector<Function>& all_functions();

/// The function that has this slope.
const Function& antiderivative_of(const Function& slope);

/// The function that gives a value, its slope and their exponent.
const Function& with_exponent(Cylinder function);

/// The name by which `besselia.cylinder` knows a function.
const char* symbol_of(Cylinder function);

}  // namespace besselia::python
