// Every result says what it is and what it rests on, and a slip of the hand gets the right hint.
#include "tests/support/fixture.h"

namespace postage::test {
namespace {

using Statements = Program;
using Hints = Program;
using testing::AllOf;
using testing::Contains;
using testing::Not;

const Json kAssumedN2Of24{{"length", 24}, {"n2", 212}};
constexpr const char* kConfirmation = "own exhaustive searches confirm what is assumed";

TEST_F(Statements, ATableSaysWhichBasesItIsOf) {
  for (const std::string table : {"table 11", "table 11 --best-known"}) {
    for (const std::string format : {" --format text", " --format latex"}) {
      EXPECT_THAT(output(table + format), AllOf(HasSubstr("among restricted bases"), HasSubstr("(5) = 16")));
      EXPECT_THAT(output(table + format + " --unrestricted"), HasSubstr("among all bases"));
    }
    EXPECT_THAT(json(table)["assumes"], Contains(Json{{"length", 5}, {"n2", 16}}));
  }
  EXPECT_EQ(json("table 9 --unrestricted")["assumes"], Json::array());
  EXPECT_THAT(json("table 30 --unrestricted --best-known")["assumes"], Contains(kAssumedN2Of24));
}

TEST_F(Statements, GoToStandardErrorWhereScriptsReadTheOutput) {
  const auto expectApart = [&](const std::string& command, const std::string& out, const std::string& statement) {
    const Outcome outcome = postage(command);
    EXPECT_EQ(outcome.out, out);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr(statement), HasSubstr("assumes"))) << command;
    EXPECT_EQ(postage(command + " --quiet").err, "");
  };
  expectApart("solve 30 --range 316 --count --assume 25=230", "6\n", "n2(25) = 230 (given, not published)");
  expectApart("solve 3 --format csv", "0,1,3,4\n", "n2*(3) = 8");
  expectApart("prefixes 3 --count", "5\n", "admissible prefixes of length 3");
  expectApart("prefixes 1 --count --shard 0/2", "1\n", "only one shard's part");
  expectApart("preambles 2 --count", "1\n", "1 preamble of step 2");
  expectApart("table 2 --format bfile", "1 2\n2 4\n", "among restricted bases");
  expectApart("table 1 --format csv", "length,range,basis\n1,2,0 1\n", "among restricted bases");
  expectApart("best 3 --format csv", "0,1,3,4\n", "proven extremal");
  expectApart("cover 8 --format csv", "0,1,3,4\n", "proven the least length");
}

TEST_F(Statements, EveryViewOfASearchListsItsAssumptions) {
  run("postage search 30 --assume 25=230 --db x");
  for (const std::string command : {"status x", "join x", "status x", "verify x --sample 0"}) {
    EXPECT_THAT(output(command), AllOf(HasSubstr("n2(14) = 80"), HasSubstr("n2(25) = 230 (given"))) << command;
    EXPECT_THAT(json(command)["assumes"], Contains(Json{{"length", 25}, {"n2", 230}, {"given", true}})) << command;
  }
}

TEST_F(Statements, AProofThatRestsOnN2Of24NamesItAndWhatIsConfirmed) {
  for (const std::string command : {"best 24", "cover 213", "best 48 --restricted", "cover 764 --restricted"}) {
    EXPECT_THAT(output(command), AllOf(HasSubstr("# proven"), HasSubstr("n2(24) = 212\n"), HasSubstr(kConfirmation)));
    EXPECT_THAT(json(command)["assumes"], Contains(kAssumedN2Of24)) << command;
  }
  EXPECT_THAT(output("best 23"), HasSubstr(kConfirmation));
  EXPECT_THAT(output("best 15 --stamps 3"), Not(HasSubstr("confirm")));
  EXPECT_EQ(json("best 25")["assumes"], Json::array());
  EXPECT_THAT(json("cover 62 --restricted")["assumes"], Contains(Json{{"length", 7}, {"n2", 26}}));
}

TEST_F(Statements, EveryViewOfASearchSaysWhatIsConfirmed) {
  EXPECT_EQ(postage("search 40 --time-limit 0 --db x").status, 3);
  for (const std::string command : {"status x", "verify x --sample 0"})
    EXPECT_THAT(output(command), AllOf(HasSubstr("\nconfirmed  this"), HasSubstr(kConfirmation))) << command;
  EXPECT_THAT(shell("postage report x -o page && cat page").out, HasSubstr("<th>Confirmed</th>"));
  EXPECT_EQ(postage("search 40 --assume 24=214 --time-limit 0 --db y").status, 3);
  EXPECT_THAT(output("status y"), HasSubstr("confirm the values up to length 23"));
}

