// Picks the kernel for the processor at run time.
#include "dispatch.hpp"

#include "besselia/detail/kl/entry.hpp"
#include "kernels.hpp"

namespace besselia {
namespace {

#ifdef BESSELIA_X86_KERNELS
auto* vector_kernel(Target target) {
  return target == Target::avx2 ? detail::batch_avx2 : detail::batch_avx512;
}
constexpr auto fused_point_kernel = detail::point_avx2;

/// The compiler's test also asks whether the operating system saves the wide registers.
Target detect_target() {
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) {
    return Target::portable;
  }
  const bool has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") &&
                          __builtin_cpu_supports("avx512dq");
  return has_avx512 ? Target::avx512 : Target::avx2;
}
#elif defined(BESSELIA_NEON_KERNEL)
auto* vector_kernel(Target /*target*/) { return detail::batch_neon; }
constexpr auto fused_point_kernel = detail::point_portable;  // Every 64-bit ARM has FMA and NEON.

Target detect_target() { return Target::neon; }
#else
auto* vector_kernel(Target /*target*/) { return detail::batch_portable; }
constexpr auto fused_point_kernel = detail::point_portable;

Target detect_target() { return Target::portable; }
#endif

bool run(const detail::BatchInput& a, std::span<const double> x, const BatchOutput& output,
         Scaling scaling, Target target) {
  const auto job = detail::make_job<2, 4>({a, x}, {output.k, output.kp, output.l, output.lp},
                                          output.status, scaling);
  if (!job || !is_available(target)) {
    return false;
  }
  const bool wants_k = !output.k.empty() || !output.kp.empty();
  const bool wants_l = !output.l.empty() || !output.lp.empty();
  const auto one_pair = wants_k ? Functions::k : Functions::l;
  detail::run_soundly(target == Target::portable ? detail::batch_portable : vector_kernel(target),
                      detail::BatchJob{*job, wants_k == wants_l ? Functions::both : one_pair});
  return true;
}

}  // namespace

Target best_target() noexcept {
  static const Target best = detect_target();
  return best;
}

bool is_available(Target target) noexcept { return includes(best_target(), target); }

bool evaluate_batch(std::span<const double> a, std::span<const double> x, const BatchOutput& output,
                    Scaling scaling, Target target) noexcept {
  return run(a, x, output, scaling, target);
}

bool evaluate_batch(double a, std::span<const double> x, const BatchOutput& output, Scaling scaling,
                    Target target) noexcept {
  return run(a, x, output, scaling, target);
}

Result<double> detail::evaluate_compiled(double a, double x, Scaling scaling,
                                         Functions functions) noexcept {
  using Dispatch = PointDispatch<point_portable, fused_point_kernel, refused<double>>;
  return Dispatch::call(a, x, scaling, functions);
}

}  // namespace besselia
