#include "differentiate.hpp"

#include "besselia/cylinder.hpp"
#include "higher_derivatives.hpp"

namespace besselia::python {
namespace {

using Number = std::complex<double>;

constexpr double nothing = std::numeric_limits<double>::quiet_NaN();

double size_of(Number number) { return std::abs(number.real()) + std::abs(number.imag()); }

/// Whether it is finite, and has lost no digit to an underflow.
bool is_in_range(double size) { return size > 0x1p-1000 && size < 0x1p1023; }

/// w″ = (s + ν²/z²)·w − w′/z in double, unless that cancels or leaves the range.
std::optional<Number> quick_second_derivative(const CylinderPoint& at, Number value, Number slope) {
  const double norm = at.z.real() * at.z.real() + at.z.imag() * at.z.imag();
  const Number inverse = std::conj(at.z) / norm;
  // As a product the factor of w keeps its digits at a turning point.
  const Number root = at.sign() > 0 ? Number(-at.z.imag(), at.z.real()) : at.z;
  const Number of_value = ((at.order + root) * inverse) * ((at.order - root) * inverse) * value;
  const Number of_slope = slope * inverse;
  const Number second = of_value - of_slope;
  const double terms = size_of(of_value) + size_of(of_slope);
  const bool is_sound =
      is_in_range(norm) && is_in_range(terms) && terms <= harmless_loss * size_of(second);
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

/// Y is ±i·(J − H⁽¹⁾ or H⁽²⁾), and has no fraction of its own. It shares J's scalings only, so the
/// parts are taken unscaled and the factor comes from the ratio of two values of J.
Estimate y_from_parts(const CylinderPoint& at, Scaling scaling, int n) {
  const bool is_above = !std::signbit(at.z.imag());
  const CylinderPoint at_j{Cylinder::j, at.order, at.z};
  const CylinderPoint at_h{is_above ? Cylinder::hankel_1 : Cylinder::hankel_2, at.order, at.z};
  const auto j = with_exponent_apart(at_j, Scaling::unscaled);
  const auto h = with_exponent_apart(at_h, Scaling::unscaled);
  const auto scaled_j = with_exponent_apart(at_j, scaling);
  if (std::max({j.status, h.status, scaled_j.status}) != Status::ok) {
    return {};
  }
  const Estimate of_j = nth_derivative(at_j, unbounded(j), n);
  const Estimate of_h = nth_derivative(at_h, unbounded(h), n);
  const Unbounded difference = of_j.derivative - of_h.derivative;
  const Unbounded factor((size_of(scaled_j.value) + size_of(scaled_j.derivative)) /
                             (size_of(j.value) + size_of(j.derivative)),
                         scaled_j.exponent - j.exponent);
  return {difference * factor * Number(0, is_above ? 1 : -1),
          of_j.loss * of_j.derivative.size_over(difference) +
              of_h.loss * of_h.derivative.size_over(difference)};
}

/// It is NaN where every way would lose more than half of the digits.
Number careful_derivative(const CylinderPoint& at, const ValueAndSlope& start, Scaling scaling,
                          int n) {
  constexpr double ruinous_loss = 0x1p26;
  Estimate best = nth_derivative(at, start, n);
  if (at.kind == Cylinder::y && best.loss > harmless_loss) {
    best = better(best, y_from_parts(at, scaling, n));
  }
  const bool is_real = start.value.is_real() && start.slope.is_real() && at.z.imag() == 0 &&
                       (at.order.real() == 0 || at.order.imag() == 0);
  const Number nearest = best.derivative.nearest();
  return best.loss < ruinous_loss ? Number(nearest.real(), is_real ? 0 : nearest.imag())
                                  : Number(nothing, nothing);
}

/// Where the value or the slope is not a normal double.
Number derivative_out_of_range(const CylinderPoint& at, Scaling scaling, int n) {
  if (at.z == 0.0) {
    const bool is_admitted =
        detail::ki::admits<double>(scaling, {at.order.real(), at.order.imag()}, {0.0});
    return is_admitted ? limit_at_zero(at, n) : Number(nothing, nothing);
  }
  const auto found = with_exponent_apart(at, scaling);
  if (found.status == Status::ok && std::isfinite(at.z.real()) && std::isfinite(at.z.imag())) {
    return careful_derivative(at, unbounded(found), scaling, n);
  }
  // Either there is no value, or z is so large that w″ = s·w.
  return (n % 2 == 0 ? found.value : found.derivative) * (n % 4 < 2 ? 1 : at.sign());
}

Number derivative_at(const CylinderPoint& at, Number value, Number slope, Scaling scaling, int n) {
  if (!is_in_range(size_of(value)) || !is_in_range(size_of(slope)) || at.z == 0.0) {
    return derivative_out_of_range(at, scaling, n);
  }
  const auto quick = n == 2 ? quick_second_derivative(at, value, slope) : std::nullopt;
  return quick ? *quick : careful_derivative(at, {value, slope}, scaling, n);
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
    const CylinderPoint at{slope.family->cylinder.value_or(Cylinder{}),
                           {points.sigma[i], points.a[i]},
                           {points.x[i], points.y.empty() ? 0 : points.y[i]}};
    const Number derivative =
        derivative_at(at, {both[0][i], both[1][i]}, {both[2][i], both[3][i]}, scaling, n);
    to[2][i] = derivative.real();
    to[3][i] = derivative.imag();
  }
}

}  // namespace besselia::python