TEST_F(Statements, AssumptionsThatStartAtLengthOneAreConfirmedToo) {
  EXPECT_THAT(output("solve 20 --one-sided"), AllOf(HasSubstr("assumes n2(1) = 2, "), HasSubstr(kConfirmation)));
  EXPECT_THAT(output("best 49 --restricted"), AllOf(HasSubstr("assumes n2(1) = 2, "), HasSubstr(kConfirmation)));
}

TEST_F(Statements, AProofThatRestsOnASelfPublishedValueSaysSo) {
  for (const std::string command : {"best 8", "cover 6083"})
    EXPECT_THAT(output(command + " --stamps 9"), HasSubstr("# n9(8) = 6082 rests on Sponaugle's self-published"))
        << command;
  EXPECT_THAT(output("best 7 --stamps 9"), Not(HasSubstr("self-published")));
}

TEST_F(Statements, ASearchSaysWhoseItsResultIs) {
  EXPECT_THAT(output("solve 30"), AllOf(HasSubstr("on record as proven by Kohonen (2014)"), Not(HasSubstr("awaits"))));
  run("postage solve 12 --stamps 3 --db ours && postage report ours -o page && grep -q 'awaits independent' page");
  for (const std::string command : {"solve 12 --stamps 3 --db ours", "status ours", "best 12 --stamps 3 --restricted"})
    EXPECT_THAT(output(command), HasSubstr("awaits independent confirmation")) << command;
  EXPECT_THAT(output("solve 6 --stamps 11"), HasSubstr("no earlier proof is on record"));
}

TEST_F(Statements, ARestrictedResultNamesAGreaterRange) {
  EXPECT_THAT(output("solve 4 --stamps 5"),
              AllOf(HasSubstr("n5*(4) = 60"), HasSubstr("reaches 71: see 'postage best 4 --stamps 5 --unrestricted'")));
  EXPECT_THAT(output("solve 12"), Not(HasSubstr("--unrestricted")));
  EXPECT_THAT(postage("solve 52").err, AllOf(HasSubstr("'postage best 52 --restricted'"), Not(HasSubstr("cover"))));
}

TEST_F(Statements, OtherProgramsReadTheNumbersRight) {
  EXPECT_THAT(output("table 25 --unrestricted --best-known --format bfile"),
              testing::EndsWith("\n24 212\n# The terms from here on are not proven.\n25 230\n"));
  const Json great = json("best 98 --stamps 20");
  EXPECT_THAT(output("best 98 --stamps 20"), HasSubstr("range at least " + great["range"].get<std::string>()));
  for (const Json& element : great["basis"])
    EXPECT_EQ(element.is_string(),
              (element.is_string() ? std::stoll(element.get<std::string>()) : element.get<long long>()) > 1LL << 53);
}

TEST_F(Statements, AnAuditSaysWhatShareItSearchedAgain) {
  run("postage solve 30 --db x");
  EXPECT_THAT(output("verify x --sample 0"), HasSubstr("OK: no fault found; no unit was searched again"));
  EXPECT_THAT(output("verify x --sample 1"), HasSubstr("OK: no fault found; searched again: 1 of "));
  EXPECT_THAT(json("verify x --sample 1")["fraction_run_again"].get<double>(), AllOf(testing::Gt(0), testing::Lt(1)));
  EXPECT_EQ(json("verify x --sample " + json("status x")["units"].dump())["fraction_run_again"], 1);
  EXPECT_THAT(output("verify x --sample 1 --kernel reference"),
              HasSubstr("no fault: the reference kernel prunes less"));
  EXPECT_EQ(query("x", "UPDATE units SET build = 'abc'"), "");
  EXPECT_THAT(output("verify x --sample 1 --kernel reference"), HasSubstr("the first search was by build abc"));
}

TEST_F(Statements, AMergeSaysWhatWasSearchedTwice) {
  run("postage search 28 --db a && cp a copy && sleep 1 && postage search 28 --db b && postage search 28 --kernel "
      "reference --db "
      "c");
  const int units = json("status a")["units"];
  const auto counts = [&](const std::string& files) {
    const Json merged = json("merge " + files);
    return std::vector<int>{merged["units_twice"], merged["units_by_different_kernels"],
                            merged["units_checked_by_reference"]};
  };
  EXPECT_EQ(counts("x a copy"), (std::vector{0, 0, 0}));
  EXPECT_EQ(counts("y a b"), (std::vector{units, 0, 0}));
  EXPECT_EQ(counts("z a c"), (std::vector{units, units, units}));
  EXPECT_THAT(output("merge y c"), HasSubstr("the reference kernel has checked the whole search"));
  EXPECT_THAT(output("merge x b"), AllOf(HasSubstr("searched twice"), Not(HasSubstr("whole search"))));
}

