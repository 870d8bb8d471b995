// The library in double, beside the earlier libbesselia.so that BESSELIA_RELEASE names.
#include <dlfcn.h>

#include <cstdlib>
#include <memory>

#include "besselia/batch.hpp"
#include "besselia/besselia.h"
#include "besselia/prepared.hpp"
#include "besselia/zeros.hpp"
#include "harness.hpp"

namespace besselia::benchmarks {
namespace {

/// The C interface of one build.
class Library {
 public:
  explicit Library(const char* path)
      : handle_(dlopen(path, RTLD_NOW | RTLD_LOCAL), [](void* handle) {
          if (handle != nullptr) {
            dlclose(handle);
          }
        }) {
    if (!handle_) {
      throw std::runtime_error(dlerror());
    }
  }

  template <class Function>
  Function* find(const char* name) const {
    return reinterpret_cast<Function*>(dlsym(handle_.get(), name));
  }

 private:
  std::shared_ptr<void> handle_;
};

struct Order {
  double a;
  double x_low;
  double x_high;

  [[nodiscard]] std::vector<double> points() const {
    auto xs = uniform(x_high - x_low, many).x;
    std::ranges::for_each(xs, [&](double& x) { x += x_low; });
    return xs;
  }
};
constexpr std::array orders{Order{9.53, 0.5, 50}, Order{100, 10, 200}, Order{1000, 100, 2000}};

void add_library(Harness& harness, const Library& library, const std::string& prefix,
                 const std::string& peer_prefix) {
  const auto label = [&](const std::string& name) {
    return Label{prefix + name, peer_prefix.empty() ? "" : peer_prefix + name};
  };
  auto* const all_four = library.find<decltype(besselia_kl)>("besselia_kl");
  const std::array pairs{std::pair{"K", library.find<decltype(besselia_k)>("besselia_k")},
                         std::pair{"L", library.find<decltype(besselia_l)>("besselia_l")}};
  auto* const batch = library.find<decltype(besselia_batch_order)>("besselia_batch_order");
  for (const auto& [domain, side] : named_squares) {
    const auto points = uniform(side, many);
    for (const auto& [name, scaled] : {std::pair{"scaled", 1}, {"unscaled", 0}}) {
      harness.add_each(label(fmt::format("{}/{}", name, domain)), points,
                       [library, all_four, flag = scaled](double a, double x) {
                         std::array<double, 4> values{};
                         return all_four(a, x, flag, values.data(), &values[1], &values[2],
                                         &values[3]);
                       });
    }
    for (const auto& [name, pair] : pairs) {
      harness.add_each(label(fmt::format("{}-pair/{}", name, domain)), points,
                       [call = pair](double a, double x) {
                         std::array<double, 2> values{};
                         return call(a, x, 1, values.data(), &values[1]);
                       });
    }
  }
  for (const Order order : orders) {
    harness.add(label(fmt::format("one-order/{}", order.a)), many,
                [=, xs = order.points(), k = std::vector<double>(many)]() mutable {
                  batch(many, order.a, xs.data(), 1, k.data(), nullptr, nullptr, nullptr, nullptr);
                });
  }
}

void add_prepared(Harness& harness, Order order, const std::string& peer_prefix) {
  const auto prepare = [=] {
    return PreparedOrder(order.a, order.x_low, order.x_high, Scaling::scaled, Functions::k);
  };
  harness.add(
      {fmt::format("prepared/{}", order.a), fmt::format("{}one-order/{}", peer_prefix, order.a)},
      many, [prepared = prepare(), xs = order.points(), k = std::vector<double>(many)]() mutable {
        benchmark::DoNotOptimize(prepared.evaluate(xs, {.k = k}));
      });
  harness.add({fmt::format("prepare/{}", order.a), "scaled/D1"}, 1,
              [=] { benchmark::DoNotOptimize(prepare()); });
}

/// Each point picks the zero that lies near it.
void add_zeros(Harness& harness) {
  const auto number = [](double a, double x) {
    return static_cast<std::int64_t>(1 + detail::rough_xi(a, x) / 3.14);
  };
  auto points = uniform(1500, 4096);
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    if (points.a[i] < points.x[i]) {
      std::swap(points.a[i], points.x[i]);
    }
  }
  harness.add_each({"zero/in-a/D3"}, points,
                   [=](double a, double x) { return zero_in_a(ZeroOf::k, number(a, x), x); });
  harness.add_each({"zero/in-x/D3"}, points,
                   [=](double a, double x) { return zero_in_x(ZeroOf::k, number(a, x), a); });
}

}  // namespace

void add_doubles(Harness& harness) {
  const char* release = std::getenv("BESSELIA_RELEASE");
  const std::string peer_prefix = release == nullptr ? "" : "release/";
  add_library(harness, Library(BESSELIA_LIBRARY), "", peer_prefix);
  if (release != nullptr) {
    add_library(harness, Library(release), peer_prefix, "");
  }
  for (const auto& [domain, side] : named_squares) {
    harness.add_batches<BatchOutput>("batch", domain, fmt::format("scaled/{}", domain),
                                     uniform(side, many),
                                     [](auto& a, auto& x, auto& output, Target target) {
                                       return evaluate_batch(a, x, output, Scaling::scaled, target);
                                     });
    harness.add_each({fmt::format("paper/{}", domain)}, uniform(side, 4096),
                     [](double a, double x) { return bessel_kl_scaled(a, x, Plan::paper); });
  }
  for (const Method method :
       {Method::debye, Method::uniform_airy, Method::series, Method::anchors}) {
    harness.add_each({fmt::format("region/{}", name(method))}, uniform(60, 8192, method),
                     [](double a, double x) { return bessel_kl_scaled(a, x); });
  }
  harness.add_each({"K-pair/unscaled/D1", "arb/double-K/D1"}, uniform(200, many),
                   [](double a, double x) { return bessel_k(a, x); });
  for (const Order order : orders) {
    add_prepared(harness, order, peer_prefix);
  }
  harness.add({"prepare/full-table", "scaled/D1"}, 1,
              [] { benchmark::DoNotOptimize(PreparedOrder(1, 1e-30, 2, Scaling::exp)); });
  add_zeros(harness);
}

}  // namespace besselia::benchmarks
