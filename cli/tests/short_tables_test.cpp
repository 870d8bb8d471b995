// A right table with few digits is never blamed.
#include "program.hpp"

namespace besselia::cli {
namespace {

TEST_F(Program, CannotDecideOnComplexValuesWithFewDigits) {
  for (const std::string table : {"octave-disp-short.txt --columns x,nu,K", "r-print-short.txt"}) {
    EXPECT_EQ(
        shell("besselia check --family ki --grid 1 --table \"$SOURCE\"/cli/tests/written/" + table),
        3)
        << output;
  }
}

}  // namespace
}  // namespace besselia::cli
