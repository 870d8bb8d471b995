#include "besselia/prepared.hpp"

#include <algorithm>

#include "besselia/besselia.hpp"
#include "prepared_table.hpp"

namespace besselia {
namespace {

using detail::PreparedTable;
using Columns = std::array<std::span<double>, 4>;

/// Points that the table lacks. They wait here until there are enough for a batch.
class Misses {
 public:
  Misses(const PreparedTable& table, const Columns& columns, std::span<Status> status)
      : table_(table), columns_(columns), status_(status) {}

  void add(std::size_t index, double x) {
    indices_[count_] = index;
    x_[count_] = x;
    if (++count_ == capacity) {
      compute();
    }
  }

  void compute() {
    if (count_ == 0) {
      return;
    }
    std::array<std::array<double, capacity>, 4> values;
    std::array<Status, capacity> status;
    const auto part = [&](std::size_t column) {
      return std::span(values[column]).first(columns_[column].empty() ? 0 : count_);
    };
    static_cast<void>(evaluate_batch(table_.a, std::span(x_).first(count_),
                                     {part(0), part(1), part(2), part(3), {status.data(), count_}},
                                     table_.scaling));
    for (std::size_t i = 0; i < count_; ++i) {
      for (std::size_t column = 0; column < columns_.size(); ++column) {
        if (!columns_[column].empty()) {
          columns_[column][indices_[i]] = values[column][i];
        }
      }
      if (!status_.empty()) {
        status_[indices_[i]] = status[i];
      }
    }
    count_ = 0;
  }

 private:
  static constexpr std::size_t capacity = 512;

  const PreparedTable& table_;
  Columns columns_;
  std::span<Status> status_;
  std::size_t count_ = 0;
  std::array<std::size_t, capacity> indices_;
  std::array<double, capacity> x_;
};

Result<double> one_point(const PreparedTable& table, double x) {
  const auto place = table.locate(x);
  if (place.cell == 0) {
    return detail::evaluate_compiled(table.a, x, table.scaling, table.functions);
  }
  const auto value = [&](std::size_t column) {
    return table.holds(column) ? table.value(column, place)
                               : std::numeric_limits<double>::quiet_NaN();
  };
  const auto methods = detail::restricted({Method::taylor, Method::taylor}, table.functions);
  return {value(0), value(1), value(2), value(3), Status::ok, methods.k, methods.l};
}

bool many_points(const PreparedTable& table, std::span<const double> x, const BatchOutput& output) {
  const Columns columns{output.k, output.kp, output.l, output.lp};
  std::array<std::size_t, 4> wanted{};
  std::size_t wanted_count = 0;
  bool fits = output.status.empty() || output.status.size() == x.size();
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (!columns[column].empty()) {
      fits = fits && table.holds(column) && columns[column].size() == x.size();
      wanted[wanted_count++] = column;
    }
  }
  if (!fits || wanted_count == 0) {
    return evaluate_batch(table.a, x, output, table.scaling);
  }

  std::ranges::fill(output.status, Status::ok);
  Misses misses(table, columns, output.status);
  // Finding a block's cells first lets the processor fetch several polynomials at once.
  std::array<PreparedTable::Place, 64> places;
  for (std::size_t start = 0; start < x.size(); start += places.size()) {
    const std::size_t count = std::min(places.size(), x.size() - start);
    std::array<double, places.size()> block;  // An output may be the same array as x.
    bool has_miss = false;
    for (std::size_t i = 0; i < count; ++i) {
      block[i] = x[start + i];
      places[i] = table.locate(block[i]);
      table.prefetch(wanted[0], places[i]);
      has_miss = has_miss || places[i].cell == 0;
    }
    for (const std::size_t column : std::span(wanted).first(wanted_count)) {
      for (std::size_t i = 0; i < count; ++i) {
        columns[column][start + i] = table.value(column, places[i]);
      }
    }
    for (std::size_t i = 0; has_miss && i < count; ++i) {
      if (places[i].cell == 0) {
        misses.add(start + i, block[i]);
      }
    }
  }
  misses.compute();
  return true;
}

}  // namespace

PreparedOrder::PreparedOrder(double a, double x_low, double x_high, Scaling scaling,
                             Functions functions)
    : table_(detail::in_default_environment<double>([&] {
        return std::make_shared<const PreparedTable>(a, x_low, x_high, scaling, functions);
      })) {}

bool PreparedOrder::is_tabulated(double x) const noexcept {
  return detail::in_default_environment<double>([&] { return table_->locate(x).cell != 0; });
}

Result<double> PreparedOrder::operator()(double x) const noexcept {
  return detail::in_default_environment<double>([this, x] { return one_point(*table_, x); });
}

bool PreparedOrder::evaluate(std::span<const double> x, const BatchOutput& output) const noexcept {
  return detail::in_default_environment<double>([&] { return many_points(*table_, x, output); });
}

}  // namespace besselia
