#include <set>

#include "tests/support/fixture.h"

namespace postage::test {
namespace {

constexpr const char* kLoseAllFinds = "DELETE FROM prefixes; UPDATE units SET found = 0, checksum = 0";
constexpr const char* kRaiseNodeCounts =
    "UPDATE units SET nodes = nodes + 1, nodes_by_length = json_set(nodes_by_length, '$[0]', 2)";

class Verify : public Program {
 protected:
  void SetUp() override { run("postage solve 30 --db good"); }

  void alter(const std::string& database, const std::string& sql) const {
    EXPECT_NE(query(database, sql + "; SELECT total_changes()"), "0");
  }

  void expectFault(const std::string& sql, const std::string& fault, const std::string& original = "good") const {
    SCOPED_TRACE(sql);
    run("cp " + original + " bad");
    alter("bad", sql);
    const Outcome outcome = postage("verify bad --sample 200");
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr(fault));
  }
};

TEST_F(Verify, PassesEachKindOfSearch) {
  run("postage solve 11 --unrestricted --db a && postage prefixes 12 --min-range 56 --count --db b");
  run("postage prefixes 12 --min-last 45 --under 1,3 --db c && postage solve 9 --range 33 --db d");
  run("postage search 30 --shard 1/3 --kernel reference --db e && postage solve 1 --db f");
  run("for file in a b c d e f; do postage verify $file || exit; done");
  const Json audit = json("verify good --sample 6");
  EXPECT_EQ(audit["units_run_again"], 6);
  EXPECT_EQ(audit["reference_subtrees"], 6);
  EXPECT_GE(audit["reference_subtrees_with_finds"], 3);
}

TEST_F(Verify, SaysWhatItsSamplingAmountedTo) {
  const Json sampled = json("verify good --sample 6 --kernel portable");
  EXPECT_EQ(sampled["units_with_same_nodes"], 6);
  EXPECT_GT(sampled["cpu_seconds"], 0);
  EXPECT_EQ(sampled["kernel"], "portable");
  EXPECT_EQ(sampled["build"], query("good", "SELECT DISTINCT build FROM units"));
  EXPECT_EQ(json("verify good --sample 0")["cpu_seconds"], 0);
  EXPECT_THAT(output("verify good --sample 6"), HasSubstr("nodes      the same in 6 of those\n"));
}

TEST_F(Verify, ReportsButAcceptsOtherNodeCountsFromAnotherBuild) {
  alter("good", "UPDATE units SET build = 'other'");
  EXPECT_EQ(json("verify good --sample 6")["units_with_same_nodes"], 6);
  alter("good", kRaiseNodeCounts);
  EXPECT_EQ(json("verify good --sample 6")["units_with_same_nodes"], 0);
}

TEST_F(Verify, ShowsProgressOnATerminalUnlessQuiet) {
  EXPECT_THAT(shell("script -qec 'postage verify good' /dev/null").out, HasSubstr("1 unit and 0 subtrees"));
  const std::string quiet = shell("script -qec 'postage verify good -q' /dev/null").out;
  EXPECT_THAT(quiet, testing::StartsWith("problem"));
}

// With the finds gone from the file, each subtree that has some is named in a fault.
TEST_F(Verify, ChoosesTheSameSubtreesAtAnyThreadCount) {
  run("postage search 30 --db lost");
  alter("lost", kLoseAllFinds);
  const auto audit = [&](const std::string& options) {
    Json result = json("verify lost --sample 60 " + options, 1);
    EXPECT_EQ(result["reference_subtrees"], 60);
    EXPECT_EQ(result["faults"].size(), result["fault_count"]);
    return result["faults"].get<std::multiset<std::string>>();
  };
  const std::multiset<std::string> faults = audit("--seed 1 -t 1");
  EXPECT_THAT(faults, testing::Contains(HasSubstr("the reference kernel finds other prefixes")));
  EXPECT_EQ(audit("--seed 1 -t 5"), faults);
  EXPECT_NE(audit("--seed 2 -t 5"), faults);
}

TEST_F(Verify, NamesADeletedUnit) {
  expectFault("DELETE FROM units WHERE id = 3", "unit 3 {0 1 2 3 4 8} is missing");
  expectFault("DELETE FROM units WHERE found > 0", "belongs to no finished unit");
  run("postage search 30 --shard 0/3 --db a && postage search 30 --shard 1/3 --db b");
  run("postage merge unfinished a b && postage verify unfinished");
  expectFault("DELETE FROM units WHERE id = (SELECT min(id) FROM units)", "units are missing", "unfinished");
}

TEST_F(Verify, NamesAnAlteredUnit) {
  expectFault("UPDATE units SET prefix = '[0,1,2,3,4,5]' WHERE id = 3", "unit 3 has the prefix");
  expectFault("UPDATE units SET id = 9999 WHERE id = 3", "unit 9999 is not part of this search");
  expectFault("UPDATE units SET nodes = nodes + 1 WHERE id = 3", "node count");
}

TEST_F(Verify, NamesADeletedOrAlteredPrefix) {
  expectFault("DELETE FROM prefixes WHERE last = 79", "a prefix is missing");
  expectFault("UPDATE prefixes SET elements = json_set(elements, '$[15]', 200)", "is not admissible");
  expectFault("UPDATE prefixes SET elements = 'rubbish'", "is not an increasing list");
  expectFault("UPDATE prefixes SET range = range + 1", "stored length, last element or range");
}

TEST_F(Verify, NamesADeletedOrAlteredBasis) {
  expectFault("DELETE FROM bases WHERE position = 2", "a basis is missing");
  expectFault("UPDATE bases SET elements = json_set(elements, '$[15]', (elements ->> 15) + 1)", "has range");
  expectFault("UPDATE bases SET symmetric = NOT symmetric", "symmetry");
  expectFault("UPDATE bases SET elements = (SELECT elements FROM bases WHERE position = 2) WHERE position = 5",
              "basis is missing, added or altered");
}

TEST_F(Verify, NamesAnAlteredBound) {
  expectFault("UPDATE bounds SET min_range = min_range + 1 WHERE length = 12", "the stored bounds at length 12");
  expectFault("UPDATE bounds SET min_element = 0 WHERE length = 15", "the stored bounds at length 15");
  expectFault("DELETE FROM bounds WHERE length = 3", "the stored bounds");
  expectFault("UPDATE search SET start_range = 318", "the stored bounds");
  expectFault("UPDATE assumptions SET n2 = 79 WHERE length = 14", "the stored assumptions");
  expectFault("UPDATE weights SET weights = '[1]'", "weights were altered");
}

// As a faulty kernel would leave it: prefixes gone, and every count and checksum in agreement.
TEST_F(Verify, CatchesAConsistentLossBySearchingAgain) {
  run("postage search 30 --db searched");
  expectFault(kLoseAllFinds, "run again, gives other finds", "searched");
  expectFault(kLoseAllFinds, "the reference kernel finds other prefixes", "searched");
  expectFault(kRaiseNodeCounts, "run again, visits");
}

}  // namespace
}  // namespace postage::test
