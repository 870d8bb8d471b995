// Times besselia and Arb on the same points in one run, and ends with their ratios.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <map>
#include <random>

#include "../reference/src/complex_ball.hpp"
#include "besselia/batch.hpp"
#include "besselia/besselia.hpp"
#include "besselia/validation/scalar_types.hpp"
#include "besselia/validation/vectors.hpp"

namespace {

using namespace besselia;
using reference::detail::ComplexBall;

struct Points {
  std::vector<double> a;
  std::vector<double> x;
};

constexpr std::size_t many = 1U << 16U;  // Too many for a branch predictor to learn.
constexpr std::size_t few = 256;
const std::map<std::string, double> domains{{"D1", 200}, {"D3", 1500}};

Points uniform(double side, std::size_t count, std::optional<Methods> only = {}) {
  std::mt19937_64 engine(831);
  std::uniform_real_distribution<double> draw(0, side);
  Points points;
  while (points.x.size() < count) {
    const double a = draw(engine);
    const double x = draw(engine);
    if (!only || methods_at(a, x) == *only) {
      points.a.push_back(a);
      points.x.push_back(x);
    }
  }
  return points;
}

/// Registers `pass`, which handles `count` points.
template <class Pass>
void add(const std::string& label, std::size_t count, Pass pass) {
  benchmark::RegisterBenchmark(label.c_str(), [=](benchmark::State& state) mutable {
    for ([[maybe_unused]] auto iteration : state) {
      pass();
    }
    state.counters["per_point"] = {
        static_cast<double>(count),
        benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
  })->Unit(benchmark::kMillisecond);
}

template <class Function>
void add_each(const std::string& label, const Points& points, Function function) {
  add(label, points.x.size(), [=] {
    for (std::size_t i = 0; i < points.x.size(); ++i) {
      benchmark::DoNotOptimize(function(points.a[i], points.x[i]));
    }
  });
}

void add_batch(const std::string& label, const Points& points, Target target, bool has_one_order) {
  add(label, many,
      [=, out = std::vector<double>(4 * many), status = std::vector<Status>(many)]() mutable {
        const auto column = [&](std::size_t i) { return std::span(out).subspan(i * many, many); };
        const BatchOutput output{column(0), column(1), column(2), column(3), status};
        constexpr std::size_t row = 2048;
        for (std::size_t start = 0; has_one_order && start < many; start += row) {
          benchmark::DoNotOptimize(
              evaluate_batch(points.a[start], std::span(points.x).subspan(start, row),
                             {output.k.first(row), output.kp.first(row), output.l.first(row),
                              output.lp.first(row), output.status.first(row)},
                             Scaling::scaled, target));
        }
        benchmark::DoNotOptimize(
            has_one_order || evaluate_batch(points.a, points.x, output, Scaling::scaled, target));
      });
}

double arb_double_k(double a, double x) {
  complex_double result{};
  arb_fpwrap_cdouble_bessel_k(&result, {0, a}, {x, 0}, 0);
  return result.real;
}

/// K and I at the orders ia and ia + 1, which give all four values, by doubling the precision.
double arb_precision_loop(double a, double x) {
  ComplexBall result;
  for (const auto function : {acb_hypgeom_bessel_k, acb_hypgeom_bessel_i}) {
    for (const double shift : {0.0, 1.0}) {
      slong bits = 96;
      do {
        function(result, ComplexBall(shift, a), ComplexBall(x), bits);
        bits *= 2;
      } while (arb_rel_accuracy_bits(&result->real) < 80);
    }
  }
  return result.re().to_double();
}

/// Half rows of a 512 × 512 map, as an audit asks for them.
void add_reference_map(double side) {
  const auto jitter = uniform(1, 256);
  add("reference/map/D3", 64 * jitter.x.size(), [=] {
    for (int run = 0; run < 64; ++run) {
      auto xs = jitter.x;
      for (int column = run % 2 * 256; double& x : xs) {
        x = side * (column++ + x) / 512;
      }
      benchmark::DoNotOptimize(reference::evaluate_row(side * (run + 0.5) / 64, xs));
    }
  });
}

void add_all() {
  const auto scaled = [](double a, double x) { return bessel_kl_scaled(a, x); };
  for (const auto& [domain, side] : domains) {
    const auto points = uniform(side, many);
    add_each("scaled/" + domain, points, scaled);
    add_each("unscaled/" + domain, points, [](double a, double x) { return bessel_kl(a, x); });
    add_each("paper/" + domain, uniform(side, 4096),
             [](double a, double x) { return bessel_kl_scaled(a, x, Plan::paper); });
    for (const Target target : all_targets) {
      if (is_available(target)) {
        add_batch(fmt::format("batch/{}/{}", name(target), domain), points, target, false);
        add_batch(fmt::format("one-order/{}/{}", name(target), domain), points, target, true);
      }
    }
  }
  for (const Methods methods : {Methods{Method::debye, Method::debye},
                                {Method::uniform_airy, Method::uniform_airy},
                                {Method::series, Method::series},
                                {Method::continued_fraction, Method::series}}) {
    add_each(fmt::format("region/{}", name(methods.k)), uniform(60, 8192, methods), scaled);
  }
  add_each("arb/double-K/D1", uniform(200, 4 * few), arb_double_k);

  const auto points = uniform(1500, few);
  add_each("arb/loop/D3", points, arb_precision_loop);
  add_each("reference/scattered/D3", points,
           [](double a, double x) { return reference::evaluate(a, x); });
  add_reference_map(1500);
  add_each("reference/series-50-digits/D3", points, [](double a, double x) {
    return reference::evaluate(a, x, {validation::bits_for_digits(50), reference::Route::series});
  });
  const auto& mpfr50 = validation::scalar_type("mpfr50");
  mpfr50.evaluate(100, 100, {});  // Builds the type's tables.
  add_each("mpfr50/D3", points,
           [&](double a, double x) { return mpfr50.evaluate(a, x, {Scaling::scaled}); });
}

/// Keeps each benchmark's best time, and prints how many times faster it is than its peer.
class RatioReporter : public benchmark::ConsoleReporter {
 public:
  RatioReporter() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration) {
        double& best = times_.try_emplace(run.benchmark_name(), HUGE_VAL).first->second;
        best = std::min<double>(best, run.counters.at("per_point"));
      }
    }
  }

  void Finalize() override {
    fmt::print("\n{:<32}{:>12}\n", "best time a point", "ns");
    for (const auto& [label, time] : times_) {
      const auto peer = times_.find(peer_of(label));
      fmt::print("{:<32}{:>12.1f}{}\n", label, 1e9 * time,
                 peer == times_.end() ? ""
                                      : fmt::format("   {:.1f} times as fast as {}",
                                                    peer->second / time, peer->first));
    }
  }

 private:
  static std::string peer_of(const std::string& label) {
    if (label.starts_with("batch") || label.starts_with("one-order"))
      return "scaled" + label.substr(label.rfind('/'));
    if (label == "reference/map/D3" || label == "reference/scattered/D3") return "arb/loop/D3";
    if (label == "mpfr50/D3") return "reference/series-50-digits/D3";
    return label == "scaled/D1" ? "arb/double-K/D1" : "";
  }

  std::map<std::string, double> times_;
};

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): the runtime reports it.
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 2;
  }
  add_all();
  RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
}
