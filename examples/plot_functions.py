"""Draws the picture of the README, with matplotlib: python plot_functions.py functions.png"""

import importlib
import sys
from typing import Any

import numpy as np

besselia: Any = importlib.import_module("besselia")
pyplot: Any = importlib.import_module("matplotlib.pyplot")

A = 10
x = np.linspace(0.3, 16, 3000)
k, _, ell, _ = besselia.kl(A, x, "maass")

figure, axes = pyplot.subplots(figsize=(8, 2.9), layout="constrained")
axes.axhline(0, color="0.7", linewidth=0.6)
axes.axvline(A, color="0.5", linewidth=0.8, linestyle=":")
axes.plot(x, k, label=r"$e^{\pi a/2}\,K_{ia}(x)$")
axes.plot(x, ell, label=r"$e^{-\pi a/2}\,L_{ia}(x)$")
axes.text(A + 0.15, -0.9, "x = a", color="0.35")
axes.set(xlim=(0, 16), ylim=(-1.05, 1.3), xlabel="x", title=f"The two functions at a = {A}")
axes.legend(loc="lower right", frameon=False)
figure.savefig(sys.argv[1], dpi=110, metadata={"Software": None})
