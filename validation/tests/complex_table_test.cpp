// Complex numbers, and the one way in which a column of orders is read.
#include <gmock/gmock.h>

#include <sstream>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/table.hpp"

namespace besselia::validation::complex_tables {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

Table orders_in(const std::string& text, const FamilyChoice& family = {.name = "ki"}) {
  std::istringstream input(text);
  return read_table(input, "t.csv", {.wants_values = false, .family = family});
}

/// σ, and then each a.
std::vector<double> sigma_and_a(const Table& table) {
  std::vector numbers{table.family->record().sigma.value_or(0)};
  std::ranges::transform(table.a, std::back_inserter(numbers), &Number::value);
  return numbers;
}

TEST(ComplexNumber, IsReadAsEachSystemWritesIt) {
  for (const char* text : {"0.25-2.25i",
                           "(0.25-2.25j)",
                           "0.25+-2.25i",
                           "0.25 + -2.25i",
                           "0.25- 2.25i",
                           "0.25 -   2.25i",
                           "0.25 -2.25j",
                           "0,25 - 2,25i",
                           "0.25 - 2.25im",
                           "0.25 - 2.25 I",
                           "0.25 - 2.25 * I",
                           "0.25-i2.25",
                           "0.25 - I*2.25",
                           "1/4 - 2.25*I",
                           "1/4 - 9/4*I",
                           "1/4 - 9*I/4",
                           "1/4 - (9*I)/4",
                           "1/4-(9/4)*I",
                           "1/4 + (-9*I)/4",
                           "1//4 - 9//4*im",
                           "-9/4*I + 1/4",
                           "-(9*%i)/4+1/4",
                           "2.5 E-1 - 2.25 E0*I",
                           "(0.25,-2.25)",
                           "(  2.5D-01, -2.25D+00 )",
                           "complex(0.25, -2.25)",
                           "np.complex128(0.25-2.25j)",
                           "mpc(real='0.25', imag='-2.25')",
                           "mpc('0.25-2.25j')",
                           "0x1p-2-0x1.2p1i",
                           "[0.25 +/- 1e-9] + [-2.25 +/- 2e-9]j",
                           "0.25 - [2.25 +/- 2e-9]*I"}) {
    const Number number = parse_number(text).value_or(Number());
    EXPECT_EQ(number.value, 0.25) << text;
    EXPECT_EQ(imaginary_part_of(number).value, -2.25) << text;
  }
  for (const char* text :
       {"i", "J", "(I)", "J0", "i2", "1+2", "1+-2", "+-2i", "1i+2i", "1+2i+3", "1 2i", "1.5 -104",
        "1/0", "1/2/3", "1.5/2", "(1,2,3)", "(1+2i", "1+*i", "`32. 53"}) {
    EXPECT_FALSE(parse_number(text)) << text;
  }
  EXPECT_EQ(parse_number("(0.25-104j)").value_or(Number()).value, 0.25) << "it has no exponent";
  EXPECT_EQ(imaginary_part_of(parse_number("0.25-i").value_or(Number())).value, -1);
}

TEST(ComplexNumber, KeepsTheBallOfEachPartAndTheWholeOfAFraction) {
  const Number ball = parse_number("[1.5 +/- 1e-9] - [+/- 2e-30]j").value_or(Number());
  EXPECT_EQ(ball.radius, "1e-9");
  EXPECT_EQ(imaginary_part_of(ball).radius, "2e-30");
  const Number third = parse_number("-1/3").value_or(Number());
  EXPECT_EQ(third.value, -1.0 / 3);
  const reference::Precision precision(1024);
  EXPECT_LT(abs(3 * exact_value(third.text) + 1).to_double(), 1e-300);
}

TEST(Orders, AreReadInOneWayForAllRows) {
  struct Case {
    const char* text;
    std::vector<double> numbers;
    const char* note = nullptr;
  };
  for (const auto& [text, numbers, note] :
       std::vector<Case>{{"x,nu\n2,0.25+3i\n2,0.25\n", {0.25, 3, 0}, "0.25 is the order 0.25+0i"},
                         {"x,nu\n2,0.25\n2,0.25+3i\n", {0.25, 0, 3}, "0.25 is the order 0.25+0i"},
                         {"x,nu\n2,3\n2,4\n", {0.5, 3, 4}, "3 is the order 0.5+3i"},
                         {"x,a\n2,(3+0j)\n2,0j\n", {0.5, 3, 0}, "3+0i is the order 0.5+3i"},
                         {"x,nu\n2,(3+0j)\n", {3, 0}, "was read as the whole order"},
                         {"x,sigma,nu\n2,(1+0j),(3+0j)\n", {1, 3}, "3+0i is the order 1+3i"},
                         {"x,a\n2,0.25+3j\n", {0.25, 3}, "was read as the whole order"},
                         {"x,nu\n2,(0,3)\n", {0, 3}, "not as a negative one"},
                         {"x,a\n2,3\n", {0.5, 3}},
                         {"x,v\n2,3j\n2,I\n2,(-0-2j)\n", {0, 3, 1, -2}},
                         {"x,nu_re,nu_im\n2,0.25,3\n", {0.25, 3}},
                         {"x,Re(nu),a\n2,0.25,3\n", {0.25, 3}},
                         {"x Im(v) Re(v)\n2 3 0.25\n", {0.25, 3}},
                         {"x,rev,a,v\n2,7,3,8\n", {0.5, 3}},
                         {"x;nu\n(2,0);(0,3)\n", {0, 3}}}) {
    SCOPED_TRACE(text);
    const Table table = orders_in(text);
    EXPECT_EQ(sigma_and_a(table), numbers);
    if (note == nullptr) {
      EXPECT_THAT(table.notes, IsEmpty());
    } else {
      EXPECT_THAT(table.notes, ElementsAre(HasSubstr(note)));
    }
  }
  EXPECT_THAT(sigma_and_a(orders_in("x,nu_re,nu_im\n2,0,3\n", {})), ElementsAre(0, 3));
  const Table with_a_gap = orders_in("x,a\n2,(3+0j)\n2,(nan+nanj)\n");
  EXPECT_THAT(sigma_and_a(with_a_gap), ElementsAre(0.5, 3, ::testing::IsNan()));
}

TEST(Orders, AreRefusedWhereNoOneReadingFits) {
  for (const auto& entry : std::vector<std::pair<const char*, const char*>>{
           {"x,nu\n2,0.25+3i\n2,4\n", "t.csv:3: sigma is 4 here, but above it is 0.25"},
           {"x,nu\n2,(3+0j)\n2,(4+0j)\n", "in a column named a"},
           {"x,nu,sigma\n2,0.25+3i,1\n", "but its own column has 1"},
           {"x,a,sigma\n2,3,1\n2,3,\n", "t.csv:3: the column sigma is empty here"},
           {"x,a,sigma\n2,3,nan\n", "'nan' in the column sigma is not a number"},
           {"x,a,sigma\n2,3,1+2i\n", "the column sigma must be real"},
           {"x,nu,nu_im\n2,1,3\n", "mean the same"},
           {"x,nu\n2,1+[2+/-0.1]j\n", "is a ball"},
           {"x nu\n1 0.25 +3.j\n2 0.25 +4.j\n", "3 fields for 2 columns"},
           {"x;a\n2;(1,5)\n", "may mean a minus sign"},
           {"x\ta\n2\t(1,234.50)\n", "may mean a minus sign"},
           {"x,a\n2,\"(1.234,5)\"\n", "may mean a minus sign"},
           {"x a\n2,5 (1,5)\n", "may mean a minus sign"}}) {
    EXPECT_THAT([&] { orders_in(entry.first); }, ThrowsMessage<InputError>(HasSubstr(entry.second)))
        << entry.first;
  }
  EXPECT_THAT([] { orders_in("x,Re(nu),a\n2,0.25,3\n", {}); },
              ThrowsMessage<InputError>(HasSubstr("with the real part 0.25")));
}

}  // namespace
}  // namespace besselia::validation::complex_tables
