// What the library asks of the compiler.
#pragma once

#include <cfloat>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error \
    "besselia cannot be compiled with -ffast-math: it discards the rounding errors that two-word arithmetic carries, and the tests for NaN. Add -fno-fast-math for this file, or call the C interface."
#endif

static_assert(FLT_EVAL_METHOD == 0, "besselia needs doubles rounded as doubles (-mfpmath=sse)");

// The same templates are compiled for several instruction sets. An inline namespace for each keeps
// the linker from giving one set's code to a caller that was built for another.
#if defined(__AVX512F__)
#define BESSELIA_ISA avx512
#elif defined(__FMA__)
#define BESSELIA_ISA fused
#else
#define BESSELIA_ISA baseline
#endif

namespace besselia::detail::inline BESSELIA_ISA {

#if defined(__FMA__) || defined(__AVX512F__) || defined(__FP_FAST_FMA) || defined(__ARM_FEATURE_FMA)
inline constexpr bool hardware_fma = true;
#else
inline constexpr bool hardware_fma = false;
#endif

}  // namespace besselia::detail::inline BESSELIA_ISA
