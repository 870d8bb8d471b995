/** \file
 * K, I, J, Y and the Hankel functions of any complex order and argument, in C. The rules for
 * threads and the caller's state are those of besselia.h. */
#ifndef BESSELIA_CYLINDER_H
#define BESSELIA_CYLINDER_H

#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

/** The function that besselia_cylinder is to compute. With BESSELIA_EXP it is multiplied by: */
enum {
  BESSELIA_HANKEL_1 = 0, /**< exp(−iz) */
  BESSELIA_HANKEL_2 = 1, /**< exp(iz) */
  BESSELIA_BESSEL_J = 2, /**< exp(−|Im z|) */
  BESSELIA_BESSEL_Y = 3, /**< exp(−|Im z|) */
  BESSELIA_BESSEL_K = 4, /**< exp(z) */
  BESSELIA_BESSEL_I = 5  /**< exp(−|Re z|) */
};

/** A function of the order σ + ia at z = z_re + i·z_im, and its derivative in z.
 *
 * |σ| and |a| may reach 1e5. The branch is the principal one, and on the cut the sign of a zero
 * z_im picks the side. At z = 0 and at infinity a value is its limit, or NaN if it has none.
 * BESSELIA_SCALED needs a positive z. The error over the local amplitude is at most 1e-14; that is
 * sampled, not proven.
 *
 * `value` and `derivative` are null, or two doubles with the real part first, as C's `double
 * complex` is. If `exponent` is not null it gets a whole number n, and the true values are those
 * given times 2^n. Returns a status, which speaks of the value and the derivative.
 *
 *     double k[2];
 *     int status = besselia_cylinder(BESSELIA_BESSEL_K, 2.5, 10, 4, -3, BESSELIA_UNSCALED, k, NULL,
 *                                    NULL);
 */
int besselia_cylinder(int function, double sigma, double a, double z_re, double z_im, int scaled,
                      double* value, double* derivative, double* exponent);

/** besselia_cylinder at `count` scattered points, on the processor's vectors. `order`, `z`, `value`
 * and `derivative` each hold 2·count doubles, as an array of `double complex` does. `exponent` and
 * `status` hold `count` numbers. Any output may be null. Returns the largest status, or
 * BESSELIA_DOMAIN_ERROR if an input is null.
 *
 *     double order[] = {0.5, 1, 2, 0}, z[] = {3, 4, -1, 0}, j[4];
 *     besselia_cylinder_batch(BESSELIA_BESSEL_J, 2, order, z, BESSELIA_UNSCALED, j, NULL, NULL,
 *                             NULL);
 */
int besselia_cylinder_batch(int function, size_t count, const double* order, const double* z,
                            int scaled, double* value, double* derivative, double* exponent,
                            int* status);

#ifdef __cplusplus
}
#endif

#endif
