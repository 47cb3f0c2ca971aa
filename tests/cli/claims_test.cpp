// `check` never passes a claim that it did not read.
#include <fmt/ranges.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "cli/input/basis_file.h"
#include "engine/support/random.h"
#include "tests/support/brute_force.h"

namespace postage::cli {
namespace {

using testing::HasSubstr;

// The range of each basis, and each claim with "!" if it is wrong: "15 3 15 | 24 25!". Or the refusal.
std::string outcomeOf(const std::string& text, int stamps) {
  try {
    std::vector<std::string> all;
    for (const StatedBasis& stated : parseBases(text, {.stamps = stamps}).bases) {
      const int range = test::bruteRange(stated.basis, stated.stamps);
      all.push_back(std::to_string(range));
      for (const Claim claim : stated.claims)
        all.back() += fmt::format(" {}{}", claim.value,
                                  readingOf(claim, lengthOf(stated.basis), range, stated.stamps).empty() ? "!" : "");
    }
    return fmt::format("{}", fmt::join(all, " | "));
  } catch (const InputError& error) {
    return error.what();
  }
}

using Cases = std::vector<std::tuple<int, std::string, std::string>>;

void expectOutcomes(const Cases& cases) {
  for (const auto& [stamps, text, outcome] : cases) EXPECT_EQ(outcomeOf(text, stamps), outcome) << text;
}

TEST(Claims, WhatIsMarkedWinsOverWhatFits) {
  expectOutcomes({{3, "1 3 -> 7\n1 4 5 -> 15\n", "7 7 | 15 15"},
                  {3, "1 3 -> 9\n", "7 9!"},
                  {2, "1 3 5 6 -> 5\n", "12 5!"},
                  {3, "best 1 4 5 range 15\nbest 1 4 7 8 range 25\n", "15 15 | 24 25!"},
                  {2, "1 3 5 6 MAX=99\n", "12 99!"},
                  {3, "1 3: 9", "7 9!"},
                  {3, "1 -> 3\n1 3 -> 7", "3 3 | 7 7"},
                  {3, "1 4 5 -> 15 1 3 4 -> 12", "15 15 | 12 12"},
                  {3, "k=3 1 4 5 -> 15; k=2 1 3 -> 7", "15 3 15 | 7 2 7"},
                  {3, "3 -> 1 4 5 -> 15", "15 3 15"},
                  {3, "1 4 5, 99", "15 99!"},
                  {3, "1 4 5: first gap 16", "15 16"},
                  {3, "1 4 5: first gap 15", "15 15!"},
                  {3, "1 4 5 covers 16 values", "15 16"},
                  {3, "up to 3 elements: 1 4 5", "15 3"},
                  {2, "h=3 k=3 range=15: 1 4 5\nn(4,3) = 26: 1 5 8", "15 3 15 | 26 3 26"},
                  {2, "1 2: 1", "2 1 2"},
                  {2, "1 2 | 1\n2 4 | 1 2", "2 1 2 | 4 2 4"},
                  {2, "1,3,8,{1,3,4}", "8 1! 3 8"},
                  {8, "1 9 14 65 170 297 -> 1,045\n1,046 -> 1 9 14 65 170 297", "1045 1045 | 1045 1046!"}});
  for (const char* shape :
       {"1 4 5->{}", "1,4,5 => {}", "{{1,4,5}} → {}", R"($1, 4, 5 \to {}$)", "{} <- 1 4 5", "{} --> (1, 4, 5)",
        "max coverage =  {} :  1  4  5", "1 4 5 covers 1..{}", "1 4 5 covers 0 to {}", "1 4 5 -> 1-{}",
        "(1 4 5) covers {{0..{}}}", "1 4 5 (1..{})", "1 4 5 makes all values up to {}", "maxValue={} stamps=[1,4,5]",
        "1 4 5, {} max", "1 4 5\nMAX={}", "range {}:\n1 4 5", "1 4 5 # range {}", "best {} -> 1 4 5"}) {
    for (const int claim : {3, 4, 15, 16}) {
      const std::string text = fmt::format(fmt::runtime(shape), claim);
      EXPECT_EQ(outcomeOf(text, 3), fmt::format("15 {}{}", claim, claim == 15 ? "" : "!")) << text;
    }
  }
}

TEST(Claims, WhatCountsAsABasisDependsOnTheStamps) {
  expectOutcomes({{97, "found 1 50 in time", "2498"},
                  {2, "with h = 97 take 1 50", "2498"},
                  {2, "best 1 4 5 range 15", "2 15!"},
                  {3, "1 4 5; 1 3 4\n", "15 | 12"},
                  {3, "1 4 5 or 1 3 4 / 1 3 and 1 2", "15 | 12 | 7 | 6"},
                  {3, "1,4,5 1,3,4", "15 | 12"},
                  {3, "1 4 5; 1 9", "15 | 3"},
                  {3, "range 15: 1 4 5; 1 3 4", "15 15 | 12 15!"},
                  {2, "h=3 k=2\n1 3\nMAX=7\nh=4 k=3\n1 5 8\nMAX=27", "7 7 | 26 27!"}});
}

TEST(Claims, ATableIsReadByItsCellsAndItsHeader) {
  expectOutcomes({{8, "k,range,basis\n6,\"1,045\",1 9 14 65 170 297\n", "1045 6 1045"},
                  {8, "| # | max value | basis |\n|--|--|--|\n| 7 | 1 045 | 1, 9, 14, 65, 170, 297 |", "1045 1045"},
                  {8, "basis;range\n1,9,14,65,170,297;1.046", "1045 1046!"},
                  {2, "no,design,basis\n31,layout 7,0 1 3 5 6\n", "12"},
                  {2, "name,basis\n\"v1.5, 2x3\",0,1,3,5,6", "12"},
                  {2, "h,k,range,basis\n3,3,15,1 4 5\n4,3,26,1 5 8\n", "15 3 15 | 26 3 26"},
                  {5, "stamps\tdenominations\tcoverage\n3\t1 4 5\t15", "15 15"},
                  {2, "k,range,stamps\n3,8,1 3 4", "8 3 8"},
                  {2, "# h range basis\n3 15 1 4 5\n1 3 1 2 3", "15 15 | 3 3"},
                  {2, "h,range,a1,a2,a3\n3,15,1,4,5\n3,7,1,3,", "15 15 | 7 7"},
                  {3, "basis range\n1 4 5 15", "15 15"},
                  {3, "range,answer\n16,1 4 5", "15 16!"},
                  {3, "range,bases\n15,\"1 4 5; 1 3 4\"\n7,\"1 3\n1 2\"", "15 15 | 12 15! | 7 7 | 6 7!"},
                  {3, "| range | bases |\n| 15 | 1 4 5<br>1 3 4 |", "15 15 | 12 15!"},
                  {2, "Optimal basis\n1 3 4", "8"},
                  {2, "The basis of length four\n0 1 3 5 6", "12"},
                  {2, "k basis\n3 0 1 3 4\n0 1 2 3", "8 3 | 6"}});
}

TEST(Claims, OtherNotationsAreSimplyRead) {
  expectOutcomes(
      {{2, "{0..2,5,8}\n", "10"},
       {2, "0..3", "6"},
       {2, "\x1b[1;32m0 1 3 4\x1b[0m", "8"},
       {2, R"({"basis":["1","3","4"]})", "8"},
       {2, "{\"k\":3,\"basis\":[0,1,3,4]}\n{\"k\":4,\"basis\":[0,1,3,5,6]}\n", "8 3 | 12 4"},
       {2, R"({"name":"array","positions":[0,1,3,4]})", "8"},
       {2, R"({"h":3,"results":[{"stamps":[1,4,5],"max":"16"},{"stamps":4,"basis":"1 5 8"}]})", "15 16! | 26"},
       {2, "1、3、5、6\n", "12"}});
}

TEST(Claims, ARefusalNamesTheTrueCause) {
  for (const auto& [stamps, text, cause] :
       Cases{{4, "4 3\n1 5 8\n", "line 1: '4 3' looks like a line of counts, such as h and k"},
             {3, "3 4\n1 4 7 8", "counts"},
             {3, "8 7 4 1\n", "descends"},
             {3, "5 4 1", "descends"},
             {3, "best 8, 7, 4, 1 range 24", "descends"},
             {3, "{8, 7, 4, 1, 0} -> 24", "descends"},
             {3, R"({"basis":[8,7,4,1]})", "descends"},
             {2, "[0 0.5 1.5 2]\n", "in wavelengths, double them"},
             {2, "pos = 0, 1/2, 3/2, 2", "in wavelengths"},
             {2, R"({"positions":[0,0.5]})", "in wavelengths"},
             {3, "1 4 5,15", "the basis 1 4 5 15, or the basis 1 4 5 with the range 15"},
             {3, "1 3 -> 1", "the basis 1 3 with the label 1, or the basis 1 with the labels 1 3"},
             {3, "1 4 5 1 3 4", "several bases"},
             {3, "1 4 5 -> 15.5", "as a range, '15.5'"},
             {3, "range,basis\n1x5,1 4 5", "'1x5' under 'range' is not one whole number"},
             {3, "k,range\n3,15", "there is no basis in it"},
             {3, "h,basis\n0,1 4 5", "from 1 to 1000, not 0"},
             {2, "{\"basis\":[0,1]}\n{\"basis\":[0,1,]}", "line 2: it starts like JSON, but goes wrong"},
             {2, R"({"basis":[0,1e999]})", "goes wrong"},
             {2, R"({"basis":[0,1)", "cut short"}}) {
    EXPECT_THAT(outcomeOf(text, stamps), HasSubstr(cause)) << text;
    EXPECT_THAT(outcomeOf(text, stamps), testing::Not(HasSubstr("exception"))) << text;
  }
}

TEST(Claims, WhatIsNotReadGetsANote) {
  for (const auto& [text, note] : {std::pair{"0 1 3 4 score 9", "9 after 'score' (line 1)"},
                                   {"merit,basis\n9,0 1 3 4", "the column 'merit' (line 2)"},
                                   {R"({"merit":9,"basis":[0,1]})", "the key 'merit'"},
                                   {"0 1 3 4 # should have range 9", "the comment (line 1)"},
                                   {"0 1 3 4\n0 1 2\nMAX=9", "line 3 holds numbers"}}) {
    EXPECT_THAT(parseBases(text).notes, testing::ElementsAre(HasSubstr(note))) << text;
  }
  EXPECT_THAT(parseBases("id,basis,time\n7,0 1 3 4,0.5").notes, testing::IsEmpty());
}

std::string grouped(int number) {
  return number < 1000 ? std::to_string(number) : fmt::format("{},{:03}", number / 1000, number % 1000);
}

TEST(Claims, AFalseOneNeverPassesAndATrueOneAlwaysDoes) {
  // A header, and a row with the basis, the claim, the length and the stamps.
  const std::vector<std::pair<std::string, std::string>> shapes{
      {"", "{0} -> {1}"},
      {"", "{1} => {0}"},
      {"", "k={2}: {0} → {1}"},
      {"", "best {0} range {1}"},
      {"", "max coverage = {1} : {0}"},
      {"", "{0} MAX={1}"},
      {"", "{0}\nMAX={1}"},
      {"", "h={3} [{0}] covers 1..{1}"},
      {"h,k,range,basis\n", R"({3},{2},"{1}","{0}")"},
      {"id;denominations;stamps;max value\n", "set 1;{0};{3};{1}"},
      {"| name | basis | coverage |\n|---|---|---|\n", "| try {2} | {0} | {1} |"},
      {"", R"({{"h":{3},"range":"{1}","basis":"{0}"}})"}};
  Random random(26);
  for (int round = 0; round < 3000; ++round) {
    const auto& [header, shape] = shapes[random.below(shapes.size())];
    const int stamps = random.between(2, 9);
    const char* separator = std::array{" ", ",", ", "}[random.below(3)];
    std::string text = header;
    std::vector<std::string> expected;
    for (int rows = random.between(1, 3); rows > 0; --rows) {
      Basis basis{0, 1};
      for (int more = random.between(1, 5); more > 0; --more)
        basis.push_back(random.between(basis.back() + 1, test::bruteRange(basis, stamps) + 1));
      const int range = test::bruteRange(basis, stamps);
      const int length = lengthOf(basis);
      // The false ones are those that another reading would fit.
      const int claim =
          std::array{range, range, range + 1, range - 1, length, length + 1, stamps, basis.back() + 1}[random.below(8)];
      text += fmt::format(fmt::runtime(shape + "\n"), fmt::join(BasisView(basis).subspan(random.below(2)), separator),
                          grouped(claim), length, stamps);
      const bool hasLength = shape.find("k={2}") != std::string::npos || header.starts_with("h,k");
      expected.push_back(fmt::format("{}{} {}{}", range, hasLength ? " " + std::to_string(length) : "", claim,
                                     claim == range ? "" : "!"));
    }
    const bool statesStamps = shape.find("{3}") != std::string::npos;
    ASSERT_EQ(outcomeOf(text, statesStamps ? 2 : stamps), fmt::format("{}", fmt::join(expected, " | "))) << text;
  }
}

}  // namespace
}  // namespace postage::cli
