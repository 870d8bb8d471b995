// Tables as other programs write them, and what the program says of how it read them.
#include "program.hpp"

namespace besselia::cli {
namespace {

/// written/write.sh had each of these files written. Octave's have no header.
std::vector<std::string> written_tables() {
  std::vector<std::string> arguments;
  for (const auto& entry :
       std::filesystem::directory_iterator(SOURCE_FOLDER "/cli/tests/written")) {
    const std::string name = entry.path().filename();
    if (!name.ends_with(".sh")) {
      arguments.push_back("\"$SOURCE\"/cli/tests/written/" + name +
                          (name.starts_with("octave") ? " --columns x,nu,K" : ""));
    }
  }
  return arguments;
}

TEST_F(Program, ReadsThePointsThatOtherProgramsWrite) {
  ASSERT_GE(written_tables().size(), 20U);
  for (const std::string& table : written_tables()) {
    shell("besselia eval --family ki --input " + table + " 2>notes | cut -d, -f1-3");
    EXPECT_EQ(output, "x,a,sigma\n5,3,0.25\n2,0,0.25\n0.5,-12.25,0.25\n10,1,0.25\n")
        << table << contents("notes");
  }
}

TEST_F(Program, PassesTheValuesThatOtherProgramsWrite) {
  for (const std::string& table : written_tables()) {
    if (table.find("-short.") == std::string::npos) {
      EXPECT_EQ(shell("besselia check --family ki --grid 1 --table " + table), 0)
          << table << output;
    }
  }
}

TEST_F(Program, HoldsEachBallOfAComplexValueToTheTruth) {
  for (const char* digits : {"3657735003404", "9158147988212"}) {
    EXPECT_EQ(shell(fmt::format("sed s/{}/{:.9}9999/ \"$SOURCE\"/cli/tests/written/flint.txt | "
                                "besselia check --family ki --grid 1 --table -",
                                digits, digits)),
              1);
    EXPECT_THAT(summary()["faults"].dump(), HasSubstr("misses"));
  }
}

TEST_F(Program, AllowsForTheRoundingOfSigmaAndOfASmallPart) {
  // The first K is that of sigma = 1/3. The others have an imaginary part of 0.2227 sigma.
  const auto status_of = [&](const char* row) {
    return shell(
        fmt::format("printf 'x,nu,K\\n{}\\n' | besselia check --family ki --grid 1 "
                    "--tolerance 1e-9 --table -",
                    row));
  };
  EXPECT_EQ(status_of("0.001,0.3333+1i,3.299+0.3036i"), 3) << output;
  EXPECT_EQ(status_of("1,1e-7+1i,2.894280e-01+0.000000e+00i"), 3) << output;
  EXPECT_EQ(status_of("1,1e-4+1i,2.894280e-01+0.000000e+00i"), 1) << output;
}

TEST_F(Program, TakesAComplexOrderAsAnOption) {
  for (const auto& [options, point] : std::vector<std::pair<std::string, std::string>>{
           {"-a 3", "2,3,0.5,0.011328996956835"},
           {"-a 3j", "2,3,0,0.014238040755583"},
           {"-a 0.25+3j", "2,3,0.25,"},
           {"-a '1/4 + 3*I'", "2,3,0.25,"},
           {"-a '(0.25,3)'", "2,3,0.25,"},
           {"-a 3j --sigma 0.25", "2,3,0.25,"},
           {"-a 0.25+0j", "2,0,0.25,0.115378276840856"}}) {
    for (const char* command :
         {"besselia eval -x 2", "echo 2 | besselia reference --input - --columns x"}) {
      EXPECT_EQ(shell(fmt::format("{} --family ki {}", command, options)), 0);
      EXPECT_THAT(output, HasSubstr('\n' + point)) << command << options;
    }
  }
  for (const char* options : {"--family ki --sigma 1 -a 0.25+3j", "-a 0.25+3j", "-a 0,25j"}) {
    EXPECT_EQ(shell(fmt::format("besselia eval -x 2 {}", options)), 2);
    EXPECT_THAT(output, HasSubstr("-a: "));
  }
}

TEST_F(Program, SaysHowItReadATable) {
  std::ofstream(folder / "t.csv") << "x,nu,K,weight\n2,0.25,0.11537827684085676,1\n"
                                     "5,0.25+3i,0.0015830866033980436+0.00022886677688121915i,1\n";
  for (const char* command : {"eval --input t.csv >values", "check --grid 1 --table t.csv"}) {
    EXPECT_EQ(shell(fmt::format("besselia {} --family ki", command)), 0);
    EXPECT_THAT(output, HasSubstr("each was read as the whole order"));
    EXPECT_THAT(output, HasSubstr("not used: weight"));
  }
  EXPECT_THAT(contents("values"), ::testing::StartsWith("x,a,sigma,"));
}

TEST_F(Program, ReadsAPortThatPrintsComplexBallsOrMpmathsNumbers) {
  for (const char* form : {R"(mpc(real=\047%s\047, imag=\047%s\047))", "%s +   %si",
                           "[%s +/- 1e-12] + [%s +/- 1e-12]j"}) {
    std::ofstream(folder / "port.sh")
        << "besselia eval --family ki --input - --columns x,a | awk -F, 'NR > 1 { printf \"" << form
        << "\\n\", $4, $5 }'";
    EXPECT_EQ(shell("besselia check --family ki --x-range 2:3 --a-range 1:2 --grid 2 --hunt 0 "
                    "--command 'sh port.sh'"),
              0)
        << form << output;
  }
}

}  // namespace
}  // namespace besselia::cli
