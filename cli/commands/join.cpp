#include "cli/commands/commands.h"
#include "cli/driver.h"
#include "cli/output/results.h"
#include "storage/search_writer.h"

namespace postage::cli {

ExitStatus join(const Options& options) {
  auto file = std::make_unique<SearchReader>(options.database);
  requireJoinable(*file);
  if (file->progress().joined && file->areBasesIntact()) {
    file->forEachPrefix([](BasisView) {});  // which checks them
    file = withLogFolded(std::move(file));
  } else {
    advanceJoin(options, std::move(file));
    file = std::make_unique<SearchReader>(options.database);
  }
  printBases(*file, options);
  return conclude(options, *file, Phases::kSearchAndJoin);
}

}  // namespace postage::cli
