// A certified value.
#include <besselia/reference/reference.hpp>
#include <cstdio>

int main() {
  const auto values = besselia::reference::evaluate(10, 5, {.bits = 140});
  std::printf("K = %s\n", values.unscaled[0].to_string(40).c_str());
  return values.outcome == besselia::reference::Outcome::reached ? 0 : 1;
}
