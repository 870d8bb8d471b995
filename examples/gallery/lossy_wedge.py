"""Diffraction by a wedge in a lossy medium, by the Kontorovich–Lebedev transform.

    python3 lossy_wedge.py [PICTURE.png]
"""

from typing import Any

import numpy as np
from scipy import special  # type: ignore[import]

import besselia
import picture

alpha, rho_0, phi_0 = 3 * np.pi / 2, 1.0, np.pi / 4
gamma = 2 - 2j


def by_transform(rho: Any, phi: Any) -> Any:
    """A row for each ρ, and a column for each φ."""
    da = 0.1
    a = da * np.arange(1, 900)
    radial = besselia.kv(1j * a, gamma * rho[:, None]) * besselia.kv(1j * a, gamma * rho_0)
    weight = np.sinh(np.pi * a) * np.sinh(a * phi_0) / np.sinh(a * alpha)
    return 2 / np.pi**2 * (radial * weight) @ np.sinh(np.outer(a, alpha - phi)) * da


def by_modes(rho: float, phi: Any) -> Any:
    """The series of the wedge's own modes, with SciPy's functions of real order."""
    mu = np.pi / alpha * np.arange(1, 100)
    radial = special.iv(mu, gamma * min(rho, rho_0)) * special.kv(mu, gamma * max(rho, rho_0))
    return 2 / alpha * (radial * np.sin(mu * phi_0)) @ np.sin(np.outer(mu, phi))


degrees = np.arange(160, 270)
phi = np.radians(degrees)
arcs = np.array([0.5, 2.0])
found, known = by_transform(arcs, phi), np.array([by_modes(each, phi) for each in arcs])
print(f"u(2, 250°) = {found[1, 90]:.9e}")
print(f"the modes give {known[1, 90]:.9e}")
assert (abs(found - known).max(axis=1) < 1e-12 * abs(known).max(axis=1)).all()

left, right = picture.panels(2)
rho, fan = np.linspace(0.01, 2, 40), np.radians(np.linspace(160, 269.9, 111))
x, y = np.outer(rho, np.cos(fan)), np.outer(rho, np.sin(fan))
decibels = 20 * np.log10(abs(by_transform(rho, fan)))
shades = left.contourf(x, y, decibels, range(-100, -35, 5), extend="min")
left.figure.colorbar(shades, ax=left, label="dB")
left.fill([0, 1.2, 1.2, 0], [0, 0, -2, -2], color="0.6")
source = rho_0 * np.array([np.cos(phi_0), np.sin(phi_0)])
left.plot(*source, "k*")
left.plot(*np.outer(source, [1, -2]), "k:")
left.set(aspect="equal", xlim=(-2, 1.2), ylim=(-2, 1), title="|u| behind the corner")
for each, ours, theirs in zip(arcs, found, known):
    right.semilogy(degrees, abs(theirs), label=rf"the modes, at $\rho = {each:g}$")
    (dots,) = right.semilogy(degrees[::6], abs(ours[::6]), "k.")
dots.set_label("the transform")
right.set(xlabel=r"$\varphi$ in degrees", title="|u| on two arcs")
right.legend(frameon=False)
picture.save()
