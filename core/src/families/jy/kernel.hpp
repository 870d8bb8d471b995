// J̃ and Ỹ for the compiled calls, and the complex functions that they give.
#pragma once

#include "batch/family.hpp"
#include "besselia/detail/jy/complex.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <>
struct FamilyKernel<JyResult<double>> : KernelShape<2, 4, Scaling> {
  /// A point that needs more than each of these numbers of Debye's terms waits in a later queue.
  static constexpr std::array<std::size_t, 5> debye_terms_of_queues{6, 8, 10, 12, 16};

  /// The queues of one method stand together.
  enum Queue : std::uint8_t { few_terms_queue, series_queue, tiles_queue, debye_queue };

  static constexpr std::size_t queues = debye_queue + debye_terms_of_queues.size() + 1;

  [[gnu::flatten]] static JyResult<double> point(At<double> at, Scaling /*scaling*/) {
    return jy::evaluate(at[0], at[1]);
  }

  static JyResult<double> refused(Status status) { return jy::refused<double>(status); }

  /// Points that are refused, or far out, go singly.
  template <class Pack>
  static Pack queue_of(const At<Pack>& at) {
    const Pack a = abs(at[0]);
    const Pack& x = at[1];
    const auto queue = [&](Method method) { return queue_within(method, a, x); };
    const auto any_method = [](Method /*method*/) { return true; };
    return select(in_domain(a, x, Plan::tuned, jy::huge_x<double>()),
                  jy::plan(a, x, key_of_first_method(queue, any_method)), Pack(double{queues}));
  }

  /// Out of line, as the complex functions share it.
  template <class Pack>
  [[gnu::flatten, gnu::noinline]] static jy::Values<Pack> values_at(std::size_t queue,
                                                                    const At<Pack>& at) {
    const Pack a = abs(at[0]);
    const Pack& x = at[1];
    const Method method = queue < tiles_queue    ? Method::series
                          : queue == tiles_queue ? Method::anchors
                                                 : Method::debye;
    return jy::run_method(method, a, x, [&] { return jy::wave_at(a, x); });
  }

  template <class Pack>
  static void compute(std::size_t queue, const At<Pack>& at, Scaling /*scaling*/,
                      const auto& results) {
    const Pack& x = at[1];
    const auto values = values_at(queue, at);
    for (std::size_t i = 0; i < outputs; ++i) {
      results.store(i, values[i]);
    }
    if (any(jy::is_tiny(x))) [[unlikely]] {
      results.judge(values[1], x >= epsilon<Pack>());
      results.judge(values[3], x >= epsilon<Pack>());
    }
  }

 private:
  /// The queue of each point, if a method serves it.
  template <class Pack>
  static Pack queue_within(Method method, const Pack& a, const Pack& x) {
    const auto number = [](Queue queue) { return Pack(static_cast<double>(queue)); };
    if (method == Method::series) {
      return select(x <= few_terms_limit, number(few_terms_queue), number(series_queue));
    }
    if (method == Method::anchors) {
      return number(tiles_queue);
    }
    const Pack s_squared = mul_add(x, x, a * a);
    Pack queue = number(debye_queue);
    for (const std::size_t terms : debye_terms_of_queues) {
      const double reach = generated::debye.reach[terms / 2 - 1];
      queue += select(s_squared < reach * reach, Pack(1.0), Pack(0.0));
    }
    return queue;
  }
};

using JyComplexResult = Pair<std::complex<double>>;

template <>
struct FamilyKernel<JyComplexResult> : KernelShape<2, 4, Cylinder> {
  using Real = FamilyKernel<JyResult<double>>;
  static constexpr std::size_t queues = Real::queues;

  [[gnu::flatten]] static JyComplexResult point(At<double> at, Cylinder function) {
    return jy::complex_from<double>(point_kernel<JyResult<double>>(at, {}), function, at[0], at[1]);
  }

  static JyComplexResult refused(Status status) { return jy::refused_complex<double>(status); }

  /// At a tiny x a derivative of J̃ or Ỹ may be out of range, so such a point goes singly.
  template <class Pack>
  static Pack queue_of(const At<Pack>& at) {
    return select(jy::is_tiny(at[1]), Pack(double{queues}), Real::queue_of(at));
  }

  template <class Pack>
  static void compute(std::size_t queue, const At<Pack>& at, Cylinder function,
                      const auto& results) {
    const auto [j, jp, y, yp] = Real::values_at(queue, at);
    const auto parts = jy::complex_parts<Pack>(function, at[0], {{{j}, {jp}, {y}, {yp}}});
    for (std::size_t i = 0; i < outputs; i += 2) {
      results.store(i, parts[i]);
      results.store(i + 1, parts[i + 1]);
      results.judge(at_least<Pack>(abs(parts[i]), abs(parts[i + 1])), abs(at[0]) < 1.0);
    }
  }
};

}  // namespace besselia::detail::inline BESSELIA_ISA
