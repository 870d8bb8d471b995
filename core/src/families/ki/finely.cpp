// The six functions in 128 bits, for the few points at which a double cancels. Its speed matters
// less than its time to compile.
#include "besselia/cylinder.hpp"

#ifdef __SIZEOF_INT128__
besselia::CylinderResult<double> besselia::detail::evaluate_cylinder_finely_compiled(
    const std::array<double, 4>& at, CylinderRequest request) noexcept {
  return ki::computed_finely<double, double>({at[0], at[1]}, {at[2], at[3]}, request);
}
#endif
