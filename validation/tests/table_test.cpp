#include <gmock/gmock.h>

#include <sstream>

#include "besselia/validation/pipeline.hpp"
#include "besselia/validation/subjects.hpp"

namespace besselia::validation {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Table read(const std::string& text, const std::string& columns = "") {
  std::istringstream input(text);
  return read_table(input, "t.csv", {columns});
}

std::string utf16(const std::string& text, bool is_little) {
  std::string bytes = is_little ? "\xFF\xFE" : "\xFE\xFF";
  for (const char c : text) {
    bytes += is_little ? std::string{c, '\0'} : std::string{'\0', c};
  }
  return bytes;
}

void expect_the_sample(const Table& table) {
  ASSERT_EQ(table.x.size(), 2U);
  EXPECT_EQ(table.x[0].value, 1.5);
  EXPECT_EQ(table.a[1].value, -20);
  EXPECT_EQ(table.values[0].at(0).value, 0.25);
  EXPECT_EQ(table.values[1].at(1).value, 1.5e-104);
  EXPECT_TRUE(table.values[2].empty());
}

void expect_refusal(const std::string& text, const char* cause) {
  EXPECT_THAT([&] { read(text); }, ThrowsMessage<InputError>(HasSubstr(cause)))
      << text.substr(0, 80);
}

TEST(Table, ReadsImaginaryOrdersAColumnZAndBalls) {
  expect_the_sample(read("z,nu,K(z),dK/dz\n1.5,2j,0.25,1\n3,(0-20i),4,1.5e-104\n"));
  const Table balls = read("x a K Kp\n1.5 2 [0.25 +/- 4.57e-21] [+/- 3]\n3 -20 4 1.5e-104+/-0\n");
  expect_the_sample(balls);
  EXPECT_EQ(balls.values[0][0].radius, "4.57e-21");
  EXPECT_EQ(read("x,z,a,K\n1,2,3,4\n").x[0].value, 1);
  expect_refusal("x,a,K\n1,1j,3\n1,2,3\n", "both real and imaginary");
  expect_refusal("x,a,K\n1,0.5+1j,3\n", "is complex");
  expect_refusal("x,a,K\n1j,1,3\n", "is complex");
  expect_refusal("x,a,K\nNaN,1,3\n", "is not finite");
  expect_refusal("x,a,K\n[1 +/- 0.1],1,3\n", "is a ball");
}

TEST(Table, MayHaveOneOrder) {
  const auto with_order = [](const std::string& text) {
    std::istringstream input(text);
    return read_table(input, "t.csv", {.order = Number{9.5}});
  };
  const Table table = with_order("K at some x\nx,K\n1.5,0.25\n3,4\n");
  EXPECT_EQ(table.a.at(1).value, 9.5);
  EXPECT_EQ(table.values[0].at(1).value, 4);
  const Table dated = with_order(
      "x K\n# Created by Octave 7.3.0, Fri Dec 25 06:17:36 2026 UTC\n1 2\n# x = 3 K = 4\n");
  EXPECT_FALSE(dated.skipped.at(0).could_be_row);
  EXPECT_TRUE(dated.skipped.at(1).could_be_row);
  EXPECT_THROW(with_order("x,a,K\n1,2,3\n"), InputError);
  expect_refusal("x,K\n1.5,0.25\n", "give it with -a");
}

TEST(Table, RefusesBracketsAroundARealNumber) {
  expect_refusal("x,a,K\n1,(7.5),3\n", "may mean a minus sign");
  expect_refusal("x,a,K\n1,7.5,(3e-5)\n", "may mean a minus sign");
}

TEST(Table, ReadsJsonAsAStream) {
  expect_the_sample(read(R"({"by": "me", "rows": [{"x": 1.5, "a": 2, "K": 0.25, "tags": [{"x": 9}]},
      {"x": 3, "a": -20, "K": 4, "Kp": 1.5e-104}], "notes": {"a": [1]}})"));
  expect_refusal(R"([{"x":null,"a":2}])", "record 1: 'null' in the column x is not a number");
  expect_refusal(R"({"x": [1, 2], "a": [3, 4]})", "record 1 is not of the form");
  expect_refusal(R"([{"x": 1, "a": 2, "K": 3}, 7])", "record 2 is not of the form");
  expect_refusal("{\"x\": 1, \"a\": 2, \"K\": 3}\n{\"x\": 1,", "t.csv:2: the JSON is malformed");
  std::string wide = "{";
  for (int key = 0; key < 5000; ++key) {
    wide += '"' + std::to_string(key) + "\": 1,";
  }
  expect_refusal(wide, "so this is no table");
}

