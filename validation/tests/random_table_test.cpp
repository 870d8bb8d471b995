// A random table, written in any mix of the accepted forms, reads back as it was or is refused.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <complex>
#include <random>
#include <sstream>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/table.hpp"

namespace besselia::validation::random_tables {
namespace {

using Pair = std::complex<double>;

bool is_minus_zero(double value) { return value == 0 && std::signbit(value); }

struct Column {
  std::string name;
  std::vector<std::string> cells = {};
};

class RandomTable {
 public:
  explicit RandomTable(unsigned seed) : random_(seed) {
    delimiter_ = one_of<std::string>({",", ", ", ";", "\t", "|", " ", "   ", "json"});
    is_quoted_ = delimiter_ == "json" || one_in(5);
    has_decimal_commas_ = (delimiter_ == ";" || delimiter_ == "\t") && one_in(3);
    has_sigma = !one_in(3);
    has_any_points = has_sigma && one_in(2);
    const double sigma = has_sigma ? one_of({0.0, 0.5, -0.25, 3.0, 0.1}) : 0;
    for (std::size_t row = 0, rows = 1 + below(4); row < rows; ++row) {
      sigmas.push_back(has_any_points && one_in(2) ? nonzero() : sigma);
      zs.push_back(has_any_points ? any_argument() : std::abs(nonzero()));
      // With no imaginary part in any row, a column of orders would be one of a.
      as.push_back(row + 1 < rows && one_in(3) ? 0 : nonzero());
      ks.emplace_back(one_in(8) ? 0 : nonzero(), one_in(4) ? 0 : nonzero());
    }
    add_arguments();
    add_orders();
    add_values();
    if (one_in(3)) {
      add("remark", [&](std::size_t) { return one_of({"ok", "i", "7", "(see)"}); });
    }
    for (std::size_t i = 1; i < columns_.size(); ++i) {
      std::swap(columns_[i], columns_[below(i + 1)]);
    }
  }

  std::string text() {
    const bool is_json = delimiter_ == "json";
    const auto* end = one_of({"\n", "\r\n"});
    std::string text = is_json ? "" : one_of({"", "", "A title\n", "# "});
    for (std::size_t line = is_json ? 1 : 0; line <= zs.size(); ++line) {
      std::vector<std::string> fields;
      for (const auto& [name, cells] : columns_) {
        const std::string& field = line == 0 ? name : cells[line - 1];
        fields.push_back((is_json ? '"' + name + "\": " : "") +
                         (is_quoted_ ? '"' + field + '"' : field));
      }
      text += is_json ? fmt::format("{{{}}}{}", fmt::join(fields, ", "), end)
                      : fmt::format("{}{}", fmt::join(fields, delimiter_), end);
    }
    return text;
  }

  bool has_sigma;
  bool has_any_points;
  std::vector<double> sigmas;
  std::vector<Pair> zs;
  std::vector<double> as;
  std::vector<Pair> ks;

 private:
  std::size_t below(std::size_t end) { return random_() % end; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  template <std::copyable T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }

  /// Short numbers have the most spellings, and the most ways to be mistaken.
  double nonzero() {
    const auto whole = static_cast<double>(1 + below(one_of({2U, 12U, 999U})));
    const double size = one_of({whole, whole / 4, whole / 7, whole * 1e-104, whole * 1e20});
    return one_in(3) ? -size : size;
  }

  /// Often on an axis, and on either side of the cut.
  Pair any_argument() {
    const Pair z{nonzero(), nonzero()};
    return one_of<Pair>({z, z, {0, z.imag()}, z.real(), {-std::abs(z.real()), -0.0}});
  }

  std::string real(double value) {
    if (!is_minus_zero(value) && std::abs(value) < 1000 && std::fmod(value, 0.25) == 0 &&
        one_in(6)) {
      return fmt::format("{}/4", 4 * value);
    }
    std::string text = fmt::format(fmt::runtime(one_of({"{}", "{}", "{:.17e}", "{:.16E}"})), value);
    std::ranges::replace(text, 'E', one_of({'E', 'D'}));
    std::ranges::replace(text, '.', has_decimal_commas_ ? ',' : '.');
    return !has_decimal_commas_ && one_in(12) ? fmt::format("{:a}", value) : text;
  }

