#include "cli/commands/commands.h"
#include "cli/driver.h"
#include "cli/output/results.h"

namespace postage::cli {

ExitStatus prefixes(const Options& options) {
  const std::unique_ptr<SearchReader> file = advanceSearch(options, Phases::kSearch);
  printPrefixes(*file, options);
  return conclude(options, *file, Phases::kSearch);
}

}  // namespace postage::cli
