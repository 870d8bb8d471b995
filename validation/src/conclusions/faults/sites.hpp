// The answers for one function and its derivative, and the ways to divide the wrong ones.
#pragma once

#include "grouping.hpp"

namespace besselia::validation::detail {

using MethodAt = std::function<Method(Point)>;

/// Takes out the values for which `holds`. Both parts keep their order.
template <std::predicate<WrongValue> Holds>
Part take_if(Part& part, Holds holds) {
  Part taken;
  std::erase_if(part, [&](const WrongValue& value) {
    const bool is_taken = holds(value);
    if (is_taken) {
      taken.push_back(value);
    }
    return is_taken;
  });
  return taken;
}

/// A division needs evidence: sound answers between the parts, or a leap in the size of the error.
/// The hunt's points crowd together, so they follow the others and are never counted.
class Sites {
 public:
  /// Of the ordinary points of a log.
  Sites(const std::vector<PointLog>& log, FunctionPair pair);
  Sites(const Sites&) = delete;
  Sites& operator=(const Sites&) = delete;

  /// Takes out those that are no larger than the rounding errors all over the plane.
  Part take_rounding(Part& wrong) const;
  /// Takes out those on lines such as a = 0, beside which the errors are far smaller.
  std::vector<Part> take_lines(Part& wrong) const;
  /// Takes out those of each method, or set of methods, at whose boundary the error leaps.
  std::vector<Part> take_methods(Part& wrong, const MethodAt& method_at) const;
  /// Takes out those in and beside places where a good share of the answers is among them.
  Part take_dense(Part& wrong) const;

  [[nodiscard]] std::vector<Part> by_size(Part wrong) const;
  [[nodiscard]] std::vector<Part> by_place(Part wrong, int depth = 0) const;

 private:
  struct Site {
    Point point;
    std::array<double, 3> place;
    double error;  ///< The largest, in any scaling.
    double unit;
    bool is_wrong;
    bool is_hunted;
  };
  using Row = std::vector<const Site*>;

  /// For each site, the largest error that a part has there. Negative where it has none.
  [[nodiscard]] std::vector<double> errors_of(const Part& part) const;
  [[nodiscard]] std::size_t index_of(const Site* site) const {
    return static_cast<std::size_t>(site - sites_.data());
  }
  [[nodiscard]] bool stands_out(const Row& line, Coordinate axis,
                                const std::vector<double>& errors) const;

  // A grid with about equally many sites in each row and each column, and a border of empty cells.
  [[nodiscard]] std::size_t cell_of(Point point) const;
  [[nodiscard]] std::vector<int> sums_around(const std::vector<int>& counts) const;
  /// For each cell, whether a good share of the sites in or beside it is in the part.
  [[nodiscard]] std::vector<int> near_dense(const Part& part) const;

  std::vector<Site> sites_;
  std::array<Row, 3> along_;  ///< But for the hunt's, in the order of each coordinate.
  std::array<std::vector<double>, 2> cuts_;
};

}  // namespace besselia::validation::detail
