#include "cli/commands/commands.h"
#include "cli/driver.h"
#include "cli/output/results.h"

namespace postage::cli {

ExitStatus solve(const Options& options) {
  const std::unique_ptr<SearchReader> file = advanceSearch(options, Phases::kSearchAndJoin);
  printBases(*file, options);
  return conclude(options, *file, Phases::kSearchAndJoin);
}

}  // namespace postage::cli
