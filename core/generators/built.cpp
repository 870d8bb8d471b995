// Prints the coefficient tables of a double: the library's own builders, run in 100 digits and
// rounded once. Run it through scripts/generate-tables.
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <iostream>
#include <memory>
#include <string_view>

#include "besselia/detail/arithmetic/elementary_table.hpp"
#include "besselia/detail/kl/uniform_table.hpp"
#include "print_table.hpp"

namespace {

using namespace besselia::detail;
using Wide = boost::multiprecision::cpp_bin_float_100;

/// Splits a two-word entry anew, so that each word is a double.
void resplit(std::array<Wide, 2>& words) {
  const Wide high = static_cast<double>(words[0]);
  words = {high, words[0] - high};
}

template <template <class, int> class Kind, class PrintMembers>
void print_table(std::string_view type, std::string_view name, PrintMembers print_members) {
  const auto table = std::make_unique<Kind<Wide, bits_of<double>>>();
  build(*table);
  std::cout << "inline constexpr " << type << "<double, 53> " << name << "{\n";
  print_members(*table);
  std::cout << "};\n\ntemplate <>\ninline constexpr auto of_double<" << type << "> = &" << name
            << ";\n\n";
}

void print_elementary() {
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
}

void print_shared() {
  print_table<DebyeTable>("DebyeTable", "debye", [](const auto& table) {
    print_member("polynomials", table.polynomials);
    print_member("reach", table.reach);
  });
  print_table<AiryTable>("AiryTable", "airy", [](const auto& table) {
    print_member("nodes", table.nodes);
    print_member("asymptotic", table.asymptotic);
  });
}

void print_uniform() {
  print_table<UniformTable>("UniformTable", "uniform", [](const auto& table) {
    print_member("series", table.series);
    print_member("reach", table.reach);
  });
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): the runtime reports it, and the script stops.
int main(int argc, char** argv) {
  const HeaderFolder folder(argc, argv);
  folder.write("arithmetic/generated", {"arithmetic/elementary_table"}, print_elementary);
  folder.write("shared/generated", {"shared/airy_table", "shared/debye_table"}, print_shared);
  folder.write("kl/generated_uniform", {"kl/uniform_table"}, print_uniform);
}
