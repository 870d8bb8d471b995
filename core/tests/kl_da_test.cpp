// The derivatives of K and L in the order, against certified values and two identities.
#include "besselia/kl_da.hpp"

#include <boost/multiprecision/mpfr.hpp>

#include "besselia/besselia.hpp"
#include "besselia/kl_da.h"
#include "besselia/reference/kl_da.hpp"
#include "truth.hpp"

namespace besselia::testing {
namespace {

using Wide = boost::multiprecision::mpfr_float_50;

/// The certified derivatives at a place, scaled, and the amplitudes that errors are measured by.
struct TrueSlopes {
  explicit TrueSlopes(Place at, int bits = 70) : place(at) {
    values = in_scaling(reference::evaluate_kl_da(at.a, at.x, {bits}), at, Scaling::scaled, bits);
    sizes = local_amplitudes(values, 0, at.a, at.x);
    const Ball kappa = Ball(std::abs(at.a)) / std::hypot(at.a, std::max(1.0, at.x));
    const Quartet functions = amplitudes(true_values(at, Scaling::scaled), at);
    for (std::size_t f = 0; f < 4; ++f) {
      sizes[f] = sizes[f] + kappa * functions[f];
    }
  }

  /// From the scaled values of K to those of a scaling.
  [[nodiscard]] Ball factor_to(Scaling scaling) const {
    const Ball lambda = reference::scale_exponent(place.a, place.x);
    const std::array<Ball, 4> exponents{0, lambda, Ball::pi() * std::abs(place.a) / 2, place.x};
    return scaling == Scaling::scaled ? 1 : exp(exponents[std::size_t(scaling)] - lambda);
  }

