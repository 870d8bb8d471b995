// `zeros`: a row of CSV for each zero.
#include <iostream>

#include "besselia/validation/parallel.hpp"
#include "besselia/validation/vectors.hpp"
#include "besselia/validation/zeros.hpp"
#include "commands.hpp"
#include "number_input.hpp"

namespace besselia::cli {
namespace {

using validation::ZeroFamily;

struct ZeroArguments {
  std::string x;
  std::string a;
  std::string x2;
  ZeroOf function = ZeroOf::k;
  std::int64_t first = 1;
  std::int64_t count = 10;
  std::optional<int> digits;
  bool is_exact = false;

  [[nodiscard]] ZeroFamily family() const {
    const auto read = [&](const char* flag, const std::string& text) {
      return number_value(typed_number(flag, text), is_exact);
    };
    if (!a.empty()) {
      return {ZeroFamily::Kind::in_x, function, read("-a", a)};
    }
    if (x.empty()) {
      throw validation::InputError("give -x for zeros in a, or -a for zeros in x");
    }
    return x2.empty() ? ZeroFamily{ZeroFamily::Kind::in_a, function, read("-x", x)}
                      : ZeroFamily{ZeroFamily::Kind::cross_product, function, read("-x", x),
                                   read("--x2", x2)};
  }
};

struct ZeroRow {
  std::string text;
  Status status = Status::ok;
};

ZeroRow zero_row(const ZeroFamily& family, std::int64_t n, std::optional<int> digits) {
  if (!digits) {
    const auto [value, status] = family.in_double(n);
    return {fmt::format("{},{},{}", n, value, name(status)), status};
  }
  const auto [ball, outcome] = family.certified(n, validation::bits_for_digits(*digits));
  const Status status = validation::status_of(outcome);
  if (status != Status::ok) {
    const char* value = status == Status::overflow    ? "inf"
                        : status == Status::underflow ? "0"
                                                      : "nan";
    return {fmt::format("{},{},{},inf", n, value, name(status)), status};
  }
  return {fmt::format("{},{},ok,{}", n, ball.to_string(*digits),
                      validation::largest_relative_radius({ball, ball, ball, ball}))};
}

ExitStatus print_zeros(const ZeroArguments& arguments) {
  const ZeroFamily family = arguments.family();
  family.require_zeros();
  std::cout << "n,zero,status" << (arguments.digits ? ",relative_radius\n" : "\n");
  constexpr std::int64_t piece = 1024;
  ExitStatus exit_status = success;
  for (std::int64_t start = 0; start < arguments.count && std::cout; start += piece) {
    std::vector<ZeroRow> rows(std::min(piece, arguments.count - start));
    validation::parallel_for(rows.size(), [&](std::size_t i) {
      rows[i] = zero_row(family, arguments.first + start + static_cast<std::int64_t>(i),
                         arguments.digits);
    });
    for (const auto& [text, status] : rows) {
      std::cout << text << '\n';
      exit_status = status == Status::no_convergence ? inconclusive : exit_status;
    }
  }
  return exit_status;
}

}  // namespace

Action declare_zeros(CLI::App& command) {
  constexpr std::uint64_t largest_number = 1'000'000'000'000;
  const auto arguments = std::make_shared<ZeroArguments>();
  auto* x = command.add_option("-x", arguments->x, "Zeros in a at this x, counted upwards");
  command.add_option("-a", arguments->a, "Zeros in x at this a, counted downwards")->excludes(x);
  auto* function = add_choice(command, "--function", arguments->function, all_zeros_of,
                              "Whose zeros (default: K)");
  command.add_option("--x2", arguments->x2, "Zeros in a of K(x)*L(x2) - L(x)*K(x2)")
      ->needs(x)
      ->excludes(function);
  command.add_option("--first", arguments->first, "The number of the first zero (default: 1)")
      ->transform(between(1, largest_number));
  command.add_option("--count", arguments->count, "How many zeros (default: 10)")
      ->transform(between(1, largest_number));
  auto* digits = command
                     .add_option("--digits", arguments->digits,
                                 "Certified zeros to so many digits, not doubles")
                     ->transform(between(1, most_digits(reference::Route::automatic)));
  command
      .add_flag("--exact", arguments->is_exact,
                "Take decimals as typed, not as the nearest doubles")
      ->needs(digits);
  return [arguments] { return print_zeros(*arguments); };
}

}  // namespace besselia::cli
