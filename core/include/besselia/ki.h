/** \file
 * K and I of a complex order ν = σ + ia, in C. The rules for threads and the caller's state are
 * those of besselia.h. */
#ifndef BESSELIA_KI_H
#define BESSELIA_KI_H

#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

/** K_ν(x), K′_ν(x), I_ν(x) and I′_ν(x) for ν = σ + ia, where the prime is the derivative in x.
 *
 * The range is |σ|, |a| ≤ 1e5 and any finite x > 0. A scaling multiplies the first two values
 * by exp(t) and the others by exp(−t), with the t of K and L. The error over the local amplitude is
 * at most 4e-15 for |σ| ≤ 1, and 1e-14 beyond; that is sampled, not proven.
 *
 * Each result is null, or two doubles with the real part first, as C's `double complex` is. Returns
 * a status, which speaks of all four values.
 *
 *     double k[2];
 *     int status = besselia_ki(0.5, 10, 5, BESSELIA_UNSCALED, k, NULL, NULL, NULL);
 */
int besselia_ki(double sigma, double a, double x, int scaled, double* k, double* kp, double* i,
                double* ip);

/** besselia_ki at `count` scattered points. Each output of values is null, or holds 2·count doubles
 * as an array of `double complex` does, and overlaps no input. `status` is null or holds `count`
 * statuses. Returns the largest status, or BESSELIA_DOMAIN_ERROR if an input is null.
 *
 *     double sigma[] = {0.5, 1}, a[] = {1, 2}, x[] = {3, 4}, k[4];
 *     besselia_ki_batch(2, sigma, a, x, BESSELIA_SCALED, k, NULL, NULL, NULL, NULL);
 */
int besselia_ki_batch(size_t count, const double* sigma, const double* a, const double* x,
                      int scaled, double* k, double* kp, double* i, double* ip, int* status);

/** As besselia_ki_batch, for many x at one order.
 *
 *     besselia_ki_batch_order(2, 0.5, 9.53, x, BESSELIA_SCALED, k, NULL, NULL, NULL, NULL);
 */
int besselia_ki_batch_order(size_t count, double sigma, double a, const double* x, int scaled,
                            double* k, double* kp, double* i, double* ip, int* status);

#ifdef __cplusplus
}
#endif

#endif
