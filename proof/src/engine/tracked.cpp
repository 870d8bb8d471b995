#include "tracked.hpp"

#include <bit>
#include <cfloat>
#include <functional>

namespace besselia::proof::detail {
namespace {

Interval power_of_x(int power) {
  Interval result = 1;
  for (int k = 0; k < std::abs(power); ++k) {
    result = power > 0 ? result * Inputs::current().x : result / Inputs::current().x;
  }
  return result;
}

/// Each of the two bounds on the error gives one for the other.
Tracked tightened(Tracked a) {
  a.error = std::min(a.error, a.relative * a.range.most());
  a.relative = a.error == 0 ? 0 : std::min(a.relative, a.error.over(a.range.least()));
  a.role = Tracked::Role::none;
  a.word_mark = 0;
  return a;
}

Tracked with_power(Tracked a, int power) {
  if (a.power != power) {
    const Interval factor = power_of_x(a.power - power);
    a.range = a.range * factor;
    a.error = a.error * factor.most();
    a.power = power;
  }
  return a;
}

bool is_zero(const Tracked& a) { return a.is_constant() && a.held.low == 0; }

bool is_power_of_two(const Tracked& a) {
  if (!a.is_constant()) {
    return false;
  }
  const auto value = static_cast<double>(a.held.low);
  return std::isnormal(value) && std::bit_cast<std::uint64_t>(value) << 12 == 0;
}

/// The relative error of large + small, if the second is the smaller everywhere.
Bound relative_of_unequal_sum(const Tracked& large, const Tracked& small) {
  const Real least = large.range.least();
  return (large.relative + small.error.over(least)) * geometric_sum(small.range.most().over(least));
}

Tracked sum_at_one_power(const Tracked& a, const Tracked& b) {
  Tracked sum;
  sum.form = a.form + b.form;
  sum.range = a.range + b.range;
  sum.held = a.held + b.held;
  sum.error = a.error + b.error;
  sum.tiny = a.tiny + b.tiny;
  sum.power = a.power;
  const bool has_one_sign =
      (a.range.low >= 0 && b.range.low >= 0) || (a.range.high <= 0 && b.range.high <= 0);
  sum.relative = a.range.least() > b.range.least() ? relative_of_unequal_sum(a, b)
                                                   : relative_of_unequal_sum(b, a);
  if (has_one_sign) {
    sum.relative = std::min(sum.relative, std::max(a.relative, b.relative));
  }
  return tightened(sum);
}

/// Multiplying by 2^n is exact but for underflow.
Tracked times_power_of_two(Tracked a, Real factor) {
  const auto scaled = [&](const Interval& ends) {
    return factor > 0 ? Interval(ends.low * factor, ends.high * factor)
                      : Interval(ends.high * factor, ends.low * factor);
  };
  a.range = a.range * factor;
  a.held = scaled(a.held);
  a.error = a.error * std::abs(factor);
  a.tiny = a.tiny * std::abs(factor);
  return tightened(a);
}

/// Rounding is monotonic. An end that overflows inwards stays at the largest double.
Interval nearest_doubles(const Interval& a) {
  return {std::min(static_cast<double>(a.low), DBL_MAX),
          std::max(static_cast<double>(a.high), -DBL_MAX)};
}

Tracked with_underflow(Tracked a) {
  if (a.held.least() <= DBL_MIN) {
    a.tiny += least_double / 2;
  }
  return a;
}

void require_finite(const Tracked& a, const Tracked& b) {
  require(!a.may_overflow() && !b.may_overflow(), "an intermediate may overflow");
}

/// Whether a·b = c for three doubles. A fused product in long double cannot underflow.
bool is_product(Real a, Real b, Real c) { return std::isfinite(c) && std::fma(a, b, -c) == 0; }

bool is_exact_sum(double a, double b) { return (a + b) - a == b && (a + b) - b == a; }

Tracked with_form(Tracked a, const Form& form) {
  a.form = form;
  return a;
}

double constant_of(const Tracked& a) { return static_cast<double>(a.held.low); }

}  // namespace

Inputs::Inputs(const Interval& orders, const Interval& arguments, bool is_oscillatory)
    : a(orders), x(arguments), oscillatory(is_oscillatory) {
  if (oscillatory) {
    a.low = std::max(a.low, x.low);
    x.high = std::min(x.high, a.high);
  } else {
    a.high = std::min(a.high, x.high);
    x.low = std::max(x.low, a.low);
  }
  // Two doubles that differ do so by a rounding at least.
  gap =
      intersection(a - x, oscillatory ? Interval(a.low * unit, infinity) : Interval(-infinity, 0));
}

Tracked::Tracked(const double& constant) : range(constant), held(constant) {
  if (Watch::is_active()) {
    Watch& watch = Watch::current();
    const double* first = watch.table.data();
    if (!std::less()(&constant, first) && std::less()(&constant, first + watch.table.size())) {
      watch.is_read[&constant - first] = true;
    }
  }
  const bool has_few_bits = std::bit_cast<std::uint64_t>(constant) << 37 == 0;  // 26 at most
  form = has_few_bits ? constant : Form::of_constant(constant);
  if (!has_few_bits) {
    relative = 2.001L * unit;
    error = relative * std::abs(constant);
    range = widened(range, error);
  }
}

Tracked Tracked::exact(const Interval& values) {
  Tracked number;
  number.range = number.held = values;
  const auto nearest = static_cast<double>(values.low);
  number.form = values.is_point() && nearest == values.low ? nearest : Form::unknown();
  return number;
}

Tracked Tracked::a() {
  Tracked number = exact(Inputs::current().a);
  static const Form variable = Form::of("a");
  number.form = variable;
  number.role = Role::a;
  return number;
}

Tracked Tracked::x() {
  Tracked number = exact(Inputs::current().x);
  number.range = 1;
  number.power = 1;
  static const Form variable = Form::of("x");
  number.form = variable;
  number.role = Role::x;
  return number;
}

Interval Tracked::ideal() const { return with_power(*this, 0).range; }

Bound Tracked::total_error() const { return with_power(*this, 0).error + tiny; }

Bound Tracked::total_relative() const {
  return tiny == 0 ? relative : relative + tiny.over(ideal().least());
}

bool Tracked::is_constant() const {
  return held.is_point() && range.is_point() && power == 0 && error == 0 && tiny == 0;
}

bool Tracked::may_overflow() const { return held.most() > DBL_MAX; }

Tracked& Tracked::operator*=(const Tracked& factor) { return *this = *this * factor; }

Tracked exact_sum(const Tracked& a, const Tracked& b) {
  if (is_zero(a) || is_zero(b)) {
    return with_form(is_zero(a) ? b : a, a.form + b.form);
  }
  if (a.role == Tracked::Role::a && b.role == Tracked::Role::minus_x) {
    return with_form(Tracked::exact(Inputs::current().gap), a.form + b.form);
  }
  if (a.power == b.power) {
    return sum_at_one_power(a, b);
  }
  const int power = std::min(a.power, b.power);
  return sum_at_one_power(with_power(a, power), with_power(b, power));
}

Tracked exact_product(const Tracked& a, const Tracked& b) {
  Tracked product;
  product.form = a.form * b.form;
  product.range = a.range * b.range;
  product.held = a.held * b.held;
  product.error = a.error * (b.range.most() + b.error) + a.range.most() * b.error;
  product.relative = compound(a.relative, b.relative);
  product.power = a.power + b.power;
  if (a.tiny > 0 || b.tiny > 0) {
    product.tiny = a.tiny * b.held.most() + b.tiny * (a.held.most() + a.tiny);
  }
  return tightened(product);
}

Tracked exact_quotient(const Tracked& a, const Tracked& b) {
  const Bound relative = b.total_relative();
  Tracked inverse;
  inverse.form = 1 / b.form;
  inverse.range = 1 / b.range;
  inverse.held = 1 / b.held;
  inverse.relative = relative * geometric_sum(relative);
  inverse.error = infinity;
  inverse.power = -b.power;
  return exact_product(a, tightened(inverse));
}

Tracked exact_root(const Tracked& a) {
  const Interval ideal = a.ideal();
  require(ideal.low >= 0, "a square root may be of a negative number");
  Tracked root;
  root.form = sqrt(a.form);
  root.range = sqrt(ideal);
  root.held = sqrt(a.held);
  root.relative = a.relative * 0.5L * geometric_sum(a.relative);
  root.error = infinity;
  root.tiny = sqrt(Interval(a.tiny.value())).high;
  return tightened(root);
}

Tracked without_power(const Tracked& a) { return tightened(with_power(a, 0)); }

Tracked to_nearest(Tracked a) {
  const Interval held = nearest_doubles(a.held);
  a = with_relative_error(a, unit);
  a.held = held;
  return a;
}

Tracked with_relative_error(Tracked a, Bound relative) {
  a.error += relative * (a.range.most() + a.error);
  a.relative = compound(a.relative, relative);
  a.tiny += a.tiny * relative;
  a.held = a.held * widened(1, relative);
  return tightened(a);
}

Tracked with_error(Tracked a, Bound error) {
  a = with_power(a, 0);
  a.error += error;
  a.relative += error.over(a.range.least());
  a.held = widened(a.held, error);
  return tightened(a);
}

Tracked truncated(Tracked a, Bound distance) {
  a = with_power(a, 0);
  a.range = widened(a.range, distance);
  a.error += distance;
  a.relative = compound(a.relative, distance.over(a.range.least()));
  return tightened(a);
}

Tracked narrowed(const Tracked& a, const Interval& range) {
  Tracked result = with_power(a, 0);
  result.range = intersection(result.range, range);
  result = tightened(result);
  result.held = intersection(result.held, widened(result.range, result.total_error()));
  return result;
}

Tracked join(const Tracked& a, const Tracked& b) {
  if (a.power != b.power) {
    return join(with_power(a, 0), with_power(b, 0));
  }
  Tracked either;
  either.form = a.form == b.form ? a.form : Form::unknown();
  either.range = hull(a.range, b.range);
  either.held = hull(a.held, b.held);
  either.error = std::max(a.error, b.error);
  either.relative = std::max(a.relative, b.relative);
  either.tiny = std::max(a.tiny, b.tiny);
  either.power = a.power;
  return either;
}

Tracked operator-(const Tracked& a) {
  Tracked negative = a;
  negative.form = -a.form;
  negative.range = -a.range;
  negative.held = -a.held;
  negative.role = a.role == Tracked::Role::x ? Tracked::Role::minus_x : Tracked::Role::none;
  negative.word_mark = 0;
  return negative;
}

[[gnu::flatten]] Tracked operator+(const Tracked& a, const Tracked& b) {
  // Beside a term that may overflow, one below 2^900 changes nothing.
  if (std::min(a.held.most(), b.held.most()) > 0x1p900L) {
    require_finite(a, b);
  }
  if (is_zero(a) || is_zero(b)) {
    return exact_sum(a, b);
  }
  if (a.is_constant() && b.is_constant() && is_exact_sum(constant_of(a), constant_of(b))) {
    return with_form(Tracked::exact(constant_of(a) + constant_of(b)), a.form + b.form);
  }
  Tracked sum = exact_sum(a, b);
  if (a.word_mark > 0 && b.word_mark == -a.word_mark) {
    sum.error = std::min(sum.error, a.error_with_low);
  }
  sum = to_nearest(sum);
  if (a.word_mark > 0 && b.is_constant()) {
    sum.word_mark = a.word_mark;
    sum.error_with_low = a.error_with_low + unit * sum.held.most();
  }
  return sum;
}

Tracked operator-(const Tracked& a, const Tracked& b) { return a + -b; }

[[gnu::flatten]] Tracked operator*(const Tracked& a, const Tracked& b) {
  require_finite(a, b);
  if (is_zero(a) || is_zero(b)) {
    return with_form({}, a.form * b.form);
  }
  if (a.is_constant() && b.is_constant() &&
      is_product(a.held.low, b.held.low, constant_of(a) * constant_of(b))) {
    return with_form(Tracked::exact(constant_of(a) * constant_of(b)), a.form * b.form);
  }
  if (is_power_of_two(a) || is_power_of_two(b)) {
    const Real factor = is_power_of_two(a) ? a.held.low : b.held.low;
    Tracked product = times_power_of_two(is_power_of_two(a) ? b : a, factor);
    product.form = a.form * b.form;
    product.held = hull(product.held, nearest_doubles(product.held));
    return std::abs(factor) < 1 ? with_underflow(product) : product;
  }
  const Tracked unrounded = exact_product(a, b);
  Tracked product = with_underflow(to_nearest(unrounded));
  product.held = hull(product.held, unrounded.held);
  return product;
}

Tracked operator/(const Tracked& a, const Tracked& b) {
  require_finite(a, b);
  if (is_power_of_two(b)) {
    return with_form(a * Tracked::exact(1 / b.held.low), a.form / b.form);
  }
  const Tracked quotient = exact_quotient(a, b);
  return is_zero(a) ? with_form(a, quotient.form) : with_underflow(to_nearest(quotient));
}

Tracked sqrt(const Tracked& a) {
  require_finite(a, a);
  require(a.held.low >= 0, "a square root may be of a negative number");
  return to_nearest(exact_root(a));
}

Tracked abs(const Tracked& a) {
  Tracked modulus = a;
  modulus.form = a.range.low >= 0 ? a.form : Form::unknown();
  modulus.range = abs(a.range);
  modulus.held = abs(a.held);
  return tightened(modulus);
}

Tracked larger(const Tracked& a, const Tracked& b) {
  const auto larger_ends = [](const Interval& p, const Interval& q) {
    return Interval(std::max(p.low, q.low), std::max(p.high, q.high));
  };
  Tracked result = join(without_power(a), without_power(b));
  result.range = larger_ends(a.ideal(), b.ideal());
  result.held = larger_ends(a.held, b.held);
  // The bound has room for a floor under the order, if it is no higher than this.
  const bool is_negligible = b.ideal().most() <= 0x1p-104L && a.form == Tracked::a().form;
  if (is_negligible || a.ideal().low >= b.ideal().high) {
    result.form = a.form;
  }
  if (a.range.low < 0 || b.range.low < 0) {
    result.relative = infinity;
  }
  return tightened(result);
}

Condition operator<(const Tracked& a, const Tracked& b) {
  if (a.role == Tracked::Role::x && b.role == Tracked::Role::a) {
    return {Inputs::current().oscillatory, !Inputs::current().oscillatory};
  }
  return {a.held.low < b.held.high, a.held.high >= b.held.low};
}

Condition operator<=(const Tracked& a, const Tracked& b) {
  return {a.held.low <= b.held.high, a.held.high > b.held.low};
}

}  // namespace besselia::proof::detail
