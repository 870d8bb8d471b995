/* cc example.c $(pkg-config --cflags --libs besselia) */
#include <besselia/besselia.h>
#include <stdio.h>

int main(void) {
  double k = 0;
  double kp = 0;
  const int status = besselia_k(10, 5, 0, &k, &kp); /* a = 10, x = 5, unscaled */
  printf("K = %.14e\n", k);

  const double x[] = {1, 10, 100, 1000};
  double scaled_k[4];
  const int worst = besselia_batch_order(4, 100, x, 1, scaled_k, NULL, NULL, NULL, NULL);
  printf("scaled K at x = a = 100: %.14f\n", scaled_k[2]);
  return status == BESSELIA_OK && worst == BESSELIA_OK ? 0 : 1;
}
