/** \file
 * The whole C interface, in double. Link with -lbesselia. Every function may be called from any
 * thread. None depends on the caller's rounding mode, traps or flushing of subnormals, and each
 * leaves those and the exception flags as they were. */
#ifndef BESSELIA_BESSELIA_H
#define BESSELIA_BESSELIA_H

#include "common.h"
#include "cylinder.h"
#include "jy.h"
#include "ki.h"
#include "kl.h"
#include "kl_da.h"

#endif
