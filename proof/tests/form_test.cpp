#include "../src/engine/form.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace besselia::proof::detail {
namespace {

TEST(Form, IsTheSameInAnyArrangement) {
  const Form p = Form::of("p");
  const Form q = Form::of("q");
  EXPECT_TRUE((p - q) * (p + q) == p * p - q * q);
  EXPECT_TRUE(sin(1 / p + 1 / q) == sin((p + q) / (q * p)));
  EXPECT_TRUE(p * 5e-324 * 0x1p1000 * -0x1p74 == -p);
  EXPECT_TRUE(Form::of_constant(49 * (1.0 / 72)) == Form(49) / 72);
}

TEST(Form, TellsAnyOtherFormulaApart) {
  const Form p = Form::of("p");
  for (int exponent = 1; exponent <= 1074; ++exponent) {
    EXPECT_FALSE(p * std::ldexp(1.0, -exponent) == p);
    EXPECT_FALSE(p + std::ldexp(1.0, -exponent) == p);
  }
  EXPECT_FALSE(sin(p) == cos(p));
  EXPECT_FALSE(atan2(p, 1) == atan2(1, p));
  EXPECT_FALSE(Form::of_constant(1.0 / 3 + 0x1p-52) == Form(1) / 3);
  EXPECT_FALSE(1 / (p + -p) == p);
  EXPECT_FALSE(Form::unknown() == Form::unknown());
}

}  // namespace
}  // namespace besselia::proof::detail
