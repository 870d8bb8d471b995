#include "orders.hpp"

#include <fmt/format.h>

#include <utility>

#include "besselia/validation/plain_text.hpp"
#include "columns.hpp"
#include "number.hpp"

namespace besselia::validation::detail {
namespace {

Number exact_zero() { return {0, "0"}; }

Number real_part_of(Number number) {
  number.imaginary.clear();
  return number;
}

/// Such a row has no order, and so says nothing of its column.
bool is_no_order(const Number& order) {
  return std::isnan(order.value) || std::isnan(imaginary_part_of(order).value);
}
bool is_written_as_complex(const Number& order) { return !order.imaginary.empty(); }
bool is_off_the_real_axis(const Number& order) {
  return !is_no_order(order) && !is_zero(imaginary_part_of(order));
}

std::string as_sum(const Number& order) {
  return fmt::format("{}{:+}i", order.value + 0.0, imaginary_part_of(order).value);
}

class OrderReader {
 public:
  OrderReader(WrittenOrders written, const TableOptions& options, const RefuseRow& refuse,
              Table& table)
      : column_(printable_line(written.column)),
        orders_(std::move(written.orders)),
        sigmas_(std::move(written.sigmas)),
        is_known_whole_(options.is_order_whole),
        takes_any_order_(options.takes_any_point && table.family->traits().at_any_point),
        refuse_(refuse),
        table_(table) {
    if (options.family.sigma) {
      asked_sigma_ = options.family.sigma->to_double();
    }
  }

  void read() {
    const bool has_sigma = table_.family->record().sigma || (takes_any_order_ && needs_sigma());
    table_.sigmas.resize(has_sigma && takes_any_order_ ? orders_.size() : 0, Number{std::nan("")});
    for (std::size_t row = 0; row < sigmas_.size(); ++row) {
      if (!has_sigma && !is_zero(sigmas_[row])) {
        refuse_real_part(row, fmt::format("{}", sigmas_[row].value));
      }
      if (has_sigma) {
        take_sigma(row, sigmas_[row], false);
      }
    }
    source_of_sigma_ = sigmas_.empty() ? source_of_sigma_ : "its own column has";
    const bool is_whole = has_sigma ? holds_complex_orders() : holds_imaginary_orders();
    for (std::size_t row = 0; row < orders_.size(); ++row) {
      Number& order = orders_[row];
      if (is_no_order(order)) {
        order = Number{std::nan("")};
      } else if (is_whole) {
        if (has_sigma) {
          take_sigma(row, order, true);
        }
        order = is_written_as_complex(order) ? imaginary_part_of(order, true) : exact_zero();
      }
      order.imaginary.clear();
    }
    table_.a = std::move(orders_);
    if (std::ranges::all_of(table_.sigmas, [&](const Number& sigma) {
          return std::isnan(sigma.value) || sigma.value == known_sigma();
        })) {
      table_.sigmas.clear();
    } else {
      table_.sigma.reset();
    }
  }

 private:
  [[nodiscard]] bool is_option() const { return column_.empty(); }
  [[nodiscard]] std::string subject() const {
    return is_option() ? "The option -a" : "The column " + column_;
  }
  /// The σ of a column or an option of its own, or else that of the rows so far.
  [[nodiscard]] std::optional<double> known_sigma() const {
    return table_.sigma ? table_.sigma->value : asked_sigma_;
  }

  /// The σ that a column or an option of its own gives to a row.
  [[nodiscard]] std::optional<double> given_sigma(std::size_t row) const {
    return sigmas_.empty() ? asked_sigma_ : sigmas_[row].value;
  }

  /// Whether the rows ask for more than an imaginary order at a real argument.
  [[nodiscard]] bool needs_sigma() const {
    const auto has_real_part = [](const Number& order) {
      return !is_no_order(order) && !is_zero(order);
    };
    return asked_sigma_ || is_known_whole_ || !table_.z_imaginary.empty() ||
           std::ranges::any_of(sigmas_, has_real_part) ||
           (std::ranges::any_of(orders_, has_real_part) &&
            std::ranges::any_of(orders_, is_off_the_real_axis));
  }

  void refuse_real_part(std::size_t row, const std::string& part) const {
    refuse_(row,
            fmt::format("the order is complex, with the real part {}, but that of the family {} "
                        "is imaginary; see --family{}",
                        part, table_.family->record().name,
                        table_.family->traits().at_any_point
                            ? ". Only eval and reference take this form at any order"
                            : ""));
  }

  /// In a family without a σ, the orders are all written as a, or all as i·a.
  [[nodiscard]] bool holds_imaginary_orders() const {
    std::optional<bool> are_imaginary;
    for (std::size_t row = 0; row < orders_.size(); ++row) {
      const Number& order = orders_[row];
      const bool is_imaginary = is_known_whole_ || is_off_the_real_axis(order);
      if (is_imaginary && !is_zero(order)) {
        refuse_real_part(row, fmt::format("{}", order.value));
      }
      if ((is_imaginary || !(is_zero(order) || is_no_order(order))) &&
          std::exchange(are_imaginary, is_imaginary) == !is_imaginary) {
        refuse_(
            row,
            "the column of orders has both real and imaginary numbers; write each as a, or each "
            "as i*a");
      }
    }
    return are_imaginary.value_or(false);
  }

