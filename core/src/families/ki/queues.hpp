// The queues of a batch, for a real or a complex argument. The points of one take the same branches
// in each method, and nearly the same number of terms.
#pragma once

#include "besselia/detail/ki/evaluate.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// A point that needs more than each of these numbers of Debye's terms waits in a later queue.
inline constexpr std::array<std::size_t, 4> debye_terms_of_queues{6, 8, 10, 14};

/// The queues of one method stand together. Where two differ in length, the shorter comes first.
enum Queue : std::uint8_t {
  temme_queue,
  reflected_temme_queue,
  series_near_axis_queue,
  series_by_stirling_queue,
  fraction_near_axis_queue,
  fraction_by_stirling_queue = fraction_near_axis_queue + 2,
  recurrence_queue,
  debye_queue = recurrence_queue + 3,
};

/// A real argument has Debye's queues twice, as K has a second term for x < a.
template <class Z>
inline constexpr std::size_t queue_count = debye_queue + (debye_terms_of_queues.size() + 1) *
                                                             (is_complex<Z> ? 1 : 2);

constexpr Method method_of(std::size_t queue) {
  return queue < fraction_near_axis_queue ? Method::series
         : queue < debye_queue            ? Method::continued_fraction
                                          : Method::debye;
}

template <class Pack, class Z>
Pack queue_within(Method method, const Complex<Pack>& order, const Z& z) {
  const auto number = [](std::size_t queue) { return Pack(static_cast<double>(queue)); };
  const auto one_if = [](const auto& mask) { return select(mask, Pack(1.0), Pack(0.0)); };
  const auto is_near_axis = order.im <= ReciprocalGamma<Pack>::reach;
  if (method == Method::series) {
    return select(
        order.im < temme_limit<Z>, number(temme_queue),
        select(is_near_axis, number(series_near_axis_queue), number(series_by_stirling_queue)));
  }
  if (method == Method::continued_fraction) {
    const Pack modulus = rough_modulus(z);
    return select(series_of_i_suffices(order, z),
                  select(is_near_axis, number(fraction_near_axis_queue) + one_if(modulus < 1.5),
                         number(fraction_by_stirling_queue)),
                  number(recurrence_queue) + one_if(modulus < 6.0) + one_if(modulus < 30.0));
  }
  if (method == Method::large_x) {
    return number(queue_count<Z>);
  }
  const Distance<Pack> distance(order.re, order.im, z);
  Pack queue = number(debye_queue);
  for (const std::size_t terms : debye_terms_of_queues) {
    queue += 1.0 - one_if(distance.d_reaches(generated::debye.reach[terms / 2 - 1]));
  }
  if constexpr (!is_complex<Z>) {
    queue += one_if(z < order.im) * double{debye_terms_of_queues.size() + 1};
  }
  return queue;
}

/// `queue_count<Z>` for the points that go singly.
template <class Pack, class Z>
Pack queue_at(const Complex<Pack>& order, const Z& z) {
  const auto queue = [&](Method method) { return queue_within(method, order, z); };
  return plan<Pack>(order, z, key_of_first_method(queue, [](Method /*method*/) { return true; }));
}

/// Stores a complex value at two outputs, and lets it count for the status.
template <class Pack>
void store(const auto& results, std::size_t output, const Complex<Pack>& value,
           const ShiftedComplex<Pack>& source) {
  results.store(output, value.re);
  results.store(output + 1, value.im);
  results.judge(larger_part(value.re, value.im), source.mantissa.size() <= 0.0);
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
