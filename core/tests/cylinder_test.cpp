// The six functions of any order and argument, through each interface, against Arb.
#include <boost/multiprecision/cpp_bin_float.hpp>

#include "besselia/besselia.h"
#include "cylinder_truth.hpp"

namespace besselia::testing {
namespace {

using namespace std::complex_literals;
using Answer = CylinderResult<double>;

Answer apart(const CylinderPlace& at, Scaling scaling = Scaling::unscaled) {
  return cylinder(at.function, at.order, at.z, scaling);
}

Answer whole(const CylinderPlace& at, Scaling scaling = Scaling::unscaled) {
  constexpr std::array calls{cyl_hankel_1<Number, Number>, cyl_hankel_2<Number, Number>,
                             cyl_bessel_j<Number, Number>, cyl_neumann<Number, Number>,
                             cyl_bessel_k<Number, Number>, cyl_bessel_i<Number, Number>};
  const auto result = calls[static_cast<std::size_t>(at.function)](at.order, at.z, scaling);
  return {result.value, result.derivative, 0, result.status, result.method};
}

/// One batch for each function. The outputs overwrite the inputs.
std::vector<Answer> in_batches(const std::vector<CylinderPlace>& places, Scaling scaling,
                               bool is_apart, Target target = best_target()) {
  std::vector<Answer> answers(places.size());
  for (const Cylinder function : all_cylinders) {
    std::array<std::vector<double>, 4> columns;
    auto& [sigma, a, x, y] = columns;
    std::vector<std::size_t> indices;
    for (std::size_t n = 0; n < places.size(); ++n) {
      if (const auto& [own, order, z] = places[n]; own == function) {
        indices.push_back(n);
        sigma.push_back(order.real());
        a.push_back(order.imag());
        x.push_back(z.real());
        y.push_back(z.imag());
      }
    }
    std::vector<Status> status(x.size());
    std::vector<double> exponents(x.size());
    EXPECT_TRUE(
        evaluate_cylinder_batch(function, {sigma, a, x, y}, {sigma, a, x, y, status}, scaling,
                                std::span(exponents).first(is_apart ? x.size() : 0), target));
    for (std::size_t j = 0; j < indices.size(); ++j) {
      answers[indices[j]] = {{sigma[j], a[j]},
                             {x[j], y[j]},
                             static_cast<std::int64_t>(exponents[j]),
                             status[j],
                             Method::none};
    }
  }
  return answers;
}

/// A value with no exponent apart is within the limit, or is the IEEE result.
void expect_near_or_ieee(const Answer& answer, const CylinderTruth& truth, Scaling scaling) {
  const Quartet parts = truth.in(scaling);
  Status status = Status::ok;
  for (std::size_t f = 0; f < 2; ++f) {
    const Number value = f == 0 ? answer.value : answer.derivative;
    const Number nearest(parts[2 * f].to_double(), parts[2 * f + 1].to_double());
    const bool re_leads = arf_cmpabs(&parts[2 * f]->mid, &parts[2 * f + 1]->mid) > 0;
    const double larger = re_leads ? nearest.real() : nearest.imag();
    if (std::isinf(larger)) {
      status = Status::overflow;
      EXPECT_EQ(re_leads ? value.real() : value.imag(), larger);
      EXPECT_FALSE(std::isnan(value.real()) || std::isnan(value.imag()));
    } else {
      status = std::max(status, std::isnormal(larger) ? Status::ok : Status::underflow);
      EXPECT_TRUE(std::isnormal(larger) || std::abs(value - nearest) < 1e-14 * DBL_MIN) << value;
    }
  }
  EXPECT_EQ(answer.status, status);
  if (status == Status::ok) {
    EXPECT_LE(truth.error(answer, scaling), error_limit::ki);
  }
}

/// Single calls and batches, with the exponent apart and without, in each scaling.
void expect_right(const std::vector<CylinderPlace>& places) {
  const std::vector<CylinderTruth> truths(places.begin(), places.end());
  for (const Scaling scaling : all_scalings) {
    const auto batch_apart = in_batches(places, scaling, true);
    const auto batch_whole = in_batches(places, scaling, false);
    for (std::size_t n = 0; n < places.size(); ++n) {
      const auto& at = places[n];
      SCOPED_TRACE(::testing::Message() << at << ", " << name(scaling));
      const bool is_refused = scaling == Scaling::scaled && (at.z.imag() != 0 || at.z.real() < 0);
      const double growth = std::abs(is_modified(at.function) ? at.z.real() : at.z.imag());
      for (const Answer& answer : {apart(at, scaling), batch_apart[n]}) {
        if (is_refused) {
          EXPECT_EQ(answer.status, Status::domain_error);
        } else if (growth < 2e13) {
          EXPECT_EQ(answer.status, Status::ok);
          EXPECT_LE(truths[n].error(answer, scaling), error_limit::ki);
        }
      }
      if (!is_refused) {
        expect_near_or_ieee(whole(at, scaling), truths[n], scaling);
        expect_near_or_ieee(batch_whole[n], truths[n], scaling);
      }
    }
  }
}

std::vector<CylinderPlace> each_of(const std::vector<Number>& orders,
                                   const std::vector<Number>& zs) {
  std::vector<CylinderPlace> places;
  for (const Cylinder function : all_cylinders) {
    for (const Number order : orders) {
      for (const Number z : zs) {
        places.push_back({function, order, z});
      }
    }
  }
  return places;
}

TEST(Cylinder, IsRightAtRandomPlaces) {
  expect_right(CylinderDraws(3, 1).some(500));
  expect_right(CylinderDraws(30, 2).some(700));
  expect_right(CylinderDraws(300, 3).some(300));
}

TEST(Cylinder, IsRightOnTheAxesAndOnBothSidesOfTheCut) {
  std::vector<Number> zs;
  for (const double size : {0.4, 5.0, 60.0}) {
    for (const double zero : {0.0, -0.0}) {
      zs.insert(zs.end(), {{size, zero}, {-size, zero}, {zero, size}, {zero, -size}});
    }
  }
  expect_right(each_of({0.0, -2.0, -30.5, 45i, 0.3 - 0.2i}, zs));
}

TEST(Cylinder, IsRightAtTheEndsOfZ) {
  expect_right(each_of({0.0, 1e-300, {-1, 1e-320}, -0.5, 25.0 + 3i}, {{5e-324, -5e-324},
                                                                      {-1e-160, 1e-170},
                                                                      {3, -2e12},
                                                                      {-1e13, 1},
                                                                      {0, 1e300},
                                                                      {-1.7e308, 0},
                                                                      {-1.7e308, -1.7e308}}));
}

TEST(Cylinder, IsRightWhereADerivativeVanishesAtATurningPoint) {
  expect_right({{Cylinder::j, -4.1435572981952093, 4.14282491755817},
                {Cylinder::y, -35.657821192418886, 35.657821192418886},
                {Cylinder::i, -681.16595057306745, -681.16558212491168i}});
}

// Roundings in the continued fraction grow there before they fall.
TEST(Cylinder, IsRightBesideTheTurningPointOfALargeOrder) {
  std::vector<CylinderPlace> places(12);
  const Number order = std::polar(700.0, 0.4);
  for (int step = 0; auto& at : places) {
    at = {Cylinder::k, order, -1i * order + std::polar(66.0, 0.52 * step++)};
  }
  expect_right(places);
}

TEST(Cylinder, AHuntFindsNoErrorOverTheLimit) {
  CylinderDraws draws(6, 4);
  std::vector<std::pair<double, CylinderPlace>> tried;
  const auto judged = [](const CylinderPlace& at) {
    const double error = CylinderTruth(at).error(apart(at));
    EXPECT_LE(error, error_limit::ki) << at;
    return std::pair{error, at};
  };
  std::ranges::transform(draws.some(1000), std::back_inserter(tried), judged);
  std::ranges::sort(tried, std::greater(), [](const auto& entry) { return entry.first; });
  for (auto& worst : std::span(tried).first(10)) {
    for (int step = 0; step < 100; ++step) {
      const auto next = judged(draws.near(worst.second));
      worst = next.first > worst.first ? next : worst;
    }
  }
}

/// A value and its derivative over 2^exponent.
std::array<Number, 2> over(const Answer& answer, std::int64_t exponent) {
  const double factor =
      std::ldexp(1.0, static_cast<int>(std::max<std::int64_t>(answer.exponent - exponent, -2000)));
  return {answer.value * factor, answer.derivative * factor};
}

/// Σ weight·answer vanishes beside the amplitudes of its terms.
void expect_no_sum(const CylinderPlace& at, const std::vector<std::pair<Number, Answer>>& terms) {
  const auto exponent = std::ranges::max(terms, {}, [](const auto& term) {
                          return term.second.exponent;
                        }).second.exponent;
  const double w = std::max({1.0, std::cbrt(std::norm(at.order)),
                             std::sqrt(std::abs(at.order * at.order - at.z * at.z))});
  Number sum = 0;
  double size = 0;
  for (const auto& [weight, answer] : terms) {
    const auto [value, slope] = over(answer, exponent);
    sum += weight * value;
    size += std::abs(weight) * (std::abs(value) + std::abs(slope * at.z) / w);
  }
  EXPECT_LE(std::abs(sum), error_limit::ki * size) << at;
}

// Arb is too slow at the largest orders, so these identities carry the tests there.
TEST(Cylinder, HoldsItsIdentitiesAtAnyOrder) {
  for (const double size : {20.0, 2000.0, 99'998.0}) {
    for (auto at : CylinderDraws(size, 5).some(1500)) {
      if (std::abs(at.z) < 1e-100) {
        continue;  // Weights such as ν/z would overflow. The tests above have these z.
      }
      at.order = {std::ldexp(std::round(std::ldexp(at.order.real(), 30)), -30), at.order.imag()};
      const auto& [function, order, z] = at;
      const auto of = [&](Cylinder other, Number at_order) {
        return apart({other, at_order, at.z});
      };
      const Answer own = apart(at);
      const double sign = function == Cylinder::i ? 1 : -1;
      const auto next = of(function, order + 1.0);
      const auto exponent = std::max(own.exponent, next.exponent);
      const auto [f, fp] = over(own, exponent);
      const Number g = over(next, exponent)[0];
      EXPECT_LE(
          std::abs(fp - order / z * f - sign * g),
          error_limit::ki * (std::abs(fp) + std::abs(order / z * f) + std::abs(g) + std::abs(f)))
          << "recurrence, " << at;

      expect_no_sum(at, {{1, of(Cylinder::hankel_1, order)},
                         {1, of(Cylinder::hankel_2, order)},
                         {-2, of(Cylinder::j, order)}});
      expect_no_sum(at, {{1, of(Cylinder::j, order)},
                         {1i, of(Cylinder::y, order)},
                         {-1, of(Cylinder::hankel_1, order)}});

      const bool is_ki = is_modified(function);
      const Answer first = of(is_ki ? Cylinder::k : Cylinder::j, order);
      const Answer second = of(is_ki ? Cylinder::i : Cylinder::hankel_1, order);
      const Number left = z * first.value * second.derivative;
      const Number right = z * first.derivative * second.value;
      const auto power = std::clamp<std::int64_t>(-first.exponent - second.exponent, -2000, 2000);
      const Number wronskian = (is_ki ? 1 : 2i / M_PI) * std::ldexp(1.0, static_cast<int>(power));
      EXPECT_LE(std::abs(left - right - wronskian),
                error_limit::ki * (std::abs(left) + std::abs(right)))
          << "Wronskian, " << at;
    }
  }
}

TEST(Cylinder, HasNoPartThatSymmetryForbids) {
  const auto expect_parts = [](const CylinderPlace& at, int power_of_i) {
    const bool is_on_real_axis = at.z.imag() == 0;
    for (const Answer& answer :
         {apart(at), whole(at), in_batches({at}, Scaling::unscaled, false)[0]}) {
      const auto other_part = [](Number value, int power) {
        return power % 2 == 0 ? value.imag() : value.real();
      };
      EXPECT_EQ(other_part(answer.value, power_of_i), 0) << at;
      EXPECT_EQ(other_part(answer.derivative, power_of_i + (is_on_real_axis ? 0 : 1)), 0) << at;
    }
    EXPECT_LE(CylinderTruth(at).error(apart(at)), error_limit::ki) << at;
  };
  for (const double x : {0.3, 7.0, 90.0}) {
    for (const Cylinder function : {Cylinder::j, Cylinder::y, Cylinder::k, Cylinder::i}) {
      expect_parts({function, -3.3, x}, 0);
      expect_parts({function, 2.5, -x}, 1);
    }
    for (const Cylinder function : {Cylinder::j, Cylinder::i}) {
      expect_parts({function, -3.0, -x}, 0);
      expect_parts({function, 4.0, {0, x}}, 0);
      expect_parts({function, 5.0, {0, -x}}, 1);
    }
    expect_parts({Cylinder::k, 6i, x}, 0);
    expect_parts({Cylinder::hankel_1, 6i, {0, x}}, 1);
    expect_parts({Cylinder::hankel_2, 3.0, {0, -x}}, 0);
  }
}

TEST(Cylinder, GivesTheLimitsAtZeroAndAtInfinity) {
  constexpr double inf = INFINITY;
  struct Case {
    CylinderPlace at;
    Number value;
    Number derivative;
  };
  using enum Cylinder;
  for (const auto& [at, value, derivative] :
       std::vector<Case>{{{i, 0, 0}, 1, 0},
                         {{i, -1, 0}, 0, 0.5},
                         {{j, -1, 0}, 0, -0.5},
                         {{j, 0.5, 0}, 0, inf},
                         {{j, 2.0 + 1i, 0}, 0, 0},
                         {{j, -0.5, 0}, inf, -inf},
                         {{i, -1.5, 0}, -inf, inf},
                         {{k, 1, 0}, inf, -inf},
                         {{k, 0, 0}, inf, -inf},
                         {{k, -1.0 + 1i, 0}, inf, inf},
                         {{y, 0, 0}, -inf, inf},
                         {{y, -1, 0}, inf, -inf},
                         {{y, -0.5, 0}, 0, inf},
                         {{y, -1.5, 0}, 0, 0},
                         {{hankel_2, 0, 0}, {1, inf}, {0, -inf}},
                         {{k, 3i, inf}, 0, 0},
                         {{i, 2, inf}, inf, inf},
                         {{i, 3, -inf}, -inf, inf},
                         {{j, 900i, inf}, 0, 0},
                         {{j, 0, {0, inf}}, inf, {0, -inf}},
                         {{hankel_1, 1, {inf, inf}}, 0, 0},
                         {{hankel_2, 1, {inf, inf}}, inf, inf}}) {
    for (const Answer& answer :
         {apart(at), whole(at), in_batches({at}, Scaling::unscaled, true)[0]}) {
      EXPECT_EQ(answer.value, value) << at;
      EXPECT_EQ(answer.derivative, derivative) << at;
      EXPECT_EQ(answer.exponent, 0) << at;
      EXPECT_EQ(answer.status, std::isinf(std::abs(derivative)) ? Status::overflow : Status::ok)
          << at;
    }
  }
  EXPECT_EQ(cyl_bessel_i(2, inf, Scaling::exp).value, 0.0);
}

TEST(Cylinder, RefusesWhatIsOutOfRangeOrHasNoLimit) {
  const auto places = each_of({100'001.0, -100'001i, NAN}, {1, 1i});
  auto all = each_of({1i}, {0, {NAN, 0}, {1, NAN}, {INFINITY, NAN}});
  all.insert(all.end(), places.begin(), places.end());
  for (std::size_t n = 0; const Answer& in_batch : in_batches(all, Scaling::unscaled, false)) {
    const auto& at = all[n++];
    for (const Answer& answer : {in_batch, apart(at), whole(at)}) {
      EXPECT_EQ(answer.status, Status::domain_error) << at;
      EXPECT_TRUE(std::isnan(answer.value.real()) && std::isnan(answer.value.imag())) << at;
    }
  }
  std::vector<double> two(2, 1.0);
  std::vector<double> three(3, 1.0);
  EXPECT_FALSE(evaluate_cylinder_batch(Cylinder::j, {.a = two, .z_re = three}, {}));
  EXPECT_FALSE(evaluate_cylinder_batch(Cylinder::j, {.z_re = three}, {.im = two}));
  EXPECT_FALSE(evaluate_jy_complex_batch(Cylinder::k, two, two, {}));
}

TEST(Cylinder, HandsTheRealAxisToItsOwnCode) {
  std::vector<CylinderPlace> places;
  for (int n = 0; n < 100; ++n) {  // Stretches of the axis, both long and short.
    const Number z(0.3 * (n + 1), n == 40 || n == 45 ? 1 : 0);
    places.insert(places.end(), {{Cylinder::i, 0.5 + 7i, z}, {Cylinder::y, -7i, z}});
  }
  expect_right(places);
  EXPECT_EQ(cyl_bessel_k(0.5 + 3i, 2).value, bessel_ki(0.5, 3, 2).k);
  EXPECT_EQ(cyl_hankel_1(3i, 2).value, hankel_1(3, 2).value);
  // Only the function that was asked for counts for the status.
  EXPECT_EQ(cyl_bessel_k(0, 800).status, Status::underflow);
  EXPECT_EQ(cyl_bessel_i(0, 800).status, Status::overflow);
}

template <class T>
void expect_within_epsilons(double count) {
  auto places = CylinderDraws(4, 6).some(40);
  std::ranges::copy(CylinderDraws(150, 7).some(60), std::back_inserter(places));
  const Number order = std::polar(900.0, 0.4);
  places.push_back({Cylinder::k, order, -1i * order + std::polar(150.0, 2.7)});
  for (const auto& [function, order_in_double, z] : places) {
    const auto rounded = [](double part) { return static_cast<double>(T(part)); };
    const auto wide = [](Number value) { return ComplexOf<T>(T(value.real()), T(value.imag())); };
    const CylinderPlace at{function,
                           {rounded(order_in_double.real()), rounded(order_in_double.imag())},
                           {rounded(z.real()), rounded(z.imag())}};
    if (at.z != 0.0) {
      const CylinderTruth truth(at, std::numeric_limits<T>::digits + 20);
      EXPECT_LE(truth.error(cylinder(function, wide(at.order), wide(at.z))),
                count * static_cast<double>(std::numeric_limits<T>::epsilon()))
          << at;
    }
  }
}

TEST(Cylinder, IsRightInOtherTypes) {
  expect_within_epsilons<float>(1);
  expect_within_epsilons<long double>(100);
  expect_within_epsilons<boost::multiprecision::cpp_bin_float_50>(100);
}

TEST(Cylinder, IsRightThroughC) {
  auto places = CylinderDraws(30, 8).some(600);
  std::vector<Number> orders;
  std::vector<Number> zs;
  for (auto& at : places) {
    at.function = Cylinder::y;
    orders.push_back(at.order);
    zs.push_back(at.z);
  }
  const auto parts = [](auto& numbers) { return reinterpret_cast<double*>(std::data(numbers)); };
  std::vector<Number> values(places.size());
  std::vector<Number> slopes(places.size());
  std::vector<double> exponents(places.size());
  EXPECT_EQ(besselia_cylinder_batch(BESSELIA_BESSEL_Y, places.size(), parts(orders), parts(zs),
                                    BESSELIA_EXP, parts(values), parts(slopes), exponents.data(),
                                    nullptr),
            BESSELIA_OK);
  for (std::size_t n = 0; n < places.size(); n += 7) {
    const auto& [function, order, z] = places[n];
    const Answer answer{values[n], slopes[n], static_cast<std::int64_t>(exponents[n]), {}, {}};
    EXPECT_LE(CylinderTruth(places[n]).error(answer, Scaling::exp), error_limit::ki) << places[n];
    std::array<Number, 1> value{};
    besselia_cylinder(BESSELIA_BESSEL_Y, order.real(), order.imag(), z.real(), z.imag(),
                      BESSELIA_UNSCALED, parts(value), nullptr, nullptr);
    EXPECT_EQ(value[0], whole(places[n]).value);
  }
  EXPECT_EQ(besselia_cylinder(6, 1, 1, 1, 1, 0, nullptr, nullptr, nullptr), BESSELIA_DOMAIN_ERROR);
  EXPECT_EQ(
      besselia_cylinder_batch(0, 1, nullptr, parts(zs), 0, nullptr, nullptr, nullptr, nullptr),
      BESSELIA_DOMAIN_ERROR);
}

}  // namespace
}  // namespace besselia::testing
