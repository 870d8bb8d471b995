// Which instruction sets this processor has.
#include "besselia/batch.hpp"

namespace besselia {
namespace {

Target detect_target() {
#ifdef BESSELIA_X86_KERNELS
  // The compiler's test also asks whether the operating system saves the wide registers.
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) {
    return Target::portable;
  }
  const bool has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") &&
                          __builtin_cpu_supports("avx512dq");
  return has_avx512 ? Target::avx512 : Target::avx2;
#elif defined(BESSELIA_NEON_KERNEL)
  return Target::neon;
#else
  return Target::portable;
#endif
}

}  // namespace

Target best_target() noexcept {
  static const Target best = detect_target();
  return best;
}

bool is_available(Target target) noexcept { return includes(best_target(), target); }

}  // namespace besselia
