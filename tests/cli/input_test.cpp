#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>

#include "cli/cpu_count.h"
#include "cli/input/basis_file.h"
#include "cli/input/basis_line.h"
#include "cli/input/values.h"
#include "cli/output/text.h"
#include "engine/support/random.h"

namespace postage::cli {
namespace {

using Bases = std::vector<Basis>;
using namespace std::string_literals;

std::string errorFor(const std::string& text) {
  try {
    return fmt::format("no error, and {} bases", parseBases(text).bases.size());
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string utf16(const std::string& ascii, bool bigEndian) {
  std::string wide;
  for (const char c : ascii) wide += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

TEST(BasisInput, ReadsEveryNotation) {
  for (const char* text : {"{0, 1, 3, 4}", "{1,3,4}", "1 3 4", "[1, 3, 4]", "(0 1 3 4)", "0,1,3,4,", "0\t1\t3\t4\t\t",
                           "0;1;3;4;;", R"(0& 1& 3& 4\\)", R"($\{0,1,3,4\}$)", R"("0","1","3","4")", R"("{0,1,3,4}",)",
                           "0.0 1.0 3.0 4.0", "0 1 3 4 # range 8", "[[0,1,3,4]]", "[[0.0,1.0,3.0,4.0]]",
                           "```\n0 1 3 4\n```", "[\n0,\n1,\n3,\n4\n]", R"({"bases":[{"elements":[0,1,3,4]}]})"}) {
    EXPECT_EQ(parseBases(text).bases, (Bases{{0, 1, 3, 4}})) << text;
  }
  for (const char* text : {"0 1 2 ... +3 ... 11 12", "1,2,…,+3,…,11,12", "0 1 2⋯+3⋯11 12", "0 1 2 ... + 3 ... 11 12",
                           R"(0& 1& 2& $\cdots$ & +3 & $\cdots$& 11& 12\\)", "0 1 2 \x85 +3 \x85 11 12"}) {
    EXPECT_EQ(parseBases(text).bases, (Bases{{0, 1, 2, 5, 8, 11, 12}})) << text;
  }
}

TEST(BasisInput, ReadsFilesAsTheyAreSaved) {
  const std::string lines = "0 1 3 4\r\n0 1 2\r\n";
  for (const std::string& text :
       {lines, "\xef\xbb\xbf" + lines, "\xff\xfe" + utf16(lines, false), "\xfe\xff" + utf16(lines, true),
        utf16(lines, false), utf16(lines, true), "0 1 3 4\r0 1 2"s, "\n# mine\n0 1 3 4\n,,,\n  \n% more\n0 1 2\n\n"s,
        lines + "\x1a", "Bases of length 2 and 3\n\na0,a1,a2,a3\n" + lines, "sep=;\n0;1;3;4\n0;1;2;\n"s,
        "Gr\xf6\xdf"
        "e 3\n" +
            lines,
        "0\u00a01\u202f3\u00a04\n0 1 2"s,
        "0\xa0"
        "1 3 4\n0 1 2"s}) {
    EXPECT_EQ(parseBases(text).bases, (Bases{{0, 1, 3, 4}, {0, 1, 2}})) << text;
  }
}

TEST(BasisInput, NamesTheLineAndTheCauseAndNeverGuesses) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"0 1\n7 26 1 2 5 8 11 12 13",
            "line 2: the numbers are not increasing: 26 is followed by 1; a table row often starts with the length"},
           {"{8,1,3,4}", "not increasing"},
           {"5: 0 1 3 5 6", "starts with the length or the range"},
           {"1: 2 3", "starts with the length or the range"},
           {"0 1 1 2", "1 is followed by 1"},
           {"O 1 3 4\n0 1", "line 1: 'O' is not a whole number"},
           {"0 1 x\n0 1", "line 1: 'x' is not a whole number"},
           {"0 1\nand more", "line 2: 'and'"},
           {"0 1 -3", "negative"},
           {"#N/A,1,3\n0,1", "line 1: '#N/A' is a spreadsheet's error"},
           {"0\t1\t#DIV/0!\t4", "spreadsheet's error"},
           {"0,1,####,4", "whole number"},
           {"0 1 3% 4", "whole number"},
           {"0 1 2.5", "whole number"},
           {"0 1 2.000", "whole number"},
           {"0 1 2 3,005", "starts with a zero"},
           {"0,1,,4", "empty cell"},
           {"{0,1,3", "out of place"},
           {"{0,1}, {0,1,2}", "out of place"},
           {"0 1 3 4\n9 11 16", "line 2: this may be a basis of its own or go on"},
           {"0\n1\n3\n4", "one line"},
           {"0 1 ... 9", "needs its ends and its step"},
           {"0 1 ... +3 ... 9", "do not lead from 1 to 9"},
           {"0 1 ... +0 ... 9", "do not lead"},
           {"0 ... +1 ... 999999999", "limit of 20000 elements"},
           {"0 1 99999999999", "past the limit"},
           {"# nothing", "no basis"},
           {"{\"bases\": [[0,1],[0,2,1]]}", "basis 2 of the JSON"},
           {"{\"bases\": [[0,1]", "starts like JSON"},
           {"PK\3\4\0\0"s, "not text"},
           {"\xff\xfe"
            "0",
            "cut short"}}) {
    EXPECT_THAT(errorFor(text), testing::HasSubstr(cause)) << text;
  }
}

Basis randomBasis(Random& random) {
  Basis basis{0, 1};
  for (int runs = random.between(0, 6); runs > 0; --runs) {
    for (int step = random.between(1, 400), count = random.between(1, 9); count > 0; --count)
      basis.push_back(basis.back() + step);
  }
  return basis;
}

std::string randomSpelling(const Basis& basis, Random& random) {
  const auto pick = [&](const std::vector<std::string>& choices) { return choices[random.below(choices.size())]; };
  const std::string cells =
      foldedText(BasisView(basis).subspan(random.between(0, 1)), pick({" ", ",", ", ", ";", "\t", " & ", "\u00a0"}),
                 pick({"...", "…", "⋯", "$\\cdots$"}));
  const std::string brackets = pick({"  ", "{}", "[]", "()"});
  return fmt::format("{}{}{}{}{}", brackets[0], cells, pick({"", ","}), brackets[1],
                     pick({"\n", "\r\n", "\\\\\n\n", " # note\n"}));
}

TEST(BasisInput, ReadsBackAnySpellingAndSurvivesAnyDamage) {
  Random random(1);
  for (int round = 0; round < 3000; ++round) {
    const Bases bases{randomBasis(random), randomBasis(random)};
    std::string text = randomSpelling(bases[0], random) + randomSpelling(bases[1], random);
    ASSERT_EQ(parseBases(text).bases, bases) << text;
    for (int hits = random.between(1, 3); hits > 0; --hits)
      text[random.below(text.size())] = static_cast<char>(random.below(256));
    try {
      for (const Basis& basis : parseBases(text).bases) ASSERT_TRUE(isWellFormed(basis)) << text;
    } catch (const InputError& error) {
      ASSERT_STRNE(error.what(), "");
    }
  }
}

TEST(Values, DurationsHaveUnits) {
  EXPECT_EQ(parseDuration("90", "t"), 90);
  EXPECT_EQ(parseDuration("1.5h", "t"), 5400);
  EXPECT_EQ(parseDuration("1h30m", "t"), 5400);
  EXPECT_EQ(parseDuration("2d", "t"), 172'800);
  for (const char* text : {"", "h", "-1", "1h30", "1.2.3s", "1:30", "inf"})
    EXPECT_THROW(parseDuration(text, "t"), InputError) << text;
}

TEST(CpuCount, KeepsToTheQuotaOfAParentGroupInEitherVersion) {
  const TemporaryFolder root;
  const auto write = [&](const Path& name, const char* text) {
    std::filesystem::create_directories((root.path() / name).parent_path());
    std::ofstream(root.path() / name) << text;
  };
  write("two", "0::/a/b\n");
  write("a/b/cpu.max", "max 100000\n");
  write("a/cpu.max", "50000 100000\n");
  write("one", "5:memory:/c\n4:cpu,cpuacct:/c\n");
  write("cpu,cpuacct/c/cpu.cfs_quota_us", "100000\n");
  write("cpu,cpuacct/c/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(allowedCpuCount(root.path() / "two", root.path()), 1);
  EXPECT_EQ(allowedCpuCount(root.path() / "one", root.path()), 1);
}

}  // namespace
}  // namespace postage::cli