  Place place;
  Quartet values;
  Quartet sizes;
};

template <class T>
std::array<T, 4> values_of(const KlDaResult<T>& result) {
  return {result.k_da, result.kp_da, result.l_da, result.lp_da};
}

/// Each value is within the limit or is the IEEE result, and the status says which.
template <class T>
void expect_true(double limit, const KlDaResult<T>& result, const TrueSlopes& truth,
                 Scaling scaling) {
  SCOPED_TRACE(::testing::Message() << std::setprecision(17) << name(scaling)
                                    << ", a = " << truth.place.a << ", x = " << truth.place.x);
  if (truth.place.a == 0) {
    EXPECT_EQ(std::pair(values_of(result), result.status),
              std::pair(std::array<T, 4>{0, 0, 0, 0}, Status::ok));
    return;
  }
  const auto scale = [factor = truth.factor_to(scaling)](const Quartet& q) {
    return Quartet{q[0] * factor, q[1] * factor, q[2] / factor, q[3] / factor};
  };
  expect_near_or_ieee(values_of(result), result.status, scale(truth.values), scale(truth.sizes),
                      limit);
}

std::vector<Place> places_for_slopes(int random_count) {
  auto places = hard_and_random_places(random_count);
  for (const double a : {5e-324, 1e-310, 1e-33, 1e-3}) {
    for (const double x : {5e-324, 0.87, 1.13, 2.99, 22.43, 22.44, 28.0, 700.0, 0x1p40, 2e12}) {
      places.push_back({a, x});
    }
  }
  // Zeros of ∂L′/∂a and ∂K/∂a at tiny x, where the amplitude is a times that of their terms.
  for (const double a : {0.003, 0.02, 0.249, 0.251}) {
    for (const double phase : {2.028757838110434, 4.493409457909064}) {
      places.push_back({a, std::max(2 * std::exp(-std::numbers::egamma - phase / a), 1e-320)});
    }
  }
  places.insert(places.end(), {{10.35, 36.43},
                               {26.49, 7.9},
                               {15, 6.5},
                               {50, 5e-324},
                               {330, 404},
                               {1e5, 1e5},
                               {-1e5, 3},
                               {1e5, 2e12},
                               {7, 1e200},
                               {7, 1.7e308}});
  return places;
}

constexpr int bits_for_any_x = 1300;

TEST(KlDa, DoublesAreTrueSinglyAndInBatches) {
  const reference::Precision precision(bits_for_any_x);
  const auto places = places_for_slopes(60);
  const std::vector<TrueSlopes> truths(places.begin(), places.end());
  constexpr double limit = 3e-15;
  for (const Scaling scaling : all_scalings) {
    for_each_answer_of_batches<KlDaBatchOutput>(
        places,
        [&](auto& a, auto& x, auto& output, Target target) {
          return evaluate_kl_da_batch(a, x, output, scaling, target);
        },
        [&](std::size_t i, const auto& v, Status status) {
          expect_true(limit, bessel_kl_da(places[i].a, places[i].x, scaling), truths[i], scaling);
          expect_true<double>(limit, {v[0], v[1], v[2], v[3], status, {}}, truths[i], scaling);
        });
  }
}

TEST(KlDa, WideTypesAreTrue) {
  const reference::Precision precision(bits_for_any_x);
  for (std::size_t turn = 0; const Place place : places_for_slopes(10)) {
    const TrueSlopes truth(place, 180);
    const Scaling other = place.x < 1e6 ? all_scalings[++turn % 4] : Scaling::exp;
    for (const Scaling scaling : {Scaling::scaled, other}) {
      expect_true(50 * double{std::numeric_limits<long double>::epsilon()},
                  bessel_kl_da<long double>(place.a, place.x, scaling), truth, scaling);
      expect_true(10 * static_cast<double>(std::numeric_limits<Wide>::epsilon()),
                  bessel_kl_da<Wide>(place.a, place.x, scaling), truth, scaling);
    }
  }
}

TEST(KlDa, FloatsAreRoundedOnce) {
  const reference::Precision precision(bits_for_any_x);
  for (const float a : {0.F, 1e-44F, 0.5F, -9.9F, 30.F, 200.F}) {
    for (const float x : {1e-44F, 1.F, 30.F, 1e38F}) {
      const TrueSlopes truth({a, x}, 70);
      for (const Scaling scaling : all_scalings) {
        expect_true(0x1.01p-24, bessel_kl_da(a, x, scaling), truth, scaling);
      }
    }
  }
}

TEST(KlDa, IsOddInTheOrderAndNamesItsMethod) {
  for (const auto [a, x] : places_for_slopes(20)) {
    const auto result = bessel_kl_da(a, x, Scaling::scaled);
    EXPECT_EQ(values_of(bessel_kl_da(-a, x, Scaling::scaled)),
              (std::array{-result.k_da, -result.kp_da, -result.l_da, -result.lp_da}));
    EXPECT_EQ(result.method, kl_da_method_at(a, x));
    EXPECT_EQ(result.method, methods_at(a, x).k);
  }
  EXPECT_EQ(kl_da_method_at(1, 5.0L), Method::continued_fraction);
  EXPECT_EQ(bessel_kl_da(1, 5.0L).method, Method::continued_fraction);
}

// ∫ K(t)²/t dt from x to ∞ = x·(K·∂K′/∂a − K′·∂K/∂a)/2a
TEST(KlDa, GivesTheNormOfAnEigenfunction) {
  for (const auto [a, x] : std::vector<Place>{
           {1e-200, 0.5}, {0.3, 0.01}, {2, 3}, {10, 5}, {30, 30}, {5, 40}, {100, 40}}) {
    constexpr double step = 0x1p-8;  // The trapezoidal rule in v, with t = x + exp(v − e^−v).
    long double integral = 0;
    for (int n = -1100; n < 1500; ++n) {
      const double v = n * step;
      const double offset = std::exp(v - std::exp(-v));
      const double k = evaluate(a, x + offset, {Scaling::maass}).k;
      integral += k * k / (x + offset) * offset * (1 + std::exp(-v)) * step;
    }
    const auto f = evaluate(a, x, {Scaling::maass});
    const auto g = bessel_kl_da(a, x, Scaling::maass);
    const double norm = x * (f.k * g.kp_da - f.kp * g.k_da) / (2 * a);
    EXPECT_NEAR(norm / static_cast<double>(integral), 1, 1e-13) << "a = " << a << ", x = " << x;
  }
}

// K·L′ − K′·L = 1/x, whatever a is.
TEST(KlDa, LeavesTheWronskianConstant) {
  for (const auto [a, x] : random_places(300)) {
    const auto f = bessel_kl_scaled(a, x);
    const auto g = bessel_kl_da(a, x, Scaling::scaled);
    double sum = 0;
    double size = 0;
    for (const double term : {g.k_da * f.lp, f.k * g.lp_da, -g.kp_da * f.l, -f.kp * g.l_da}) {
      sum += term;
      size += std::abs(term);
    }
    EXPECT_LT(std::abs(sum), 3e-15 * size) << "a = " << a << ", x = " << x;
  }
}

TEST(KlDa, RefusesPointsOutsideItsRange) {
  for (const auto [a, x] : std::vector<Place>{
           {1, 0}, {0, -1}, {NAN, 1}, {1, NAN}, {1, HUGE_VAL}, {100001, 1}, {-HUGE_VAL, 1e20}}) {
    const auto result = bessel_kl_da(a, x);
    EXPECT_EQ(result.status, Status::domain_error);
    EXPECT_TRUE(std::ranges::all_of(values_of(result), [](double v) { return std::isnan(v); }));
    EXPECT_EQ(result.method, Method::none);
    EXPECT_EQ(kl_da_method_at(a, x), Method::none);
    EXPECT_EQ(bessel_kl_da<Wide>(a, x).status, Status::domain_error);
    double k_da = 0;
    EXPECT_EQ(besselia_kl_da_batch(1, &a, &x, 0, &k_da, nullptr, nullptr, nullptr, nullptr),
              BESSELIA_DOMAIN_ERROR);
    EXPECT_TRUE(std::isnan(k_da));
  }
  const std::vector<double> two(2, 1);
  std::vector<double> three(3);
  EXPECT_FALSE(evaluate_kl_da_batch(two, three, {}, Scaling::scaled));
  EXPECT_FALSE(evaluate_kl_da_batch(1, two, {.l_da = three}, Scaling::scaled));
}

TEST(KlDa, IsOfferedInC) {
  const reference::Precision precision(bits_for_any_x);
  const double a = -10;
  const double x = 15;
  const TrueSlopes truth({a, x}, 70);
  const std::array<int, 4> flags{BESSELIA_UNSCALED, BESSELIA_SCALED, BESSELIA_MAASS, BESSELIA_EXP};
  for (const Scaling scaling : all_scalings) {
    const int flag = flags[std::size_t(scaling)];
    std::array<KlDaResult<double>, 3> results{};
    auto& [p, q, r] = results;
    int status = -1;
    EXPECT_EQ(besselia_kl_da(a, x, flag, &p.k_da, &p.kp_da, &p.l_da, &p.lp_da), BESSELIA_OK);
    EXPECT_EQ(besselia_kl_da_batch(1, &a, &x, flag, &q.k_da, &q.kp_da, &q.l_da, &q.lp_da, &status),
              BESSELIA_OK);
    EXPECT_EQ(status, BESSELIA_OK);
    EXPECT_EQ(
        besselia_kl_da_batch_order(1, a, &x, flag, &r.k_da, &r.kp_da, &r.l_da, &r.lp_da, nullptr),
        BESSELIA_OK);
    for (const auto& result : results) {
      expect_true(3e-15, result, truth, scaling);
    }
  }
  EXPECT_EQ(besselia_kl_da(1, 800, 0, nullptr, nullptr, nullptr, nullptr), BESSELIA_OVERFLOW);
}

}  // namespace
}  // namespace besselia::testing
