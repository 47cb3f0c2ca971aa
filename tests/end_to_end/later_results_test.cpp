// Recording a result is one row of data, and harms no earlier work. postage_later has the rows of later_results.csv
// too.
#include "tests/support/fixture.h"
#include "tests/support/published.h"

namespace postage::test {
namespace {

class LaterResults : public Program {
 protected:
  [[nodiscard]] Json later(const std::string& arguments) const {
    return Json::parse(shell("postage_later " + arguments + " --format json").out);
  }
  void unpack(const std::string& file, const std::string& name) const {
    run("xz -dc '" + sourcePath(file + ".db.xz") + "' > " + name);
  }
};

TEST_F(LaterResults, ShowInTheAnswersAndTheLimits) {
  for (const std::string question :
       {"best 25", "best 52 --restricted", "cover 231", "best 12 --stamps 7 --restricted"}) {
    EXPECT_EQ(json(question)["proven"], false) << question;
    EXPECT_EQ(later(question)["proven"], true) << question;
  }
  expectRefused("solve 53", "limit of 51");
  EXPECT_THAT(shell("postage_later solve 53").err, HasSubstr("limit of 52"));
}

TEST_F(LaterResults, LeaveAStoredSearchSoundAndItsCreditAsItWas) {
  unpack("docs/results/restricted-48", "x");
  EXPECT_EQ(later("verify x --sample 0")["ok"], true);
  for (const std::string question : {"status x", "best 48 --restricted"}) {
    EXPECT_EQ(later(question)["statement"], json(question)["statement"]);
    EXPECT_THAT(later(question)["statement"].dump(), HasSubstr("awaits independent confirmation"));
  }
}

// The new rows have a value that the bounds of the first could use, and better bases than the second started from.
TEST_F(LaterResults, LetAShardOfFormat3MergeWithANewOne) {
  for (const auto& [fixture, problem] : {std::pair{"format-3", "37"}, {"format-3-stamps", "13 --stamps 7"}}) {
    unpack(std::string("tests/data/") + fixture + "-shard-1-of-2", "old");
    run(std::string("rm -f new whole; postage_later search --shard 0/2 --db new --time-limit 0.3 ") + problem +
        "; [ -s new ]");
    run("postage_later verify old --sample 1 && postage_later merge whole old new");
    EXPECT_EQ(later("verify whole --sample 0")["ok"], true);
  }
}

using SlowLaterResults = LaterResults;

TEST_F(SlowLaterResults, ChangeNoPlanThatAnEarlierReleaseCouldMake) {
  for (const std::string problem : {"40", "43 --one-sided", "12 --stamps 7", "26 --unrestricted"}) {
    const std::string search = " search --time-limit 0 " + problem + " --db ";
    run("rm -f a b c; postage" + search + "a; postage_later" + search + "b; postage merge c a b");
  }
}

}  // namespace
}  // namespace postage::test
