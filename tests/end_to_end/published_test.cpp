// The published results, from the command line. Suites whose names start with Slow are left out of the quick tests.
#include "tests/support/published.h"

#include "tests/support/brute_force.h"
#include "tests/support/fixture.h"

namespace postage::test {
namespace {

class Results : public Program {
 protected:
  void expectPublished(const std::string& arguments, int length, const Published& published) const {
    SCOPED_TRACE(arguments);
    const Json result = json(arguments);
    const Bases bases = result["bases"];
    EXPECT_EQ(result["complete"], true);
    EXPECT_EQ(result["length"], length);
    EXPECT_EQ(result["range"], published.range);
    EXPECT_TRUE(std::ranges::is_sorted(bases));
    EXPECT_THAT(bases, testing::IsSupersetOf(published.bases));
    if (published.isCompleteList) {
      EXPECT_EQ(bases, published.bases);
    }
    for (const Basis& basis : bases) EXPECT_EQ(bruteRange(basis), published.range);
  }
  void expectUnrestricted(int from, int to) const {
    for (int k = from; k <= to; ++k)
      expectPublished("solve --unrestricted " + std::to_string(k), k, publishedUnrestricted(k));
  }
};
using SlowResults = Results;

// tests/system/results has the longer ones.
TEST_F(Results, RestrictedUpTo30) {
  for (int k = 1; k <= 30; ++k) expectPublished("solve " + std::to_string(k), k, publishedRestricted(k));
}
TEST_F(Results, UnrestrictedUpTo12) { expectUnrestricted(1, 12); }
TEST_F(SlowResults, UnrestrictedFrom13To16) { expectUnrestricted(13, 16); }

TEST_F(Results, Length10HasFourAsymmetricBasesOfEight) {
  run("postage solve 10");
  EXPECT_EQ(query("restricted-10.db", "SELECT count(*), sum(NOT symmetric) FROM bases"), "8|4");
}

TEST_F(Results, Length30NeedsThePapers16Prefixes) {
  run("postage search 30");
  EXPECT_EQ(query("restricted-30.db", "SELECT count(*) FROM prefixes WHERE length = 15"), "16");
}

TEST_F(Results, UnrestrictedAssumesNothing) { EXPECT_EQ(json("solve 10 --unrestricted")["assumes"], Json::array()); }

TEST_F(Results, ExactRangeMatchesBruteForce) {
  auto expected = restrictedBasesByRange(7);
  for (const int range : {0, 13, 14, 20, 21, 26, 28, 1000}) {
    const Json result = json("solve 7 --range " + std::to_string(range));
    EXPECT_EQ(result["bases"].get<Bases>(), expected[range]) << range;
    EXPECT_EQ(result["range"], range);
  }
}

TEST_F(Results, PrefixesMatchBruteForce) {
  Bases expected;
  forEachAdmissible({0, 1, 3}, 8, [&](const Basis& prefix) {
    if (bruteRange(prefix) >= 25 && prefix.back() >= 15) expected.push_back(prefix);
  });
  const Json result = json("prefixes 8 --min-range 25 --min-last 15 --under '{1, 3}'");
  EXPECT_EQ(result["prefixes"].get<Bases>(), expected);
  EXPECT_EQ(result["count"], expected.size());
}

TEST_F(Results, AdmissibleCountsUpTo12) {
  for (const auto& row : rowsOf("sequences.tsv")) {
    if (std::stoi(row[0]) > 12) break;
    EXPECT_EQ(output("prefixes --count " + row[0]), row[3] + "\n");
  }
}

TEST_F(SlowResults, ThePapersSmallExamples) {
  EXPECT_EQ(json("prefixes 15 --min-range 84")["prefixes"].size(), 791);
  EXPECT_EQ(json("prefixes 15 --min-last 77")["prefixes"].size(), 201);
}

TEST_F(SlowResults, ALargeCountIsThePublishedOne) {
  const Json all = json("prefixes 14 --count");
  EXPECT_EQ(all["count"], std::stoull(rowsOf("sequences.tsv")[13][3]));
  EXPECT_FALSE(all.contains("prefixes"));
}

TEST_F(Results, TheBasisThatJumpsIsFoundUnderItsFirst16Elements) {
  const std::string first16 = "0 1 3 4 5 8 14 20 26 32 38 44 50 56 59 60";
  EXPECT_THAT(json("prefixes 24 --min-range 212 --under '" + first16 + "'")["prefixes"].get<Bases>(),
              testing::Contains(basisIn(first16 + " 61 63 64 129 131 138 139 146 148")));
}

// If this fails, the tree has changed. If that was meant, run the benchmark and update docs/performance.md too.
TEST_F(SlowResults, TheBenchmarksTreeIsPinned) { EXPECT_EQ(json("search 47 --shard 7/4000")["nodes"], 137411497); }

TEST_F(SlowResults, SelftestPasses) { EXPECT_THAT(output("selftest"), HasSubstr(" passed, 0 failed")); }

TEST_F(SlowResults, MemoryStaysSmallHoweverManyPrefixes) {
  // Held in memory, these would take more than the limit. Their units are large enough to go through the staging table.
  const std::string problem = "prefixes 12 --under '0 1 2 3 4' --min-range 1";
  const Outcome outcome = postage(problem + " -t 8 --format csv --db x > listed");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_LT(outcome.peakKilobytes, 40'000);
  run("sort --check --unique --version-sort listed");
  EXPECT_EQ(shell("wc -l < listed").out, output(problem + " --count"));
}

}  // namespace
}  // namespace postage::test
