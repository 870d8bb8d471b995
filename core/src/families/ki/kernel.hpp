// K and I of a positive x, and the six functions of a complex z, for the compiled calls.
#pragma once

#include "batch/family.hpp"
#include "besselia/cylinder.hpp"
#include "queues.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <>
struct FamilyKernel<KiResult<double>> : KernelShape<3, 8, KiRequest> {
  static constexpr std::size_t queues = ki::queue_count<double>;
  static constexpr bool interleaves = false;

  [[gnu::flatten]] static KiResult<double> point(At<double> at, KiRequest request) {
    return ki::evaluate(at[0], at[1], at[2], request);
  }

  static KiResult<double> refused(Status status) { return ki::refused<double>(status); }

  template <class Pack>
  static Pack queue_of(const At<Pack>& at) {
    const auto& [sigma, a, x] = at;
    Pack queue = ki::queue_at<Pack>({abs(sigma), abs(a)}, x);
    queue = select(queue <= double{ki::temme_queue} && ki::reflection_cancels(sigma, abs(a), x),
                   Pack(double{ki::reflected_temme_queue}), queue);
    return select(ki::in_domain(sigma, a, x), queue, Pack(double{queues}));
  }

  template <class Pack>
  static void compute(std::size_t queue, const At<Pack>& at, KiRequest request,
                      const auto& results) {
    const auto& [sigma, a, x] = at;
    const auto values =
        ki::scaled_values(ki::method_of<double>(queue), sigma, a, x, request.scaling);
    const auto finished = ki::final_values(values, sigma, a);
    const std::array sources{&values.k, &values.kp, &values.i, &values.ip};
    const std::size_t end = request.functions == Functions::k ? 2 : 4;
    for (std::size_t f = request.functions == Functions::l ? 2 : 0; f < end; ++f) {
      ki::store(results, 2 * f, finished[f], *sources[f]);
    }
  }
};

/// The inputs are σ, a, Im z and Re z, since the last sets the count. The last output is the
/// exponent.
template <>
struct FamilyKernel<CylinderResult<double>> : KernelShape<4, 5, CylinderRequest> {
  static constexpr std::size_t queues = ki::queue_count<Complex<double>>;
  static constexpr bool interleaves = false;

  static CylinderResult<double> point(At<double> at, CylinderRequest request) {
    return ki::evaluate_cylinder<double>({at[0], at[1], at[3], at[2]}, request);
  }

  static CylinderResult<double> refused(Status status) {
    return ki::refused_cylinder<double>(status);
  }

  template <class Pack>
  static Pack queue_of(const At<Pack>& at, CylinderRequest request) {
    const Complex<Pack> order{at[0], at[1]};
    const Complex<Pack> z{at[3], at[2]};
    const auto sheet = sheet_of(at, request);
    const Pack singly(double{queues});
    const auto is_ordinary = ki::admits(request.scaling, order, z) && z.size() > 0.0;
    const auto is_special =
        ki::has_real_form(request, order.re, z) || ki::is_at_turning_point(sheet.order, sheet.zeta);
    return select(is_special, singly,
                  select(is_ordinary, ki::queue_at(sheet.order, sheet.zeta), singly));
  }

  template <class Pack>
  static void compute(std::size_t queue, const At<Pack>& at, CylinderRequest request,
                      const auto& results) {
    const auto sheet = sheet_of(at, request);
    const auto pair =
        ki::pair_of_solutions(ki::method_of<Complex<double>>(queue), sheet.order, sheet.zeta);
    const auto values = sheet.combine(pair, request.scaling);
    const Pack exponent = request.keeps_exponent_apart ? ki::common_exponent(values) : Pack(0.0);
    for (std::size_t f = 0; f < values.size(); ++f) {
      ki::store(results, 2 * f, shifted<Pack>(values[f].mantissa, values[f].shift - exponent),
                values[f]);
    }
    results.store(4, exponent);
  }

 private:
  template <class Pack>
  static ki::Sheet<Pack> sheet_of(const At<Pack>& at, CylinderRequest request) {
    using Bits = Lanes<Pack>;
    const Pack side = Bits::from_bits(Bits::to_bits(at[2]) >> 63 << 63 | Bits::to_bits(Pack(1.0)));
    return {request.function, {at[0], at[1]}, {at[3], at[2]}, side};
  }
};

}  // namespace besselia::detail::inline BESSELIA_ISA
