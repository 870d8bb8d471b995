#include "debye_coefficients.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "besselia/reference/interruption.hpp"

namespace besselia::reference::detail {
namespace {

/// DLMF 10.41.9, in which q^j of P_k stands for the power m = k + 2j.
DebyeRow row_after(const std::vector<Ball>& before) {
  const std::size_t k = before.size();
  DebyeRow row;
  for (std::size_t j = 0; j <= k; ++j) {
    const auto m = static_cast<double>(k + 2 * j);
    const Ball from_same = j < k ? before[j] * (2 * m - 1) * (2 * m - 1) : Ball();
    const Ball from_lower = j > 0 ? before[j - 1] * (2 * m - 5) * (2 * m - 1) : Ball();
    row[0].push_back((from_same - from_lower) / (8 * m));
    row[1].push_back(row[0].back() * (1 + 2 * m) / (1 - 2 * m));
  }
  return row;
}

}  // namespace

const std::vector<DebyeRow>& debye_rows(std::size_t degree) {
  const Precision precision(static_cast<slong>(
      std::bit_ceil(static_cast<std::size_t>(std::max<slong>(Precision::bits(), 128)))));
  thread_local std::map<slong, std::vector<DebyeRow>> tables;
  auto& rows = tables[Precision::bits()];
  while (rows.size() <= degree) {
    check_interruption();
    rows.push_back(rows.empty() ? DebyeRow{{{Ball(1)}, {Ball(1)}}} : row_after(rows.back()[0]));
  }
  return rows;
}

}  // namespace besselia::reference::detail
