// K and L in the types that are slow to compile.
#include <boost/multiprecision/mpfr.hpp>

// IEEE binary128: GCC's own type where it has one, and Boost's slower emulation elsewhere.
#if defined(BESSELIA_QUADMATH) && __has_include(<quadmath.h>)
#include <boost/multiprecision/float128.hpp>
using Float128 = boost::multiprecision::float128;
#else
#include <boost/multiprecision/cpp_bin_float.hpp>
using Float128 = boost::multiprecision::cpp_bin_float_quad;
#endif

#include "scalar_adapter.hpp"

namespace besselia::validation::detail {

ScalarType float128_type() { return adapt<Float128>("float128"); }
ScalarType mpfr50_type() { return adapt<boost::multiprecision::static_mpfr_float_50>("mpfr50"); }
ScalarType mpfr100_type() { return adapt<boost::multiprecision::static_mpfr_float_100>("mpfr100"); }

}  // namespace besselia::validation::detail
