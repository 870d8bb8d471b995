// Arb's headers, whether it stands alone (2.x) or is part of FLINT (3 and later).
#pragma once

// clang-format off
#include <mpfr.h>
#include <flint/flint.h>
#if __FLINT_RELEASE >= 30000
#include <flint/fmpz.h>
#include <flint/arf.h>
#include <flint/mag.h>
#include <flint/arb.h>
#include <flint/acb.h>
#include <flint/acb_calc.h>
#include <flint/acb_hypgeom.h>
#include <flint/arb_fpwrap.h>
#include <flint/arb_hypgeom.h>
#define BESSELIA_ARB_VERSION FLINT_VERSION
#else
#include <arb.h>
#include <acb.h>
#include <acb_calc.h>
#include <acb_hypgeom.h>
#include <arb_fpwrap.h>
#include <arb_hypgeom.h>
#define BESSELIA_ARB_VERSION ARB_VERSION
#endif
// clang-format on
