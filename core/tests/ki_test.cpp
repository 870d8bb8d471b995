// K and I of a complex order, through each interface, against the certified values.
#include "besselia/ki.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#include "besselia/ki.h"
#include "besselia/reference/ki.hpp"
#include "truth.hpp"

namespace besselia::testing {
namespace {

using reference::Octet;

struct KiPlace {
  double sigma;
  double a;
  double x;
};

std::ostream& operator<<(std::ostream& stream, const KiPlace& at) {
  return stream << std::setprecision(17) << "σ = " << at.sigma << ", a = " << at.a
                << ", x = " << at.x;
}

/// The true values at one place.
class KiTruth {
 public:
  explicit KiTruth(const KiPlace& at, int bits = 80)
      : at_(at), bits_(bits), values_(reference::evaluate_ki(at.sigma, at.a, at.x, {bits})) {}

  [[nodiscard]] Octet in(Scaling scaling) const {
    return in_scaling(values_, {at_.a, at_.x}, scaling, bits_);
  }

  /// Of value f, over its amplitude. NaN for a NaN.
  [[nodiscard]] double error(const Octet& computed, const Octet& truth, std::size_t f) const {
    const reference::Precision precision(bits_ + 64);
    const auto size = [&](std::size_t g) { return modulus(truth[2 * g], truth[2 * g + 1]); };
    const Ball amplitude =
        local_amplitudes({size(0), size(1), size(2), size(3)}, at_.sigma, at_.a, at_.x)[f];
    const auto part = [&](std::size_t j) {
      return ((computed[j] - truth[j]) / amplitude).to_double();
    };
    return std::abs(part(2 * f)) + std::abs(part(2 * f + 1));  // At least the modulus.
  }

