#include "premises.hpp"

#include "../engine/tracked_lanes.hpp"
#include "besselia/detail/arithmetic/generated.hpp"
#include "besselia/detail/kl/generated_uniform.hpp"
#include "besselia/detail/shared/generated.hpp"
#include "uniform_orders.hpp"
#include "unreviewed_sources.hpp"

namespace besselia::proof::detail {
namespace {

/// An entry that Tracked takes for exact must be so, but for 2^−200.
bool is_nearest(double entry, const Ball& truth) {
  return enclosure(truth - entry).most() <= 0x1p-200L ||
         (!Tracked(entry).is_constant() && entry == truth.to_double() &&
          enclosure((truth - entry) / entry).most() <= unit);
}

bool is_nearest(const std::array<double, 2>& words, const Ball& truth) {
  const Real size = std::abs(words[0]);
  return std::abs(words[1]) <= unit * size &&
         enclosure(truth - words[0] - words[1]).most() <= unit * unit * size;
}

template <std::size_t Count, class Truths>
bool are_nearest(const std::array<double, Count>& entries, const Truths& truths) {
  return std::ranges::equal(
      entries, truths, [](double entry, const Ball& truth) { return is_nearest(entry, truth); });
}

bool has_true_elementary_table() {
  using Table = core::TableOf<core::ElementaryTable, double>;
  const Table& table = core::generated::elementary;
  const Precision precision(coefficient_bits);
  // The contracts count on these sizes.
  bool holds = Table::nodes == 64 && Table::atan_terms >= 4 && Table::cosine_terms(4) >= 8 &&
               is_nearest(table.half_pi, Ball::pi() / 2) && is_nearest(table.log_two, log(Ball(2)));
  for (int j = 0; j <= Table::nodes; ++j) {
    const Ball node = Ball(j) / Table::nodes;
    Ball angle;
    arb_atan(angle, node, Precision::bits());
    holds = holds && is_nearest(table.log[j], log(1 + node)) && is_nearest(table.atan[j], angle);
  }
  Ball inverse_factorial = 1;
  for (double k = 0; const auto& entry : table.inverse_factorial) {
    holds = holds && is_nearest(entry[0], inverse_factorial);
    inverse_factorial = inverse_factorial / ++k;
  }
  for (double k = 0; const double entry : table.inverse_odd) {
    holds = holds && is_nearest(entry, Ball(1) / (2 * k++ + 1));
  }
  return holds;
}

bool has_true_debye_table() {
  const Precision precision(coefficient_bits);
  bool holds = true;
  for (int k = 0; k < core::TableOf<core::DebyeTable, double>::terms; ++k) {
    for (int j = 0; j <= k; ++j) {
      holds = holds && are_nearest(core::generated::debye.polynomials[core::triangle_row(k) + j],
                                   debye_coefficients().at(k)[j]);
    }
  }
  return holds;
}

bool has_true_airy_table() {
  using Table = core::TableOf<core::AiryTable, double>;
  const Table& table = core::generated::airy;
  const Precision precision(coefficient_bits);
  bool holds = true;
  for (std::size_t i = 0; i < table.nodes.size(); ++i) {
    const Ball y = Ball(static_cast<double>(i)) / Table::nodes_per_unit - Table::edge;
    std::array<Ball, 4> truths;
    arb_hypgeom_airy(truths[0], truths[1], truths[2], truths[3], y, 256);
    holds = holds && are_nearest(table.nodes[i], truths);
  }
  for (std::size_t k = 0; k < table.asymptotic.size(); ++k) {
    holds = holds && are_nearest(table.asymptotic[k], airy_coefficients().at(k));
  }
  return holds;
}

bool has_true_uniform_table() {
  const auto& table = core::generated::uniform.series;
  const Precision precision(coefficient_bits);
  bool holds = true;
  for (std::size_t k = 0; k < table.size(); ++k) {
    for (std::size_t n = 0; n < table[k].size(); ++n) {
      for (std::size_t sum = 0; sum < 4; ++sum) {
        holds = holds && is_nearest(table[k][n][sum], order_series().coefficients.at(k)[sum].at(n));
      }
    }
  }
  return holds;
}

}  // namespace

void require_reviewed_sources() {
  if (!unreviewed_sources.empty()) {
    throw Unproven("the proof has not been reviewed since a change to " +
                   std::string(unreviewed_sources));
  }
}

void require_true_tables(Method method) {
  static const bool elementary = has_true_elementary_table();
  require(elementary, "the table of elementary functions has a wrong entry");
  if (method == Method::debye || method == Method::uniform_airy) {
    static const bool debye = has_true_debye_table();
    require(debye, "the table of Debye's polynomials has a wrong entry");
  }
  if (method == Method::uniform_airy) {
    static const bool uniform = has_true_airy_table() && has_true_uniform_table();
    require(uniform, "a table of the uniform expansion has a wrong entry");
  }
}

}  // namespace besselia::proof::detail
