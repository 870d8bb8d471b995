"""besselia from NumPy, through ctypes. libbesselia.so.1 must be on the loader's path."""

import ctypes

import numpy as np
from numpy.typing import ArrayLike, NDArray

DOUBLES = np.ctypeslib.ndpointer(np.float64, flags="C")
INTS = np.ctypeslib.ndpointer(np.intc, flags="C")
batch = ctypes.CDLL("libbesselia.so.1").besselia_batch
batch.argtypes = [ctypes.c_size_t, DOUBLES, DOUBLES, ctypes.c_int, *[DOUBLES] * 4, INTS]


def bessel_kl(
    a: ArrayLike, x: ArrayLike, scaled: bool = False
) -> tuple[NDArray[np.float64], NDArray[np.intc]]:
    """K, K', L and L' along the first axis, and the status of each point."""
    orders, points = (np.array(v, np.float64, order="C") for v in np.broadcast_arrays(a, x))
    values = np.empty((4, points.size))
    status = np.empty(points.shape, np.intc)
    batch(points.size, orders, points, scaled, *values, status)
    return values.reshape(4, *points.shape), status


if __name__ == "__main__":
    print(f"K = {bessel_kl(10, 5)[0][0]:.14e}")
    scaled_k = bessel_kl(100, [1, 10, 100, 1000], scaled=True)[0][0]
    print(f"scaled K at x = a = 100: {scaled_k[2]:.14f}")
