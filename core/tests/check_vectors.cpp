// Holds the C library to the output of `besselia vectors` on standard input, of any family, and
// with --scaled if it has scalings. It needs no other library, so it runs on any platform.
#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstdlib>
#include <iostream>
#include <limits>
#include <sstream>
#include <string>
#include <vector>

#include "besselia/besselia.h"
#include "besselia/limits.hpp"

namespace {

using Outputs = std::array<double*, 4>;
using Value = std::complex<long double>;

/// One point if `count` is 0, and else a batch.
using Call = int (*)(std::size_t count, const double* sigma, const double* a, const double* x,
                     Outputs to);

struct Family {
  const char* first_column;
  std::size_t parts;  ///< Of a value. A family with two also has a σ.
  long double limit;
  Call call;
};

constexpr int scaled = BESSELIA_SCALED;
constexpr std::array<Family, 4> families{{
    {"K", 1, besselia::error_limit::kl,
     [](std::size_t count, const double*, const double* a, const double* x, Outputs to) {
       return count == 0 ? besselia_kl(*a, *x, scaled, to[0], to[1], to[2], to[3])
                         : besselia_batch(count, a, x, scaled, to[0], to[1], to[2], to[3], nullptr);
     }},
    {"J", 1, besselia::error_limit::jy,
     [](std::size_t count, const double*, const double* a, const double* x, Outputs to) {
       return count == 0 ? besselia_jy(*a, *x, to[0], to[1], to[2], to[3])
                         : besselia_jy_batch(count, a, x, to[0], to[1], to[2], to[3], nullptr);
     }},
    {"K_da", 1, besselia::error_limit::kl_da,
     [](std::size_t count, const double*, const double* a, const double* x, Outputs to) {
       return count == 0
                  ? besselia_kl_da(*a, *x, scaled, to[0], to[1], to[2], to[3])
                  : besselia_kl_da_batch(count, a, x, scaled, to[0], to[1], to[2], to[3], nullptr);
     }},
    {"sigma", 2, besselia::error_limit::ki_small_sigma,
     [](std::size_t count, const double* sigma, const double* a, const double* x, Outputs to) {
       return count == 0 ? besselia_ki(*sigma, *a, *x, scaled, to[0], to[1], to[2], to[3])
                         : besselia_ki_batch(count, sigma, a, x, scaled, to[0], to[1], to[2], to[3],
                                             nullptr);
     }},
}};

struct Vectors {
  Family family = families[0];
  std::vector<double> x;
  std::vector<double> a;
  std::vector<double> sigma;
  std::vector<std::array<Value, 4>> truth;
  std::vector<std::array<long double, 4>> amplitudes;
};

Vectors read(std::istream& input) {
  Vectors vectors;
  for (std::string line; std::getline(input, line);) {
    for (const Family& family : families) {
      if (line.starts_with(std::string("x,a,") + family.first_column + ',')) {
        vectors.family = family;
      }
    }
    if (line.starts_with('#') || line.starts_with('x')) {
      continue;
    }
    std::istringstream fields(line);
    const auto next = [&] {
      std::string field;
      return std::getline(fields, field, ',') ? field : "nan";
    };
    const bool is_complex = vectors.family.parts == 2;
    vectors.x.push_back(std::strtod(next().c_str(), nullptr));
    vectors.a.push_back(std::strtod(next().c_str(), nullptr));
    vectors.sigma.push_back(is_complex ? std::strtod(next().c_str(), nullptr) : 0);
    for (Value& value : vectors.truth.emplace_back()) {
      value = {std::strtold(next().c_str(), nullptr),
               is_complex ? std::strtold(next().c_str(), nullptr) : 0};
    }
    for (long double& amplitude : vectors.amplitudes.emplace_back()) {
      amplitude = std::strtold(next().c_str(), nullptr);
    }
  }
  return vectors;
}

bool is_right(Value computed, Value truth, long double amplitude, long double limit) {
  for (const auto& [part, true_part] :
       {std::pair(computed.real(), truth.real()), {computed.imag(), truth.imag()}}) {
    if (std::abs(true_part) > std::numeric_limits<double>::max() &&
        std::abs(true_part) > std::abs(truth) / 2) {
      return std::isinf(part) && (part > 0) == (true_part > 0);
    }
  }
  return std::abs(computed - truth) <=
         limit * std::max<long double>(amplitude, std::numeric_limits<double>::min());
}

}  // namespace

int main() {
  const auto [family, x, a, sigma, truth, amplitudes] = read(std::cin);
  std::size_t wrong = 0;
  std::cout.precision(17);
  for (const bool is_batch : {false, true}) {
    std::array<std::vector<double>, 4> values;
    values.fill(std::vector<double>(family.parts * x.size()));
    for (std::size_t i = 0; i < x.size() && (i == 0 || !is_batch); ++i) {
      const std::size_t at = family.parts * i;
      family.call(is_batch ? x.size() : 0, &sigma[i], &a[i], &x[i],
                  {&values[0][at], &values[1][at], &values[2][at], &values[3][at]});
    }
    for (std::size_t i = 0; i < x.size(); ++i) {
      for (std::size_t f = 0; f < values.size(); ++f) {
        const Value computed(values[f][family.parts * i],
                             family.parts == 2 ? values[f][2 * i + 1] : 0);
        if (!is_right(computed, truth[i][f], amplitudes[i][f], family.limit) && ++wrong <= 10) {
          std::cout << "x = " << x[i] << ", a = " << a[i] << ": " << computed << " for "
                    << truth[i][f] << '\n';
        }
      }
    }
  }
  std::cout << x.size() << " points, " << wrong << " wrong values\n";
  return x.empty() || wrong > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