TEST_F(Statements, AGivenValueIsComparedWithThePublishedOne) {
  EXPECT_THAT(output("solve 30 --assume 14=80 --assume 15=94"),
              AllOf(HasSubstr("n2(14) = 80 (given, as published)"), HasSubstr("n2(15) = 94 (given; 92 is published)")));
}

TEST_F(Statements, AFamilyFromANarrowSearchIsNotCalledProven) {
  EXPECT_THAT(output("preambles 9 --blocks 1"), HasSubstr("not proven best"));
  EXPECT_THAT(output("preambles 6 --blocks 1"), HasSubstr("proven by exhaustive search"));
}

TEST_F(Statements, AnOddRangeGetsItsReason) {
  EXPECT_THAT(output("solve 10 --range 41"), HasSubstr("twice its last element, so it cannot be 41; try 42"));
  const Json result = json("solve 10 --range 41");
  EXPECT_THAT(result["statement"].dump(), HasSubstr("cannot be 41"));
  EXPECT_EQ(result["assumes"], Json::array());
}

TEST_F(Statements, AClosedPipeKeepsTheExitStatus) {
  run("postage solve 12 --db bad && sqlite3 bad 'DELETE FROM bases' && mkfifo pipe");
  const auto statusOf = [&](const std::string& arguments) {
    return shell("exec 3<>pipe 4>pipe 3<&-; exec postage " + arguments + " >&4").status;
  };
  EXPECT_EQ(statusOf("check 'range 99: 1 3 4'"), 1);
  EXPECT_EQ(statusOf("verify bad"), 1);
  EXPECT_EQ(statusOf("search 30 --time-limit 0"), 3);
  EXPECT_EQ(statusOf("table 30 --time-limit 0"), 3);
  EXPECT_EQ(statusOf("table 20000 --best-known"), 0);
  EXPECT_EQ(statusOf("prefixes 8"), 0);
}

TEST_F(Statements, NoUnknownStoredValueFallsThroughToADefault) {
  run("postage solve 12 --db good");
  for (const auto& [table, column, value] : {std::array{"search", "kind", "'cyclic'"},
                                             {"search", "count_only", "'no'"},
                                             {"search", "one_sided", "2"},
                                             {"search", "length", "'12 or so'"},
                                             {"search", "length", "4294967308"},
                                             {"search", "joined", "7"},
                                             {"search", "under", "'all'"},
                                             {"search", "range", "64.5"},
                                             {"assumptions", "given", "'maybe'"},
                                             {"weights", "weights", "'none'"},
                                             {"units", "found", "'many'"},
                                             {"runs", "ended", "2"},
                                             {"join_state", "fraction_done", "'half'"}}) {
    run("cp good bad");
    EXPECT_EQ(query("bad", std::string("UPDATE ") + table + " SET " + column + " = " + value), "");
    for (const std::string command : {"verify bad", "status bad"})
      expectRefused(command, std::string("bad is damaged: its column '") + column + "' holds");
  }
}

TEST_F(Hints, NameTheNearestOptionOrTheCommandThatAnswers) {
  expectRefused("cover 100 --restriced", "did you mean '--restricted'?");
  expectRefused("solve --restriced", "did you mean '--restricted'?");
  expectRefused("solve 9 -threads 2", "did you mean '--threads'?");
  expectRefused("cover --aperture 50", "'postage cover 100 --restricted'");
  expectRefused("solve --aperture=50", "'postage cover 100 --restricted'");
  expectRefused("best --sensors 10", "'postage best 9 --restricted'");
  expectRefused("best --range 100", "'postage cover 100'");
  expectRefused("best 10 --shard 1/2", "it goes with preambles, prefixes, search, solve");
  expectRefused("best 10 --zebra", "see 'postage help best'");
  run("postage solve 9 -qt2 --db -odd.db");
}

TEST_F(Hints, BothWordsAreAcceptedWhereverOneIs) {
  for (const std::string command : {"solve 10", "best 10"}) {
    EXPECT_EQ(json(command + " --restricted")["range"], 44);
    EXPECT_EQ(json(command + " --unrestricted")["range"], 46);
  }
  EXPECT_EQ(json("cover 46 --unrestricted")["length"], 10);
  EXPECT_EQ(json("table 5 --restricted")["kind"], "restricted");
  run("postage search 10 --restricted && postage estimate 10 --restricted");
  expectRefused("best 10 --restricted --unrestricted", "excludes");
}

}  // namespace
}  // namespace postage::test
