// What the library asks of the compiler.
#pragma once

#include <cfloat>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || defined(_M_FP_FAST)
#error \
    "besselia cannot be compiled with -ffast-math or /fp:fast: they discard the rounding errors that two-word arithmetic carries, and the tests for NaN. Add -fno-fast-math or /fp:precise for this file, or call the C interface."
#endif

// 1 widens only floats, and 16 concerns _Float16.
#if (FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 1 && FLT_EVAL_METHOD != 16) || \
    (defined(__i386__) && !defined(__SSE2_MATH__)) || (defined(_M_IX86_FP) && _M_IX86_FP < 2)
#error \
    "besselia cannot be compiled for the x87, which rounds a double twice. Add -msse2 -mfpmath=sse or /arch:SSE2 for this file, or call the C interface."
#endif

static_assert(sizeof(0.1) == sizeof(double),
              "besselia cannot be compiled with -fsingle-precision-constant");

// Each public header puts these around its code. They set aside the options that no macro shows:
// Clang's on its command line, and GCC's in a pragma.
#if defined(__clang__) && (defined(__x86_64__) || defined(__i386__) || __clang_major__ >= 16)
#define BESSELIA_BEGIN_EXACT_CODE _Pragma("float_control(precise, on, push)")
#define BESSELIA_END_EXACT_CODE _Pragma("float_control(pop)")
#elif defined(__GNUC__) && !defined(__clang__)
#define BESSELIA_BEGIN_EXACT_CODE _Pragma("GCC push_options") _Pragma("GCC reset_options")
#define BESSELIA_END_EXACT_CODE _Pragma("GCC pop_options")
#else
#define BESSELIA_BEGIN_EXACT_CODE
#define BESSELIA_END_EXACT_CODE
#endif

// The same templates are compiled for several instruction sets. An inline namespace for each keeps
// the linker from giving one set's code to a caller that was built for another. Its name has a part
// for each family of extensions that a compiler uses unasked.
#if defined(__AVX512FP16__)
#define BESSELIA_VECTORS avx512fp16
#elif defined(__AVX512VBMI__)
#define BESSELIA_VECTORS avx512vbmi
#elif defined(__AVX512VL__)
#define BESSELIA_VECTORS avx512vl
#elif defined(__AVX512DQ__)
#define BESSELIA_VECTORS avx512dq
#elif defined(__AVX512F__)
#define BESSELIA_VECTORS avx512f
#elif defined(__AVX2__)
#define BESSELIA_VECTORS avx2
#elif defined(__AVX__)
#define BESSELIA_VECTORS avx
#elif defined(__SSE4_2__)
#define BESSELIA_VECTORS sse42
#elif defined(__SSE4_1__)
#define BESSELIA_VECTORS sse41
#elif defined(__SSSE3__)
#define BESSELIA_VECTORS ssse3
#elif defined(__SSE3__)
#define BESSELIA_VECTORS sse3
#elif defined(__ARM_FEATURE_SVE)
#define BESSELIA_VECTORS sve
#else
#define BESSELIA_VECTORS base
#endif

#if defined(__FMA4__)
#define BESSELIA_PRODUCTS fma4
#elif defined(__FMA__)
#define BESSELIA_PRODUCTS fma
#else
#define BESSELIA_PRODUCTS base
#endif

#if defined(__BMI2__)
#define BESSELIA_BITS bmi2
#elif defined(__BMI__)
#define BESSELIA_BITS bmi
#else
#define BESSELIA_BITS base
#endif

// With the library linked, `evaluate` calls into it, and is thus another function. The library's
// own copies are set apart too, so that none is replaced by one built with a user's options.
#if defined(BESSELIA_DROP_LOW_WORDS)
#define BESSELIA_LINKAGE plain
#elif defined(BESSELIA_BUILDING)
#define BESSELIA_LINKAGE library
#elif defined(BESSELIA_COMPILED)
#define BESSELIA_LINKAGE linked
#else
#define BESSELIA_LINKAGE alone
#endif

#define BESSELIA_JOIN(a, b, c, d) isa_##a##_##b##_##c##_##d
#define BESSELIA_JOIN_VALUES(a, b, c, d) BESSELIA_JOIN(a, b, c, d)
#define BESSELIA_ISA \
  BESSELIA_JOIN_VALUES(BESSELIA_VECTORS, BESSELIA_PRODUCTS, BESSELIA_BITS, BESSELIA_LINKAGE)

namespace besselia::detail::inline BESSELIA_ISA {

#if defined(__FMA__) || defined(__AVX512F__) || defined(__FP_FAST_FMA) || defined(__ARM_FEATURE_FMA)
inline constexpr bool hardware_fma = true;
#else
inline constexpr bool hardware_fma = false;
#endif

// Only the study of `--scalar plain-double` drops them. No bound holds for such a build.
#ifdef BESSELIA_DROP_LOW_WORDS
inline constexpr bool keeps_low_words = false;
#else
inline constexpr bool keeps_low_words = true;
#endif

#ifdef BESSELIA_COMPILED
inline constexpr bool has_compiled_double = true;
#else
inline constexpr bool has_compiled_double = false;
#endif

}  // namespace besselia::detail::inline BESSELIA_ISA
