"""The accuracy that a docstring or a header promises is that of besselia/limits.hpp."""

import inspect
import re
import sys
from pathlib import Path

import pytest

import besselia

HEADERS = Path(__file__).parents[2] / "core/include/besselia"
FAMILIES = {
    "kl": (["kia", "PreparedOrder"], ["besselia.hpp", "prepared.hpp", "kl.h"]),
    "kl_da": (["kia_da", "kiap_da", "lia_da", "liap_da", "kl_da"], ["kl_da.hpp", "kl_da.h"]),
    "jy": (["jy"], ["jy.hpp", "jy.h"]),
    "jy_complex": (["hankel1", "hankel2", "jv", "yv", "h1vp", "h2vp", "jvp", "yvp"], []),
    "ki": (["kv", "kvp", "iv", "ivp"], ["ki.hpp", "ki.h"]),
}


def limits():
    """Each limit to one digit, as prose gives it."""
    values = {"DBL_EPSILON": sys.float_info.epsilon}
    for name, value in re.findall(r"double (\w+) = (.*);", (HEADERS / "limits.hpp").read_text()):
        values[name] = eval(value, values)
    return {name: f"{value:.0e}" for name, value in values.items() if isinstance(value, float)}


@pytest.mark.parametrize("family", FAMILIES)
def test_prose_states_no_other_limit_than_the_familys(family):
    functions, headers = FAMILIES[family]
    texts = [inspect.getdoc(getattr(besselia, name)).split(">>>")[0] for name in functions]
    texts += [(HEADERS / name).read_text() for name in headers]
    stated = set(re.findall(r"(?<![\d.])\de-1[3-6]", " ".join(texts)))
    stated -= {"5e-15"} if family == "kl" else set()  # Its proven bound
    # The complex functions of jy come from the engine of ki, off the axes of jy.
    names = [family, *{"ki": ["ki_small_sigma"], "jy_complex": ["ki"]}.get(family, [])]
    assert stated == {limits()[name] for name in names}