TEST(Table, ShowsNoControlCharacter) {
  expect_refusal("x,a,K\n1,2,\x1b[2J\xc2\x9b\xe2\x80\xae\n",
                 "'?[2J?"
                 "?' in the column");
  EXPECT_EQ(read("x,a,K,\x1b]0;\a\n1,2,3,4\n").unused_columns.at(0), "?]0;?");
}

TEST(Table, ReadsFilesAsPeopleSaveThem) {
  const std::string clean = "x,a,K,Kp\n1.5,2,0.25,1\n3,-20,4,1.5e-104\n";
  for (const std::string& text : std::vector<std::string>{
           clean, "\xEF\xBB\xBF" + clean, "```csv\n" + clean + "```\n", utf16(clean, true),
           utf16(clean, false), utf16(clean, true).substr(2),
           "x,a,K,Kp\r\n1.5,2,0.25,1\r\n\r\n,,,\r\n3,-20,4,1.5e-104",
           "x,a,K,Kp\r1.5,2,0.25,1\r3,-20,4,1.5e-104\r",
           "sep=;\nX;A;k;K'\n1,5;2;0,25;1\n3;-20;4;1,5E-104\n",
           "x\tnu\tK\tdK\n1,5\t2\t0,25\t1\n3\t-20\t4\t1,5E-104\n",
           "For x and a, 7\n\n  x  a DKI  DKID\n -- --\n 1.5D0 2 2.5D-01 1\n 3 -20 4 1.5-104 ! z",
           "# title\n# x a K Kp\n0x1.8p0 2 0x1p-2 +1\n# half way\n3 \u221220 4 1.5e-104\n",
           ",Kp,note,K,a,x\n0,1,\"a, b\",0.25,2,1.5\n1,1.5e-104,5\" disk,4,-20,3\n",
           "\"x\",\"a\",\"K\",\"Kp\"\n\"1,5\",2,\"0,25\",1\nx,a,K,Kp\n3,-20,4,\"1,5e-104\",\n",
           "| x | a | K_{ia}(x) | K\u2032 |\n|-|-|-|-|\n|1.5|2|0.25|1|\n|3|-20|4|1.5e-104|\n"}) {
    SCOPED_TRACE(text);
    expect_the_sample(read(text));
  }
  expect_the_sample(read("2 1.5 0.25 1 9\n-20 3 4 1.5e-104 9\n", "a,x,K,Kp,-"));
  expect_the_sample(read("p q r s\n2 1.5 0.25 1\n-20 3 4 1.5e-104\n", "a,x,K,Kp"));
}

TEST(Table, ReadsWhatOtherSystemsWrite) {
  for (
      const char* text :
      {"x mu K dKia\n1.5 2 2.5 E-1 1\n3 -20 4 1.5 E-104\n",
       "x,tau,K,dKia\n1.5,2,0.25`16.,1\n3,-20,4,1.5`16.*^-104\n",
       "x,r,K,Kp\nmpf('1.5'),2,mpf('0.25'),1\n3,-20,4,np.float64(1.5e-104)\n",
       "x a r K Kp\n1.5 2 7 (0.25 + 0.0j) 1\n3 -20 7 4 1.5e-104 - 8.6 E-158*I\n",
       "\"x\" \"a\" \"K\" \"Kp\"\n\"7\" 1.5 2 0.25 1\n\"b\" 3 -20 4 1.5e-104\n",
       "     x   a     K  Kp\n0  1.5   2  0.25   1\n1    3 -20     4 1.5e-104\n",
       "x a K Kp\n 1.5 2 0.25\n 1\n 3 -20 4\n 1.5-104\n",
       "run,x,a,K,Kp\n/runs/1,1.5,2,0.25,1\n#2,3,-20,4,1.5e-104\n",
       R"([{"x": 1.5, "a": 2, "K": 0.25, "Kp": NaN}, {"a": -20, "x": 3, "K": "4", "Kp": 1.5e-104}])",
       "{\"x\":1.5,\"a\":2,\"K\":0.25}\n{\"x\":3,\"a\":-20,\"K\":4,\"Kp\":1.5e-104}\n"}) {
    SCOPED_TRACE(text);
    expect_the_sample(read(text));
  }
  EXPECT_EQ(parse_number("2.6e-23 - 8.6e-58*I").value_or(Number()).imaginary, "-8.6e-58");
}

