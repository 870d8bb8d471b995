// Registers benchmarks, each with its peer, and ends a run with their ratios.
#pragma once

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>
#include <map>
#include <optional>
#include <random>

#include "besselia/batch.hpp"
#include "besselia/besselia.hpp"
#include "besselia/reference/arb.hpp"

namespace besselia::benchmarks {

struct Points {
  std::vector<double> a;
  std::vector<double> x;
};

inline constexpr std::size_t many = 1U << 16U;  // Too many for a branch predictor to learn.

/// K and L take the time "scaled/NAME" on each of these.
inline constexpr std::array named_squares{std::pair{"2", 2.0}, std::pair{"20", 20.0},
                                          std::pair{"D1", 200.0}, std::pair{"D3", 1500.0}};

inline Points uniform(double side, std::size_t count, std::optional<Method> only = {}) {
  std::mt19937_64 engine(831);
  std::uniform_real_distribution<double> draw(0, side);
  Points points;
  while (points.x.size() < count) {
    const double a = draw(engine);
    const double x = draw(engine);
    if (!only || methods_at(a, x).k == *only) {
      points.a.push_back(a);
      points.x.push_back(x);
    }
  }
  return points;
}

/// The real part of one of Arb's functions in double, at the order σ + ia.
template <auto Function>
double by_arb(double a, double x, double sigma) {
  complex_double result{};
  Function(&result, {sigma, a}, {x, 0}, 0);
  return result.real;
}

inline double arb_double_k(double a, double x) {
  return by_arb<arb_fpwrap_cdouble_bessel_k>(a, x, 0);
}

struct Label {
  std::string name;
  std::string peer = {};  ///< The benchmark that it is compared with.
};

class Harness : public benchmark::ConsoleReporter {
 public:
  Harness() : ConsoleReporter(OO_None) {}

  /// Registers `pass`, which handles `count` points.
  template <class Pass>
  void add(const Label& label, std::size_t count, Pass pass) {
    peers_[label.name] = label.peer;
    benchmark::RegisterBenchmark(label.name.c_str(), [=](benchmark::State& state) mutable {
      for ([[maybe_unused]] auto iteration : state) {
        pass();
      }
      state.counters["per_point"] = {
          static_cast<double>(count),
          benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
    })->Unit(benchmark::kMillisecond);
  }

  template <class Function>
  void add_each(const Label& label, const Points& points, Function function) {
    add(label, points.x.size(), [=] {
      for (std::size_t i = 0; i < points.x.size(); ++i) {
        benchmark::DoNotOptimize(function(points.a[i], points.x[i]));
      }
    });
  }

  /// NAME/TARGET/DOMAIN on each available target, for `batch(a, x, output, target)`.
  template <class Output, std::size_t Columns = 4>
  void add_batches(const std::string& name, const std::string& domain, const std::string& peer,
                   const Points& points, auto batch) {
    const std::size_t count = points.x.size();
    std::array<std::vector<double>, Columns> columns;
    columns.fill(points.x);
    for (const Target target : all_targets) {
      if (is_available(target)) {
        add({fmt::format("{}/{}/{}", name, besselia::name(target), domain), peer}, count,
            [=, status = std::vector<Status>(count)]() mutable {
              const auto output = std::apply(
                  [&](auto&... column) {
                    return Output{column..., status};
                  },
                  columns);
              benchmark::DoNotOptimize(batch(points.a, points.x, output, target));
            });
      }
    }
  }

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
    for (const auto& [name, time] : times_) {
      const auto peer = times_.find(peers_.at(name));
      fmt::print("{:<32}{:>12.1f}{}\n", name, 1e9 * time,
                 peer == times_.end() ? ""
                                      : fmt::format("   {:.3g} times as fast as {}",
                                                    peer->second / time, peer->first));
    }
  }

 private:
  std::map<std::string, std::string> peers_;
  std::map<std::string, double> times_;
};

/// A family's file adds its benchmarks by a constant, as in `const Registration jy(add_jy);`.
struct Registration {
  using Add = void (*)(Harness&);

  explicit Registration(Add add) { all().push_back(add); }

  static std::vector<Add>& all() {
    static std::vector<Add> functions;
    return functions;
  }
};

void add_doubles(Harness& harness);
void add_references(Harness& harness);

}  // namespace besselia::benchmarks
