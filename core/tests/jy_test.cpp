// J̃ and Ỹ, singly and in batches, in C++ and in C, and the complex functions that they give.
#include "besselia/jy.hpp"

#include <cfloat>
#include <set>

#include "besselia/besselia.h"
#include "jy_truth.hpp"

namespace besselia::testing {
namespace {

constexpr double least = 5e-324;

std::vector<Place> places_for_doubles() {
  auto places = hard_and_random_places(100);
  const auto edges = jy_places(22.44);
  places.insert(places.end(), edges.begin(), edges.end());
  for (const double a : {0.0, least, 1e-160, 1e-3, 19.95, 20.0, 1e5}) {
    for (const double x : {least, 1e-310, 4e-308, 1e-305, 1e-160, 1e19, 1e155, 1e300, DBL_MAX}) {
      places.push_back({a, x});
    }
  }
  // Both sides of the edge of the series, where the table ends too.
  for (double a = 0; a < 20; a += 0.125) {
    const double edge = detail::jy::series_limit(a);
    places.insert(places.end(), {{a, edge}, {a, std::nextafter(edge, 99.0)}});
  }
  // A point in each tile, and many in the large ones.
  for (double s = 2; s < 23; s *= 1.06) {
    for (double cosine = 0.99; cosine > 0.35; cosine -= 0.06) {
      places.push_back({s * std::sqrt(1 - cosine * cosine), s * cosine});
    }
  }
  return places;
}

/// The places with their true values, which several tests share.
const std::vector<std::pair<Place, JyTruth>>& cases() {
  static const auto all = [] {
    std::vector<std::pair<Place, JyTruth>> found;
    for (const Place place : places_for_doubles()) {
      found.emplace_back(place, JyTruth(place.a, place.x));
    }
    return found;
  }();
  return all;
}

void expect_right(const std::array<double, 4>& values, Status status, Place place,
                  const JyTruth& truth) {
  SCOPED_TRACE(::testing::Message() << "a = " << place.a << ", x = " << place.x);
  expect_near_or_ieee(values, status, truth.values, truth.amplitudes, error_limit::jy);
}

TEST(Jy, IsAccurateOrTheIeeeResultWithItsStatus) {
  std::set<Method> methods;
  for (const auto& [place, truth] : cases()) {
    const auto r = bessel_jy(place.a, place.x);
    expect_right({r.j, r.jp, r.y, r.yp}, r.status, place, truth);
    EXPECT_EQ(r.method, jy_method_at(place.a, place.x));
    methods.insert(r.method);
  }
  EXPECT_EQ(methods, (std::set{Method::series, Method::debye, Method::anchors}));
}

TEST(Jy, RefusesWhatIsOutOfRange) {
  for (const auto [a, x] :
       {Place{1, 0}, {1, -1}, {1, NAN}, {NAN, 1}, {1, HUGE_VAL}, {-100'001, 1}, {HUGE_VAL, 1}}) {
    const auto result = bessel_jy(a, x);
    EXPECT_EQ(result.status, Status::domain_error);
    EXPECT_TRUE(std::isnan(result.j) && std::isnan(result.yp));
    EXPECT_EQ(result.method, Method::none);
    EXPECT_EQ(jy_method_at(a, x), Method::none);
    EXPECT_EQ(hankel_1(a, x).status, Status::domain_error);
    EXPECT_TRUE(std::isnan(bessel_y(a, x).derivative.imag()));
  }
}

TEST(Jy, ServesFloatAndLongDouble) {
  static_assert(std::is_same_v<decltype(bessel_jy(10, 5.0F)), JyResult<double>>);
  for (const auto [a, x] : jy_places(22.44)) {
    const auto order = static_cast<float>(a);
    const auto argument = static_cast<float>(x);
    expect_jy_within(0.51, bessel_jy(order, argument), order, argument);
  }
  EXPECT_EQ(bessel_jy(1.0F, 1e-42F).status, Status::overflow);

  using Long = long double;
  const auto& reach = detail::table<detail::DebyeTable, detail::Widened<Long>>().reach;
  for (const auto [a, x] : jy_places(static_cast<double>(reach.back()))) {
    expect_jy_within(8, bessel_jy(a / 1.001L, x / 1.001L), a / 1.001L, x / 1.001L);
  }
  for (const Long x : {1e300L / 3, std::numeric_limits<Long>::max()}) {
    expect_jy_within(8, bessel_jy(3.0L, x), 3.0L, x);
  }
}

TEST(JyBatch, IsAsAccurateOnEachTargetAndKeepsStatusesApart) {
  auto places = places_for_doubles();
  places.push_back({1, NAN});
  for_each_answer_of_batches<JyBatchOutput>(
      places, [](auto&... request) { return evaluate_jy_batch(request...); },
      [&](std::size_t i, const auto& values, Status status) {
        if (i < cases().size()) {
          expect_right(values, status, places[i], cases()[i].second);
        } else {
          EXPECT_EQ(status, Status::domain_error);
        }
      });
}

TEST(JyBatch, TakesOneOrderAndRefusesSpansOfOtherLengths) {
  std::vector<double> x{1, 9, 99};
  std::vector<double> shorter(2, 7);
  EXPECT_FALSE(evaluate_jy_batch(3.0, x, {.j = shorter}));
  EXPECT_FALSE(evaluate_jy_batch(shorter, x, {.j = x}));
  EXPECT_EQ(shorter, std::vector<double>(2, 7));
  ASSERT_TRUE(evaluate_jy_batch(-3.0, x, {.y = x}));
  EXPECT_NEAR(x[2], JyTruth(3, 99).values[2].to_double(), error_limit::jy);
}

using ComplexCall = Pair<std::complex<double>> (*)(const double&, const double&);

struct ComplexFunction {
  ComplexCall call;
  decltype(&besselia_j) in_c;
  Ball (*real_factor)(const Ball& t);  ///< at t = πa/2
  Ball (*imaginary_factor)(const Ball& t);
  std::size_t real_part;  ///< 0 if it holds J̃, or 2 for Ỹ
};

/// In the order of `Cylinder`.
const std::array<ComplexFunction, 4> complex_functions{{
    {hankel_1<double>, besselia_hankel_1, reference::exp, reference::exp, 0},
    {hankel_2<double>, besselia_hankel_2, [](const Ball& t) { return exp(-t); },
     [](const Ball& t) { return -exp(-t); }, 0},
    {bessel_j<double>, besselia_j, reference::cosh, reference::sinh, 0},
    {bessel_y<double>, besselia_y, reference::cosh, [](const Ball& t) { return -sinh(t); }, 2},
}};

void expect_right(const ComplexFunction& function, const Pair<std::complex<double>>& result,
                  Place place, const JyTruth& truth) {
  SCOPED_TRACE(::testing::Message() << "a = " << place.a << ", x = " << place.x);
  const Ball t = Ball::pi() * place.a / 2;
  Status expected = Status::ok;
  for (const std::size_t derivative : {0U, 1U}) {
    const auto check = [&](double part, const Ball& factor, std::size_t f) {
      return expect_near_or_ieee(part, factor * truth.values[f + derivative],
                                 factor * truth.amplitudes[f + derivative], error_limit::jy);
    };
    const auto value = derivative == 0 ? result.value : result.derivative;
    const Status re = check(value.real(), function.real_factor(t), function.real_part);
    const Status im = check(value.imag(), function.imaginary_factor(t), 2 - function.real_part);
    const bool overflows = re == Status::overflow || im == Status::overflow;
    expected = std::max(expected, overflows ? Status::overflow : std::min(re, im));
  }
  EXPECT_EQ(result.status, expected);
}

TEST(JyComplex, LeavesTheRangeOnlyWhereTheValuesDoSinglyAndInBatches) {
  const reference::Precision precision(128);
  std::vector<Place> places;
  std::vector<JyTruth> truths;
  for (const double order :
       {0.0, least, 1e-310, 1e-40, 1e-8, 0.7, 30.0, 449.0, 453.0, 470.0, 600.0, 1e5}) {
    for (const double argument :
         {least, 1e-310, 1e-200, 1e-45, 3e-16, 0.5, 11.0, 700.0, 1e12, 1e300}) {
      places.insert(places.end(), {{order, argument}, {-order, argument}});
      truths.emplace_back(order, argument);
    }
  }
  for (int which = 0; const auto& function : complex_functions) {
    for_each_answer_of_batches<CylinderBatchOutput>(
        places,
        [name = static_cast<Cylinder>(which++)](auto&... request) {
          return evaluate_jy_complex_batch(name, request...);
        },
        [&](std::size_t i, const auto& parts, Status status) {
          expect_right(function, function.call(places[i].a, places[i].x), places[i], truths[i / 2]);
          expect_right(function, {{parts[0], parts[1]}, {parts[2], parts[3]}, status, {}},
                       places[i], truths[i / 2]);
        });
  }
}

TEST(JyComplex, AreArbsOwnFunctions) {
  for (const auto [a, x] : {Place{3, 2}, {-0.25, 40}, {-60, 7}}) {
    const auto arbs = [order = a, argument = x](auto function) {
      complex_double value{};
      function(&value, {0, order}, {argument, 0}, 0);
      return std::complex(value.real, value.imag);
    };
    const auto j = arbs(arb_fpwrap_cdouble_bessel_j);
    const auto y = arbs(arb_fpwrap_cdouble_bessel_y);
    const auto iy = std::complex(0.0, 1.0) * y;
    const double limit = 2 * error_limit::jy * (std::abs(j) + std::abs(y));
    EXPECT_LE(std::abs(bessel_j(a, x).value - j), limit);
    EXPECT_LE(std::abs(bessel_y(a, x).value - y), limit);
    EXPECT_LE(std::abs(hankel_1(a, x).value - (j + iy)), limit);
    EXPECT_LE(std::abs(hankel_2(a, x).value - (j - iy)), limit);
  }
}

TEST(JyInC, GivesWhatCppDoes) {
  const auto r = bessel_jy(10.0, 5.0);
  std::array<double, 4> out{};
  EXPECT_EQ(besselia_jy(10, 5, out.data(), &out[1], &out[2], &out[3]), BESSELIA_OK);
  EXPECT_EQ(out, (std::array{r.j, r.jp, r.y, r.yp}));
  EXPECT_EQ(besselia_jy(10, 1e-320, nullptr, nullptr, nullptr, nullptr), BESSELIA_OVERFLOW);

  for (const auto& function : complex_functions) {
    const auto pair = function.call(3, 2);
    EXPECT_EQ(function.in_c(3, 2, out.data(), &out[2]), BESSELIA_OK);
    EXPECT_EQ(std::complex(out[0], out[1]), pair.value);
    EXPECT_EQ(std::complex(out[2], out[3]), pair.derivative);
    EXPECT_EQ(function.in_c(3, -2, nullptr, nullptr), BESSELIA_DOMAIN_ERROR);
  }

  // More than one piece of the C interface, with a bad point in the last.
  const std::size_t count = 9000;
  const std::vector<double> a(count, 10);
  std::vector<double> x(count, 5);
  x.back() = 0;
  std::vector<double> jp(count);
  std::vector<double> y(count);
  std::vector<int> status(count, -1);
  EXPECT_EQ(besselia_jy_batch(count, a.data(), x.data(), nullptr, jp.data(), nullptr, nullptr,
                              status.data()),
            BESSELIA_DOMAIN_ERROR);
  EXPECT_EQ(besselia_jy_batch_order(count - 1, 10, x.data(), nullptr, nullptr, y.data(), nullptr,
                                    nullptr),
            BESSELIA_OK);
  EXPECT_EQ(std::ranges::count(status, BESSELIA_OK), count - 1);
  EXPECT_NEAR(jp[count - 2], r.jp, error_limit::jy);
  EXPECT_NEAR(y[count - 2], r.y, error_limit::jy);
  EXPECT_EQ(besselia_jy_batch(1, nullptr, x.data(), y.data(), nullptr, nullptr, nullptr, nullptr),
            BESSELIA_DOMAIN_ERROR);
  EXPECT_EQ(besselia_jy_batch_order(1, 10, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr),
            BESSELIA_DOMAIN_ERROR);
}

}  // namespace
}  // namespace besselia::testing
