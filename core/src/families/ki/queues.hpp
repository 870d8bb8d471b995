// The queues of a batch, for a real or a complex argument. The points of one take the same branches
// in each method, and nearly the same number of terms.
#pragma once

#include "besselia/detail/ki/evaluate.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// A point that needs more than each of these numbers of Debye's terms waits in a later queue.
inline constexpr std::array<std::size_t, 4> debye_terms_of_queues{6, 8, 10, 14};

/// The continued fraction is the longer the smaller |z| is, and again near a large turning point.
inline constexpr std::array<double, 3> moduli_of_queues{6, 12, 30};

/// A name stands for the first of its queues.
enum Queue : std::uint8_t {
  temme_queue,
  reflected_temme_queue,
  series_near_axis_queue,
  series_by_stirling_queue,
  fraction_near_axis_queue,
  fraction_by_stirling_queue = fraction_near_axis_queue + 2,
  recurrence_queue,
  debye_queue = recurrence_queue + moduli_of_queues.size() + 2,
  /// Debye's queues again for x < a, where K has a second term. For a complex z, those of the
  /// recurrence again past the turning ray.
  second_queue = debye_queue + debye_terms_of_queues.size() + 1,
};

template <class Z>
inline constexpr std::size_t queue_count =
    second_queue + (is_complex<Z> ? moduli_of_queues.size() : debye_terms_of_queues.size()) + 1;

template <class Z>
constexpr Method method_of(std::size_t queue) {
  if (queue < fraction_near_axis_queue) {
    return Method::series;
  }
  return queue < debye_queue || (is_complex<Z> && queue >= second_queue)
             ? Method::continued_fraction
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
    Pack queue = number(recurrence_queue);
    if constexpr (is_complex<Z>) {
      queue = select(is_past_turning_ray(order, z), number(second_queue), queue);
    }
    for (const double limit : moduli_of_queues) {
      queue += one_if(modulus > limit);
    }
    if constexpr (!is_complex<Z>) {  // Where K oscillates, more steps need two words.
      queue += one_if(z > moduli_of_queues.back() && z < order.im);
    }
    return select(series_of_i_suffices(order, z),
                  select(is_near_axis, number(fraction_near_axis_queue) + one_if(modulus < 1.5),
                         number(fraction_by_stirling_queue)),
                  queue);
  }
  if (method == Method::large_x) {
    return number(queue_count<Z>);
  }
  const Distance<Pack> distance(order.re, order.im, z);
  Pack queue = number(debye_queue);
  if constexpr (!is_complex<Z>) {
    queue = select(z < order.im, number(second_queue), queue);
  }
  for (const std::size_t terms : debye_terms_of_queues) {
    queue += 1.0 - one_if(distance.d_reaches(generated::debye.reach[terms / 2 - 1]));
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
