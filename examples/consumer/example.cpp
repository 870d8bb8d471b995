// One point, and many x at one order.
#include <besselia/batch.hpp>
#include <besselia/besselia.hpp>
#include <cstdio>
#include <vector>

int main() {
  const auto k = besselia::bessel_k(10.0, 5.0);  // The order first: a = 10, x = 5.
  std::printf("K = %.14e\n", k.value);

  const std::vector<double> x{1, 10, 100, 1000};
  std::vector<double> scaled_k(x.size());
  const bool fits = besselia::evaluate_batch(100.0, x, {.k = scaled_k}, besselia::Scaling::scaled);
  std::printf("scaled K at x = a = 100: %.14f\n", scaled_k[2]);
  return fits && k.status == besselia::Status::ok ? 0 : 1;
}
