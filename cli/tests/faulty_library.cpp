// Routines for K with the interface of Algorithm 831, each with one planted fault.
#include <cstdlib>

#include "besselia/besselia.hpp"

namespace {

int compute(int ifac, double x, double a, double* k, double* kp) {
  const auto result = ifac == 1 ? besselia::bessel_k(a, x) : besselia::bessel_k_scaled(a, x);
  *k = result.value;
  *kp = result.derivative;
  if (x <= 0 || x > 1500 || std::abs(a) > 1500) {
    return 2;
  }
  return result.status == besselia::Status::ok ? 0 : 1;
}

}  // namespace

extern "C" {

double plain_k(double x, double a) { return besselia::bessel_k(a, x).value; }
double plain_lp(double a, double x) { return besselia::bessel_l(a, x).derivative; }

void sound(const int* ifac, const double* x, const double* a, double* k, double* kp, int* ierro) {
  *ierro = compute(*ifac, *x, *a, k, kp);
}

void accepts_anything(const int* ifac, const double* x, const double* a, double* k, double* kp,
                      int* ierro) {
  *ierro = compute(*ifac, *x, *a, k, kp) % 2;
}

void hides_underflow(const int* ifac, const double* x, const double* a, double* k, double* kp,
                     int* ierro) {
  *ierro = compute(*ifac, *x, *a, k, kp) == 2 ? 2 : 0;
}

void gives_up_early(const int* ifac, const double* x, const double* a, double* k, double* kp,
                    int* ierro) {
  *ierro = std::max(compute(*ifac, *x, *a, k, kp), *ifac == 1 && *x > 400 ? 1 : 0);
}

void gives_up_in_time(const int* ifac, const double* x, const double* a, double* k, double* kp,
                      int* ierro) {
  *ierro = std::max(compute(*ifac, *x, *a, k, kp),
                    *ifac == 1 && (*x > 500 || std::abs(*a) > 400) ? 1 : 0);
}

void crashes(const int* ifac, const double* x, const double* a, double* k, double* kp, int* ierro) {
  if (*x == 200 && *a == 0) {
    std::abort();
  }
  *ierro = compute(*ifac, *x, *a, k, kp);
}
}
