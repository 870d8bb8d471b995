// Prints the coefficient tables of a double: the library's own builders, run in 100 digits and
// rounded once. Run it through scripts/generate-tables.
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <iostream>
#include <memory>
#include <string_view>

#include "besselia/detail/tables/build_elementary.hpp"
#include "besselia/detail/tables/build_uniform.hpp"

namespace {

using namespace besselia::detail;
using Wide = boost::multiprecision::cpp_bin_float_100;

void print(const Wide& value) { std::cout << std::hexfloat << static_cast<double>(value); }

template <class Entry, std::size_t Count>
void print(const std::array<Entry, Count>& entries) {
  constexpr bool is_one_line = Count <= 4;
  std::cout << (is_one_line ? "{{" : "{{\n");
  for (std::size_t i = 0; i < Count; ++i) {
    print(entries[i]);
    std::cout << (!is_one_line ? ",\n" : i + 1 < Count ? ", " : "");
  }
  std::cout << "}}";
}

/// Splits a two-word entry anew, so that each word is a double.
void resplit(std::array<Wide, 2>& words) {
  const Wide high = static_cast<double>(words[0]);
  words = {high, words[0] - high};
}

template <class Member>
void print_member(std::string_view name, const Member& member) {
  std::cout << '.' << name << " = ";
  print(member);
  std::cout << ",\n";
}

template <template <class, int> class Kind, class PrintMembers>
void print_table(std::string_view type, std::string_view name, PrintMembers print_members) {
  const auto table = std::make_unique<Kind<Wide, bits_of<double>>>();
  build(*table);
  std::cout << "inline constexpr " << type << "<double, 53> " << name << "{\n";
  print_members(*table);
  std::cout << "};\n\n";
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): the runtime reports it, and the script stops.
  std::cout << "// Written by scripts/generate-tables. Do not edit.\n#pragma once\n\n"
               "#include \"besselia/detail/tables/layout.hpp\"\n\n// clang-format off\n"
               "namespace besselia::detail::generated {\n\n";
  print_table<ElementaryTable>("ElementaryTable", "elementary", [](auto& table) {
    resplit(table.half_pi);
    resplit(table.log_two);
    std::ranges::for_each(table.log, resplit);
    std::ranges::for_each(table.atan, resplit);
    std::ranges::for_each(table.inverse_factorial, resplit);
    print_member("half_pi", table.half_pi);
    print_member("log_two", table.log_two);
    print_member("log", table.log);
    print_member("atan", table.atan);
    print_member("inverse_factorial", table.inverse_factorial);
    print_member("inverse_odd", table.inverse_odd);
    print_member("stirling", table.stirling);
  });
  print_table<DebyeTable>("DebyeTable", "debye", [](const auto& table) {
    print_member("polynomials", table.polynomials);
    print_member("reach", table.reach);
  });
  print_table<AiryTable>("AiryTable", "airy", [](const auto& table) {
    print_member("nodes", table.nodes);
    print_member("asymptotic", table.asymptotic);
  });
  print_table<UniformTable>("UniformTable", "uniform", [](const auto& table) {
    print_member("series", table.series);
    print_member("reach", table.reach);
  });
  std::cout << "}  // namespace besselia::detail::generated\n";
}