  /// Whether each number is σ + ia, and not a alone. Notes the answer if the other was possible.
  bool holds_complex_orders() {
    const bool is_named_whole = is_option() || names_the_whole_order(column_);
    const bool is_complex = std::ranges::any_of(orders_, is_written_as_complex);
    const bool is_real = std::ranges::none_of(orders_, is_off_the_real_axis);
    bool denies_sigma = false;
    for (std::size_t row = 0; row < orders_.size() && known_sigma(); ++row) {
      denies_sigma |= !is_no_order(orders_[row]) && orders_[row].value != given_sigma(row);
    }
    const auto first = std::ranges::find_if_not(orders_, is_no_order);
    if (first == orders_.end() || is_known_whole_) {
      return is_known_whole_;
    }
    if (!table_.z_imaginary.empty() && is_named_whole && !is_option() && !known_sigma()) {
      if (is_real) {
        note_reading(*first, "is beside a complex argument, so it was read as the whole order",
                     as_sum(*first));
      }
      return true;
    }
    if (is_real && !(is_complex && is_named_whole && !denies_sigma)) {
      if (is_complex || (is_named_whole && !is_option())) {
        note_reading(*first, "has no imaginary part, and was read as a", sigma_plus_i(*first));
      }
      return false;
    }
    if (is_option() && denies_sigma && first->value == 0 && first->text.empty()) {
      const Number a = imaginary_part_of(*first, true);  // As in "--sigma 0.25 -a 3j".
      note_reading(*first, "was added to the sigma that is given", sigma_plus_i(a));
      std::ranges::fill(orders_, a);
      return false;
    }
    const auto plain = std::ranges::find_if(orders_, [](const Number& order) {
      return !is_written_as_complex(order) && !is_no_order(order);
    });
    if (plain != orders_.end()) {
      note_reading(*plain, "has complex numbers, so each was read as the whole order",
                   as_sum(*plain));
    } else if (is_real || !is_named_whole || (is_option() && first->value == 0)) {
      note_reading(*first, "was read as the whole order", as_sum(*first));
    }
    return true;
  }

  [[nodiscard]] std::string sigma_plus_i(const Number& a) const {
    return fmt::format("{}{:+}i",
                       given_sigma(0).value_or(table_.family->record().sigma.value_or(0)), a.value);
  }

  void note_reading(const Number& example, std::string_view how, const std::string& order) {
    const Number imaginary = imaginary_part_of(example);
    const std::string text = !is_written_as_complex(example) ? fmt::format("{}", example.value)
                             : example.text.empty() && example.value == 0
                                 ? fmt::format("{}i", imaginary.value)
                                 : as_sum(example);
    table_.notes.push_back(
        text == order ? fmt::format("{} {}, sigma + i*a.", subject(), how)
                      : fmt::format("{} {}: {} is the order {}.", subject(), how, text, order));
  }

  [[nodiscard]] std::string advice_on(const Number& order) const {
    return is_off_the_real_axis(order) || is_option()
               ? ""
               : fmt::format(
                     ". The column {} has complex numbers, so this one is the order {}; "
                     "for values of a, write only real numbers, in a column named a",
                     column_, as_sum(order));
  }

  void take_sigma(std::size_t row, const Number& sigma, bool is_of_the_order) {
    const auto of_the_row = is_of_the_order ? given_sigma(row) : asked_sigma_;
    if (const auto known = takes_any_order_ ? of_the_row : known_sigma();
        known && sigma.value != *known) {
      refuse_(row,
              fmt::format("sigma is {} here, but {} {}{}{}", sigma.value + 0.0, source_of_sigma_,
                          *known, takes_any_order_ ? "" : "; a run has one sigma",
                          is_of_the_order ? advice_on(sigma) : ""));
    }
    source_of_sigma_ = known_sigma() ? source_of_sigma_ : "above it is";
    // Of its spellings, the longest says most about its rounding.
    const Number real = is_zero(sigma) ? exact_zero() : real_part_of(sigma);
    if (!table_.sigma || sigma.digits > table_.sigma->digits) {
      table_.sigma = real;
    }
    if (takes_any_order_ &&
        (std::isnan(table_.sigmas[row].value) || sigma.digits > table_.sigmas[row].digits)) {
      table_.sigmas[row] = real;
    }
  }

  std::string column_;
  std::vector<Number> orders_;
  std::vector<Number> sigmas_;
  bool is_known_whole_;
  bool takes_any_order_;
  std::optional<double> asked_sigma_;
  const char* source_of_sigma_ = "this run's is";
  const RefuseRow& refuse_;
  Table& table_;
};

}  // namespace

void settle_orders(WrittenOrders written, const TableOptions& options, const RefuseRow& refuse,
                   Table& table) {
  OrderReader(std::move(written), options, refuse, table).read();
}

}  // namespace besselia::validation::detail
