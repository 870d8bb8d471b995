// Ports with mistakes planted in them, and a check of each.
#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <numbers>

#include "besselia/besselia.hpp"
#include "besselia/validation/check.hpp"

namespace besselia::validation::planted {

using Four = std::array<double, 4>;
using Port = std::function<Four(double x, double a)>;
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

class Planted : public Subject {
 public:
  Planted(const PortOptions& options, Port port)
      : Subject(port_traits(options, {0, 1, 2, 3})), fresh_(std::move(port)) {}

  [[nodiscard]] std::vector<Answer> answer(const Batch& batch, Scaling /*scaling*/) const override {
    std::vector<Answer> answers(batch.points.size());
    for (std::size_t i = 0; i < answers.size(); ++i) {
      std::ranges::copy(port_(batch.points[i].x, batch.points[i].a), answers[i].values.begin());
    }
    return answers;
  }
  [[nodiscard]] std::string replay(Point /*point*/, Scaling /*scaling*/) const override {
    return {};
  }
  void restart() const override { port_ = fresh_; }

 private:
  Port fresh_;
  mutable Port port_ = fresh_;
};

inline Four four_of(const Result<double>& result) {
  return {result.k, result.kp, result.l, result.lp};
}
inline Four right(double x, double a) { return four_of(bessel_kl_scaled(a, x)); }
inline Four bare(double x, double a) { return four_of(bessel_kl(a, x)); }

template <class Change>
Four each(Four values, Change change) {
  std::ranges::transform(values, values.begin(), change);
  return values;
}
inline Four times(double factor, Four values) {
  return each(values, [=](double value) { return value * factor; });
}

/// Multiplies K by e^exponent, and divides L by it.
inline Four rescaled(long double exponent, double x, double a) {
  const auto [k, kp, l, lp, status, k_method, l_method] = bessel_kl<long double>(a, x);
  const long double factor = std::exp(exponent);
  return {static_cast<double>(k * factor), static_cast<double>(kp * factor),
          static_cast<double>(l / factor), static_cast<double>(lp / factor)};
}

/// Noise in (−1, 1) that depends on the point alone.
inline double noise(double x, double a, double seed = 0) {
  return std::sin(1e9 * std::sin(std::log(x) * 1e3 + std::abs(a) * 777 + seed));
}

/// Right, but for a factor where `is_there` holds of x and |a|.
template <class Place>
Port off_by(double factor, Place is_there) {
  return
      [=](double x, double a) { return times(is_there(x, std::abs(a)) ? factor : 1, right(x, a)); };
}

inline Port with_phase_noise(double seed, double size = 1) {
  return [=](double x, double a) {
    const double order = std::abs(a);
    const double phase =
        x < order ? order * (std::log(order + std::sqrt(order * order - x * x)) - std::log(x)) : 0;
    return times(1 + size * epsilon * phase * noise(x, a, seed), right(x, a));
  };
}

inline bool uses(Method method, double x, double a) {
  return methods_at(a, x, Plan::paper).k == method;
}

struct Mistake {
  const char* name;
  const char* cause;  ///< Empty if none of the causes is right.
  Port port;
  Scaling scaling = Scaling::scaled;
  bool needs_the_default_sample = false;
  const char* domain = "D1";
};

inline PortSource source_of(const Port& port) {
  return {.factory = [port](const PortOptions& options) {
    return std::make_unique<Planted>(options, port);
  }};
}

inline Summary checked(const Mistake& mistake, const Port& original = {}) {
  CheckOptions options{.sample = {.domains = {mistake.domain}},
                       .port = {.scaling = mistake.scaling},
                       .source = source_of(mistake.port)};
  options.sample.grid = mistake.needs_the_default_sample ? std::nullopt : std::optional(32);
  options.original = original ? source_of(original) : PortSource();
  return run(make_check(options));
}

/// A quick check of a rectangle, to 1e-13.
inline Job job_in(Interval x, Interval a, const Port& port, Scaling scaling = Scaling::scaled,
                  const char* family = "kl") {
  CheckOptions options{.port = {.scaling = scaling}, .source = source_of(port)};
  options.sample.family.name = family;
  options.sample.x_range = x;
  options.sample.a_range = a;
  options.sample.tolerance = 1e-13;
  options.sample.grid = 16;
  return make_check(options);
}

inline std::vector<std::string> causes_of(const Summary& summary) {
  std::vector<std::string> causes;
  causes.reserve(summary.faults.size());
  for (const FoundFault& fault : summary.faults) {
    causes.push_back(fault.diagnosis.value_or(Diagnosis()).cause);
  }
  return causes;
}

}  // namespace besselia::validation::planted
