#include <gtest/gtest.h>

#include "engine/construction/start_value.h"
#include "tests/support/brute_force.h"
#include "tests/support/goals.h"
#include "tests/support/published.h"

namespace postage::test {
namespace {

TEST(Basis, MatchesThePapersExamples) {
  EXPECT_TRUE(isRestricted(Basis{0, 1, 3, 4}));
  EXPECT_EQ(rangeOf(Basis{0, 1, 2, 4}), 6);
  EXPECT_FALSE(isRestricted(Basis{0, 1, 2, 4}));
  EXPECT_EQ(rangeOf(Basis{0, 1, 4}), 2);
  EXPECT_EQ(mirrorOf(basisIn("0 1 2 3 7 11 15 17 20 21 22")), basisIn("0 1 2 5 7 11 15 19 20 21 22"));
}

TEST(Basis, HasARangeWhateverTheSizeOfItsElements) {
  EXPECT_EQ(rangeOf(Basis{0}), 0);
  EXPECT_EQ(rangeOf(Basis{0, 1, 2'000'000'000}), 2);
}

TEST(Published, N2IsTheSequenceA001212) {
  for (const auto& row : rowsOf("sequences.tsv")) {
    EXPECT_EQ(provenRange(2, std::stoi(row[0])), row[1] == "-" ? std::nullopt : std::optional(std::stoi(row[1])));
  }
}

TEST(Bounds, MatchThePapersExampleForLength30) {
  const Goal goal = restrictedGoal(30, 316);
  EXPECT_EQ(Basis(goal.minElement.begin() + 10, goal.minElement.end()), (Basis{17, 29, 41, 53, 65, 77}));
  EXPECT_EQ(goal.minRange[15], 84);
}

TEST(Bounds, BeginWhereThePapersTable1Says) {
  for (const auto& row : rowsOf("paper_table1.tsv")) {
    const Goal goal = restrictedGoal(std::stoi(row[0]), std::stoi(row[1]));
    EXPECT_EQ(goal.minRange[std::stoi(row[2])], std::stoi(row[3]));
    EXPECT_EQ(goal.minRange[std::stoi(row[2]) - 1], 0) << "n2(25) is not known";
  }
}

TEST(Bounds, UpperBoundFollowsTheFormulas) {
  for (int r = 1; r <= 24; ++r) {
    const int before = provenRange(2, r - 1).value_or(-1);
    EXPECT_EQ(restrictedUpperBound(2 * r), 4 * before + 4);
    EXPECT_EQ(restrictedUpperBound(2 * r + 1), 2 * before + 2 * provenRange(2, r).value_or(-1) + 4);
  }
  EXPECT_GE(restrictedUpperBound(51), 2 * 212 + 2 * 230 + 4);
}

TEST(Bounds, NameTheValuesTheyAssume) {
  EXPECT_EQ(assumptionsOf({.length = 47}, 734), (Assumptions{{22, 180}, {23, 196}, {24, 212}}));
}

TEST(Bounds, TakeGivenValues) {
  const Assumptions given{{25, 230}};
  EXPECT_EQ(restrictedGoal(49, 794).minRange[22], 0);
  EXPECT_EQ(restrictedGoal(49, 794, given).minRange[22], 397 - 230 - 2);
  EXPECT_EQ(restrictedGoal(49, 794, given).minElement[23], 397 - 230 - 1);
  EXPECT_EQ(restrictedUpperBound(52, given), 4 * 230 + 4);
  EXPECT_EQ(MirrorBounds(Problem{.length = 99}).longestLength(), 51);
  for (const Assumptions& more : {given, Assumptions{{25, 230}, {26, 248}}, Assumptions{{40, 600}}}) {
    const int length = MirrorBounds(Problem{.length = 99, .given = more}).longestLength();
    const Basis basis = restrictedStart(2, length);
    const Goal goal = restrictedGoal(length, rangeOf(basis), more);
    ASSERT_EQ(goal.length, kMaxPrefixLength);
    for (int j = 0; j <= goal.length; ++j) EXPECT_GE(basis[j], goal.minElement[j]);
  }
}

TEST(StartValue, IsABasisThatReachesThePublishedRange) {
  for (int length = 1; length <= 47; ++length) {
    const Basis basis = restrictedStart(2, length);
    EXPECT_EQ(lengthOf(basis), length);
    EXPECT_EQ(bruteRange(basis), 2 * basis.back());
    EXPECT_EQ(bruteRange(basis), publishedRestricted(length).range);
  }
}

TEST(StartValue, UsesTheKnownLongBases) {
  EXPECT_EQ(bruteRange(unrestrictedStart(2, 25)), 230);
  EXPECT_EQ(bruteRange(unrestrictedStart(2, 26)), 248);
}

}  // namespace
}  // namespace postage::test
