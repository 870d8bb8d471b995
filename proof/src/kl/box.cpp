// Runs the tuned plan on a box, and measures the tracked errors against the amplitude.
#include <cfloat>
#include <map>

#include "besselia/proof/proof.hpp"
#include "premises.hpp"
#include "remainders.hpp"

namespace besselia::proof {
namespace detail {
namespace {

/// Covers the floors of 2^−104 that core/ puts under a, and table entries taken for exact.
constexpr Real negligible = 0x1p-90L;

/// One of the four values that a method returns, over all paths.
struct ValueBound {
  Bound error;                ///< Over the amplitude, but for underflow.
  Bound tiny;                 ///< What underflow adds, absolutely.
  Real amplitude = infinity;  ///< At least.
  Bound size;                 ///< Of the computed and the true value, at most.
};

struct MethodBound {
  std::array<ValueBound, 4> values;
  bool is_near_maass;
  TrackedPair to_maass;
  bool has_point;  ///< Or else the bare arguments.
};

Real least_hypot(Real p, Real q) { return sqrt(Interval(p) * p + Interval(q) * q).low; }

/// Lower bounds on M and on x·M′, from a function and x times its derivative.
class Amplitudes {
 public:
  explicit Amplitudes(const Inputs& box) {
    if (box.oscillatory) {
      const Interval s_squared = box.gap * (box.a + box.x);
      const Real floor = std::max<Real>(1, cbrt(box.a * box.a).high);
      inverse_w_ = (1 / Interval(std::max(floor, sqrt(s_squared).high))).low;
      s_squared_over_w_ = std::min((s_squared / floor).low, sqrt(s_squared).low);
    }
  }

  [[nodiscard]] std::array<Real, 2> least(const Interval& f, const Interval& x_fp) const {
    return {least_hypot(f.least(), (x_fp * inverse_w_).least()),
            least_hypot(x_fp.least(), (f * s_squared_over_w_).least())};
  }

 private:
  Real inverse_w_ = 0;
  Real s_squared_over_w_ = 0;
};

/// Stands for each choice of pairs. Only a method that looks at it is run once for each.
class AnyFunctions {
 public:
  explicit AnyFunctions(std::optional<Functions>& choice) : choice_(&choice) {}

  operator Functions() const {
    if (!*choice_) {
      *choice_ = std::array{Functions::both, Functions::k, Functions::l}[pick(3)];
    }
    return **choice_;
  }

