"""The leaky mode of a bent slab waveguide, as a complex zero in the order.

    python3 bent_waveguide.py [PICTURE.png]
"""

from typing import Any

import numpy as np
from scipy.integrate import solve_ivp  # type: ignore[import]
from scipy.optimize import newton  # type: ignore[import]

import besselia
import picture

k = 2 * np.pi / 1.3  # Lengths are in µm.
core, cladding, width = 1.7 * k, 1.6 * k, 1.0


def field(name: Any, nu: complex, wave: float, r: float) -> Any:
    """A solution and its slope in r, up to a common factor."""
    value, slope, _ = besselia.cylinder(name, nu, wave * r)
    return np.array([value, wave * slope])


def in_core(nu: complex, r: Any) -> Any:
    """J and Y in the first row, and their slopes in the second."""
    z = core * r
    values = [besselia.jv(nu, z), besselia.yv(nu, z)]
    return np.array([values, [core * besselia.jvp(nu, z), core * besselia.yvp(nu, z)]])


def mismatch(nu: complex, radius: float) -> Any:
    inner = field("J", nu, cladding, radius - width)
    carried = in_core(nu, radius) @ np.linalg.solve(in_core(nu, radius - width), inner)
    outer = field("H1", nu, cladding, radius)
    return carried[1] / carried[0] - outer[1] / outer[0]


def integrated(nu: complex, wave: float, start: complex, end: complex, initial: Any) -> Any:
    """The field and its slope at the end of a straight path, from the differential equation."""

    def rates(t: float, e: Any) -> Any:
        r = start + t * (end - start)
        return (end - start) * np.array([e[1], ((nu / r) ** 2 - wave**2) * e[0] - e[1] / r])

    return solve_ivp(rates, (0, 1), initial + 0j, "DOP853", rtol=1e-12, atol=1e-20).y[:, -1]


def mismatch_without_bessel(nu: complex, radius: float) -> Any:
    """Both paths start where the wanted solution is tiny, so that it outgrows the other."""
    inner = integrated(nu, cladding, radius - width - 7, radius - width, np.ones(2))
    carried = integrated(nu, core, radius - width, radius, inner)
    outer = integrated(nu, cladding, radius + 8 + 8j, radius, np.ones(2))
    return carried[1] / carried[0] - outer[1] / outer[0]


def mode(condition: Any, radius: float) -> Any:
    guess = 1.66 * k * radius + 0j
    return newton(condition, guess, x1=guess + 0.1, args=(radius,), tol=1e-10)


radius = 50.0
nu, checked = mode(mismatch, radius), mode(mismatch_without_bessel, radius)
print(f"ν = {nu:.8f}, and from the differential equation {checked:.8f}")
print(f"a quarter turn keeps {np.exp(-np.pi * nu.imag):.1%} of the power")
assert abs(nu - checked) < 1e-9

inside, within, outside = np.split(np.linspace(radius - 3, radius + 9, 601), [100, 150])
parts = np.linalg.solve(in_core(nu, radius - width), field("J", nu, cladding, radius - width))
middle = parts @ in_core(nu, np.append(within, radius))[0]
before, after = besselia.jv(nu, cladding * inside), besselia.hankel1(nu, cladding * outside)
before *= middle[0] / besselia.jv(nu, cladding * (radius - width))
profile = np.concatenate([before, middle[:-1], after * middle[-1] / after[0]])
profile /= profile[abs(profile).argmax()]
r = np.concatenate([inside, within, outside])

left, right = picture.panels(2)
left.axvspan(radius - width, radius, color="0.88")
left.plot(r, profile.real, label="real part")
left.plot(r, abs(profile), "k", linewidth=0.8, label="modulus")
left.set(xlabel="r in µm", title="The mode")
left.legend(frameon=False)
radii = np.arange(40, 160, 5.0)
right.semilogy(radii, [-np.expm1(-np.pi * mode(mismatch, each).imag) for each in radii], ".-")
right.set(xlabel="R in µm", title="The power lost in a quarter turn")
picture.save()
