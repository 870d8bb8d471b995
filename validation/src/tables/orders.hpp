// From the orders as a table writes them to its σ and its column of a.
#pragma once

#include <functional>

#include "besselia/validation/table.hpp"

namespace besselia::validation::detail {

struct WrittenOrders {
  std::string column = {};          ///< Its name. Empty if an option gives the order.
  std::vector<Number> orders = {};  ///< Of each row.
  std::vector<Number> sigmas = {};  ///< Of each row, if a column holds the real parts.
};

/// Throws InputError.
using RefuseRow = std::function<void(std::size_t row, const std::string& cause)>;

/// Reads all the orders in one way, which docs/formats.md gives. Sets the `a` of the table
/// and its `sigma` or `sigmas`, and adds a note if there was a choice. Its arguments are read
/// already.
void settle_orders(WrittenOrders written, const TableOptions& options, const RefuseRow& refuse,
                   Table& table);

}  // namespace besselia::validation::detail
