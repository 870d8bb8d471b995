// Random concrete runs stay inside the tracked bounds, operation by operation.
#include "../src/engine/contracts.hpp"
#include "support.hpp"

namespace besselia::proof::detail {
namespace {

using core::TrackedPair;
using DoublePair = core::TwoWord<double>;

constexpr slong exact_bits = 2400;

bool may_hold(const Interval& range, const Ball& value) {
  return arb_lt(value, to_ball(range.low)) == 0 && arb_gt(value, to_ball(range.high)) == 0;
}

/// Whether all that a tracked number says is true of one computed and ideal value.
bool describes(const Tracked& tracked, const Ball& computed, const Ball& ideal, double x = 1) {
  Ball scale = 1;
  for (int k = 0; k < std::abs(tracked.power); ++k) {
    scale = tracked.power > 0 ? scale * x : scale / x;
  }
  const Ball error = abs(computed - ideal) - to_ball(tracked.tiny.value());
  return may_hold(tracked.held, computed) && may_hold(tracked.range, ideal / scale) &&
         arb_gt(error, to_ball(tracked.error.value()) * scale) == 0 &&
         arb_gt(error, to_ball(tracked.relative.value()) * abs(ideal)) == 0;
}

struct Variable {
  Tracked tracked;
  double computed;
  Ball ideal;
};

Variable apply(std::uint64_t operation, const Variable& p, const Variable& q, const Variable& r) {
  const auto& [s, t, u] = std::tie(p.tracked, q.tracked, r.tracked);
  Ball largest;
  switch (operation % 8) {
    case 0: return {s + t, p.computed + q.computed, p.ideal + q.ideal};
    case 1: return {s - t, p.computed - q.computed, p.ideal - q.ideal};
    case 2: return {s * t, p.computed * q.computed, p.ideal * q.ideal};
    case 3: return {s / t, p.computed / q.computed, p.ideal / q.ideal};
    case 4:
      return {s * t + u, std::fma(p.computed, q.computed, r.computed), p.ideal * q.ideal + r.ideal};
    case 5: return {sqrt(abs(s)), std::sqrt(std::abs(p.computed)), sqrt(abs(p.ideal))};
    case 6:
      arb_max(largest, p.ideal, q.ideal, exact_bits);
      return {larger(s, t), std::max(p.computed, q.computed), largest};
    default: return {-s, -p.computed, -p.ideal};
  }
}

TEST(Tracked, HoldsThroughRandomPrograms) {
  const Precision precision(exact_bits);
  std::mt19937_64 random(831);
  int checked = 0;
  int underflows = 0;
  for (int program = 0; program < 6000; ++program) {
    const auto random_span = [&] {
      const double low = random_in(program % 2 == 0 ? Span{0.1, 10} : Span{5e-324, 1e30}, random);
      return Span{low, low * std::array{1.0, 1.01, 2.0, 1e40}[random() % 4]};
    };
    const Box box{random_span(), random_span()};
    const auto [a, x] = random_in(box, random);
    const Inputs inputs({box.a.low, box.a.high}, {box.x.low, box.x.high}, x < a);
    std::vector<Variable> variables{
        {Tracked::a(), a, a}, {Tracked::x(), x, x}, {1.0 / 3, 1.0 / 3, Ball(1) / 3},
        {0.25, 0.25, 0.25},   {3.0, 3, 3},          {0x1p-500, 0x1p-500, 0x1p-500}};
    for (int step = 0; step < 30; ++step) {
      const auto any = [&]() -> const Variable& { return variables[random() % variables.size()]; };
      try {
        const std::uint64_t operation = random();
        const Variable next = apply(operation, any(), any(), any());
        if (!next.tracked.may_overflow()) {
          ASSERT_TRUE(std::isfinite(next.computed) &&
                      describes(next.tracked, next.computed, next.ideal, x))
              << "program " << program << ", operation " << operation % 8;
          variables.push_back(next);
          ++checked;
          underflows += std::fpclassify(next.computed) == FP_SUBNORMAL ? 1 : 0;
        }
      } catch (const Unproven&) {
        continue;  // A divisor may be zero, so nothing is claimed.
      }
    }
  }
  EXPECT_GT(checked, 120'000);
  EXPECT_GT(underflows, 500);
}

TEST(Tracked, StopsAtAnOverflowThatIsUsed) {
  const Tracked product = Tracked(0x1p600) * Tracked(0x1.8p600);
  EXPECT_TRUE(product.may_overflow());
  EXPECT_THROW(product * 0x1p-600, Unproven);
}

/// A pair with as large a low word as the contracts allow.
struct Operand {
  Operand(double high, std::mt19937_64& random)
      : computed{high, high * 0x1p-53 * std::uniform_real_distribution(-30.0, 30.0)(random)},
        tracked(Tracked::exact(computed.hi), Tracked::exact(computed.lo)),
        ideal(Ball(computed.hi) + computed.lo) {}

  DoublePair computed;
  TrackedPair tracked;
  Ball ideal;
};

class Contracts : public ::testing::Test {
 protected:
  Operand operand(const Span& span) { return {random_in(span, random), random}; }

  static bool holds(const TrackedPair& tracked, const DoublePair& computed, const Ball& ideal) {
    return describes(tracked.sum, Ball(computed.hi) + computed.lo, ideal) &&
           describes(tracked.hi, computed.hi, ideal) && describes(tracked.lo, computed.lo, 0);
  }

  static constexpr int samples = 4000;
  Precision precision{exact_bits};
  std::mt19937_64 random{831};
  Inputs inputs{1, 1, false};
};

TEST_F(Contracts, HoldForTwoWordArithmetic) {
  for (int i = 0; i < samples; ++i) {
    const auto [p, s, a] = operand({0x1p-20, 0x1p20});
    const auto [q, t, b] =
        operand(i % 2 == 0 ? Span{0x1p-20, 0x1p20} : Span{p.hi, p.hi * (1 + 1e-14)});
    ASSERT_TRUE(holds(s + t, p + q, a + b));
    ASSERT_TRUE(holds(s - t, p - q, a - b));
    ASSERT_TRUE(holds(s * t, p * q, a * b));
    ASSERT_TRUE(holds(s / t, p / q, a / b));
    ASSERT_TRUE(holds(core::sqrt(s), core::sqrt(p), sqrt(a)));
    ASSERT_TRUE(holds(core::cbrt(s), core::cbrt(p), exp(log(a) / 3)));
    ASSERT_TRUE(
        holds(core::fast_two_sum(s.hi, -t.hi), core::fast_two_sum(p.hi, -q.hi), Ball(p.hi) - q.hi));
  }
}

TEST_F(Contracts, HoldWhereWordsUnderflow) {
  for (int i = 0; i < samples; ++i) {
    const double a = random_in(Span{0x1p-560, 0x1p-440}, random);
    const double b = random_in(Span{i % 2 == 0 ? 5e-324 : 0x1p-560, 0x1p-440}, random);
    const auto product = core::two_prod(a, b);
    const auto tracked = core::two_prod(Tracked::exact(a), Tracked::exact(b));
    ASSERT_TRUE(holds(tracked, product, Ball(a) * b));
    ASSERT_TRUE(holds(core::sqrt(tracked), core::sqrt(product), sqrt(Ball(a) * b)));
  }
}

TEST_F(Contracts, HoldForLogarithmsAndAngles) {
  for (int i = 0; i < samples; ++i) {
    const auto [p, s, a] = operand({0x1p-3, 0x1p10});
    const auto [q, t, b] = operand({0x1p-3, 0x1p10});
    const double x = random_in(i % 2 == 0 ? Span{0.1, 10} : Span{5e-324, 1e5}, random);
    Ball angle;
    arb_atan2(angle, a, b, exact_bits);
    ASSERT_TRUE(
        holds(core::log_of_ratio(s, Tracked::exact(x)), core::log_of_ratio(p, x), log(a / x)));
    ASSERT_TRUE(holds(core::less_log_of_half(s, Tracked::exact(x)), core::less_log_of_half(p, x),
                      a - log(Ball(x) / 2)));
    ASSERT_TRUE(holds(core::atan2_two_word(s, t), core::atan2_two_word(p, q), angle));
  }
}

TEST_F(Contracts, HoldForSinesAndExponentials) {
  for (int i = 0; i < samples; ++i) {
    const Operand angle = operand(i % 2 == 0 ? Span{0.3, 7} : Span{0x1p-110, 0x1p29});
    const auto computed = core::sincos(angle.computed);
    bool on_some_path = false;
    for_each_path([&] {
      const auto [sine, cosine] = core::sincos(angle.tracked);
      on_some_path = on_some_path || (describes(sine, computed.sine, sin(angle.ideal)) &&
                                      describes(cosine, computed.cosine, cos(angle.ideal)));
    });
    ASSERT_TRUE(on_some_path) << angle.computed.hi;

    const auto [p, s, t] = operand({0x1p-4, 700});
    const double value = random_in(Span{1e-20, 1}, random);
    const core::Exponential<Tracked> tracked(s);
    const core::Exponential<double> factor(p);
    ASSERT_TRUE(describes(tracked.grow(Tracked::exact(value)), factor.grow(value), value * exp(t)));
    ASSERT_TRUE(
        describes(tracked.shrink(Tracked::exact(value)), factor.shrink(value), value / exp(t)));
  }
}

// The bound on the uniform expansion's residual rests on this, for |y| ≤ 1. Balls prove it.
TEST(AiryFunctions, AreAtMostOneNearZeroWhenScaled) {
  const Precision precision(64);
  for (int step = -64; step < 64; ++step) {
    const Ball y = reference::widened((step + 0.5) / 64, 0.5 / 64);
    const Ball growth = step < 0 ? Ball(1) : exp(y * sqrt(y) / 1.5);
    std::array<Ball, 4> f;
    arb_hypgeom_airy(f[0], f[1], f[2], f[3], y, 64);
    for (const Ball& scaled : {f[0] * growth, f[1] * growth, f[2] / growth, f[3] / growth}) {
      EXPECT_TRUE(enclosure(scaled).most() <= 1) << step;
    }
  }
}

}  // namespace
}  // namespace besselia::proof::detail