TEST(Table, ExactValuesKeepEveryDigit) {
  const auto exact = [](const char* text) {
    return exact_value(parse_number(text, true).value_or(Number()).text);
  };
  EXPECT_TRUE(arb_overlaps(exact("1e-0000000001"), exact("0.1")) &&
              !arb_overlaps(exact("1e-0000000001"), Ball(0.1)));
  EXPECT_EQ((exact("-0x1.00000000000000001p1") + 2).to_double(), -0x1p-67);
}

TEST(Table, LosesNoLineThatCouldBeARow) {
  for (const char* text :
       {"# x a K\n0.001 0 ERROR: no convergence\n1 2 3\n", "# x a K\n5.000 10.000-9.9E-07\n1 2 3\n",
        "1 2 failed here\nx a K\n1 2 3\n", "x,a,K\n1,2,3\n#NULL!,2,3\n",
        "x,a,K\n1,2,3\n#ZAHL!,2,3\n", "x a K\n1 2 3 4\n5 6 7 8\n", "x a K Kp\n1 2 3\n4\n5 6\n7 8\n",
        "[{\"x\":1,\"a\":2,\"K\":3},{\"x\":"}) {
    EXPECT_THROW(read(text), InputError) << text;
  }
  const auto table = read("My results\nx,a,K\n# 2 runs\n1,2,3\n#4,5,6\n");
  ASSERT_EQ(table.skipped.size(), 3U);
  EXPECT_FALSE(table.skipped[0].could_be_row || table.skipped[1].could_be_row);
  EXPECT_TRUE(table.skipped[2].could_be_row);
}

TEST(Table, ReadsFlagsAndMissingValues) {
  const auto table =
      read("x,a,K,ierro,status\n1,1,,0,ok\n1,1,****,1,\n1,1,NaN,0,overflow\n1,1,0,2,ok\n");
  EXPECT_EQ(table.flags,
            (std::vector{RowFlag::none, RowFlag::range, RowFlag::range, RowFlag::error}));
  EXPECT_TRUE(std::isnan(table.values[0][0].value) && std::isnan(table.values[0][1].value));
}

TEST(Table, ASpreadsheetErrorInTheFirstColumnIsNoComment) {
  const auto table = read("K,x,a\n#NUM!,1,2\n#remark\n#DIV/0!,3,4\n");
  ASSERT_EQ(table.x.size(), 2U);
  EXPECT_TRUE(std::isnan(table.values[0][0].value) && std::isnan(table.values[0][1].value));
  EXPECT_THROW(read("x,a,K\n1,2,3\n#REF!,2,3\n"), InputError);
}

TEST(Table, NamesTheLineAndTheCause) {
  for (const auto& entry : std::vector<std::pair<std::string, std::string>>{
           {"", "no header"},
           {"x,a,K\n", "no rows"},
           {"1,2,3\n", "t.csv:1: numbers come before any header"},
           {"x,a,K\n1,2,3\n1,2\n", "t.csv:3: 2 fields for 3 columns"},
           {"x,a,K\n1,5,2,0,25\n", "decimal commas need quotes"},
           {"x,a,K\n1,2,oops\n", "t.csv:2: 'oops' in the column K"},
           {"x,a,K\n?,2,3\n1,2,3\n", "t.csv:2: '?' in the column x"},
           {"x,a,K\n1,2,3\nnan,2,3\n", "t.csv:3: x or a is not finite"},
           {"# x a K\n? ? 3\n1 2 3\n", "t.csv:2:"},
           {"x,a,nu,K\n1,2,3,4\n", "'a' and 'nu'"},
           {"x,a,f\n1,2,3\n", "no column above is named K"},
           {"x;a;K\n1.5;2;3\n1,5;2;3\n", "t.csv:3: '1,5' has a ','"},
           {"x\ta\tK\n1,200\t2\t3\n", "thousands separator"},
           {"x,a,K\n" + std::string(longest_line + 1, '1'), "t.csv:2: the line is longer"},
           {utf16("x,a,K\n1,2,3\n", true) + "1", "cut off"},
           {std::string("PK\3\4\0\0\0", 7), "not a text file"}}) {
    EXPECT_THAT([&] { read(entry.first); }, ThrowsMessage<InputError>(HasSubstr(entry.second)))
        << entry.first.substr(0, 50);
  }
}

