#include "storage/merge.h"

#include <fmt/format.h>

#include "cli/commands/commands.h"
#include "cli/output/json.h"
#include "cli/output/text.h"
#include "cli/signals.h"

namespace postage::cli {

ExitStatus merge(const Options& options) {
  const StopSignals signals;
  const MergeOutcome outcome =
      mergeSearches(options.output, {options.inputs.begin(), options.inputs.end()}, StopSignals::flag());
  const SearchReader file(options.output);
  const Progress progress = file.progress();
  if (options.format == Format::kJson) {
    printJson({{"complete", progress.searched},
               {"fraction_done", progress.fractionDone},
               {"units_added", outcome.unitsAdded},
               {"shards", outcome.shardCount},
               {"missing_shards", outcome.missingShards},
               {"unfinished_shards", outcome.unfinishedShards}});
    return kFinished;
  }
  print(fmt::format("{} has {} of {} units ({} new), {} of the work\n", printable(options.output.string()),
                    progress.unitsDone, file.header().unitCount, outcome.unitsAdded,
                    percentText(progress.fractionDone)));
  const auto list = [&](const char* what, const std::vector<int>& shards) {
    if (shards.empty() || outcome.shardCount == 1) return;
    print(fmt::format("{} shards, of 0 to {}: {}\n", what, outcome.shardCount - 1, fmt::join(shards, " ")));
  };
  list("missing", outcome.missingShards);
  list("unfinished", outcome.unfinishedShards);
  if (!progress.searched && !options.quiet) tell("merge the rest later, or finish the search with --db and this file");
  return kFinished;
}

}  // namespace postage::cli
