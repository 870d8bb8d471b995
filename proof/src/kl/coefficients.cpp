#include "coefficients.hpp"

namespace besselia::proof::detail {
namespace {

using SizeRows = std::vector<std::vector<ForValueAndSlope<Bound>>>;

/// The moduli of the coefficients of P_k and Q_k, in powers of q or of q − 1.
SizeRows coefficient_sizes(bool about_one) {
  const Precision precision(coefficient_bits);
  SizeRows sizes;
  for (auto row : debye_coefficients()) {
    for (std::size_t pass = 0; about_one && pass < row.size(); ++pass) {
      for (std::size_t j = row.size() - 1; j > pass; --j) {
        row[j - 1] = {row[j - 1][0] + row[j][0], row[j - 1][1] + row[j][1]};
      }
    }
    sizes.emplace_back();
    for (const auto& [p, q] : row) {
      sizes.back().push_back({enclosure(p).most(), enclosure(q).most()});
    }
  }
  return sizes;
}

}  // namespace

const std::vector<std::vector<ForValueAndSlope<Ball>>>& debye_coefficients() {
  static const auto rows = [] {
    const Precision precision(coefficient_bits);
    std::vector<std::vector<ForValueAndSlope<Ball>>> all{{{Ball(1), Ball(1)}}};
    for (int k = 1; k <= most_debye_terms; ++k) {
      std::vector<ForValueAndSlope<Ball>> next(k + 1);
      for (int j = 0; j < k; ++j) {
        const double m = k - 1 + 2 * j;  // The power of p that q^j stands for.
        const Ball& last = all.back()[j][0];
        next[j][0] = next[j][0] + last * (4 * m * (m + 1) + 1) / (8 * (m + 1));
        next[j + 1][0] = -last * (4 * m * (m + 3) + 5) / (8 * (m + 3));
      }
      for (int j = 0; j <= k; ++j) {
        const double m = k + 2 * j;
        next[j][1] = next[j][0] * (1 + 2 * m) / (1 - 2 * m);
      }
      all.push_back(std::move(next));
    }
    return all;
  }();
  return rows;
}

const std::vector<ForValueAndSlope<Ball>>& airy_coefficients() {
  static const auto coefficients = [] {
    const Precision precision(coefficient_bits);
    std::vector<ForValueAndSlope<Ball>> all{{Ball(1), Ball(1)}};
    for (int k = 1; k <= most_debye_terms; ++k) {
      const double six_k = 6 * k;
      const Ball u = all.back()[0] * ((six_k - 5) * (six_k - 1)) / (12 * six_k);
      all.push_back({u, u * (1 + six_k) / (1 - six_k)});
    }
    return all;
  }();
  return coefficients;
}

std::vector<ForValueAndSlope<Bound>> debye_sizes(bool oscillatory, Bound distance,
                                                 Bound inverse_s) {
  static const std::array tables{coefficient_sizes(false), coefficient_sizes(true)};
  std::vector<ForValueAndSlope<Bound>> sizes;
  Bound weight = 1;
  for (const auto& row : tables[oscillatory ? 1 : 0]) {
    ForValueAndSlope<Bound> sum;
    for (std::size_t j = row.size(); j-- > 0;) {
      sum = {sum[0] * distance + row[j][0], sum[1] * distance + row[j][1]};
    }
    sizes.push_back({sum[0] * weight, sum[1] * weight});
    weight = weight * inverse_s;
  }
  return sizes;
}

Bound stirling_remainder(int n, Real a) {
  require(a >= 10 && n >= 2 && n <= most_debye_terms, "Stirling's series is used below a = 10");
  const Interval turn = 4 * half_of_pi;
  Bound size = Bound(32).over((turn * turn * a).low);
  for (int k = 1; k < n; ++k) {
    size = size * Bound(k).over((turn * a).low);
  }
  return size + 0x1p-80L;  // The second covers the terms in e^(−2πa).
}

}  // namespace besselia::proof::detail
