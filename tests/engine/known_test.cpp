// Every row of the table of results, and what is planned from it.
#include <gtest/gtest.h>

#include <filesystem>

#include "engine/construction/best.h"
#include "engine/kinds/kind.h"
#include "engine/known/rows.h"
#include "tests/support/brute_force.h"
#include "tests/support/published.h"
#include "tests/support/random_cases.h"

namespace postage::test {
namespace {

// For a short basis with many stamps. A sum of the other elements, and the last one for each stamp that it leaves,
// reach a run of values with the same remainder.
std::int64_t rangeByRemainders(const std::vector<std::int64_t>& basis, int stamps) {
  const std::int64_t last = basis.back();
  const std::span others(basis.begin() + 1, basis.end() - 1);
  std::vector<std::int16_t> fewest(stamps * basis[others.size()] + 1, static_cast<std::int16_t>(stamps + 1));
  fewest[0] = 0;
  for (const std::int64_t element : others) {
    for (std::size_t sum = element; sum < fewest.size(); ++sum)
      fewest[sum] = std::min(fewest[sum], static_cast<std::int16_t>(fewest[sum - element] + 1));
  }
  std::vector<int> reach(last, -1);  // the greatest quotient, with no gap below it
  for (int quotient = 0; quotient * last < std::ssize(fewest); ++quotient) {
    for (std::int64_t rest = 0; rest < std::min(last, std::ssize(fewest) - quotient * last); ++rest) {
      const int spare = stamps - fewest[quotient * last + rest];
      if (spare >= 0 && quotient <= reach[rest] + 1) reach[rest] = std::max(reach[rest], quotient + spare);
    }
  }
  const auto shortest = std::ranges::min_element(reach);
  return (*shortest + 1) * last + (shortest - reach.begin()) - 1;
}

TEST(SlowKnown, EveryRowHasItsRange) {
  for (const Row& row : allRows()) {
    SCOPED_TRACE(testing::Message() << row.stamps << ": " << spelled(row.basis));
    ASSERT_TRUE(isWellFormed(row.basis));
    EXPECT_EQ(bruteRange(row.basis, row.stamps), row.range);
    EXPECT_TRUE(!row.isRestricted || row.range == row.stamps * row.basis.back());
    EXPECT_TRUE(row.prover != nullptr || (row.confirmer == nullptr && row.lastAssumed == 0));
  }
}

TEST(SlowKnown, TheFormulasGiveTheTrueRange) {
  // POSTAGE_TEST_SCALE=4 goes on to the limit.
  for (int stamps = 3; stamps <= std::min(scaled(316), kMaxStamps); ++stamps) {
    for (int length = 1; length <= 4; ++length) {
      const KnownBasis known = knownResult(stamps, length, false).value_or(Result()).best;
      ASSERT_EQ(rangeByRemainders(known.elements, stamps), known.range) << stamps << ", " << length;
    }
  }
  EXPECT_EQ(bestBases(400, false)->of(4).range, 212'091'831);
  EXPECT_TRUE(provenRange(302, 4) && !provenRange(303, 4));
}

TEST(Known, TheFixedRowsAreThePublishedTable) {
  for (const auto& row : rowsOf("stamps_ranges.tsv")) {
    const Result fixed = knownResult(std::stoi(row[0]), std::stoi(row[1]), false, Rows::kFixed).value_or(Result());
    EXPECT_EQ(fixed.best.range, std::stoi(row[2])) << row[0] << ", " << row[1];
    EXPECT_EQ(fixed.proof.has_value(), row[3] == "exact") << row[0] << ", " << row[1];
  }
}

TEST(Known, AProofOfOursAssumesWhatItsSearchDoes) {
  for (const Row& row : allRows()) {
    if (row.prover != &sources::own || !row.isRestricted) continue;
    const int length = lengthOf(row.basis);
    const std::string output = sourcePath("docs/results/outputs/restricted-" + std::to_string(length));
    // Where both searches are on record, the row has the fewer assumptions of the two-sided one.
    const bool oneSided = row.stamps == 2 && !std::filesystem::exists(output + ".json") &&
                          std::filesystem::exists(output + "-one-sided.json");
    const Result result = knownResult(row.stamps, length, true).value_or(Result());
    EXPECT_EQ(result.proof.value_or(Proof()).assumes,
              assumptionsOf({.length = length, .oneSided = oneSided, .stamps = row.stamps}, row.range))
        << spelled(row.basis);
  }
}

TEST(Known, OthersBasesKeepTheirCredit) {
  const auto sourceOf = [](int stamps, int length) { return bestBases(stamps, false)->of(length).source; };
  for (int length = 15; length <= 24; ++length) EXPECT_EQ(sourceOf(2, length), "Mossige (1981)");
  EXPECT_EQ(sourceOf(2, 25), "the GStamps library");
  EXPECT_EQ(sourceOf(2, 26), "the GStamps library");
  EXPECT_EQ(sourceOf(2, 27), "the basis of length 26 by the GStamps library, with 1 more equal step");
  EXPECT_EQ(sourceOf(3, 41), "the basis of length 40 by the contest Son of Darts (2010), with 1 more equal step");
  for (const auto& [stamps, length] : {std::pair{2, 28}, {2, 29}, {2, 30}, {4, 31}, {4, 32}, {4, 33}})
    EXPECT_TRUE(sourceOf(stamps, length).starts_with("the basis of length ")) << sourceOf(stamps, length);
  EXPECT_EQ(sourceOf(8, 10), sources::beam.name);
}

TEST(SlowKnown, SearchesArePlannedAsRelease1PlannedThem) {
  for (const auto& row : rowsOf("plans.tsv")) {
    SCOPED_TRACE(row[0] + ", " + row[1] + ", " + row[2]);
    const Problem problem{.kind = kindNamed(row[2]).value_or(ProblemKind::kPrefixes),
                          .length = std::stoi(row[1]),
                          .stamps = std::stoi(row[0])};
    const int start = kindOf(problem).startRangeOf(problem);
    EXPECT_EQ(start, std::stoi(row[3]));
    EXPECT_EQ(kindOf(problem).goalOf(problem, start).length, std::stoi(row[4]));
    const Assumptions assumed = assumptionsOf(problem, start);
    EXPECT_EQ(assumed.empty() ? 0 : assumed.begin()->first, std::stoi(row[5]));
    EXPECT_EQ(assumed.empty() ? 0 : assumed.rbegin()->first, std::stoi(row[6]));
  }
}

}  // namespace
}  // namespace postage::test
