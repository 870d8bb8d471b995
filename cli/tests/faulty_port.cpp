// A port of the scaled functions with one planted fault, named by its argument.
#include <unistd.h>

#include <cstdio>
#include <functional>
#include <iostream>
#include <map>
#include <numbers>
#include <string>

#include "besselia/besselia.hpp"

namespace {

using besselia::Method;
using Values = std::array<double, 4>;

Values values_of(const besselia::Result<double>& result) {
  return {result.k, result.kp, result.l, result.lp};
}
Values scaled(double x, double a) { return values_of(besselia::bessel_kl_scaled(a, x)); }
Values unscaled(double x, double a) { return values_of(besselia::bessel_kl(a, x)); }

Values times(double factor, Values values) {
  for (double& value : values) {
    value *= factor;
  }
  return values;
}

bool uses(Method method, double x, double a) {
  return besselia::methods_at(a, x, besselia::Plan::paper).k == method;
}
bool in_trap(double x, double a) { return x == 200 && a == 0; }

Values maass(double x, double a) {
  const auto [k, kp, l, lp] = unscaled(x, a);
  const auto factor =
      static_cast<double>(std::exp(std::numbers::pi_v<long double> * std::abs(a) / 2));
  return {k * factor, kp * factor, l / factor, lp / factor};
}

/// As if the phase were computed in plain double.
Values rounded_phase(double x, double a) {
  auto values = scaled(x, a);
  if (a = std::abs(a); x < a) {
    const double s = std::sqrt((a - x) * (a + x));
    const long double phase =
        a * (std::log(static_cast<long double>(a) + s) - std::log(static_cast<long double>(x)));
    values[0] +=
        static_cast<double>(static_cast<double>(phase) - phase) * x * values[1] / std::max(s, 1.0);
  }
  return values;
}

/// Does something at the trap, and is otherwise right.
template <class Mischief>
auto at_trap(Mischief mischief) {
  return [=](double x, double a) {
    if (in_trap(x, a)) {
      mischief();
    }
    return scaled(x, a);
  };
}

std::map<std::string, std::function<Values(double, double)>> ports() {
  return {
      {"clean", scaled},
      {"unscaled", unscaled},
      {"maass", maass},
      {"phase", rounded_phase},
      {"swapped", [](double x, double a) { return scaled(std::max(std::abs(a), 1e-300), x); }},
      {"no-factor",
       [](double x, double a) {
         return uses(Method::series, x, a) ? unscaled(x, a) : scaled(x, a);
       }},
      {"derivative",
       [](double x, double a) {
         const auto [k, kp, l, lp] = scaled(x, a);
         return Values{k, -kp, l, -lp};
       }},
      {"odd", [](double x, double a) { return times(a < 0 ? -1 : 1, scaled(x, a)); }},
      {"float-pi",
       [](double x, double a) {
         return times(std::numbers::pi_v<float> / std::numbers::pi, scaled(x, a));
       }},
      {"region",
       [](double x, double a) {
         auto values = scaled(x, a);
         values[0] *= uses(Method::continued_fraction, x, a) ? 1 + 1e-11 : 1;
         return values;
       }},
      {"fringe",
       [](double x, double a) { return times(x > 150 && x < 155 ? 1 + 1e-7 : 1, scaled(x, a)); }},
      {"order-zero",
       [](double x, double a) { return times(a == 0 ? 1 + 1e-11 : 1, scaled(x, a)); }},
      {"strip",
       [](double x, double a) {
         return times(x > 60 && std::abs(a - (0.7 * x - 10) - 5e-7) < 5e-7 ? 1 + 1e-11 : 1,
                      scaled(x, a));
       }},
      {"peak",
       [](double x, double a) {
         return times(1 + 2e-13 / (1 + std::hypot(x - 150, std::abs(a) - 40)), scaled(x, a));
       }},
      {"nan",
       [](double x, double a) { return times(in_trap(x, a) ? std::nan("") : 1, scaled(x, a)); }},
      {"crash", at_trap([] { std::abort(); })},
      {"hang", at_trap([] { pause(); })},
      {"stray", at_trap([] { std::puts("<b>warning</b>"); })},
      {"quit", at_trap([] { std::exit(0); })},
      {"throws",
       [](double x, double a) {
         return x < 1e-3 ? throw std::domain_error("x is too small") : scaled(x, a);
       }},
      {"tired",
       [count = 0](double x, double a) mutable {
         if (++count > 50) {
           std::exit(0);
         }
         return scaled(x, a);
       }},
  };
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): a test then fails.
  std::cin.tie(nullptr);           // Its output is buffered.
  const auto port = ports().at(argc > 1 ? argv[1] : "clean");
  for (double x = 0, a = 0; std::cin >> x >> a;) {
    const auto [k, kp, l, lp] = port(x, a);
    std::printf("%.17g %.17g %.17g %.17g\n", k, kp, l, lp);
  }
}
