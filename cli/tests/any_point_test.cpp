// `eval` and `reference` at any complex order and argument. Expected values are mpmath's.
#include <complex>
#include <map>

#include "program.hpp"

namespace besselia::cli::any_point {
namespace {

using Row = std::map<std::string, std::string>;
using ::testing::StartsWith;

/// The rows of the CSV among the messages.
std::vector<Row> rows_of(const std::string& output) {
  std::vector<std::string> names;
  std::vector<Row> rows;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("besselia: ")) {
      continue;
    }
    std::vector<std::string> fields;
    std::istringstream stream(line);
    for (std::string field; std::getline(stream, field, ',');) {
      fields.push_back(field);
    }
    if (names.empty()) {
      names = fields;
      continue;
    }
    Row& row = rows.emplace_back();
    for (std::size_t i = 0; i < fields.size(); ++i) {
      row[names.at(i)] = fields[i];
    }
  }
  return rows;
}

void expect_value(const Row& row, const std::string& name, std::complex<double> truth) {
  const std::complex given(std::stod(row.at(name + "_re")), std::stod(row.at(name + "_im")));
  EXPECT_LE(std::abs(given - truth), 1e-14 * std::abs(truth)) << name << " is " << given;
  EXPECT_EQ(row.at("status"), "ok");
}

constexpr std::complex k_at_4_minus_3i(-0.004344184927336868525, 0.0003273979583499924322);
constexpr std::complex k_above_the_cut(89.73451171253995894, -119.2623550192497364);
constexpr std::complex k_below_the_cut(48.62996621014872082, -21.12258437256796064);
constexpr std::complex k_of_large_order(-2.437352839634027866e+23, -4.536654744315429769e+22);

TEST_F(Program, ComputesEachFunctionAtAnyPoint) {
  struct Case {
    std::string options;
    const char* name;
    std::complex<double> truth;
  };
  const std::string point = "--nu 0.5+3j -z 4-3j";
  const std::string jy = " --family jy --form complex";
  const std::string hankel = " --family jy --form hankel";
  const std::vector<Case> cases{
      {point, "K", k_at_4_minus_3i},
      {point + " --family ki", "I", {1.893035695617328585, -20.66700672487968165}},
      {point + jy, "Jp", {-490.6896944563779972, -221.5571285339266694}},
      {point + jy, "Y", {476.0726967764938212, 113.7362690995587877}},
      {point + hankel, "H1", {-227.4725051144278550, 952.1452822666629749}},
      {point + hankel, "H2p", {-0.0001253153581788023909, -0.00004463790049921276517}},
      {point + " --scaling exp", "K", {0.2373334018450834128, 0.01577503747184345562}},
      {point + jy + " --maass", "J", {-1.021725707769430756, 4.276698582639708512}},
      {"-x 2 -a 3 --scaling exp" + hankel, "H1", {-43.56353594800166092, -17.53853682527554922}},
      {"-x 2 -a 3 --sigma 2" + hankel, "H1", {-3.780534154626407344, -0.08613677997521299616}},
      {"--nu 2 -z 1+1j" + jy, "J", {0.04157988694396212208, 0.2473976415133063105}},
      {"--family ki --sigma 25 -a 3 -x 2", "K", k_of_large_order},
      {"--nu 0.5+3j -z -2", "K", k_above_the_cut},
      {"--nu 0.5+3j -z -2-0j", "K", k_below_the_cut},
      {"--nu 0.5+3j -z '(-2,-0.0)' --exact", "K", k_below_the_cut}};
  for (const auto& [options, name, truth] : cases) {
    for (const char* command : {"eval", "eval --target portable", "reference"}) {
      SCOPED_TRACE(fmt::format("{} {}", command, options));
      ASSERT_EQ(shell(fmt::format("besselia {} {}", command, options)), 0) << output;
      expect_value(rows_of(output).at(0), name, truth);
    }
  }
  EXPECT_THAT(output, StartsWith("z_re,z_im,sigma,a,K_re,K_im,Kp_re,"));
  EXPECT_THAT(output, HasSubstr("\n-2,-0.0,0.5,3,"));
}

TEST_F(Program, TakesAComplexPointAsTyped) {
  for (const std::string command : {"eval --scalar mpfr50", "reference --digits 45"}) {
    EXPECT_EQ(shell("besselia " + command + " --exact --nu 0.1+0.2j -z 0.3-0.7j"), 0);
    EXPECT_THAT(output, HasSubstr(",0.355623961226262635989658061427135"));
    EXPECT_EQ(shell("besselia " + command + " --nu 0.5+3j -z -2-0j"), 0);
    expect_value(rows_of(output).at(0), "K", k_below_the_cut);
  }
}

