#include "strided.hpp"

#include <algorithm>
#include <cassert>

#include "besselia/detail/calls/environment.hpp"
#include "differentiate.hpp"

namespace besselia::python {
namespace {

/// Long enough to fill the queues of a batch, and short enough to stay in the cache.
constexpr std::size_t buffer_size = 2048;

/// The real or the imaginary parts of an operand. Adjacent doubles are used where they lie, and all
/// else through a buffer.
class Column {
 public:
  Column() = default;
  Column(Strided operand, std::size_t part, bool is_single, double* buffer)
      : data_(operand.data + part * (is_single ? sizeof(float) : sizeof(double))),
        stride_(operand.stride),
        is_single_(is_single),
        buffer_(buffer) {}

  [[nodiscard]] bool is_buffered() const {
    return data_ != nullptr && (is_single_ || stride_ != sizeof(double));
  }

  /// It is empty if the column is not in use.
  [[nodiscard]] std::span<double> piece(std::size_t start, std::size_t count) const {
    if (data_ == nullptr) {
      return {};
    }
    return {is_buffered() ? buffer_ : &at<double>(start), count};
  }

  [[nodiscard]] std::span<const double> read(std::size_t start, std::size_t count) const {
    for (std::size_t i = 0; is_buffered() && i < count; ++i) {
      buffer_[i] = at<double>(start + i);
    }
    return piece(start, count);
  }

  void write(std::size_t start, std::size_t count) const {
    if (is_buffered()) {
      is_single_ ? store<float>(start, count) : store<double>(start, count);
    }
  }

 private:
  template <std::floating_point Float>
  [[nodiscard]] Float& at(std::size_t index) const {
    return *reinterpret_cast<Float*>(data_ + static_cast<std::ptrdiff_t>(index) * stride_);
  }

  template <std::floating_point Float>
  void store(std::size_t start, std::size_t count) const {
    for (std::size_t i = 0; i < count; ++i) {
      at<Float>(start + i) = static_cast<Float>(buffer_[i]);
    }
  }

  char* data_ = nullptr;
  std::ptrdiff_t stride_ = 0;
  bool is_single_ = false;
  double* buffer_ = nullptr;
};

/// σ, a, x and y, and then the outputs at their places in the family.
constexpr std::size_t inputs = 4;
using AllColumns = std::array<Column, inputs + most_columns>;

AllColumns columns_of(const Call& call, const Operands& operands) {
  // Too large for a small stack.
  thread_local std::array<std::array<double, buffer_size>, inputs + most_columns> buffers;
  AllColumns columns;
  const auto use = [&](std::size_t index, Strided operand, std::size_t part) {
    columns[index] = {operand, part, index >= inputs && call.rounds_to_single,
                      buffers[index].data()};
  };
  const Function& function = *call.function;
  if (function.family->order == Order::complex) {
    use(0, operands[0], 0);
    use(1, operands[0], 1);
  } else if (function.family->order == Order::real) {
    use(1, operands[0], 0);
  }
  use(2, operands[1], 0);
  if (call.has_complex_x) {
    use(3, operands[1], 1);
  }
  const std::size_t parts = function.columns_of_value();
  for (std::size_t i = 0; i < function.column_count(); ++i) {
    use(inputs + function.first_column() + i, operands[2 + i / parts], i % parts);
  }
  return columns;
}

}  // namespace

void evaluate_strided(const Call& call, std::size_t count, const Operands& operands) noexcept {
  const detail::DefaultEnvironment<double> environment;  // For the rounding to floats too.
  const AllColumns columns = columns_of(call, operands);
  const auto outputs = std::span(columns).subspan<inputs>();
  const bool has_one_order = call.function->family->cylinder && operands[0].stride == 0;
  const std::size_t most = std::ranges::any_of(columns, &Column::is_buffered) ? buffer_size : count;
  for (std::size_t start = 0; start < count; start += most) {
    const std::size_t size = std::min(most, count - start);
    const std::size_t orders = has_one_order ? 1 : size;
    const Points points{columns[0].read(start, orders), columns[1].read(start, orders),
                        columns[2].read(start, size), columns[3].read(start, size), call.prepared};
    Columns values;
    std::ranges::transform(outputs, values.begin(),
                           [&](const Column& output) { return output.piece(start, size); });
    if (call.n > 1) {
      differentiate(*call.function, call.n, call.scaling, points, values);
    } else {
      [[maybe_unused]] const bool has_equal_lengths =
          call.function->family->batch(points, values, call.scaling);
      assert(has_equal_lengths);
    }
    for (const Column& output : outputs) {
      output.write(start, size);
    }
  }
}

}  // namespace besselia::python
