"""Bessel functions of imaginary and complex order.

K_{ia}(x) and L_{ia}(x) = Re I_{ia}(x) are the real solutions of x²w″ + xw′ + (a² − x²)w = 0. Real
functions, such as `kia`, `lia` and `jy`, take the real number a of the order i·a, before x. Complex
functions, such as `kv` and `hankel1`, have SciPy's names, and take any complex order and argument.

>>> import besselia
>>> print(f"{besselia.kia(10, 5):.12e}")
-1.082539813480e-07
"""

from ._certified import (
    Certified,
    CertifiedComplex,
    CertifiedCylinder,
    CertifiedJy,
    CertifiedKi,
    CertifiedKlDa,
    CertifiedValues,
    RadiusWarning,
    reference,
    reference_cylinder,
    reference_k,
)
from ._check import CheckResult, ErrorMap, audit, check
from ._complex_order import iv, ive, ivp, kv, kve, kvp
from ._cylinder import (
    h1vp,
    h2vp,
    hankel1,
    hankel1e,
    hankel2,
    hankel2e,
    jv,
    jve,
    jvp,
    jy,
    yv,
    yve,
    yvp,
)
from ._enclosure import Bounds, Enclosure, enclose_k, enclose_l
from ._exponent_apart import cylinder
from ._functions import kia, kiap, kl, lia, liap, phase, scale_exponent
from ._low_level import low_level_callable
from ._native import core as _core_module
from ._order_derivatives import kia_da, kiap_da, kl_da, lia_da, liap_da
from ._prepared import PreparedOrder
from ._rounding import PrecisionWarning
from ._zeros import zeros

__version__: str = _core_module.version

__all__ = [
    "Bounds",
    "Certified",
    "CertifiedComplex",
    "CertifiedCylinder",
    "CertifiedJy",
    "CertifiedKi",
    "CertifiedKlDa",
    "CertifiedValues",
    "CheckResult",
    "Enclosure",
    "ErrorMap",
    "PrecisionWarning",
    "PreparedOrder",
    "RadiusWarning",
    "audit",
    "check",
    "cylinder",
    "enclose_k",
    "enclose_l",
    "h1vp",
    "h2vp",
    "hankel1",
    "hankel1e",
    "hankel2",
    "hankel2e",
    "iv",
    "ive",
    "ivp",
    "jv",
    "jve",
    "jvp",
    "jy",
    "kia",
    "kia_da",
    "kiap",
    "kiap_da",
    "kl",
    "kl_da",
    "kv",
    "kve",
    "kvp",
    "lia",
    "lia_da",
    "liap",
    "liap_da",
    "low_level_callable",
    "phase",
    "reference",
    "reference_cylinder",
    "reference_k",
    "scale_exponent",
    "yv",
    "yve",
    "yvp",
    "zeros",
]
