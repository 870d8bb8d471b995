// Each interface gives the same bits in any state of its caller, and leaves that state as it was.
#include <pthread.h>

#include <cfenv>
#include <functional>

#include "besselia/besselia.h"
#include "besselia/cylinder.hpp"
#include "besselia/kl_da.hpp"
#include "besselia/prepared.hpp"
#include "besselia/reference/zeros.hpp"
#include "besselia/zeros.hpp"
#include "toms831.hpp"
#include "truth.hpp"

namespace besselia::testing {
namespace {

/// Answers as bits, which can be gathered without any arithmetic.
class Answers {
 public:
  template <class... Number>
  void add(const Number&... numbers) {
    (add_one(numbers), ...);
  }
  template <class T>
  void add(const Result<T>& result) {
    add(result.k, result.kp, result.l, result.lp, result.status);
  }

  std::vector<std::uint64_t> bits;

 private:
  template <class T>
  void add_one(const std::complex<T>& number) {
    add(number.real(), number.imag());
  }
  template <class Number>
  void add_one(const Number& number) {
    std::uint64_t word = 0;  // For a long double, its significand.
    std::memcpy(&word, &number, std::min(sizeof word, sizeof number));
    bits.push_back(word);
  }
};

struct Arguments {
  double a;
  double x;
  long double long_a = a;
  long double long_x = x;
};

void ask_for_values(const Arguments& at, Scaling scaling, Answers& answers) {
  answers.add(evaluate(at.a, at.x, {scaling}));
  answers.add(evaluate(at.a, at.x, {scaling, Plan::paper}));
  answers.add(evaluate(at.long_a, at.long_x, {scaling}));
  Result<double> r{};
  const BatchOutput output{{&r.k, 1}, {&r.kp, 1}, {&r.l, 1}, {&r.lp, 1}, {&r.status, 1}};
  for (const Target target : all_targets) {
    answers.add(evaluate_batch(at.a, {&at.x, 1}, output, scaling, target));
    answers.add(r);
  }
  const PreparedOrder order(at.a, 1, 1000, scaling);
  answers.add(order(at.x));
  answers.add(order.evaluate({&at.x, 1}, output));
  answers.add(r);
  const auto [value, derivative, status] = enclose_k(at.a, at.x, scaling);
  answers.add(value.low, value.high, derivative.low, derivative.high, status);

  const int scaled = scaling == Scaling::unscaled ? 0 : 1;
  answers.add(besselia_kl(at.a, at.x, scaled, &r.k, &r.kp, &r.l, &r.lp));
  answers.add(r);
  std::array<double, 2> bounds{};
  answers.add(besselia_enclose(at.a, at.x, r.k, r.kp, bounds.data(), nullptr));
  answers.add(bounds[0], bounds[1]);
  const int ifac = scaled + 1;
  for (const auto routine : {dkia_, dlia_}) {
    int ierro = 0;
    routine(&ifac, &at.x, &at.a, &r.k, &r.kp, &ierro);
    answers.add(r.k, r.kp, ierro);
  }
}

/// One point of a family in both types, and each target's batch.
template <class Output, std::size_t Columns = 4>
void ask_family(const Arguments& at, Answers& answers, auto point, auto batch) {
  const auto add = [&](const auto& result) {
    const auto& [f, fp, g, gp, status, method] = result;
    answers.add(f, fp, g, gp, status, method);
  };
  add(point(at.a, at.x));
  add(point(at.long_a, at.long_x));
  std::array<std::array<double, 1>, Columns> columns{};
  std::array<Status, 1> status{};
  for (const Target target : all_targets) {
    std::apply(
        [&](auto&... column) {
          answers.add(batch(at.a, std::span(&at.x, 1), Output{column..., status}, target));
          answers.add(column..., status);
        },
        columns);
  }
}

void ask_other_families(const Arguments& at, Answers& answers) {
  ask_family<JyBatchOutput>(
      at, answers, [](auto a, auto x) { return bessel_jy(a, x); },
      [](auto... request) { return evaluate_jy_batch(request...); });
  ask_family<KlDaBatchOutput>(
      at, answers, [](auto a, auto x) { return bessel_kl_da(a, x); },
      [](double a, auto x, auto output, Target target) {
        return evaluate_kl_da_batch(a, x, output, Scaling::unscaled, target);
      });
  ask_family<KiBatchOutput, 8>(
      at, answers, [](auto a, auto x) { return bessel_ki(-0.25F, a, x); },
      [](double a, auto x, auto output, Target target) {
        return evaluate_ki_batch(7, a, x, output, Scaling::scaled, target);
      });
  std::array<double, 4> parts{};
  answers.add(
      besselia_jy_batch_order(1, at.a, &at.x, parts.data(), nullptr, nullptr, nullptr, nullptr));
  answers.add(parts[0]);
  answers.add(besselia_hankel_2(at.a, at.x, parts.data(), &parts[2]));
  answers.add(parts[0], parts[1], parts[2], parts[3], jy_method_at(at.a, at.x));
}

/// The last point is one that is computed again in a finer type.
void ask_for_cylinder_functions(const Arguments& at, Answers& answers) {
  using Number = std::complex<double>;
  const auto add = [&](const auto& result) {
    answers.add(result.value, result.derivative, result.exponent, result.status);
  };
  const std::array orders{Number(-0.5, at.a), Number(at.a, 2), Number(-4.14355)};
  const std::array zs{Number(at.x, -0.0), Number(-3, at.x), Number(4.14282)};
  for (const int function : {BESSELIA_BESSEL_J, BESSELIA_BESSEL_K}) {
    add(cylinder(static_cast<Cylinder>(function), orders[0], zs[0], Scaling::exp));
    add(cylinder(static_cast<Cylinder>(function), at.long_a, std::complex(-3.0L, at.long_x)));
    std::array<Number, orders.size()> values{};
    answers.add(besselia_cylinder_batch(
        function, values.size(), reinterpret_cast<const double*>(orders.data()),
        reinterpret_cast<const double*>(zs.data()), BESSELIA_UNSCALED,
        reinterpret_cast<double*>(values.data()), nullptr, nullptr, nullptr));
    answers.add(values[0], values[1], values[2]);
  }
}

void ask_for_zeros_and_references(const Arguments& at, Answers& answers) {
  for (const auto zero : {zero_in_a(ZeroOf::k, 2, at.x), zero_in_x(ZeroOf::lp, 2, at.a),
                          cross_product_zero(1, at.x, 3.0)}) {
    answers.add(zero.value, zero.status);
  }
  answers.add(scale_exponent(at.a, at.x), phase(at.a, at.x));
  answers.add(methods_at(at.a, at.x).k, methods_at(at.a, at.x, Plan::paper).l);
  const auto add = [&](const Ball& ball) {
    answers.add(ball.to_double(), ball.radius().to_double());
  };
  std::ranges::for_each(reference::evaluate(at.a, at.x).scaled, add);
  std::ranges::for_each(reference::evaluate_row(at.a, {&at.x, 1})[0].unscaled, add);
  add(reference::zero_in_x(reference::Function::k, 1, at.a, 40).ball);
}

const std::vector<Arguments> places{{100, 20},     {9.5, 3.1}, {0, 680},      {5e-306, 1e-300},
                                    {10, 900},     {600, 10},  {200, 1e-200}, {1, 1e-310},
                                    {1e-320, 0.5}, {NAN, 1},   {1, NAN},      {1, -1},
                                    {3, 1e300},    {30, 31},   {0.01, 1e-310}};

std::vector<std::uint64_t> from_each_interface() {
  Answers answers;
  for (const Arguments& at : places) {
    ask_for_values(at, Scaling::unscaled, answers);
    ask_for_values(at, Scaling::scaled, answers);
    ask_other_families(at, answers);
    ask_for_cylinder_functions(at, answers);
    ask_for_zeros_and_references(at, answers);
  }
  return answers.bits;
}

struct State {
  const char* name;
  void (*enter)();
};

/// The modes and flags, but not the x87's record of its last instruction.
std::array<std::uint64_t, 3> modes_and_flags() {
  std::fenv_t now{};
  std::fegetenv(&now);
#ifdef __x86_64__
  return {now.__control_word, now.__mxcsr, now.__status_word & unsigned{FE_ALL_EXCEPT}};
#else
  return {now.__fpcr, now.__fpsr};
#endif
}

template <class Change>
void change_environment(Change change) {
  std::fenv_t environment{};
  std::fegetenv(&environment);
  change(environment);
  std::fesetenv(&environment);
}

void flush_subnormals() {
#ifdef __x86_64__
  change_environment([](std::fenv_t& environment) { environment.__mxcsr |= 0x8040U; });
#else
  change_environment([](std::fenv_t& environment) { environment.__fpcr |= 1U << 24U; });
#endif
}

const std::vector<State> states{
    {"NoFlags", [] {}},
    {"AllFlags", [] { std::feraiseexcept(FE_ALL_EXCEPT); }},
    {"Upward", [] { std::fesetround(FE_UPWARD); }},
    {"Downward", [] { std::fesetround(FE_DOWNWARD); }},
    {"TowardZero", [] { std::fesetround(FE_TOWARDZERO); }},
    {"SubnormalsFlushed", flush_subnormals},
    {"Traps", [] { feenableexcept(FE_ALL_EXCEPT); }},
#ifdef __x86_64__
    {"ShortX87",
     [] {
       change_environment([](std::fenv_t& environment) { environment.__control_word = 0x27f; });
     }},
#endif
};

class CallerState : public ::testing::TestWithParam<State> {};

// The state comes first, as the first call builds tables. Other tests show that the answers in the
// default state are right.
TEST_P(CallerState, IsHarmlessAndLeftAsItWas) {
  std::fesetenv(FE_DFL_ENV);
  GetParam().enter();
  const auto before = modes_and_flags();
  const auto answers = from_each_interface();
  const auto after = modes_and_flags();
  std::fesetenv(FE_DFL_ENV);
  EXPECT_EQ(after, before);
  EXPECT_EQ(answers, from_each_interface());
}

INSTANTIATE_TEST_SUITE_P(Any, CallerState, ::testing::ValuesIn(states),
                         [](const auto& state) { return state.param.name; });

TEST(CallerStack, MayBeAsSmallAsMusls) {
  std::vector<std::uint64_t> answers;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  ASSERT_EQ(pthread_attr_setstacksize(&attributes, 128 << 10), 0);
  pthread_attr_setguardsize(&attributes, 1 << 20);  // So that no frame can step over it.
  const auto run = [](void* result) -> void* {
    // The deepest calls: through C and a prepared order that lacks the points, to the kernel.
    const std::vector<double> x(1000, 7.5);
    std::vector<double> k(x.size());
    besselia_prepared* order = besselia_prepare(10, 1, 2, 1, BESSELIA_K_AND_L);
    besselia_prepared_batch(order, x.size(), x.data(), k.data(), nullptr, nullptr, nullptr,
                            nullptr);
    besselia_prepared_free(order);
    *static_cast<decltype(answers)*>(result) = from_each_interface();
    return nullptr;
  };
  pthread_t thread{};
  ASSERT_EQ(pthread_create(&thread, &attributes, run, &answers), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  EXPECT_EQ(answers, from_each_interface());
}

}  // namespace
}  // namespace besselia::testing
