// Ports as they come: slow, talkative, buffered, crashing, or in more precision than a double.
#include "program.hpp"

namespace besselia::cli {
namespace {

const std::string quick = "besselia check --domain D1 --grid 8 --scaled ";

TEST_F(Program, StartsAPortSeldom) {
  EXPECT_EQ(shell(quick + "--hunt 64 --command 'echo >>starts; faulty_port'; wc -l <starts"), 0);
  EXPECT_THAT(output,
              ::testing::EndsWith("verdict: pass\nreport: besselia-report/index.html\n2\n"));
  EXPECT_EQ(shell(quick + "--hunt 64 --command 'echo >>again; cat >in; faulty_port <in' && test "
                          "$(wc -l <again) -le 6"),
            0)
      << output;
}

TEST_F(Program, PassesOverBannersAndFarewells) {
  for (const char* port : {"echo Welcome; echo 1 2 3 4; faulty_port; echo Bye",
                           "date +%N; faulty_port | cut -d\" \" -f1; echo 0.25",
                           "faulty_port | tr \" \" \"\\n\"; echo done"}) {
    EXPECT_EQ(shell(fmt::format("{}--command '{}'", quick, port)), 0) << port << output;
    EXPECT_THAT(output, HasSubstr("passed over"));
  }
}

TEST_F(Program, ReadsAnswersAsOtherSystemsWriteThem) {
  for (const char* edit : {"s/e/ E/g", "s/e/*^/g", "s/[^ ]*/mpf(\\x27&\\x27)/g",
                           "s/[^ ]*/(& + 0.0j)/g", "s/.*/[&]/; s/ /, /g"}) {
    EXPECT_EQ(shell(fmt::format(R"({}--command 'faulty_port | sed "{}"')", quick, edit)), 0)
        << edit << output;
  }
  EXPECT_EQ(shell(quick + R"(--command 'faulty_port | sed "s/ .*/ - 1e-9*I/"')"), 1) << output;
}

TEST_F(Program, SuggestsAFlagButNeverExcusesAWrongValueAsOne) {
  const std::string port =
      quick + R"(--hunt 0 --thin 8 --command 'faulty_port | sed -u "s/ .*/ 0/"')";
  EXPECT_EQ(shell(port), 1) << output;
  EXPECT_THAT(summary()["notes"].dump(),
              HasSubstr("If its last number is a flag, give --values K."));
}

TEST_F(Program, TakesASlowPortForNoHang) {
  EXPECT_EQ(shell(quick + "--timeout 0.3 --hunt 0 --command 'sleep 1; faulty_port'"), 0) << output;
  const std::string slow =
      R"(--command 'while read p; do sleep 0.1; echo $p; done | faulty_port | tac | tac' )";
  EXPECT_EQ(shell(quick + slow + "--timeout 0.3 --time-budget 6"), 0) << output;
  EXPECT_THAT(output, HasSubstr("not judged: The sample was thinned"));
  EXPECT_THAT(summary()["sample"]["command"].get<std::string>(), HasSubstr("--thin "));
}

TEST_F(Program, HearsAPortEndThoughSigchldIsIgnored) {
  const std::string ignoring = "env --ignore-signal=CHLD " + quick;
  EXPECT_EQ(shell(ignoring + "--command 'cat >in; faulty_port <in'"), 0) << output;
  EXPECT_EQ(shell(ignoring + "--command no-such-port"), 2);
  EXPECT_THAT(output, HasSubstr("exit status 127"));
}

TEST_F(Program, RefusesAPortThatCannotStart) {
  EXPECT_EQ(shell("besselia check --command 'python3 nosuch.py'"), 2);
  EXPECT_THAT(output, HasSubstr("nosuch.py': [Errno 2]"));
  EXPECT_EQ(shell("besselia check --command 'python3 -c \"import nosuch\"'"), 2);
  EXPECT_THAT(output, HasSubstr("No module named"));
}

TEST_F(Program, ConfinesACrashToItsZone) {
  for (const char* port :
       {"faulty_port throws", "cat >in; faulty_port throws <in >out && cat out"}) {
    EXPECT_EQ(shell(fmt::format(
                  "besselia check --verbose --domain D1 --grid 32 --scaled --command '{}'", port)),
              1);
    EXPECT_THAT(output, ::testing::ContainsRegex(
                            "x-band. There is no valid answer .crash. for x ≤ 0.00(1|09)"));
    EXPECT_EQ(summary()["claims"][0]["coverage"], 1.0);
    EXPECT_LT(summary()["claims"][0]["max_finite_error"], 2e-15);
  }
}

TEST_F(Program, CallsPlainFunctions) {
  const std::string library =
      R"(besselia check --domain D1 --grid 8 --library "$LIB"/libfaulty_library.so )";
  EXPECT_EQ(shell(library + "--function 'K=plain_k(x,a)' --function 'Lp = plain_lp(a, x)'"), 0)
      << output;
  EXPECT_EQ(shell(library + "--function 'K=plain_k(a,x)' --verbose"), 1);
  EXPECT_THAT(output, HasSubstr("swapped-arguments"));
  EXPECT_EQ(shell(library), 2);
  EXPECT_THAT(output, HasSubstr("--function"));
  EXPECT_EQ(shell(library + "--function 'K=absent(x,a)'"), 2);
}

TEST_F(Program, AllowsAnAbsoluteError) {
  const std::string port =
      R"(--x-range 1:30 --a-range 0:9 --grid 8 --command 'faulty_port unscaled | awk "{printf \"%.12f\\n\", \$1}"')";
  EXPECT_EQ(shell("besselia check --absolute 1e-12 " + port), 0) << output;
  EXPECT_EQ(shell("besselia check --absolute 1e-13 " + port), 1) << output;
}

TEST_F(Program, ComparesAPortWithItsOriginal) {
  EXPECT_EQ(
      shell(quick +
            "--command 'faulty_port phase' --against-command 'faulty_port phase' --junit j.xml"),
      0)
      << output;
  EXPECT_THAT(contents("j.xml"), HasSubstr(R"(failures="0")"));
  EXPECT_EQ(
      shell(quick +
            R"(--command 'faulty_port phase' --against-library "$LIB"/libbesselia_toms831.so)"),
      1)
      << output;
  ASSERT_EQ(shell("besselia vectors --scaled --grid 4 --domain D1 --out v.csv"), 0);
  EXPECT_EQ(shell(quick + "--command faulty_port --against-table v.csv"), 0) << output;
  EXPECT_EQ(shell(quick + "--command 'faulty_port region' --against-table v.csv"), 1) << output;
}

TEST_F(Program, AcceptsDecimalsAsTypedForAWholeSubject) {
  const std::string typed = "0.001,199.9,-6.92285647816232178184242514061e-138\\n";
  EXPECT_EQ(shell("printf 'x,a,K\\n" + typed + "' >t.csv; besselia check --table t.csv"), 0)
      << output;
  EXPECT_THAT(output, HasSubstr("as the decimals typed"));
  EXPECT_EQ(shell("besselia reference -x 0.003 -a 188.7 | tail -1 | cut -d, -f1-3 >>t.csv; "
                  "besselia check --table t.csv --tolerance 1e-18"),
            1)
      << output;
  EXPECT_EQ(shell(quick + "--command '(echo x a; cat) | besselia reference --exact --scaled "
                          "--input - | tail -n +2 | cut -d, -f3-6'"),
            0)
      << output;
}

TEST_F(Program, FailsAGrossValueBeyondADoublesRange) {
  for (const char* row : {"1000,2,2.4906649379878315240e+432", "1,2,-1e99999", "1,2,7e400"}) {
    EXPECT_EQ(shell(fmt::format("printf 'x,a,K\\n{}\\n' | besselia check --table -", row)), 1)
        << output;
  }
  EXPECT_EQ(shell(quick + R"(--command 'sed -u "s/.*/2.5e999/"')"), 1) << output;
  EXPECT_EQ(summary()["claims"][0]["undecided"], 0);
}

TEST_F(Program, HoldsABallToTheTruth) {
  const auto with = [&](const char* x, const char* ball) {
    return shell(fmt::format("printf 'z,K\\n{},{}\\n' | besselia check --table - -a 1j", x, ball));
  };
  EXPECT_EQ(with("1", "[0.28942803702599212763 +/- 4.57e-21]"), 0) << output;
  EXPECT_EQ(with("1", "[0.2894280370259921276345671592415230274340 +/- 1e-38]"), 0) << output;
  EXPECT_EQ(with("0.1", "[0.2253818853015677696862249941736883036291 +/- 1e-38]"), 0)
      << output;  // At a tenth.
  EXPECT_EQ(with("1", "[0.2894280370259921276345671592415230999999 +/- 1e-38]"), 1);
  EXPECT_THAT(output, HasSubstr("a ball that misses"));
  EXPECT_EQ(shell(quick + R"(--command 'faulty_port | sed "s/[^ ]*/[& +\/- 1e999]/g"')"), 0)
      << output;
}

TEST_F(Program, SaysWhereAPassRestsOnNothing) {
  EXPECT_EQ(shell("printf 'x,a\\n1,2\\n2,5\\n' | besselia eval --scaled --input - >t.csv && " +
                  quick + "--command faulty_port --against-table t.csv"),
            0)
      << output;
  EXPECT_THAT(summary()["not_judged"].dump(),
              ::testing::ContainsRegex(
                  "no row to judge by in these regions.*fraction for K.*large x for L"));
  EXPECT_EQ(
      shell(
          R"(besselia check --x-range 50:60 --a-range 0:1 --grid 8 --absolute 1e-12 --command 'sed -u "s/.*/0/"')"),
      0)
      << output;
  EXPECT_THAT(output, HasSubstr("At 100% of the points a true value lies below the absolute"));
}

TEST_F(Program, SeesThatTheSeriesPortCancels) {
  const std::string start = R"sh(besselia check --name "$(printf 'a\033[2J\nb')" --grid 24 )sh"
                            R"(--command 'python3 "$SOURCE"/examples/ports/series_port.py' )"
                            "--x-range ";
  for (const char* sample : {"0.01:12 --a-range 0.5:4 --tolerance 1e-10", "1:20 --a-range 1:2"}) {
    EXPECT_EQ(shell(start + sample), 1) << output;
    const auto found = summary();
    ASSERT_FALSE(found["diagnoses"].empty());
    for (const auto& diagnosis : found["diagnoses"]) {
      EXPECT_EQ(diagnosis["cause"], "cancellation") << output;
    }
    EXPECT_EQ(found["faults"][0]["subject"], "a?[2J b");
  }
}

TEST_F(Program, NamesWhatIsWrongWithATable) {
  EXPECT_EQ(shell("printf 'x,a,K\\n640,250,0\\n' | besselia check --verbose --table -"), 1);
  EXPECT_THAT(output, HasSubstr("early-underflow"));
  EXPECT_EQ(shell("besselia eval -x 12.345678912 -a 31.41592653 | cut -d, -f1-3 | sed "
                  "'s/12.345678912/12.34568/' | besselia check --verbose --table -"),
            1);
  EXPECT_THAT(output, HasSubstr("rounded-inputs"));
}

TEST_F(Program, ShowsWhatWasNotJudgedInEveryOutput) {
  EXPECT_EQ(
      shell(
          R"(besselia check --domain D1 --grid 4 --library "$LIB"/libbesselia_toms831.so --l-symbol dila_ --junit j.xml)"),
      0);
  for (const auto& text :
       {output, contents("j.xml"), contents("besselia-report/summary.md"),
        contents("besselia-report/index.html"), summary()["not_judged"].dump()}) {
    EXPECT_THAT(text, HasSubstr("dila"));
  }
  ASSERT_EQ(shell("besselia eval -x 1 -a 2 | cut -d, -f1-3 >t.csv; besselia check --table t.csv"),
            0)
      << output;
  for (const char* row : {"/runs/2,3,4,999", "#NULL!,1,2", "#ZAHL!,1,2", "2000,1,0.5"}) {
    EXPECT_NE(shell(fmt::format("(cat t.csv; echo '{}') | besselia check --table -", row)), 0)
        << row;
  }
}

TEST_F(Program, NeverDestroysAnInputOrAForeignFile) {
  const std::string audit = "besselia audit --plan tuned --domain D1 --grid 2 ";
  ASSERT_EQ(
      shell(
          audit +
          "--out b && besselia eval -x 1 -a 2 >t.csv && mkdir -p site json/figures pic/figures && "
          "echo mine | tee site/index.html json/figures/a.png "
          R"(pic/figures/tuned-D1-K.png notes.md && echo '{"figures":["a.png"]}' >json/summary.json && tar cf all.tar b t.csv site json pic notes.md)"),
      0)
      << output;
  for (const auto& command :
       {audit + "--baseline b/summary.json --out b", audit + "--baseline b --out ./b/",
        audit + "--out site", audit + "--out json", audit + "--out pic",
        audit + "--markdown notes.md", audit + "--junit x --markdown x",
        std::string("besselia check --table t.csv --junit t.csv"),
        std::string("besselia vectors --grid 1 --out t.csv")}) {
    EXPECT_EQ(shell(command), 2) << command << output;
  }
  EXPECT_EQ(shell("tar df all.tar"), 0) << output;
  EXPECT_EQ(shell(audit + "--out b --junit j.xml --markdown m.md && " + audit +
                  "--out b --junit j.xml --markdown m.md"),
            0)
      << output;
}

TEST_F(Program, SeesALossOfRangeAgainstABaseline) {
  const std::string library =
      R"(besselia check --grid 24 --library "$LIB"/libfaulty_library.so --k-symbol )";
  ASSERT_EQ(shell(library + "sound --out old"), 0) << output;
  EXPECT_EQ(shell(library + "gives_up_in_time --baseline old"), 1);
  EXPECT_THAT(output, HasSubstr("share of the points in range"));
}

TEST_F(Program, KeepsItsVerdictUnderALatin1Name) {
  EXPECT_EQ(shell(quick + R"sh(--command faulty_port --name "$(printf 'M\374ller')" --out old)sh"),
            0)
      << output;
  EXPECT_EQ(
      shell(quick + R"sh(--command faulty_port --name "$(printf 'M\374ller')" --baseline old)sh"),
      0)
      << output;
}

TEST_F(Program, HoldsAPlanOnlyToItsRange) {
  EXPECT_EQ(shell("besselia audit --x-range 1:10 --a-range 0:5000 --grid 4"), 0) << output;
  EXPECT_THAT(output, HasSubstr("not judged: The paper plan"));
}

}  // namespace
}  // namespace besselia::cli