/// True values of K̃ at a few points of D1, times a factor, as `print` writes them.
Summary check_table(double factor, const char* format,
                    const std::vector<const char*>& domains = {"D1"}, double x_offset = 0) {
  std::string text = "x a K\n";
  for (const auto [x, a] : {Point{1.5, 0.5}, {30, 20}, {150, 180}}) {
    std::array<char, 200> line{};
    const double k = reference::evaluate(a, x + x_offset).scaled[0].to_double();
    std::snprintf(line.data(), line.size(), format, x + x_offset, a, k * factor);
    text += std::string(line.data()) + '\n';
  }
  Job job;
  std::ranges::transform(domains, std::back_inserter(job.settings.domains),
                         [](const std::string& name) { return standard_domain(name); });
  job.subjects.push_back(table_subject(read(text), {.scaling = Scaling::scaled}));
  return run(job);
}

TEST(Table, FewDigitsDecideOnlyWhatIsPlainlyBeyondThem) {
  EXPECT_EQ(check_table(1, "%g %g %.17g").verdict, Verdict::pass);
  EXPECT_EQ(check_table(1, "%g %g %a").verdict, Verdict::pass);
  EXPECT_EQ(check_table(1 + 2e-13, "%g %g %.17g").verdict, Verdict::fail);
  EXPECT_EQ(check_table(1 + 1e-6, "%g %g %.8e").verdict, Verdict::fail);
  for (const char* format : {"%g %g %.8e", "%g %g %.12f", "%g %g %g"}) {
    const auto summary = check_table(1, format);
    EXPECT_EQ(summary.verdict, Verdict::inconclusive) << format;
    EXPECT_THAT(summary.claims[0].reason, HasSubstr("too few digits"));
  }
  // Here x is rounded as well, which moves K by more than K's own last digit.
  EXPECT_EQ(check_table(1, "%.8e %.8e %.8e", {"D1"}, 1.0 / 3).verdict, Verdict::inconclusive);
}

// At x = 1e-300, a = 200 only L′ is out of range.
TEST(Table, ARowsRangeFlagExcusesNoWrongValueOfTheOtherPair) {
  const auto verdict_on = [](const std::string& rows) {
    const auto easy = reference::evaluate(0, 1).unscaled;
    const auto text = "x a K Lp ierro\n1 0 " + easy[0].to_string(20) + ' ' + easy[3].to_string(20) +
                      " 0\n" + rows;
    Job job{{.domains = {standard_domain("D1")}}, {}};
    job.subjects.push_back(table_subject(read(text), {}));
    return run(job).verdict;
  };
  const auto k = reference::evaluate(200, 1e-300).unscaled[0];
  EXPECT_EQ(verdict_on("1e-300 200 " + k.to_string(20) + " inf 1"), Verdict::pass);
  EXPECT_EQ(verdict_on("1e-300 200 0 0 1"), Verdict::pass);
  EXPECT_EQ(verdict_on("1e-300 200 " + (k * 1.001).to_string(20) + " inf 1"), Verdict::fail);
  EXPECT_EQ(verdict_on("1e-300 200 nan inf 1"), Verdict::fail);
  EXPECT_EQ(verdict_on("1 200 0 0 1"), Verdict::fail);
}

TEST(Table, ADomainWithoutPointsOfItsOwnIsNoPass) {
  const auto summary = check_table(1, "%g %g %.17g", {"D1", "D2"});
  EXPECT_EQ(summary.claims[0].verdict, Verdict::pass);
  EXPECT_EQ(summary.claims[0].coverage, 3.0 / 256);
  EXPECT_EQ(summary.verdict, Verdict::inconclusive);
}

}  // namespace
}  // namespace besselia::validation