TEST_F(Program, TakesAnotherOrderAndArgumentInEachRow) {
  std::ofstream(folder / "t.csv") << "nu,z\n0.5+3j,4-3j\n25+3j,2\n0.5+3j,-2\n0.5+3j,-2-0j\n";
  for (const char* command :
       {"eval --input t.csv", "reference --input t.csv",
        "eval --family ki --input t.csv | cut -d, -f1-4 | besselia reference --input -"}) {
    ASSERT_EQ(shell(fmt::format("besselia {} --family ki", command)), 0) << output;
    const auto rows = rows_of(output);
    ASSERT_EQ(rows.size(), 4U);
    expect_value(rows[0], "K", k_at_4_minus_3i);
    expect_value(rows[1], "K", k_of_large_order);
    expect_value(rows[2], "K", k_above_the_cut);
    expect_value(rows[3], "K", k_below_the_cut);
  }
}

TEST_F(Program, KeepsTheColumnsOfARealArgumentWhereSigmaVaries) {
  std::ofstream(folder / "t.csv") << "x,a,sigma\n2,3,0.25\n2,3,25\n-2,3,1\n";
  for (const std::string command : {"eval", "reference"}) {
    ASSERT_EQ(shell("besselia " + command + " --family ki --input t.csv"), 0) << output;
    EXPECT_THAT(output, StartsWith("x,a,sigma,K_re,"));
    const auto rows = rows_of(output);
    expect_value(rows.at(0), "K", {0.01352211062084509258, 0.005631631241818860848});
    expect_value(rows.at(1), "K", k_of_large_order);
    EXPECT_EQ(rows.at(2).at("status"), "domain_error");
  }
}

TEST_F(Program, PrintsNoDigitAtAPointThatIsOutOfReach) {
  EXPECT_EQ(shell("besselia reference --via debye --nu 0.3+1j -z 1+1j"), 3);
  EXPECT_THAT(output, HasSubstr("out of reach by --via debye at 1 of 1 points"));
  EXPECT_THAT(output, HasSubstr(",nan,nan,nan,nan,nan,nan,nan,nan,no_convergence,inf\n"));
  for (const std::string options : {"--nu 2e5 -z 1j", "--nu 1 -z 1j --scaled", "--nu 1 -z 0"}) {
    shell("besselia reference " + options);
    EXPECT_THAT(output, HasSubstr(",nan,nan,domain_error,")) << options;
  }
}

TEST_F(Program, RefusesAComplexArgumentWhereItHasNoMeaning) {
  std::ofstream(folder / "z.csv") << "nu,z,K\n3j,2,1\n3j,4-3j,1\n";
  std::ofstream(folder / "parts.csv") << "a,z_re,z_im,K\n3,2,0,1\n3,4,-3,1\n";
  std::ofstream(folder / "both.csv") << "a,x,z_re,z_im,K\n3,5,4,-3,1\n";
  std::ofstream(folder / "h.csv") << "x,a,sigma,H1\n2,3,1,1+1j\n";
  for (const auto& [command, cause] : std::vector<std::pair<std::string, std::string>>{
           {"check --family ki --table z.csv", "z.csv:3: '4-3j' is complex"},
           {"check --family ki --table parts.csv", "only eval and reference take a complex"},
           {"check --family ki --table both.csv", "'-3' in the column z_im makes z complex"},
           {"check --family jy --form hankel --table h.csv", "with the real part 1"},
           {"audit --family ki -z 4-3j", "-z"},
           {"vectors --family ki --nu 1+3j", "--nu"},
           {"eval --input z.csv", "needs --family jy --form hankel or"},
           {"eval --family jy --nu 3j -z 4-3j", "-z: a complex argument needs"},
           {"eval --family kl --nu 3 -x 1", "--nu: the order is complex, with the real part 3"},
           {"eval --nu 1+3j --sigma 2 -z 1", "--nu: sigma is 1 here"},
           {"eval --nu 1 --input z.csv", "leave out --nu"},
           {"eval -z 1j", "give a point"}}) {
    EXPECT_EQ(shell("besselia " + command), 2) << command;
    EXPECT_THAT(output, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace besselia::cli::any_point
