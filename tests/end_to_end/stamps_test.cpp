// The commands with --stamps.
#include <fmt/format.h>

#include <csignal>

#include "engine/known/table.h"
#include "tests/support/brute_force.h"
#include "tests/support/fixture.h"
#include "tests/support/published.h"

namespace postage::test {
namespace {

using Stamps = Program;
using SlowStamps = Program;

TEST_F(Stamps, ARestrictedResultListsWhatItAssumes) {
  const Json result = json("solve 8 --stamps 3");
  EXPECT_EQ(result["stamps"], 3);
  EXPECT_EQ(result["range"], 90);
  EXPECT_EQ(result["assumes"].back(), (Json{{"length", 4}, {"range", 24}}));
  EXPECT_THAT(output("solve 8 --stamps 3"), testing::AllOf(HasSubstr("# n3*(8) = 90"), HasSubstr("n3(4) = 24")));
  for (const std::string command : {"status", "join"})
    EXPECT_EQ(json(command + " restricted-8-stamps-3.db")["stamps"], 3);
  EXPECT_THAT(output("report restricted-8-stamps-3.db"), HasSubstr("n3*(8) = 90"));
  EXPECT_EQ(query("restricted-8-stamps-3.db", "SELECT stamps, user_version FROM search, pragma_user_version"), "3|3");
  EXPECT_EQ(json("solve 7 --stamps 4 --unrestricted")["assumes"], Json::array());
  EXPECT_THAT(output("solve 8 --stamps 3 --range 80"),
              HasSubstr("3 times its last element, so it cannot be 80; try 81"));
}

TEST_F(Stamps, TwoIsTheDefault) {
  run("postage solve 12 --stamps 2 && postage solve 12 --db plain");
  EXPECT_EQ(findsIn("restricted-12.db"), findsIn("plain"));
  EXPECT_EQ(json("solve 12")["stamps"], 2);
}

TEST_F(Stamps, ATableTakesOnlyItsOwnDatabases) {
  run("postage solve 5 && postage solve 6 --stamps 4 --db other.db");
  EXPECT_EQ(output("table 6 --stamps 3 --format bfile -q"), "1 3\n2 6\n3 15\n4 24\n5 33\n6 48\n");
  const Json table = json("table 4 --stamps 5 --unrestricted");
  EXPECT_EQ(table["stamps"], 5);
  EXPECT_EQ(table["rows"][3]["range"], 71);
}

TEST_F(Stamps, PrefixesAreThoseOfABruteForce) {
  Bases expected;
  forEachAdmissible(
      {0, 1, 4}, 6,
      [&](const Basis& prefix) {
        if (bruteRange(prefix, 4) >= 70 && prefix.back() >= 30) expected.push_back(prefix);
      },
      4);
  ASSERT_GT(expected.size(), 1000);
  const std::string search = "prefixes 6 --stamps 4 --under 0,1,4 --min-range 70 --min-last 30";
  EXPECT_TRUE(json(search + " --db x")["prefixes"].get<Bases>() == expected);
  EXPECT_EQ(json(search + " --count")["count"], expected.size());
  EXPECT_EQ(query("x", "SELECT range FROM prefixes LIMIT 1"), std::to_string(bruteRange(expected[0], 4)));
  run("postage verify x --sample 3");
}

TEST_F(Stamps, AnUnrestrictedSearchTakesAStartOfOnesOwn) {
  EXPECT_EQ(json("solve 4 --stamps 5 --unrestricted --min-range 65")["bases"],
            json("solve 4 --stamps 5 --unrestricted")["bases"]);
  EXPECT_THAT(output("solve 4 --stamps 5 --unrestricted --min-range 72 --db x"),
              HasSubstr("no basis of length 4 reaches 72"));
  run("postage verify x");
  expectRefused("solve 4 --min-range 9", "goes with --unrestricted");
}

TEST_F(SlowStamps, AnEstimateNamesABetterStartThatIsKnown) {
  const std::string better = "--min-range " + json("best 6 --stamps 30")["range"].dump();
  const std::string estimate = "estimate 6 --stamps 30 --unrestricted --time-limit 1 ";
  EXPECT_THAT(postage(estimate).err, HasSubstr(better));
  EXPECT_THAT(postage(estimate + better).err, testing::Not(HasSubstr("--min-range")));
}

// The shard of format 3 has the coarser cut.
TEST_F(SlowStamps, ANewShardIsCutLikeThoseBesideIt) {
  const std::string search = "search 7 --stamps 15 --unrestricted --time-limit 0 -q --shard 0/2 --db ";
  run("mkdir alone; xz -dc '" + sourcePath("tests/data/format-3-wide-shard-1-of-2.db.xz") + "' > old.db");
  EXPECT_GT(json(search + "alone/new.db", 3)["units"].get<int>(), 50 * json(search + "new.db", 3)["units"].get<int>());
  run("postage merge whole old.db new.db");
  expectRefused("merge whole alone/new.db", "start it beside one");
}

// A unit with this many finds is sorted on disk, where an element has two bytes unless it needs more.
TEST_F(SlowStamps, LargeElementsKeepTheirOrder) {
  const Basis best = knownResult(110, 3, false).value_or(Result()).best.narrowed();
  const std::string under = fmt::format("0,1,{},{}", best[2], best[3]);
  run("postage prefixes 4 --stamps 110 --under " + under + " --min-last 60000 --db x >/dev/null");
  const int firstGap = bruteRange(best, 110) + 1;
  ASSERT_GT(firstGap, 1 << 16);
  EXPECT_EQ(query("x", "SELECT count(*), max(last) FROM prefixes WHERE last = 60000 + position"),
            fmt::format("{}|{}", firstGap - 59'999, firstGap));
}

TEST_F(Stamps, AKilledSearchResumesAndShardsMerge) {
  const std::string search = "search 10 --stamps 3 --unrestricted";
  const auto killed = startAndAwaitCheckpoint(search + " --shard 0/2 --kernel reference -t 1", "a");
  killed->signal(SIGKILL);
  EXPECT_EQ(killed->wait().status, 128 + SIGKILL);
  run("postage " + search + " --shard 0/2 --db a && postage " + search + " --shard 1/2 --db b --kernel portable");
  run("postage merge whole a b");
  EXPECT_EQ(json("join whole")["bases"].get<Bases>(), (Bases{{0, 1, 2, 6, 8, 19, 28, 40, 43, 91, 103}}));
  EXPECT_GT(json("verify whole --sample 4")["reference_subtrees_with_finds"], 0);
  run("postage search 10 --unrestricted --db two");
  expectRefused("merge whole two", "different search");
}

TEST_F(Stamps, TheAuditHasItsOwnArithmetic) {
  run("postage solve 10 --stamps 4 --db x && postage verify x --sample 2");
  for (const auto& [change, fault] :
       {std::pair{"UPDATE prefixes SET range = range + 1", "stored length, last element or range"},
        {"UPDATE bounds SET min_range = min_range + 1 WHERE length = 5", "stored bounds at length 5"},
        {"UPDATE assumptions SET n2 = n2 - 1", "stored assumptions"},
        {"UPDATE search SET stamps = 5", "checksum differs"},
        {"DELETE FROM bases WHERE position = 3", "basis is missing"}}) {
    run(std::string("cp x y && sqlite3 y '") + change + "'");
    const Outcome outcome = postage("verify y");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, HasSubstr(fault));
  }
}

TEST_F(Stamps, AnEstimateNamesThem) {
  const Json estimate = json("estimate 8 --stamps 4 --unrestricted --time-limit 0.2");
  EXPECT_EQ(estimate["stamps"], 4);
  EXPECT_GT(estimate["nodes"], 1e6);
}

TEST_F(SlowStamps, AnEstimateCountsThePrefixesOfAnExtremalSearch) {
  const Json estimate = json("estimate 14 --stamps 6 --time-limit 3");
  run("postage search 14 --stamps 6 --db x");
  EXPECT_NEAR(estimate["prefixes"].get<double>() / std::stod(query("x", "SELECT count(*) FROM prefixes")), 1, 0.6);
  EXPECT_EQ(estimate["bases"], nullptr);
  EXPECT_THAT(output("estimate 29 --stamps 3 --time-limit 0.1"), HasSubstr("the sample met no prefix"));
  EXPECT_THAT(postageUntilItSays("will write", "solve 15 --stamps 10 --time-limit 30s").err,
              HasSubstr("'postage best 15 --stamps 10 --restricted' gives a good basis"));
}

TEST_F(SlowStamps, AnEstimateEndsThoughItsFirstSubtreeWouldNot) {
  EXPECT_EQ(json("estimate 11 --stamps 30 --time-limit 0.1")["lower_bound_only"], true);
}

TEST_F(Stamps, BestAndCoverSayWhatIsProvenAndWhatIsOnlyGuaranteed) {
  const Json exact = json("best 12 --stamps 4");
  EXPECT_EQ(exact["range"], 700);
  EXPECT_EQ(exact["proven"], true);
  EXPECT_EQ(exact["assumes"], (Json::array({{{"length", 12}, {"range", 700}}})));
  EXPECT_EQ(json("best 16 --stamps 3")["proven"], false);
  EXPECT_EQ(json("best 12 --stamps 3 --restricted")["proven"], true);
  EXPECT_THAT(output("best 20 --stamps 64"), testing::AllOf(HasSubstr("range at least"), HasSubstr("a guarantee")));
  EXPECT_EQ(json("cover 10000000000 --stamps 30")["range_is_guarantee"], true);
  EXPECT_EQ(json("cover 700 --stamps 4")["least_length"], 12);
  EXPECT_EQ(json("table 16 --stamps 3 --unrestricted --best-known")["rows"][14]["proven"], true);
  EXPECT_THAT(output("check '1 4 6' --stamps 3"), HasSubstr("below the best possible range n3(3)"));
  expectRefused("best 60 --stamps 64", "limit of 10^18");
  expectRefused("table 2001 --stamps 3 --best-known", "limit of 2000");
  expectRefused("cover 100 --stamps 3 --restricted", "cannot be 100; try 102");
}

TEST_F(Stamps, TheRecordedResultsHoldByBruteForce) {
  std::ifstream lines(sourcePath("docs/results/stamps/searches.jsonl"));
  int searches = 0;
  for (std::string line; std::getline(lines, line); ++searches) {
    const Json record = Json::parse(line);
    const Json& search = record["search"];
    SCOPED_TRACE(search["problem"].dump());
    EXPECT_TRUE(search["complete"] == true && record["audit"]["ok"] == true && search["count"] > 0);
    EXPECT_EQ(search.value("checksum", ""), record["audit"].value("checksum", ""));  // release 1 printed none
    const Json best = json("best " + search["length"].dump() + " --stamps " + search["stamps"].dump() + " --" +
                           search["kind"].get<std::string>());
    EXPECT_TRUE(best["range"] == search["range"] && best["proven"] == true) << "add its row to results.csv";
    const Bases bases = search["bases"];
    for (const Basis& basis : bases) {
      EXPECT_EQ(lengthOf(basis), search["length"]);
      EXPECT_EQ(bruteRange(basis, search["stamps"]), search["range"]);
      EXPECT_TRUE(search["kind"] != "restricted" || std::ranges::binary_search(bases, mirrorOf(basis)));
    }
  }
  EXPECT_GT(searches, 60);
}

TEST_F(Stamps, LimitsAndOptionsForTwoAreRefusedByName) {
  expectRefused("solve 5 --stamps 0", "--stamps");
  expectRefused("solve 3 --stamps 251", "from 1 to 250 stamps");
  expectRefused("solve 33 --stamps 3", "limit of 32 for restricted bases, for 3 stamps: the bounds would need n3(16)");
  expectRefused("solve 27 --stamps 3 --unrestricted", "limit of 26");
  expectRefused("solve 5 --stamps 100 --unrestricted", "limit of 10000000");
  expectRefused("solve 9 --stamps 100", "limit of 10000000");
  expectRefused("prefixes 9 --stamps 100", "limit of 10000000");
  expectRefused("solve 10 --stamps 3 --one-sided", "--one-sided is for two stamps only");
  expectRefused("solve 10 --stamps 3 --assume 4=24", "--assume is for two stamps only");
  expectRefused("search 10 --stamps 3 --preambles", "--preambles is for two stamps only");
  expectRefused("search 10 --stamps 3 --blocks 1", "--blocks is only for preambles");
  expectRefused("prefixes 4 --stamps 3 --under 0,1,5", "4 is not a sum");
}

}  // namespace
}  // namespace postage::test
