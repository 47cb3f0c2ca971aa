#include "cli/commands/commands.h"
#include "cli/driver.h"
#include "cli/output/results.h"
#include "storage/search_writer.h"

namespace postage::cli {

ExitStatus join(const Options& options) {
  auto before = std::make_unique<SearchReader>(options.database);
  requireJoinable(*before);
  if (before->progress().joined && before->areBasesIntact()) {
    before->forEachPrefix([](BasisView) {});  // which checks them
  } else {
    advanceJoin(options, std::move(before));
  }
  const SearchReader file(options.database);
  printBases(file, options);
  return conclude(options, file, Phases::kSearchAndJoin);
}

}  // namespace postage::cli
