// best, cover and preambles.
#include <csignal>

#include "tests/support/brute_force.h"
#include "tests/support/fixture.h"
#include "tests/support/published.h"

namespace postage::test {
namespace {

using AnySize = Program;
using SlowAnySize = Program;

TEST_F(AnySize, BestSaysWhereItComesFromAndWhetherItIsProven) {
  for (const auto& [arguments, range, proven] : {std::tuple{"10", 46, true},
                                                 {"10 --restricted", 44, true},
                                                 {"25", 230, false},
                                                 {"48 --restricted", 764, true},
                                                 {"52 --restricted", 884, false}}) {
    const Json best = json(std::string("best ") + arguments);
    EXPECT_EQ(best["range"], range);
    EXPECT_EQ(bruteRange(best["basis"]), range);
    EXPECT_EQ(best["proven"], proven) << arguments;
  }
  EXPECT_THAT(output("best 2000"), HasSubstr("Mossige"));
  EXPECT_EQ(json("table 26 --best-known --unrestricted")["rows"][24]["proven"], false);
  EXPECT_EQ(shell("postage best 500 --format csv | postage check --format json | grep -o 'best_known_range.:[0-9]*' | "
                  "tr -dc 0-9")
                .out,
            json("best 500")["range"].dump());
  EXPECT_EQ(shell("ls").out, "");
}

TEST_F(AnySize, CoverIsNotMonotoneInAnExactRange) {
  for (const auto& [range, length] : {std::pair{62, 13}, {64, 12}, {358, 33}, {360, 32}}) {
    const Json cover = json("cover --restricted " + std::to_string(range));
    EXPECT_EQ(cover["length"], length);
    EXPECT_EQ(cover["least_length"], length);
    EXPECT_EQ(cover["proven"], true);
    EXPECT_EQ(cover["basis"].back(), range / 2);
  }
  EXPECT_THAT(output("cover 100"), HasSubstr("length 16 (17 elements with the 0), range 104"));
  EXPECT_EQ(json("cover 5000")["proven"], false);
  EXPECT_EQ(shell("ls").out, "");
}

TEST_F(SlowAnySize, PreamblesAreThePublishedOnes) {
  for (const auto& row : rowsOf("preambles.tsv")) {
    if (std::stoi(row[0]) > 21) break;
    const Json best = json("preambles " + row[0]);
    EXPECT_EQ(best["start"], basisIn(row.back()).back());
    EXPECT_THAT(best["preambles"].get<Bases>(), testing::Contains(basisIn(row.back())));
  }
  // The counts of Challis and Robinson, as corrected.
  for (const auto& [step, count] : {std::pair{"13", 1658}, {"17", 246'169}, {"21", 69'075'740}}) {
    EXPECT_EQ(json(std::string("preambles --count ") + step)["count"], count);
  }
}

TEST_F(AnySize, PreamblesAreASearchLikeAnyOther) {
  run("postage preambles 16 --min-start 55 --db clean && postage estimate 16 --preambles");
  run("postage preambles 16 --min-start 55 --shard 0/2 --db a --kernel reference");
  run("postage search 16 --preambles --min-start 55 --shard 1/2 --db b && postage merge whole a b");
  EXPECT_EQ(json("join whole")["start"], 61);
  EXPECT_EQ(findsIn("whole"), findsIn("clean"));
  EXPECT_EQ(query("whole", "SELECT min(last), max(last) FROM prefixes"), "55|61");
  run("postage verify whole && postage report whole && postage preambles 12 --count --db n && postage verify n");
  EXPECT_THAT(output("status whole"), HasSubstr("the greatest start for step 16 is 61"));
  EXPECT_THAT(output("preambles 16 --min-start 62"), HasSubstr("no preamble of step 16 has a start of 62 or more"));
  run("postage verify preambles-16-min-start-62.db");
  EXPECT_EQ(
      query("whole",
            "UPDATE prefixes SET last = last - 1, elements = json_set(elements, '$[16]', last - 1) WHERE last = 61"),
      "");
  EXPECT_THAT(postage("verify whole").out, HasSubstr("does not end in a start"));
}

TEST_F(AnySize, PreamblesStopAndResume) {
  const auto search = startAndAwaitCheckpoint("preambles 24 --count", "x");
  search->signal(SIGTERM);
  EXPECT_EQ(search->wait().status, 3);
  EXPECT_NE(startAndAwaitCheckpoint("preambles 24 --count", "x", json("status x")["units_done"]), nullptr);
  run("postage verify x --sample 0");
}

TEST_F(AnySize, FamiliesSayWhetherTheirSearchWasExhaustive) {
  const Json six = json("preambles 6 --blocks 1");
  EXPECT_EQ(six["exhaustive"], true);
  EXPECT_EQ(six["families"][0]["block"], Json({0, 2, 9, 10, 17, 19}));
  EXPECT_EQ(25 * six["families"][0]["range_slope"].get<int>() + six["families"][0]["range_constant"].get<int>(), 230);
  EXPECT_EQ(json("preambles 10 --blocks 2 -t 1 --db one")["exhaustive"], false);
  run("postage preambles 10 --blocks 2 -t 3 --db three && postage verify three --sample 4");
  EXPECT_EQ(findsIn("one"), findsIn("three"));
}

}  // namespace
}  // namespace postage::test