 private:
  KiPlace at_;
  int bits_;
  reference::ComplexValues values_;
};

using Parts = std::array<double, 8>;

template <class T>
std::array<T, 8> parts_of(const KiResult<T>& r) {
  return {r.k.real(), r.k.imag(), r.kp.real(), r.kp.imag(),
          r.i.real(), r.i.imag(), r.ip.real(), r.ip.imag()};
}

struct Answer {
  Parts parts;
  Status status;
};

/// Gives `expect(index, answer)` the single call's answer and that of each target's batch.
void for_each_answer(const std::vector<KiPlace>& places, Scaling scaling, auto expect) {
  std::vector<double> sigma;
  for (const auto& at : places) {
    const auto result = bessel_ki(at.sigma, at.a, at.x, scaling);
    EXPECT_EQ(result.method, ki_method_at(at.sigma, at.a, at.x));
    expect(sigma.size(), Answer{parts_of(result), result.status});
    sigma.push_back(at.sigma);
  }
  for_each_answer_of_batches<KiBatchOutput, 8>(
      places,
      [&](auto& a, auto& x, auto& output, Target target) {
        return evaluate_ki_batch(sigma, a, x, output, scaling, target);
      },
      [&](std::size_t n, const Parts& parts, Status status) {
        expect(n, Answer{parts, status});
      });
}

/// Each value is within the limit or is the IEEE result, and the status says which.
void expect_right(const Answer& answer, const KiPlace& at, const KiTruth& truth, Scaling scaling) {
  const Octet expected = truth.in(scaling);
  Octet computed;
  std::ranges::copy(answer.parts, computed.begin());
  Status status = Status::ok;
  for (std::size_t f = 0; f < 4; ++f) {
    const std::complex nearest(expected[2 * f].to_double(), expected[2 * f + 1].to_double());
    const std::complex value(answer.parts[2 * f], answer.parts[2 * f + 1]);
    const double larger = std::max(std::abs(nearest.real()), std::abs(nearest.imag()));
    const double error = truth.error(computed, expected, f);
    bool is_right = error <= error_limit::ki_at(at.sigma);
    if (std::isinf(larger)) {
      status = Status::overflow;
      is_right = ((std::isinf(value.real()) && value.real() == nearest.real()) ||
                  (std::isinf(value.imag()) && value.imag() == nearest.imag())) &&
                 !std::isnan(value.real()) && !std::isnan(value.imag());
    } else if (!std::isnormal(larger)) {
      status = std::max(status, Status::underflow);
      is_right = is_right || std::abs(value - nearest) <= 1e-323;
    }
    EXPECT_TRUE(is_right) << at << ", " << name(scaling) << ", value " << f << ": " << value
                          << " for " << nearest << ", error " << error;
  }
  EXPECT_EQ(answer.status, status) << at << ", " << name(scaling);
}

/// Single calls in all scalings, and each target's batch.
void expect_right_everywhere(const std::vector<KiPlace>& places) {
  const std::vector<KiTruth> truths(places.begin(), places.end());
  for (const Scaling scaling : all_scalings) {
    for_each_answer(places, scaling, [&](std::size_t n, const Answer& answer) {
      expect_right(answer, places[n], truths[n], scaling);
    });
  }
}

/// The hard places of K and L, each with the next of these σ.
std::vector<KiPlace> mixed_places(int random_count) {
  constexpr std::array sigmas{0.5,        0.0,  -1.0, 1e-9,  -0.25, 10.0,
                              -3 + 1e-12, -0.5, 6.3,  -1e-5, -9.5};
  std::vector<KiPlace> places;
  for (const auto [a, x] : hard_and_random_places(random_count)) {
    places.push_back({sigmas[places.size() % sigmas.size()], a, x});
  }
  return places;
}

TEST(Ki, IsRightAtHardAndRandomPlaces) { expect_right_everywhere(mixed_places(40)); }

TEST(Ki, IsRightAtTheTurningPointOfAnyOrder) {
  std::vector<KiPlace> places;
  for (const double a : {0.4, 1.7, 3.5, 18.0, 150.0, 7000.0, 1e5}) {
    for (const double sigma : {-1e-3, 0.5, 10.0}) {
      places.insert(places.end(), {{sigma, a, a}, {-sigma, -a, std::abs(a - 7 * std::cbrt(a))}});
    }
  }
  expect_right_everywhere(places);
}

TEST(Ki, IsRightBesideWholeOrdersAndAtTheEndsOfX) {
  std::vector<KiPlace> places;
  for (const double sigma : {0.0, 5e-324, -1e-200, 1.0, -1.0, -1 - 0x1p-52, 1.5, -2.0, -10.0}) {
    for (const double a : {0.0, 1e-320, 1e-30}) {
      for (const double x : {5e-324, 1e-160, 1e-30, 0.7, 3.0, 19.0, 1.7e308}) {
        places.push_back({sigma, a, x});
      }
    }
  }
  places.push_back({-1.5, 0, 1.1996786402577337});  // The zero of I, where x·tanh x = 1.
  expect_right_everywhere(places);
}

TEST(Ki, IsRightOnBothSidesOfEachBoundary) {
  std::vector<KiPlace> places;
  for (const double sigma : {-0.5, 10.0}) {
    for (const double a : {0.0, 0.5, 2.0, 17.5, 20.5, 300.0}) {
      const auto method = [&](double x) { return ki_method_at(sigma, a, x); };
      for (double x = 0.01; x < 1e13; x *= 1.05) {
        std::array ends{x, 1.05 * x};
        if (method(ends[0]) != method(ends[1])) {
          while (std::nextafter(ends[0], ends[1]) < ends[1]) {
            const double middle = (ends[0] + ends[1]) / 2;
            ends[method(middle) == method(x) ? 0 : 1] = middle;
          }
          places.insert(places.end(), {{sigma, a, ends[0]}, {sigma, a, ends[1]}});
        }
      }
      places.insert(places.end(), {{sigma, a, 4}, {sigma, a, 4 + 1e-15}});
      places.insert(places.end(), {{sigma, a * (1 - 1e-15), 0.75}, {sigma, a * (1 + 1e-15), 0.75}});
    }
  }
  for (const double sigma : detail::ki_sigma_boundaries) {
    places.insert(places.end(), {{sigma - 2e-15, 0.1, 0.75}, {sigma + 2e-15, 0.1, 0.75}});
  }
  EXPECT_GT(places.size(), 150U);
  expect_right_everywhere(places);
}

TEST(Ki, HasExactSymmetries) {
  for (const auto& [sigma, a, x] : mixed_places(5)) {
    const auto result = bessel_ki(sigma, a, x, Scaling::scaled);
    const auto mirror = bessel_ki(std::complex(sigma, -a), x, Scaling::scaled);
    EXPECT_EQ(mirror.k, std::conj(result.k));
    EXPECT_EQ(mirror.ip, std::conj(result.ip));
    EXPECT_EQ(bessel_ki(-sigma, -a, x, Scaling::scaled).kp, result.kp);
    const auto real = parts_of(bessel_ki(sigma, 0, x));
    EXPECT_EQ((std::array{real[1], real[3], real[5], real[7]}), (std::array<double, 4>{}));
    const auto imaginary = bessel_ki(0, a, x, Scaling::scaled);
    EXPECT_EQ(std::complex(imaginary.k.imag(), imaginary.kp.imag()), 0.0);
  }
}

TEST(Ki, KeepsTheSmallImaginaryPartOfIAtAnImaginaryOrder) {
  for (const KiPlace at : {KiPlace{0, 1e-30, 0.5}, {0, 3, 15}, {0, -10, 200}}) {
    const double truth = KiTruth(at, 700).in(Scaling::unscaled)[5].to_double();
    EXPECT_NEAR(bessel_ki(0, at.a, at.x).i.imag() / truth, 1, 4e-15) << at;
  }
}

TEST(Ki, RefusesWhatIsOutOfRange) {
  const std::vector<KiPlace> places{{100001, 1, 99}, {-2e5, 1, 1},     {NAN, 1, 99},    {0, NAN, 1},
                                    {0, -100001, 1}, {0, 1, 0},        {0, 1, -99},     {0, 1, NAN},
                                    {0, 50, -1},     {0, 1, INFINITY}, {INFINITY, 1, 1}};
  for_each_answer(places, Scaling::scaled, [&](std::size_t n, const Answer& answer) {
    const auto& [sigma, a, x] = places[n];
    EXPECT_EQ(answer.status, Status::domain_error);
    EXPECT_TRUE(std::ranges::all_of(answer.parts, [](double part) { return std::isnan(part); }));
    EXPECT_EQ(ki_method_at(sigma, a, x), Method::none);
    EXPECT_EQ(bessel_ki<long double>(sigma, a, x).status, Status::domain_error);
  });
  std::vector<double> two(2, 1.0);
  std::vector<double> three(3, 1.0);
  EXPECT_FALSE(evaluate_ki_batch(0.5, two, three, {}, Scaling::scaled));
  EXPECT_FALSE(evaluate_ki_batch(0.5, 1, three, {.i_im = two}, Scaling::scaled));
}

template <class T>
void expect_within_epsilons(double count) {
  constexpr int bits = std::numeric_limits<T>::digits + 20;
  for (const auto& at : mixed_places(4)) {
    const KiTruth truth(at, bits);
    const auto result = bessel_ki(T(at.sigma), T(at.a), T(at.x), Scaling::scaled);
    EXPECT_EQ(result.status, Status::ok) << at;
    Octet computed;
    const reference::Precision precision(2L * bits);
    std::ranges::transform(parts_of(result), computed.begin(), exact_ball<T>);
    for (std::size_t f = 0; f < 4; ++f) {
      EXPECT_LE(truth.error(computed, truth.in(Scaling::scaled), f),
                count * static_cast<double>(std::numeric_limits<T>::epsilon()))
          << at;
    }
  }
}

TEST(Ki, ServesOtherTypes) {
  namespace mp = boost::multiprecision;
  expect_within_epsilons<long double>(18);
  expect_within_epsilons<mp::number<mp::cpp_bin_float<40>, mp::et_on>>(2);

  const auto narrow = bessel_ki(0.5F, 10.0F, 5.0F);
  const Octet truth = KiTruth({0.5, 10, 5}).in(Scaling::unscaled);
  EXPECT_EQ(narrow.i.imag(), static_cast<float>(truth[5].to_double()));
  EXPECT_EQ(bessel_ki(0.5F, 10.0F, 200.0F).status, Status::overflow);
}

TEST(Ki, HasTheSameValuesInC) {
  using Complexes = std::vector<std::complex<double>>;
  const auto doubles = [](Complexes& values) { return reinterpret_cast<double*>(values.data()); };
  constexpr std::size_t count = 9001;  // More than one piece.
  const std::vector<double> sigma(count, -0.75);
  const std::vector<double> a(count, 3);
  std::vector<double> x(count);
  std::ranges::generate(x, [next = 0.0]() mutable { return next += 0.002; });
  x[300] = -1;
  Complexes kp(count);
  Complexes i(count);
  std::vector<int> status(count);
  EXPECT_EQ(besselia_ki_batch(count, sigma.data(), a.data(), x.data(), BESSELIA_EXP, nullptr,
                              doubles(kp), nullptr, nullptr, status.data()),
            BESSELIA_DOMAIN_ERROR);
  besselia_ki_batch_order(count, -0.75, 3, x.data(), BESSELIA_EXP, nullptr, nullptr, doubles(i),
                          nullptr, nullptr);
  for (const std::size_t n : {0, 255, 256, 301, 8191, 8192, 9000}) {
    const auto result = bessel_ki(-0.75, 3, x[n], Scaling::exp);
    Complexes one(2);
    EXPECT_EQ(
        besselia_ki(-0.75, 3, x[n], BESSELIA_EXP, doubles(one), nullptr, nullptr, doubles(one) + 2),
        BESSELIA_OK);
    EXPECT_EQ(one, (Complexes{result.k, result.ip}));
    // The batch runs on vectors, so its last bits may differ.
    const KiPlace at{-0.75, 3, x[n]};
    const KiResult<double> mixed{one[0], kp[n], i[n], one[1], {}, {}};
    expect_right({parts_of(mixed), static_cast<Status>(status[n])}, at, KiTruth(at), Scaling::exp);
  }
  EXPECT_EQ(status[300], BESSELIA_DOMAIN_ERROR);
  EXPECT_EQ(besselia_ki_batch(1, nullptr, a.data(), x.data(), 0, doubles(kp), nullptr, nullptr,
                              nullptr, nullptr),
            BESSELIA_DOMAIN_ERROR);
}

}  // namespace
}  // namespace besselia::testing
