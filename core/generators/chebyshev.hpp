// Fits polynomials to four functions at once, from their values at Chebyshev's points.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "besselia/detail/arithmetic/four_polynomials.hpp"
#include "besselia/reference/detail/complex_ball.hpp"
#include "besselia/reference/reference.hpp"

namespace besselia::generators {

using reference::Ball;
using reference::Precision;
using reference::Quartet;
using reference::detail::ComplexBall;

/// Samples of four functions, or the coefficients of their series or of their powers.
using Terms = std::vector<Quartet>;

struct Range {
  double low;
  double high;
};

/// Of `count` points in [−1, 1].
inline Ball chebyshev_point(std::size_t i, std::size_t count) {
  return cos(Ball::pi() * double(2 * i + 1) / double(2 * count));
}

inline void add_multiple(Quartet& sum, const Ball& weight, const Quartet& term) {
  for (std::size_t f = 0; f < sum.size(); ++f) {
    arb_addmul(sum[f], weight, term[f], Precision::bits());
  }
}

/// From the samples at Chebyshev's points to the coefficients of his polynomials.
inline Terms series_of(const Terms& samples) {
  Terms series(samples.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Ball point = chebyshev_point(i, samples.size());
    Ball weight = Ball(1) / double(samples.size());  // T_k(point)/count
    Ball before = weight * point;
    for (std::size_t k = 0; k < series.size(); ++k) {
      add_multiple(series[k], k == 0 ? weight : 2 * weight, samples[i]);
      before = std::exchange(weight, 2 * point * weight - before);
    }
  }
  return series;
}

Terms expand(std::size_t count, Range range, const auto& function) {
  Terms samples;
  for (std::size_t i = 0; i < count; ++i) {
    Ball point =
        (range.high + range.low) / 2 + (range.high - range.low) / 2 * chebyshev_point(i, count);
    arb_get_mid_arb(point, point);
    samples.push_back(function(point));
  }
  return series_of(samples);
}

/// From a series on a range, or its first terms, to the coefficients of powers.
inline Terms in_powers(const Terms& series, Range range) {
  const double middle = (range.high + range.low) / 2;
  const double radius = (range.high - range.low) / 2;
  Terms powers(series.size());
  std::vector<Ball> chebyshev(series.size());  // T_k((t − middle)/radius), in powers of t
  auto before = chebyshev;
  chebyshev.at(0) = 1;
  for (std::size_t k = 0; k < series.size(); ++k) {
    for (std::size_t j = 0; j < series.size(); ++j) {
      add_multiple(powers[j], chebyshev[j], series[k]);
      const Ball times_variable = ((j > 0 ? chebyshev[j - 1] : 0) - middle * chebyshev[j]) / radius;
      before[j] = (k == 0 ? 1 : 2) * times_variable - before[j];
    }
    std::swap(chebyshev, before);
  }
  return powers;
}

/// The polynomials that match `function` at Chebyshev's points of a range.
Terms interpolate(std::size_t count, Range range, const auto& function) {
  return in_powers(expand(count, range, function), range);
}

inline std::vector<detail::Coefficients> to_doubles(const Terms& terms) {
  std::vector<detail::Coefficients> rows(terms.size());
  for (std::size_t k = 0; k < terms.size(); ++k) {
    std::ranges::transform(terms[k], rows[k].begin(), &Ball::to_double);
  }
  return rows;
}

}  // namespace besselia::generators
