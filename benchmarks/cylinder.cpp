// The functions of a complex order and argument: batches beside single calls, and those beside Arb.
#include "besselia/cylinder.hpp"

#include <numbers>

#include "harness.hpp"

namespace besselia::benchmarks {
namespace {

/// The moduli are uniform up to a side, and the angles over the whole circle.
struct ComplexPoints {
  ComplexPoints(double side, std::size_t count) {
    std::mt19937_64 engine(831);
    std::uniform_real_distribution<double> draw(0, 1);
    const auto add = [&](std::vector<double>& re, std::vector<double>& im) {
      const double modulus = side * draw(engine);
      const auto number = std::polar(modulus, 2 * std::numbers::pi * draw(engine));
      re.push_back(number.real());
      im.push_back(number.imag());
    };
    while (x.size() < count) {
      add(sigma, a);
      add(x, y);
    }
  }

  std::vector<double> sigma;
  std::vector<double> a;
  std::vector<double> x;
  std::vector<double> y;
};

void add_cylinder(Harness& harness) {
  constexpr std::size_t count = 1U << 14U;
  constexpr std::size_t for_arb = 256;
  for (const double side : {2, 20, 200}) {
    const ComplexPoints at(side, count);
    const auto name = [&](const char* way) { return fmt::format("cylinder/{}/{}", way, side); };
    harness.add({name("peer-arb")}, for_arb, [=] {
      for (std::size_t n = 0; n < for_arb; ++n) {
        complex_double k{};
        arb_fpwrap_cdouble_bessel_k(&k, {at.sigma[n], at.a[n]}, {at.x[n], at.y[n]}, 0);
        benchmark::DoNotOptimize(k);
      }
    });
    harness.add({name("single"), name("peer-arb")}, count, [=] {
      for (std::size_t n = 0; n < count; ++n) {
        benchmark::DoNotOptimize(
            cyl_bessel_k(std::complex(at.sigma[n], at.a[n]), std::complex(at.x[n], at.y[n])));
      }
    });
    harness.add(
        {name("batch"), name("single")}, count,
        [=, parts = std::array{at.x, at.x, at.x, at.x}]() mutable {
          benchmark::DoNotOptimize(evaluate_cylinder_batch(
              Cylinder::k, {at.sigma, at.a, at.x, at.y}, {parts[0], parts[1], parts[2], parts[3]}));
        });
  }
}

const Registration cylinder_functions(add_cylinder);

}  // namespace
}  // namespace besselia::benchmarks
