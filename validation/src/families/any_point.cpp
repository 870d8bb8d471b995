#include "besselia/validation/any_point.hpp"

#include <fmt/format.h>

#include "besselia/cylinder.hpp"
#include "besselia/validation/settings.hpp"
#include "common/own_code.hpp"

namespace besselia::validation {
namespace {

std::array<Cylinder, 2> members_of(reference::CylinderPair pair) {
  constexpr std::array members{std::array{Cylinder::k, Cylinder::i},
                               std::array{Cylinder::j, Cylinder::y},
                               std::array{Cylinder::hankel_1, Cylinder::hankel_2}};
  return members.at(static_cast<std::size_t>(pair));
}

reference::Scale scale_of(Scaling scaling) {
  switch (scaling) {
    case Scaling::scaled: return reference::Scale::scaled;
    case Scaling::maass: return reference::Scale::maass;
    case Scaling::exp: return reference::Scale::exp;
    default: return reference::Scale::unscaled;
  }
}

/// σ, a, Re z and Im z. A ball has no signed zero, so the side of the cut restores it.
template <Scalar T>
std::array<T, 4> coordinates_of(const AnyPoint& point) {
  using detail::from_ball;
  const T im = from_ball<T>(point.im);
  return {from_ball<T>(point.sigma), from_ball<T>(point.a), from_ball<T>(point.re),
          point.below_cut && im == 0 ? T(-0.0) : im};
}

template <Scalar T>
Evaluation joined(const CylinderResult<T>& first, const CylinderResult<T>& second) {
  Evaluation evaluation = detail::evaluation_of(
      std::array{first.value, first.derivative, second.value, second.derivative},
      std::max(first.status, second.status), first.method);
  evaluation.methods.l = second.method;
  return evaluation;
}

template <Scalar T>
Evaluation evaluate_pair(reference::CylinderPair pair, const AnyPoint& point, Scaling scaling) {
  const auto at = coordinates_of<T>(point);
  const auto [first, second] = members_of(pair);
  return joined(besselia::detail::ki::enter_cylinder(at, {first, scaling, false}),
                besselia::detail::ki::enter_cylinder(at, {second, scaling, false}));
}

}  // namespace

Evaluation AnyPointFunctions::evaluate(const AnyPoint& point, Scaling scaling,
                                       const ScalarType& type) const {
  return type.format.bits > std::numeric_limits<double>::digits
             ? evaluate_pair<boost::multiprecision::static_mpfr_float_50>(pair_, point, scaling)
             : evaluate_pair<double>(pair_, point, scaling);
}

Evaluation AnyPointFunctions::evaluate(const AnyPoint& point, Scaling scaling,
                                       Target target) const {
  const auto at = coordinates_of<double>(point);
  const auto in_a_batch = [&](Cylinder function) {
    const std::span in(at);
    std::array<double, 4> parts{};
    const std::span out(parts);
    Status status = Status::ok;
    if (!evaluate_cylinder_batch(
            function, {in.subspan(0, 1), in.subspan(1, 1), in.subspan(2, 1), in.subspan(3, 1)},
            {out.subspan(0, 1), out.subspan(1, 1), out.subspan(2, 1), out.subspan(3, 1),
             std::span(&status, 1)},
            scaling, {}, target)) {
      throw InputError(fmt::format("this processor has no {} instructions", name(target)));
    }
    // A batch names no method. It follows the plan of a single call.
    const Method method =
        besselia::detail::ki::enter_cylinder(at, {function, scaling, false}).method;
    return CylinderResult<double>{{parts[0], parts[1]}, {parts[2], parts[3]}, 0, status, method};
  };
  const auto [first, second] = members_of(pair_);
  return joined(in_a_batch(first), in_a_batch(second));
}

TrueValues AnyPointFunctions::true_values(const AnyPoint& point, Scaling scaling,
                                          const reference::Request& request) const {
  auto [unscaled, scaled, outcome] =
      evaluate_cylinder_pair(pair_, point, request, scale_of(scaling));
  if (outcome != reference::Outcome::reached) {
    unscaled.fill(Ball::unknown());
    scaled = unscaled;
  }
  return {Values::from_parts({unscaled.begin(), unscaled.end()}),
          Values::from_parts({scaled.begin(), scaled.end()}), outcome};
}

}  // namespace besselia::validation
