// Tables whose rows each have their own order and complex argument.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <sstream>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/table.hpp"

namespace besselia::validation::tables_of_any_points {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Table points_in(const std::string& text, const FamilyChoice& family) {
  std::istringstream input(text);
  return read_table(input, "t", {.wants_values = false, .family = family, .takes_any_point = true});
}

/// Each row as "σ a x" or "σ a re im". A σ that the table does not give is "?".
std::string as_read(const Table& table) {
  std::string text;
  for (std::size_t row = 0; row < table.x.size(); ++row) {
    const auto sigma = table.sigmas.empty() ? table.sigma : table.sigmas.at(row);
    text += fmt::format("{} {} {}", sigma ? fmt::format("{}", sigma->value) : "?",
                        table.a.at(row).value, table.x[row].value);
    text += table.z_imaginary.empty() ? ";" : fmt::format(" {};", table.z_imaginary.at(row).value);
  }
  return text;
}

TEST(AnyPoints, AreReadAsTheirColumnsSay) {
  for (const auto& [text, rows] : std::vector<std::pair<const char*, const char*>>{
           {"nu,z\n0.5+3j,4-3j\n20,I\n", "0.5 3 4 -3;20 0 0 1;"},
           {"nu,z\n2,1+1j\n3,2\n", "2 0 1 1;3 0 2 0;"},
           {"a,z\n2,1+1j\n", "? 2 1 1;"},
           {"nu,sigma,z\n2,7,1+1j\n3,8,1\n", "7 2 1 1;8 3 1 0;"},
           {"nu,sigma,x\n7+2j,7,1\n8+3j,8,1\n", "7 2 1;8 3 1;"},
           {"Im(z) Re(z) nu_re nu_im\n-0.0 -2 1 3\n0 -2 2 3\n", "1 3 -2 -0;2 3 -2 0;"},
           {"nu,z\n1+3j,-2\n", "1 3 -2 0;"},
           {"nu,x\n1+3j,(-2-0j)\n", "1 3 -2 -0;"},
           {"nu,x\n1+3j,-2\n", "1 3 -2;"},
           {"nu,z\n1+3j,(2+0j)\n", "1 3 2;"},
           {"a,x,z_re,z_im\n3,5,4,-3\n", "? 3 5;"}}) {
    EXPECT_EQ(as_read(points_in(text, {"ki"})), rows) << text;
  }
}

TEST(AnyPoints, GiveTheHankelFunctionsASigmaOnlyWhereOneIsMeant) {
  for (const auto& [text, rows] :
       std::vector<std::pair<const char*, const char*>>{{"nu,x\n3,2\n", "? 3 2;"},
                                                        {"nu,x\n3j,2\n", "? 3 2;"},
                                                        {"nu,x\n3j,2\n4,2\n", "0 3 2;4 0 2;"},
                                                        {"a,sigma,x\n3,1,2\n", "1 3 2;"},
                                                        {"nu,z\n3,2j\n", "3 0 0 2;"}}) {
    EXPECT_EQ(as_read(points_in(text, {"jy", "hankel"})), rows) << text;
  }
}

TEST(AnyPoints, KeepTheirDecimals) {
  const Table table = points_in("nu,z\n0.1+0.2j,0.3-0.7j\n1/3,1\n", {"ki"});
  EXPECT_EQ(table.sigmas.at(0).text, "0.1");
  EXPECT_EQ(table.sigmas.at(1).text, "1/3");
  EXPECT_EQ(table.z_imaginary.at(0).text, "-0.7");
}

TEST(AnyPoints, AreRefusedWhereTheyAreInDoubt) {
  for (const auto& entry : std::vector<std::pair<const char*, const char*>>{
           {"nu,sigma,z\n1+3j,1,1j\n2+3j,1,1j\n", "t:3: sigma is 2 here, but its own column has 1"},
           {"nu,z_re,z_im\n1,1+2j,3\n", "the column z_re must be real"},
           {"nu,z_re,z_im\n1,1,\n", "the column z_im is empty"},
           {"nu,z\n1,1+[2+/-0.1]j\n", "is a ball"},
           {"nu;z\n1;(2,5)\n", "may mean a minus sign"}}) {
    EXPECT_THAT([&] { points_in(entry.first, {"ki"}); },
                ThrowsMessage<InputError>(HasSubstr(entry.second)))
        << entry.first;
  }
}

}  // namespace
}  // namespace besselia::validation::tables_of_any_points
