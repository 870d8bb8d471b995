// Each command with another family than K and L. Expected values are mpmath's.
#include "program.hpp"

namespace besselia::cli {
namespace {

const std::string small = " --x-range 0.5:30 --a-range=-9:9 --grid 8 ";

struct Example {
  const char* options;
  const char* header;
  const char* value;  ///< To 13 digits, at x = 5 and a = 10.
};

constexpr std::array<Example, 4> examples{{
    {"--family jy", "x,a,J,Jp,Y,Yp,status", ",0.1863935665102"},
    {"--family jy --form hankel", "x,a,H1_re,H1_im,H1p_re,", ",-989415.1108299"},
    {"--family ki", "x,a,sigma,K_re,K_im,Kp_re,Kp_im,I_re,I_im,Ip_re,Ip_im,status",
     ",122395.1009059"},
    {"--family kl-da", "x,a,K_da,Kp_da,L_da,Lp_da,status", ",1726092.320308"},
}};

TEST_F(Program, ComputesEachFamily) {
  for (const auto& [options, header, value] : examples) {
    for (const char* command : {"eval", "reference", "reference --via integral"}) {
      EXPECT_EQ(shell(fmt::format("besselia {} {} -x 5 -a 10", command, options)), 0) << output;
      EXPECT_THAT(output, ::testing::AllOf(HasSubstr(header), HasSubstr(value)));
    }
  }
}

TEST_F(Program, ListsTheScalarTypesOfAFamily) {
  EXPECT_EQ(shell("besselia families --scalars jy"), 0);
  EXPECT_EQ(output, "double\nmpfr50\n");
  EXPECT_EQ(shell("besselia families --scalars kl"), 0);
  EXPECT_EQ(output, "float\ndouble\nlong-double\nfloat128\nmpfr50\nmpfr100\n");
  EXPECT_EQ(shell("besselia families --scalars other"), 2);
}

TEST_F(Program, PrintsOnlyTheCertifiedDigitsOfASmallPart) {
  // Im K is 0.22266479·σ, near or below the radius of a ball that is narrow enough for K.
  for (const auto& [sigma, part] : {std::pair("1e-65", "0"), {"1e-23", "2.2(3|27|266|2665)e-24"}}) {
    EXPECT_EQ(shell(fmt::format("besselia reference --family ki --sigma {} -x 1 -a 1", sigma)), 0);
    EXPECT_THAT(output, ::testing::ContainsRegex(fmt::format(",0.28942803702599212763,{},", part)));
  }
}

TEST_F(Program, ChecksEachFamilysVectorsAndCallsNoLimitThePapers) {
  for (const auto& example : examples) {
    ASSERT_EQ(
        shell(fmt::format(
            "besselia vectors {0} --domain D1 --grid 1 >v.csv && besselia check {0} --table v.csv",
            example.options)),
        0)
        << output;
    EXPECT_EQ(summary()["claims"][0]["source"], "besselia");
    EXPECT_THAT(example.options, HasSubstr(summary()["family"].get<std::string>()));
  }
}

TEST_F(Program, ReadsAComplexValueAsOneNumberOrAsTwo) {
  ASSERT_EQ(shell("besselia vectors --family ki --sigma -0.25" + small + "| grep -v '#' >v.csv"),
            0);
  // The awk program that rewrites the table, and the status of its check.
  const std::vector<std::pair<std::string, int>> tables{
      {R"(NR == 1 { print "x,nu,K"; next } { print $1 "," $3 plus($2) "j," $4 plus($5) "j" })", 0},
      {R"x(NR == 1 { print "x a sigma I"; next } { print $1, $2, $3, "(" $8 "," $9 ")" })x", 0},
      {R"x(NR == 1 { print "x,a,sigma,Im(K),Re(K)"; next } { print $1 "," $2 "," $3 "," $5 "," $4 })x",
       0},
      {R"(NR == 1 { print "x,a,sigma,K"; next } { print $1 "," $2 "," $3 "," $4 })", 1},
      {R"(NR == 1 { print "x,a,sigma,K_im"; next } { print $1 "," $2 "," $3 "," $5 })", 2},
      {R"({ print $1, $2, $3, $4 })", 2},
      {R"(NR == 9 { $3 = 1 } { print $1, $2, $3, $4, $5 })", 2}};
  for (const auto& [program, status] : tables) {
    std::ofstream(folder / "p.awk")
        << R"(function plus(v) { return (v ~ /^-/ ? "" : "+") v } )" << program;
    EXPECT_EQ(
        shell("awk -F, -f p.awk v.csv >t.csv && besselia check --family ki --table t.csv" + small),
        status)
        << program << output;
  }
  EXPECT_THAT(output, HasSubstr("t.csv:9: sigma is 1 here"));
  EXPECT_EQ(shell("besselia check --family ki --sigma 0.5 --table v.csv"), 2);
}

TEST_F(Program, HoldsTheBallOfEachPartToTheTruth) {
  const auto with = [&](const char* sigma, const char* real, const char* imaginary) {
    std::ofstream(folder / "t.csv") << fmt::format(
        "x,a,sigma,K_re,K_im\n1,1,{},[{} +/- 1e-29],[{} +/- 1e-29]\n", sigma, real, imaginary);
    return shell("besselia check --family ki --table t.csv");
  };
  EXPECT_EQ(with("0.5", "0.2988249890873913480778254742872", "0.118944694301359093737231871224"), 0)
      << output;
  EXPECT_EQ(with("0.1", "0.2898072434894919818262903622772", "0.02232563467516424522667271995655"),
            0)
      << output;  // At a tenth.
  EXPECT_EQ(with("0.5", "0.2988249890873913480778254742872", "0.118944694301359093737231999999"),
            1);
  EXPECT_THAT(output, HasSubstr("a ball that misses"));
}

TEST_F(Program, TakesAPortsComplexLinesAndItsHankelFunction) {
  const auto check_port = [&](const char* family, const char* source, const char* fields) {
    std::ofstream(folder / "port.sh") << fmt::format(
        "besselia eval {} --input - --columns x,a | awk -F, 'NR > 1 {{ print {} }}' | sed s/+-/-/g",
        source, fields);
    return shell(
        fmt::format("besselia check {} --command 'sh port.sh' --hunt 0 {}", family, small));
  };
  EXPECT_EQ(check_port("--family ki", "--family ki", "$4, $5, $6, $7"), 0) << output;
  EXPECT_EQ(check_port("--family jy", "--family jy --form hankel", R"($3 "+" $4 "j")"), 0)
      << output;
  EXPECT_EQ(check_port("--family jy", "--family jy --form hankel",
                       R"x("(" $3 "," $4 ")", "(" $5 "," $6 ")")x"),
            0)
      << output;
  EXPECT_EQ(summary()["regions"][0]["function"], "H1");
  EXPECT_EQ(summary()["family"], "jy");
}

TEST_F(Program, SaysHowItReadRealNumbersOfAComplexFamily) {
  for (const auto& [fields, reading] :
       {std::pair("4,6,8,10", "read as K, Kp, I and Ip, which fits"),
        {"4,6", "read as K and Kp, which fits"},
        {"4-7", "read as the real and imaginary parts of K and Kp, which fits"}}) {
    EXPECT_EQ(
        shell(fmt::format("besselia check --family ki --sigma 2.5 --x-range 0.5:30 --a-range "
                          "0:0 --grid 4 --hunt 0 --command 'besselia eval --family ki --sigma "
                          "2.5 --input - --columns x,a | tail -n +2 | cut -d, -f{}'",
                          fields)),
        0)
        << output;
    EXPECT_THAT(summary()["notes"].dump(), HasSubstr(reading));
  }
}

TEST_F(Program, MergesTheShardsOfAFamilyAndKeepsItsBaselineApart) {
  const std::string audit = "besselia audit --family ki --sigma 0.25" + small;
  ASSERT_EQ(shell(audit + "--out whole && " + audit + "--shard 1/2 --out s && " + audit +
                  "--shard 2/2 --out s && besselia merge s"),
            0)
      << output;
  EXPECT_EQ(summary()["regions"], summary("whole")["regions"]);
  EXPECT_EQ(summary()["sigma"], 0.25);
  EXPECT_EQ(shell("besselia merge s --baseline whole"), 0) << output;
  EXPECT_EQ(shell("besselia audit --family ki --baseline whole"), 2);
  EXPECT_THAT(output, HasSubstr("the baseline is of the family ki with sigma = 0.25"));
}

TEST_F(Program, RefusesWhatAFamilyLacks) {
  for (const auto& [command, message] : std::vector<std::pair<std::string, std::string>>{
           {"eval --family jy --scaled -x 1 -a 1", "no scaling 'scaled'"},
           {"eval --sigma 1 -x 1 -a 1", "takes no --sigma"},
           {"audit --family kl-da --plan paper", "no plan 'paper'"},
           {"audit --family jy --scalar float", "choose from double, mpfr50"},
           {"reference --family jy --digits 501 -x 1 -a 1", "the limit of the family jy is 500"},
           {"audit --family ki --sigma 11", "from -10 to 10"},
           {"reference --family ki --via mpfr -x 1 -a 1", "no route 'mpfr'"},
           {"check --family jy --library $LIB/libbesselia_toms831.so", "--function"}}) {
    EXPECT_EQ(shell("besselia " + command), 2) << command;
    EXPECT_THAT(output, HasSubstr(message));
  }
  EXPECT_EQ(shell("besselia eval --family ki --sigma 100001 -x 1 -a 1"), 0);
  EXPECT_THAT(output, HasSubstr("domain_error"));
}

TEST_F(Program, KeepsAFaultAmongTheHardCases) {
  const std::string command_line =
      "besselia check --x-range 1:2 --a-range 1:2 --grid 4 --values K --hard-cases hard.csv "
      "--command 'sh port.sh' ";
  std::ofstream(folder / "port.sh")
      << "besselia eval --input - --columns x,a | awk -F, 'NR > 1 { print $1 == 1.2345 ? 7 : $3 }'";
  EXPECT_EQ(shell(command_line), 2) << "a missing file is an error, unless it is to be written";
  ASSERT_EQ(shell(command_line + "--keep-hard-cases"), 0) << output;
  const std::string first = contents("hard.csv");
  EXPECT_THAT(first, HasSubstr("the worst of own"));
  std::ofstream(folder / "hard.csv", std::ios::app) << "1.2345,1.5,reported\n";
  EXPECT_EQ(shell(command_line + "--keep-hard-cases"), 1) << output;
  EXPECT_THAT(contents("hard.csv"), ::testing::StartsWith(first + "1.2345,1.5,reported\n"));
}

}  // namespace
}  // namespace besselia::cli
