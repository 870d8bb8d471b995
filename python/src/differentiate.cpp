#include "differentiate.hpp"

#include "besselia/cylinder.hpp"
#include "connections.hpp"
#include "higher_derivatives.hpp"

namespace besselia::python {
namespace {

using Number = std::complex<double>;

constexpr double nothing = std::numeric_limits<double>::quiet_NaN();

double size_of(Number number) { return std::abs(number.real()) + std::abs(number.imag()); }

/// Whether it is finite, and has lost no digit to an underflow.
bool is_in_range(double size) { return size > 0x1p-1000 && size < 0x1p1023; }

/// w″ = (s + ν²/z²)·w − w′/z in double, unless that cancels or leaves the range. As in
/// `Differentiated`, w′ and w‴ give the amplitude near a zero of w″.
std::optional<Number> quick_second_derivative(const CylinderPoint& at, Number value, Number slope) {
  const double norm = at.z.real() * at.z.real() + at.z.imag() * at.z.imag();
  const Number inverse = std::conj(at.z) / norm;
  // As a product, s + ν²/z² keeps its digits at a turning point.
  const Number root = at.sign() > 0 ? Number(-at.z.imag(), at.z.real()) : at.z;
  const Number level = ((at.order + root) * inverse) * ((at.order - root) * inverse);
  const Number of_value = level * value;
  const Number of_slope = slope * inverse;
  const Number second = of_value - of_slope;
  const double terms = size_of(of_value) + size_of(of_slope);
  if (!is_in_range(norm) || !is_in_range(terms)) {
    return std::nullopt;
  }
  if (terms <= harmless_loss * size_of(second)) {
    return second;
  }
  const Number third =
      level * slope + (of_slope - second - 2.0 * (level - at.sign()) * value) * inverse;
  const double squared_loss = terms / size_of(slope) * (terms / size_of(third));
  const bool is_sound =
      is_in_range(size_of(third)) && squared_loss <= harmless_loss * harmless_loss;
  return is_sound ? std::optional(second) : std::nullopt;
}

/// The limit of DLMF 10.6.7 and 10.29.5, a sum over the orders from ν − n to ν + n. Of its infinite
/// terms, that of the largest order outgrows the rest.
Number limit_at_zero(const CylinderPoint& at, int n) {
  std::array<double, 2> parts{};
  std::array<double, 2> largest_infinite{-1, -1};
  double factor = std::pow(at.kind == Cylinder::k ? -0.5 : 0.5, n);
  for (int k = 0; k <= n; ++k) {
    const double shift = 2 * k - n;
    double sigma = at.order.real() + shift;
    // Rounding must not make the order a whole number or a half.
    if (const double lost = at.order.real() - (sigma - shift);
        lost != 0 && 2 * sigma == std::round(2 * sigma)) {
      sigma += std::copysign(0.25, lost);
    }
    const auto limit = detail::ki::limits_at_zero<double>(at.kind, {sigma, at.order.imag()})[0];
    if (at.order.imag() != 0 && std::isinf(limit.re)) {
      return limit.re;  // It has no direction.
    }
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const double term = factor * (i == 0 ? limit.re : limit.im);
      if (!std::isinf(term)) {
        parts[i] += term;
      } else if (std::abs(sigma) > largest_infinite[i]) {
        largest_infinite[i] = std::abs(sigma);
        parts[i] = term;
      }
    }
    factor *= at.sign() * (n - k) / (k + 1);
  }
  return {parts[0], parts[1]};
}

CylinderResult<double> with_exponent_apart(const CylinderPoint& at, Scaling scaling) {
  return cylinder(at.kind, at.order, at.z, scaling);
}

ValueAndSlope unbounded(const CylinderResult<double>& found) {
  return {{found.value, found.exponent}, {found.derivative, found.exponent}};
}

/// The terms are unscaled. `start` over the unscaled function gives the factor of its scaling.
Estimate by_connection(const CylinderPoint& at, const ValueAndSlope& start, int n) {
  const auto terms = connection(at, n);
  if (!terms) {
    return {};
  }
  Unbounded sum;
  Unbounded error;
  for (const Term& term : *terms) {
    const auto found = with_exponent_apart(term.at, Scaling::unscaled);
    if (found.status != Status::ok) {
      return {};
    }
    const Estimate part = nth_derivative(term.at, unbounded(found), n);
    if (!std::isfinite(part.loss)) {
      return {};
    }
    sum = sum + term.factor * part.derivative;
    error = error + (term.factor * part.derivative).size() * std::max(part.loss, 1.0);
  }
  const ValueAndSlope unscaled = unbounded(with_exponent_apart(at, Scaling::unscaled));
  const Unbounded factor = is_near_zero(at, start.slope * at.z, start.value)
                               ? start.slope / unscaled.slope
                               : start.value / unscaled.value;
  return {sum * factor, error.size_over(sum)};
}

/// It is NaN where every way would lose more than half of the digits.
Number careful_derivative(const CylinderPoint& at, const ValueAndSlope& start, int n) {
  constexpr double ruinous_loss = 0x1p26;
  Estimate best = nth_derivative(at, start, n);
  if (best.loss > harmless_loss) {
    best = better(best, by_connection(at, start, n));
  }
  const bool is_real = start.value.is_real() && start.slope.is_real() && at.z.imag() == 0 &&
                       (at.order.real() == 0 || at.order.imag() == 0);
  const Number nearest = best.derivative.nearest();
  return best.loss < ruinous_loss ? Number(nearest.real(), is_real ? 0 : nearest.imag())
                                  : Number(nothing, nothing);
}

Number derivative_from(const CylinderPoint& at, const CylinderResult<double>& start, int n) {
  const auto quick =
      n == 2 ? quick_second_derivative(at, start.value, start.derivative) : std::nullopt;
  if (!quick) {
    return careful_derivative(at, unbounded(start), n);
  }
  return start.exponent == 0 ? *quick : Unbounded(*quick, start.exponent).nearest();
}

Number derivative_at(const CylinderPoint& at, Number value, Number slope, Scaling scaling, int n) {
  if (at.z == 0.0) {
    const bool is_admitted =
        detail::ki::admits<double>(scaling, {at.order.real(), at.order.imag()}, {0.0});
    return is_admitted ? limit_at_zero(at, n) : Number(nothing, nothing);
  }
  if (is_in_range(size_of(value)) && is_in_range(size_of(slope))) {
    return derivative_from(at, {value, slope, 0, Status::ok, Method::none}, n);
  }
  const auto apart = with_exponent_apart(at, scaling);
  if (apart.status != Status::ok || std::isinf(at.z.real()) || std::isinf(at.z.imag())) {
    // Either there is no value, or z is so large that w″ = s·w.
    return (n % 2 == 0 ? value : slope) * (n % 4 < 2 ? 1 : at.sign());
  }
  const Number derivative = derivative_from(at, apart, n);
  // I of an imaginary order grows only in its real part. The other would overflow by its rounding.
  const bool is_real = std::isinf(value.real()) && value.imag() == 0 && slope.imag() == 0;
  return is_real ? derivative.real() : derivative;
}

}  // namespace

void differentiate(const Function& slope, int n, Scaling scaling, const Points& points,
                   const Columns& to) {
  const std::size_t count = points.x.size();
  thread_local std::vector<double> values;
  values.resize(2 * count);
  const Columns both{std::span(values).first(count), std::span(values).last(count), to[2], to[3]};
  slope.family->batch(points, both, scaling);
  for (std::size_t i = 0; i < count; ++i) {
    const auto [sigma, a, x, y] = points[i];
    const CylinderPoint at{slope.family->cylinder.value_or(Cylinder{}), {sigma, a}, {x, y}};
    const Number derivative =
        derivative_at(at, {both[0][i], both[1][i]}, {both[2][i], both[3][i]}, scaling, n);
    to[2][i] = derivative.real();
    to[3][i] = derivative.imag();
  }
}

}  // namespace besselia::python
