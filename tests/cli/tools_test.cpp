// check, table and report.
#include "tests/support/fixture.h"
#include "tests/support/published.h"

namespace postage::test {
namespace {

using Tools = Program;
using testing::Not;

TEST_F(Tools, CheckGivesTheFactsFromAnArgumentAFileOrAPipe) {
  run("echo '{1, 2, 4}' > file");
  for (const char* input : {"'{1, 2, 4}'", "0 1 2 4", "file", "- < file", "< file", "'[1,2,4]'"}) {
    const Json basis = json(std::string("check ") + input)["bases"][0];
    EXPECT_EQ(basis["elements"], Json({0, 1, 2, 4}));
    EXPECT_EQ(basis["length"], 3);
    EXPECT_EQ(basis["range"], 6);
    EXPECT_EQ(basis["admissible"], true);
    EXPECT_EQ(basis["restricted"], false);
    EXPECT_EQ(basis["symmetric"], false);
  }
  EXPECT_THAT(output("check file"), HasSubstr("length 3 (not counting the 0), range 6 (the first gap is 7)"));
  EXPECT_THAT(output("check file"), HasSubstr("2 below the best possible range n2(3), 8"));
  expectRefused("check bases.txt", "bases.txt: no such file");
  expectRefused("check .", "cannot read");
  expectRefused("check /dev/zero", "past the limit");
  expectRefused("check '8 1 3 4'", "not increasing");
}

TEST_F(Tools, CheckReadsEveryFormatOfSolve) {
  const Bases bases = json("solve 30")["bases"];
  for (const std::string format : {"text", "json", "csv"}) {
    run("postage solve 30 --format " + format + " > saved");
    const Json checked = json("check saved");
    Bases read;
    for (const Json& basis : checked["bases"]) read.push_back(basis["elements"]);
    EXPECT_EQ(read, bases) << format;
  }
}

TEST_F(Tools, CheckTakesTenThousandElements) {
  EXPECT_EQ(json("check '0 ... +1 ... 4999 ... +5000 ... 25004999'")["bases"][0]["range"], 25'009'998);
}

TEST_F(Tools, TableComputesEachFormat) {
  std::string bfile;
  for (int length = 1; length <= 12; ++length) {
    bfile += std::to_string(length) + " " + std::to_string(publishedRestricted(length).range) + "\n";
  }
  EXPECT_EQ(output("table 12 --format bfile"), bfile);
  EXPECT_THAT(output("table 10 --unrestricted --format bfile"), testing::EndsWith("9 40\n10 46\n"));
  EXPECT_EQ(output("table 2 --format csv"), "length,range,basis\n1,2,0 1\n2,4,0 1 2\n");
  EXPECT_EQ(json("table 7")["rows"][6]["bases"].get<Bases>(), publishedRestricted(7).bases);
  EXPECT_THAT(output("table 3"), HasSubstr("  3      8  0 1 3 4\n"));
  EXPECT_THAT(output("table 15 --format latex"), HasSubstr("15 & 92 & 0& 1& 3& 4& 5& 8& $\\cdots$& +6& $\\cdots$& 38& "
                                                           "41& 42& 43& 45& 46\\\\\n\\hline\n\\end{tabular}\n"));
}

TEST_F(Tools, TableReusesFinishedDatabasesWhateverTheirNames) {
  run("mkdir kept && postage solve 3 --db kept/three.db && postage solve 2 --range 2 --db kept/two.db && echo x > "
      "kept/other.db");
  EXPECT_EQ(output("table 3 kept --format bfile"), "1 2\n2 4\n3 8\n");
  EXPECT_EQ(shell("ls kept").out, "other.db\nrestricted-1.db\nrestricted-2.db\nthree.db\ntwo.db\n");
  expectRefused("table 3 --dir absent", "cannot read the folder absent");
}

TEST_F(Tools, ReportIsOneSelfContainedPage) {
  run("postage solve 30 && postage report restricted-30.db -o page.html");
  const std::string page = contentsOf(path("page.html"));
  for (const char* part :
       {"n2*(30) = 316", "0 1 3 4 5 8 11 15 16 ... +9 ... 142", "n2(14) = 80", "upper bound", "lower bound",
        "random admissible prefixes", "Nodes by prefix length", "Progress over time"}) {
    EXPECT_THAT(page, HasSubstr(part));
  }
  for (const char* part : {"<script", "src=", "href=", "nan", "inf"}) EXPECT_THAT(page, Not(HasSubstr(part)));
  expectRefused("report restricted-30.db -o restricted-30.db", "is a database");
}

TEST_F(Tools, ReportCoversARunningSearchAndEveryKind) {
  const auto search = startAndAwaitCheckpoint(kEndless, "x");
  EXPECT_THAT(output("report x"), HasSubstr("No result yet: the search is running"));
  run("postage solve 5 --range 7 --db a && postage prefixes 8 --db b && postage solve 9 --unrestricted --db c");
  for (const std::string name : {"a", "b", "c"}) {
    EXPECT_THAT(output("report " + name), testing::AllOf(HasSubstr("</svg>"), Not(HasSubstr("nan"))));
  }
}

TEST_F(Tools, ReportKeepsTextAsText) {
  run("postage solve 9 --db '<b>x'");
  EXPECT_EQ(query("'<b>x'", "UPDATE units SET build = '<script>', kernel = '<img src=x>'"), "");
  const std::string page = output("report '<b>x'");
  EXPECT_THAT(page, HasSubstr("&#60;script&#62;"));
  for (const char* tag : {"<script", "<img", "<b>"}) EXPECT_THAT(page, Not(HasSubstr(tag)));
}

}  // namespace
}  // namespace postage::test
