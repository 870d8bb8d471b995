"""One-week call options in the 3/2 model of volatility.

    python3 three_halves_model.py [PICTURE.png]
"""

from typing import Any

import mpmath  # type: ignore[import]
import numpy as np
from scipy.optimize import newton  # type: ignore[import]
from scipy.special import ndtr  # type: ignore[import]

import besselia
import picture

kappa, theta, epsilon, rho, v_0, T = 20.0, 0.2, 8.0, -0.7, 0.06, 1 / 52
nu = 1 + 2 * kappa / epsilon**2
p = 2 * kappa * theta / (epsilon**2 * v_0 * np.expm1(kappa * theta * T))


def order(u: Any) -> Any:
    s = u**2 * (1 - rho**2) / 2 - 1j * u * (rho * (kappa / epsilon + epsilon / 2) - 0.5)
    return np.sqrt(nu**2 + 8 * s / epsilon**2)


def characteristic(u: Any) -> Any:
    """The mean of exp(iu·log S) at the time T, by the trapezoidal rule in t = log(q/p)."""
    dt = 0.04
    t = dt * np.arange(-250, 55)
    q, u = p * np.exp(t), u[:, None]
    bessel = besselia.ive(order(u), 2 * np.sqrt(p * q))
    exponent = (nu / 2 - 1j * u * rho / epsilon) * t - (np.sqrt(p) - np.sqrt(q)) ** 2
    return (bessel * np.exp(exponent)) @ q * dt


def by_kummer(u: complex) -> complex:
    """The closed form of the same, which needs no Bessel function."""
    b = 0.5 + (kappa - 1j * u * rho * epsilon) / epsilon**2
    root = mpmath.sqrt(b**2 + (1j * u + u**2) / epsilon**2)
    factor = mpmath.gammaprod([1 + root + b], [1 + 2 * root]) * mpmath.mpf(p) ** (root - b)
    return complex(factor * mpmath.hyp1f1(root - b, 1 + 2 * root, -p))


def black_scholes(spot: Any, strike: Any, variance: Any) -> Any:
    d = (np.log(spot / strike) + variance / 2) / np.sqrt(variance)
    return spot * ndtr(d) - strike * ndtr(d - np.sqrt(variance))


def simulated(strikes: Any, paths: int = 40_000, steps: int = 100) -> Any:
    """Prices and standard errors, by Euler's steps in log v. Given a path, S is lognormal."""
    draw, dt = np.random.default_rng(831), T / steps
    v, variance, noise = np.full(paths, v_0), np.zeros(paths), np.zeros(paths)
    for _ in range(steps):
        shock = np.sqrt(v * dt) * draw.standard_normal(paths)
        variance, noise = variance + v * dt, noise + shock
        v = v * np.exp((kappa * (theta - v) - epsilon**2 * v / 2) * dt + epsilon * shock)
    spot = np.exp(rho * noise - rho**2 * variance / 2)
    calls = black_scholes(spot, strikes[:, None], (1 - rho**2) * variance)
    calls -= np.cov(calls, spot)[:-1, -1:] / spot.var() * (spot - 1)  # The mean of S is 1.
    return calls.mean(axis=1), calls.std(axis=1) / np.sqrt(paths)


def volatility(calls: Any, strikes: Any) -> Any:
    return newton(lambda s: black_scholes(1, strikes, s**2 * T) - calls, np.full(calls.size, 0.3))


u = np.arange(0.5, 350)
phi = characteristic(u - 0.5j)
strikes = np.linspace(0.94, 1.06, 13)
excess = (phi - np.exp(-v_0 * T * (u**2 + 0.25) / 2)) / (u**2 + 0.25)
integral = (np.exp(-1j * np.outer(np.log(strikes), u)) @ excess).real
calls = black_scholes(1, strikes, v_0 * T) - np.sqrt(strikes) / np.pi * integral

means, errors = simulated(strikes)
print(f"at the money: {calls[6]:.7f}, and simulated {means[6]:.5f} ± {errors[6]:.5f}")
print(f"the order reaches {order(u[-1] - 0.5j):.1f}")
assert max(abs(phi[i] - by_kummer(u[i] - 0.5j)) for i in range(0, u.size, 20)) < 1e-13
assert (abs(calls - means) < 4 * errors).all()

left, right = picture.panels(2)
left.semilogy(order(u - 0.5j).real, abs(phi))
left.set(xlabel=r"Re $\mu$", title=r"$|\varphi|$ against the order that it needs")
right.plot(strikes, 100 * volatility(calls, strikes), label="from the integral")
right.plot(strikes, 100 * volatility(means, strikes), ".", label="simulated")
right.set(xlabel="strike", title="The implied volatility, in %")
right.legend(frameon=False)
picture.save()
