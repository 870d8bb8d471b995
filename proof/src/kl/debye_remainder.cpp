// The terms that the code leaves out are bounded one by one up to the 40th, and the rest by Olver.
#include "coefficients.hpp"
#include "remainders.hpp"

namespace besselia::proof::detail {
namespace {

Sums with_debye_remainder(Sums sums, int terms) {
  const Inputs& box = Inputs::current();
  // |q| or q − 1, whichever vanishes where the path starts.
  const Interval ratio =
      box.oscillatory ? Interval(box.x.high) / box.a.low : Interval(box.a.high) / box.x.low;
  const Bound distance = (ratio * ratio).most().over((1 - ratio * ratio).low);
  const Real least_s = sqrt(abs(box.gap) * (box.a + box.x)).low;
  const auto sizes = debye_sizes(box.oscillatory, distance, Bound(1).over(least_s));

  constexpr int n = most_debye_terms;
  const Bound olver = (2 * n + 4) * geometric_sum(6 * sizes[1][0]) * sizes[n][0];
  const Bound start = box.oscillatory ? stirling_remainder(n, box.a.low) : 0;
  const ForValueAndSlope<Bound> rest{olver + start, olver * (1 + (1 + distance).over(2 * least_s)) +
                                                        sizes[n][0] + sizes[n][1] + start};
  for (const std::size_t kind : {0U, 1U}) {
    std::array by_parity{rest[kind], rest[kind]};
    for (int k = terms; k < n; ++k) {
      by_parity[k % 2] += sizes[k][kind];
    }
    for (const std::size_t parity : {0U, 1U}) {
      sums[2 * kind + parity] = truncated(sums[2 * kind + parity], by_parity[parity]);
    }
  }
  return formula::named(sums, formula::debye_sums());
}

/// For x < a the signs alternate within each parity.
formula::Four partial_debye_sums(const std::vector<bool>& is_read) {
  formula::Four sums;
  Form power = 1;
  for (int k = 1, terms = debye_terms_read(is_read); k < terms; ++k) {
    power = (Inputs::current().oscillatory && k % 2 == 0 ? -power : power) / formula::s();
    const auto [p, q] = debye_polynomial_forms(k);
    sums[k % 2] = sums[k % 2] + p * power;
    sums[2 + k % 2] = sums[2 + k % 2] + q * power;
  }
  return sums;
}

}  // namespace

void require_own_point(const TrackedPoint& point) {
  formula::require({point.a, point.x, point.sigma.sum, point.s.sum},
                   {formula::a(), formula::x(), formula::sigma(), formula::s()});
}

std::array<Form, 2> debye_polynomial_forms(int k) {
  static const auto all = [] {
    const Form q = formula::a() * formula::a() / formula::sigma();
    std::vector<std::array<Form, 2>> forms(core::TableOf<core::DebyeTable, double>::terms);
    for (int degree = 0; auto& [p_form, q_form] : forms) {
      for (int j = degree; j >= 0; --j) {
        const auto& entry = core::generated::debye.polynomials[core::triangle_row(degree) + j];
        p_form = p_form * q + Tracked(double{entry[0]}).form;
        q_form = q_form * q + Tracked(double{entry[1]}).form;
      }
      ++degree;
    }
    return forms;
  }();
  return all.at(k);
}

SumsOfAnyLength of_any_length(std::span<const double> table, const std::function<Sums()>& compute,
                              formula::Four (*partial_sums)(const std::vector<bool>& is_read)) {
  std::optional<SumsOfAnyLength> all;
  for_each_path([&] {
    Watch watch(table);
    const Sums sums = compute();
    formula::require(sums, partial_sums(watch.is_read));
    if (!all) {
      all = {sums, watch.is_read};
    }
    for (std::size_t i = 0; i < sums.size(); ++i) {
      all->sums[i] = join(all->sums[i], sums[i]);
    }
    for (std::size_t i = 0; i < table.size(); ++i) {
      all->is_read[i] = all->is_read[i] && watch.is_read[i];
    }
  });
  return all.value();
}

int debye_terms_read(const std::vector<bool>& is_read) {
  const auto first_unread = std::find(is_read.begin() + 2, is_read.end(), false) - is_read.begin();
  int terms = 1;  // The first is 1, and needs no table.
  while (2 * core::triangle_row(terms + 1) <= first_unread) {
    ++terms;
  }
  return terms;
}

core::AsymptoticSums<Tracked> debye_sums(const TrackedPoint& point, const Tracked& inverse_s) {
  require_own_point(point);
  formula::require(inverse_s, 1 / formula::s());
  auto& known = KnownSums::current().debye;
  if (!known) {
    const auto [sums, is_read] = of_any_length(
        entries_of(core::generated::debye.polynomials),
        [&] {
          const auto [u_even, u_odd, v_even, v_odd] = core::debye_sums<Tracked>(point, inverse_s);
          return Sums{u_even, u_odd, v_even, v_odd};
        },
        partial_debye_sums);
    known = with_debye_remainder(sums, debye_terms_read(is_read));
  }
  const auto& [u_even, u_odd, v_even, v_odd] = *known;
  return {u_even, u_odd, v_even, v_odd};
}

}  // namespace besselia::proof::detail
