#include <new>

#include "besselia/batch.hpp"
#include "besselia/besselia.hpp"
#include "besselia/kl.h"
#include "besselia/prepared.hpp"
#include "besselia/zeros.hpp"
#include "c_calls.hpp"

struct besselia_prepared {
  besselia::PreparedOrder order;
};

namespace {

using besselia::Functions;
using namespace besselia::detail::c_calls;
using Outputs = std::array<double*, 4>;

static_assert(BESSELIA_PROVEN_BOUND == besselia::proven_bound &&
              BESSELIA_PROVEN_RANGE == besselia::proven_range);

int one_point(double a, double x, int scaled, Functions functions, const Outputs& outputs) {
  const auto result = besselia::detail::evaluate_compiled(a, x, scaling_of(scaled), functions);
  return store_values({result.k, result.kp, result.l, result.lp}, outputs, result.status);
}

besselia::BatchOutput part_of(const Outputs& outputs, const Piece& piece) {
  return {piece(outputs[0]), piece(outputs[1]), piece(outputs[2]), piece(outputs[3]), piece.status};
}

int store(besselia::Zero<double> found, double* zero) {
  if (zero != nullptr) {
    *zero = found.value;
  }
  return static_cast<int>(found.status);
}

int store(const besselia::Enclosure& enclosure, double* value_bounds, double* derivative_bounds) {
  for (const auto& [bounds, target] :
       {std::pair(enclosure.value, value_bounds), {enclosure.derivative, derivative_bounds}}) {
    if (target != nullptr) {
      target[0] = bounds.low;
      target[1] = bounds.high;
    }
  }
  return static_cast<int>(enclosure.status);
}

template <class Find>
int one_zero(Find find, int function, long long n, double given, double* zero) {
  return store(function >= BESSELIA_K && function <= BESSELIA_LP
                   ? find(static_cast<besselia::ZeroOf>(function), n, given)
                   : besselia::detail::no_zero<double>(),
               zero);
}

}  // namespace

int besselia_k(double a, double x, int scaled, double* k, double* kp) {
  return one_point(a, x, scaled, Functions::k, {k, kp, nullptr, nullptr});
}

int besselia_l(double a, double x, int scaled, double* l, double* lp) {
  return one_point(a, x, scaled, Functions::l, {nullptr, nullptr, l, lp});
}

int besselia_kl(double a, double x, int scaled, double* k, double* kp, double* l, double* lp) {
  return one_point(a, x, scaled, Functions::both, {k, kp, l, lp});
}

int besselia_batch(size_t count, const double* a, const double* x, int scaled, double* k,
                   double* kp, double* l, double* lp, int* status) {
  return in_pieces(count, status, [&](const Piece& piece) {
    return besselia::evaluate_batch(piece(a), piece(x), part_of({k, kp, l, lp}, piece),
                                    scaling_of(scaled));
  });
}

int besselia_batch_order(size_t count, double a, const double* x, int scaled, double* k, double* kp,
                         double* l, double* lp, int* status) {
  return in_pieces(count, status, [&](const Piece& piece) {
    return besselia::evaluate_batch(a, piece(x), part_of({k, kp, l, lp}, piece),
                                    scaling_of(scaled));
  });
}

int besselia_scale_exponent(double a, double x, double* exponent) {
  const auto [value, status] = besselia::detail::checked_scale_exponent(a, x);
  return store_values<1>({value}, {exponent}, status);
}

int besselia_phase(double a, double x, double* phase) {
  const auto [value, status] = besselia::detail::checked_phase(a, x);
  return store_values<1>({value}, {phase}, status);
}

besselia_prepared* besselia_prepare(double a, double x_low, double x_high, int scaled, int pairs) {
  const auto one_pair = pairs == BESSELIA_K_ONLY ? Functions::k : Functions::l;
  const bool is_one_pair = pairs == BESSELIA_K_ONLY || pairs == BESSELIA_L_ONLY;
  try {
    return new besselia_prepared{
        {a, x_low, x_high, scaling_of(scaled), is_one_pair ? one_pair : Functions::both}};
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

int besselia_prepared_batch(const besselia_prepared* order, size_t count, const double* x,
                            double* k, double* kp, double* l, double* lp, int* status) {
  return in_pieces(count, status, [&](const Piece& piece) {
    return order != nullptr && x != nullptr &&
           order->order.evaluate(piece(x), part_of({k, kp, l, lp}, piece));
  });
}

void besselia_prepared_free(besselia_prepared* order) { delete order; }

int besselia_zero_in_a(int function, long long n, double x, double* zero) {
  return one_zero(besselia::zero_in_a<double>, function, n, x, zero);
}

int besselia_zero_in_x(int function, long long n, double a, double* zero) {
  return one_zero(besselia::zero_in_x<double>, function, n, a, zero);
}

int besselia_cross_product_zero(long long n, double x1, double x2, double* zero) {
  return store(besselia::cross_product_zero(n, x1, x2), zero);
}

int besselia_enclose_k(double a, double x, int scaled, double* value_bounds,
                       double* derivative_bounds) {
  return store(besselia::enclose_k(a, x, scaling_of(scaled)), value_bounds, derivative_bounds);
}

int besselia_enclose_l(double a, double x, int scaled, double* value_bounds,
                       double* derivative_bounds) {
  return store(besselia::enclose_l(a, x, scaling_of(scaled)), value_bounds, derivative_bounds);
}

int besselia_enclose(double a, double x, double value, double derivative, double* value_bounds,
                     double* derivative_bounds) {
  return store(besselia::enclose(a, x, value, derivative), value_bounds, derivative_bounds);
}

const char* besselia_version() { return BESSELIA_VERSION; }