  std::string spell(Pair z, bool may_be_a_ball = false) {
    if (z.imag() == 0 && !is_minus_zero(z.imag()) && !one_in(3)) {
      return real(z.real());
    }
    const std::string re = real(z.real());
    const std::string im = real(z.imag());
    const std::string size = real(std::abs(z.imag()));
    const char sign = std::signbit(z.imag()) ? '-' : '+';
    if (z.real() == 0 && one_in(2)) {
      return im + one_of({"i", "j", "*I"});
    }
    if (std::abs(z.imag()) == 1 && one_in(2)) {
      return re + sign + 'i';
    }
    const char* form =
        may_be_a_ball && one_in(6) ? "[{0} +/- 1e-30] + [{1} +/- 2e-30]j"
        : !has_decimal_commas_ && one_in(3)
            ? one_of({"({0},{1})", "({0}, {1})", "(  {0},  {1})", "mpc(real='{0}', imag='{1}')"})
            : one_of({"{0}{2}{3}i", "({0}{2}{3}j)", "({0} {2} {3}j)", "{0}{2}  {3}i", "{0}+{1}i",
                      "{0} {2}   {3}i", "{0} {2} {3}*I", "{0} {2} {3}im", "{1}*I + {0}"});
    return fmt::format(fmt::runtime(form), re, im, sign, size);
  }

  template <std::invocable<std::size_t> Cell>
  void add(const char* name, Cell cell) {
    columns_.push_back({name});
    for (std::size_t row = 0; row < zs.size(); ++row) {
      columns_.back().cells.emplace_back(cell(row));
    }
  }

  void add_arguments() {
    if (has_any_points && one_in(2)) {
      add(one_of({"z_re", "Re(z)"}), [&](std::size_t row) { return real(zs[row].real()); });
      add(one_of({"z_im", "imag(z)"}), [&](std::size_t row) { return real(zs[row].imag()); });
    } else {
      add(one_of({"x", "X", "z"}), [&](std::size_t row) { return spell(zs[row]); });
    }
  }

  void add_orders() {
    if (one_in(2)) {
      add(one_of({"nu", "v", "order", "a"}), [&](std::size_t row) {
        return spell({sigmas[row], as[row]});
      });
      return;
    }
    add(one_of({"a", "tau", "nu_im", "Im(nu)"}), [&](std::size_t row) { return spell(as[row]); });
    if (has_sigma || one_in(2)) {
      add(one_of({"sigma", "nu_re", "Re(nu)"}),
          [&](std::size_t row) { return spell(sigmas[row]); });
    }
  }

  void add_values() {
    if (has_sigma && one_in(3)) {
      add(one_of({"K_re", "Re(K)"}), [&](std::size_t row) { return spell(ks[row].real()); });
      add(one_of({"K_im", "imag(K)"}), [&](std::size_t row) { return spell(ks[row].imag()); });
    } else {
      add("K", [&](std::size_t row) { return spell(ks[row], true); });
    }
  }

  std::mt19937 random_;
  std::string delimiter_;
  bool is_quoted_;
  bool has_decimal_commas_;
  std::vector<Column> columns_;
};

void expect_point_as_written(const Table& table, const RandomTable& written, std::size_t row) {
  const double im = table.z_imaginary.empty() ? 0 : table.z_imaginary.at(row).value;
  EXPECT_EQ(Pair(table.x[row].value, im), written.zs[row]);
  EXPECT_EQ(std::signbit(im), std::signbit(written.zs[row].imag()));
  EXPECT_EQ(table.a.at(row).value, written.as[row]);
  EXPECT_EQ(
      table.sigmas.empty() ? table.family->record().sigma.value_or(0) : table.sigmas.at(row).value,
      written.sigmas[row]);
}

void expect_as_written(const Table& table, const RandomTable& written) {
  ASSERT_EQ(table.x.size(), written.zs.size());
  for (std::size_t row = 0; row < table.x.size(); ++row) {
    const Number& k = table.values[0].at(row);
    const Number imaginary = written.has_sigma ? table.imaginary[0].at(row) : imaginary_part_of(k);
    expect_point_as_written(table, written, row);
    EXPECT_EQ(Pair(k.value, imaginary.value), written.ks[row]);
  }
}

TEST(RandomTable, ReadsBackAsItWasOrIsRefused) {
  constexpr unsigned tables = 3000;
  std::vector<std::string> refusals;
  for (unsigned seed = 0; seed < tables && !HasFailure(); ++seed) {
    RandomTable written(seed);
    std::istringstream input(written.text());
    SCOPED_TRACE(input.str());
    try {
      const FamilyChoice family{written.has_sigma ? "ki" : "kl"};
      expect_as_written(
          read_table(input, "t", {.family = family, .takes_any_point = written.has_any_points}),
          written);
    } catch (const InputError& refusal) {
      refusals.emplace_back(refusal.what());
      // Only what a spreadsheet could mean otherwise is refused.
      EXPECT_THAT(refusal.what(), ::testing::AnyOf(::testing::HasSubstr("may mean a minus sign"),
                                                   ::testing::HasSubstr("thousands separator;")));
    }
  }
  EXPECT_LT(refusals.size(), tables / 20);
}

}  // namespace
}  // namespace besselia::validation::random_tables