 private:
  std::optional<Functions>* choice_;
};

/// Of K, K′, L and L′.
bool is_asked_for(std::size_t value, Functions functions) {
  return functions != (value < 2 ? Functions::l : Functions::k);
}

void require_formula(Method method, const core::RawValues<Tracked>& values, Functions functions) {
  const std::array returned{&values.k, &values.x_kp, &values.l, &values.lp};
  const auto matches = [&](const formula::Values& formula) {
    bool holds = values.is_near_maass == formula.is_near_maass &&
                 values.to_maass.sum.form == formula.to_maass;
    for (std::size_t i = 0; i < 4; ++i) {
      holds = holds && (!is_asked_for(i, functions) || returned[i]->form == formula.values[i]);
    }
    return holds;
  };
  const auto& anchor = TablesRead::current().anchor;
  require(anchor ? std::ranges::any_of(formula::anchors(*anchor), matches)
                 : matches(method == Method::debye    ? formula::debye()
                           : method == Method::series ? formula::short_series()
                                                      : formula::uniform_airy()),
          "a method does not compute the formula that is proven");
}

void enter(MethodBound& method, const core::RawValues<Tracked>& values, Functions functions,
           const Amplitudes& amplitudes) {
  const Tracked x_lp = without_power(exact_product(values.lp, Tracked::x()));
  const std::array measured{without_power(values.k), without_power(values.x_kp),
                            without_power(values.l), x_lp};
  const std::array returned{&values.k, &values.x_kp, &values.l, &values.lp};
  for (std::size_t i = 0; i < 4; ++i) {
    if (!is_asked_for(i, functions)) {
      continue;
    }
    const std::size_t pair = i - i % 2;
    const Real amplitude = amplitudes.least(measured[pair].range, measured[pair + 1].range)[i % 2];
    const Real of_returned = i < 3 ? amplitude
                                   : std::max((Interval(amplitude) / Inputs::current().x).low,
                                              values.lp.ideal().least());
    ValueBound& bound = method.values[i];
    bound.error =
        std::max(bound.error, std::min(measured[i].relative, measured[i].error.over(amplitude)));
    bound.tiny = std::max(bound.tiny, returned[i]->tiny);
    bound.amplitude = std::min(bound.amplitude, of_returned);
    bound.size = std::max({bound.size, returned[i]->held.most(), returned[i]->ideal().most()});
  }
  method.to_maass = join(method.to_maass, values.to_maass);
}

/// The error of a value after `final_values` has multiplied it by `factor`.
Bound error_after(const ValueBound& value, const Tracked& factor, bool is_lp) {
  const Interval size = factor.ideal();
  // L′ alone may be infinite already, if no scaling then brings it back into the range.
  const Real least_factor = value.size < 0x1p1023L ? 0.5L : 1;
  require(value.size <= 0x1p900L || (is_lp && size.low >= least_factor),
          "an intermediate may overflow");
  require(size.high <= 0x1p1500L || value.amplitude >= 0x1p-900L, "an intermediate may underflow");
  const Bound per_tiny = std::min(Bound(1).over(value.amplitude), size.most().over(DBL_MIN));
  const Bound error = value.error + (value.tiny + 2 * least_double) * per_tiny + negligible;
  const bool may_be_subnormal = (Interval(value.amplitude) * size).low < 0x1p-1000L;
  return compound(error, factor.relative) + (may_be_subnormal ? unit : 0x1p-22L * unit);
}

/// Where `final_values` gives up on the digits, K must round to zero and L overflow.
Bound error_beyond_range(const MethodBound& method) {
  const Inputs& box = Inputs::current();
  const Interval growth = exp(Interval(std::max(box.x.low, (half_of_pi * box.a).low)));
  const auto& [k, x_kp, l, lp] = method.values;
  const Bound largest = std::max(k.size, x_kp.size.over(box.x.low));
  require(!method.is_near_maass && largest.over(growth.low) <= least_double / 2 &&
              (growth * std::min(l.amplitude, lp.amplitude)).low > 0x1p1024L,
          "values in range are taken for out of range");
  return unit;
}

/// `final_values` runs on four variables whose values are 1, which gives its factors. The
/// lanes of a batch are not sorted for it, so it takes every way to ξ.
Bound error_in_any_scaling(const MethodBound& method) {
  const formula::Values given{{Form::of("K"), Form::of("xK'"), Form::of("L"), Form::of("L'")},
                              method.is_near_maass,
                              method.to_maass.sum.form};
  const auto [k, x_kp, l, lp] = formula::named({1.0, 1.0, 1.0, 1.0}, given.values);
  const core::RawValues<Tracked> ones{
      k, x_kp, l, lp, {}, {}, method.is_near_maass, method.to_maass};
  const TrackedArguments arguments(Tracked::a(), Tracked::x());
  std::optional<TrackedPoint> point;
  if (method.has_point) {
    point.emplace(Tracked::a(), Tracked::x());
  }
  const UnsortedLanes unsorted;
  Bound largest;
  for (const Scaling scaling : all_scalings) {
    const auto wanted = formula::in_scaling(given, scaling);
    for_each_path([&] {
      const auto factors = point ? core::final_values(ones, *point, scaling)
                                 : core::final_values(ones, arguments, scaling);
      if (scaling == Scaling::unscaled && factors[0].form == 0) {
        const Form huge = Tracked(DBL_MAX).form;
        formula::require(factors, {0, 0, ones.l.form * huge * huge, ones.lp.form * huge * huge});
        largest = std::max(largest, error_beyond_range(method));
        return;
      }
      formula::require(factors, wanted[factors[0].form == wanted[0][0] ? 0 : 1]);
      for (std::size_t i = 0; i < 4; ++i) {
        largest = std::max(largest, error_after(method.values[i], factors[i], i == 3));
      }
    });
  }
  return largest;
}

void bound_side(BoxBound& result, bool oscillatory) {
  const auto& [x, a] = result.box;
  const Inputs inputs({a.low, a.high}, {x.low, x.high}, oscillatory);
  KnownSums known;
  const Amplitudes amplitudes(inputs);
  const auto inside = core::in_domain(Tracked::a(), Tracked::x(), Plan::tuned, core::huge_x_start);
  require(!inside.may_fail(), "the box reaches beyond the methods that the proof covers");

  std::map<Method, MethodBound> methods;
  for_each_path([&] {
    Trail::current() = {};
    TablesRead::current() = {};
    const Method method = core::tuned_methods(Tracked::a(), Tracked::x()).k;
    require_true_tables(method);
    std::optional<Functions> choice;
    const auto finish = [&]<class At>(const core::RawValues<Tracked>& values, const At& point) {
      constexpr bool has_point = std::is_same_v<At, TrackedPoint>;
      formula::require(point.a, formula::a());
      formula::require(point.x, formula::x());
      require_formula(method, values, choice.value_or(Functions::both));
      const MethodBound empty{{}, values.is_near_maass, values.to_maass, has_point};
      MethodBound& bound = methods.try_emplace(method, empty).first->second;
      require(bound.is_near_maass == values.is_near_maass && bound.has_point == has_point,
              "the paths through one method end in different ways");
      enter(bound, values, choice.value_or(Functions::both), amplitudes);
    };
    core::run_tabulated_method(method, Tracked::a(), Tracked::x(), AnyFunctions(choice), finish);
  });
  for (const auto& [method, bound] : methods) {
    double& largest =
        result.by_method.at(std::ranges::find(proven_methods, method) - proven_methods.begin());
    largest = std::max(largest, error_in_any_scaling(bound).to_double());
  }
}

}  // namespace
}  // namespace detail

BoxBound bound_on(const Box& box) {
  const reference::DefaultEnvironment environment;
  BoxBound result{box};
  try {
    detail::require(
        0 < box.x.low && box.x.low <= box.x.high && 0 <= box.a.low && box.a.low <= box.a.high,
        "the box is empty, or reaches x = 0");
    detail::require_reviewed_sources();
    if (box.x.low < box.a.high) {
      detail::bound_side(result, true);
    }
    if (box.x.high >= box.a.low) {
      detail::bound_side(result, false);
    }
    detail::require(std::isfinite(result.bound()), "the bound is infinite");
  } catch (const detail::Unproven& stop) {
    result.obstacle = stop.what();
  }
  return result;
}

}  // namespace besselia::proof
