// The error measure, written out once more so that these tests depend on the references alone.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <tuple>

#include "../../reference/tests/support.hpp"
#include "besselia/batch.hpp"
#include "besselia/limits.hpp"
#include "besselia/reference/reference.hpp"

namespace besselia::testing {

using reference::Ball;
using reference::Quartet;

/// The exact value of a number of any type, or an unknown one if it is not finite.
template <class T>
Ball exact_ball(const T& number) {
  using std::frexp;
  if (!(number * 0 == 0)) {
    return Ball::unknown();
  }
  int exponent = 0;
  Ball sum;
  for (T rest = frexp(number, &exponent); rest != 0;) {
    rest *= 1 << 20;
    const int piece = static_cast<int>(rest);
    rest -= static_cast<T>(piece);
    sum = sum + ldexp(Ball(piece), exponent -= 20);
  }
  return sum;
}

/// Any family's certified values in a scaling. The first half are those that e^t multiplies.
auto in_scaling(const auto& certified, Place place, Scaling scaling, int bits) {
  EXPECT_EQ(certified.outcome, reference::Outcome::reached) << place.a << ", " << place.x;
  auto parts = scaling == Scaling::scaled ? certified.scaled : certified.unscaled;
  if (scaling == Scaling::maass || scaling == Scaling::exp) {
    const reference::Precision precision(bits + 1100);
    const Ball factor = exp(scaling == Scaling::exp ? place.x : Ball::pi() * std::abs(place.a) / 2);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      parts[i] = i < parts.size() / 2 ? parts[i] * factor : parts[i] / factor;
    }
  }
  return parts;
}

inline Quartet true_values(Place place, Scaling scaling, int bits = 80) {
  return in_scaling(reference::evaluate(place.a, place.x, {bits}), place, scaling, bits);
}

inline Ball modulus(const Ball& re, const Ball& im) {
  Ball size;
  arb_hypot(size, re, im, reference::Precision::bits());
  return size;
}

/// M and M′ of docs/references.md for two pairs, from the moduli of s², of the order and of x.
inline Quartet amplitudes_by(const Quartet& values, const Ball& s_squared, const Ball& order,
                             const Ball& x) {
  const double least_w = std::max(1.0, std::pow(order.to_double(), 2.0 / 3));
  const Ball w = s_squared.to_double() > least_w * least_w ? sqrt(s_squared) : least_w;
  Quartet sizes;
  for (std::size_t f = 0; f < 4; ++f) {
    sizes[f] = modulus(values[f], values[f ^ 1U] * (f % 2 == 0 ? x / w : s_squared / (w * x)));
  }
  return sizes;
}

/// At the order σ + ia of the modified equation. J and Y of the order ia have the s of a real order
/// a.
inline Quartet local_amplitudes(const Quartet& values, const Ball& sigma, const Ball& a,
                                const Ball& x) {
  return amplitudes_by(values, modulus((x - a) * (x + a) + sigma * sigma, 2 * sigma * a),
                       modulus(sigma, a), x);
}

/// Those of K and L, which have no zeros for x ≥ |a|.
inline Quartet amplitudes(const Quartet& truth, Place place) {
  return place.x < std::abs(place.a)
             ? local_amplitudes(truth, 0, place.a, place.x)
             : Quartet{abs(truth[0]), abs(truth[1]), abs(truth[2]), abs(truth[3])};
}

/// The errors of four values over the local amplitudes. NaN for a NaN.
inline std::array<double, 4> errors(const Quartet& computed, const Quartet& truth, Place place) {
  const Quartet sizes = amplitudes(truth, place);
  std::array<double, 4> result{};
  for (std::size_t f = 0; f < 4; ++f) {
    result[f] = std::abs(((computed[f] - truth[f]) / sizes[f]).to_double());
  }
  return result;
}

inline void expect_within(double limit, const Quartet& computed, const Quartet& truth,
                          Place place) {
  for (const double error : errors(computed, truth, place)) {
    EXPECT_LE(error, limit) << "a = " << place.a << ", x = " << place.x;
  }
}

inline Quartet balls(const Result<double>& result) {
  return {result.k, result.kp, result.l, result.lp};
}

/// The value is within a share of the amplitude, or is the IEEE result. Returns its own status.
template <class T>
Status expect_near_or_ieee(const T& value, const Ball& truth, const Ball& amplitude, double limit) {
  using Limits = std::numeric_limits<T>;
  if ((abs(truth) / exact_ball(Limits::max())).to_double() > 1) {
    EXPECT_EQ(value, (arb_is_positive(truth) ? 1 : -1) * Limits::infinity());
    return Status::overflow;
  }
  const bool underflows = (abs(truth) / exact_ball(Limits::min())).to_double() < 1;
  const Ball allowed =
      limit * abs(amplitude) + (underflows ? exact_ball(Limits::denorm_min()) / 2 : 0);
  EXPECT_LE((abs(exact_ball(value) - truth) / allowed).to_double(), 1)
      << value << " for " << truth.to_double();
  return underflows ? Status::underflow : Status::ok;
}

/// The same of four values, whose status says which.
template <class T = double>
void expect_near_or_ieee(const std::array<T, 4>& values, Status status, const Quartet& truth,
                         const Quartet& sizes, double limit) {
  Status expected = Status::ok;
  for (std::size_t f = 0; f < 4; ++f) {
    expected = std::max(expected, expect_near_or_ieee(values[f], truth[f], sizes[f], limit));
  }
  EXPECT_EQ(status, expected);
}

/// Runs `batch(a, x, output, target)` on each target, with the outputs written over the inputs, and
/// gives each point's answer to `expect(index, values, status)`.
template <class Output, std::size_t Columns = 4>
void for_each_answer_of_batches(const auto& places, auto batch, auto expect) {
  for (const Target target : all_targets) {
    SCOPED_TRACE(name(target));
    std::array<std::vector<double>, Columns> columns;
    columns.fill(std::vector<double>(places.size()));
    std::ranges::transform(places, columns[0].begin(), [](const auto& at) { return at.a; });
    std::ranges::transform(places, columns[1].begin(), [](const auto& at) { return at.x; });
    std::vector<Status> status(places.size());
    const auto output = std::apply(
        [&](auto&... column) {
          return Output{column..., status};
        },
        columns);
    ASSERT_EQ(batch(columns[0], columns[1], output, target), is_available(target));
    for (std::size_t i = 0; is_available(target) && i < places.size(); ++i) {
      expect(i, std::apply([&](auto&... column) { return std::array{column[i]...}; }, columns),
             status[i]);
    }
  }
}

inline void expect_accurate_or_ieee(double limit, const Result<double>& result, Place place,
                                    Scaling scaling) {
  SCOPED_TRACE(::testing::Message() << name(scaling) << ", a = " << place.a << ", x = " << place.x);
  const auto truth = true_values(place, scaling);
  expect_near_or_ieee({result.k, result.kp, result.l, result.lp}, result.status, truth,
                      amplitudes(truth, place), limit);
}

}  // namespace besselia::testing
