/* A small port in C that offers K and K' alone: the trapezoidal rule on
   K = integral of exp(-x cosh t) cos(at) over t > 0. It serves x > |a|, where that cancels little.

       cc trapezoid_port.c -lm -o port
       besselia check --command ./port --x-range 3:100 --a-range 0:3 */
#include <math.h>
#include <stdio.h>

int main(void) {
  double x = 0;
  double a = 0;
  // NOLINTNEXTLINE(bugprone-unchecked-string-to-number-conversion): the inputs are doubles.
  while (scanf("%lf %lf", &x, &a) == 2) {
    const double step = 0.25 / sqrt(4 + x);
    double k = 0.5;
    double kp = -0.5;
    for (int j = 1; x * (cosh(j * step) - 1) < 50; ++j) {
      const double half = sinh(j * step / 2);
      const double term = exp(-2 * x * half * half) * cos(a * j * step);
      k += term;
      kp -= term * cosh(j * step);
    }
    printf("%.17g %.17g\n", step * exp(-x) * k, step * exp(-x) * kp);
  }
  return 0;
}
