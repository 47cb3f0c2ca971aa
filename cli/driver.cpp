#include "cli/driver.h"

#include <fmt/format.h>

#include "cli/output/progress_bar.h"
#include "cli/output/streams.h"
#include "cli/output/text.h"
#include "cli/signals.h"
#include "engine/search/estimate.h"
#include "storage/run.h"

namespace postage::cli {
namespace {

constexpr double kHour = 3600;

// Sampling takes a second, so it is done only if the plan's effort could come near an hour on a slow machine.
void warnIfLong(const Options& options, const SearchReader& file, const StopFlag& stop) {
  constexpr std::array kSlowestEffortPerSecond{5e8, 2e8, 5e7, 5e5};  // by kernel
  const double share = (1 - file.progress().fractionDone) / options.shard.count;
  const KernelKind kernel = options.workforce.kernel;
  if (options.quiet || share * file.plan().effort / kSlowestEffortPerSecond.at(static_cast<int>(kernel)) < kHour)
    return;
  const Estimate estimate = estimateSearch(file.plan(), kernel, std::min(1.0, options.secondsAllowed() / 4), stop);
  const double cpuSeconds = share * estimate.cpuSeconds;
  if (cpuSeconds < kHour) return;
  tell(fmt::format(
      "a long search: the estimate is {} {} of CPU time, or {} on {}. Ctrl-C saves, and the same command resumes",
      estimate.isLowerBound ? "more than" : "about", durationText(cpuSeconds),
      durationText(cpuSeconds / options.workforce.threads), counted(options.workforce.threads, "thread")));
}

}  // namespace

Path defaultDatabaseName(const Problem& problem, Shard shard) {
  std::string name = fmt::format("{}-{}", nameOf(problem.kind), problem.length);
  if (problem.range) name += fmt::format("-range-{}", *problem.range);
  if (problem.minRange > 0) name += fmt::format("-min-range-{}", problem.minRange);
  if (problem.minLast > 0) name += fmt::format("-min-last-{}", problem.minLast);
  if (problem.under.size() > 1) name += fmt::format("-under-{}", fmt::join(problem.under, "-"));
  if (problem.countOnly) name += "-count";
  if (shard.count > 1) name += fmt::format("-shard-{}-of-{}", shard.index, shard.count);
  return name + ".db";
}

bool isFinished(const Progress& progress, Phases phases) {
  return phases == Phases::kSearch ? progress.searched : progress.complete;
}

Path advanceSearch(const Options& options, Phases phases) {
  validate(options.problem);
  Path path = options.database.empty() ? defaultDatabaseName(options.problem, options.shard) : options.database;
  const StopSignals signals;
  Deadline deadline(options.secondsAllowed(), StopSignals::flag());
  std::unique_ptr<SearchReader> existing;
  const auto look = [&] {
    if (existing || !holdsData(path)) return;
    existing = std::make_unique<SearchReader>(path);
    existing->requireSearch(options.problem, options.shard);
  };
  look();
  if (existing && isFinished(existing->progress(), phases)) return path;

  const WriterLock lock(path);
  look();  // another process may have made it meanwhile
  const auto onBlocked = [&] { tell("waiting for another program to release " + path.string()); };
  SearchWriter file = existing
                          ? SearchWriter(std::move(existing), deadline.flag(), onBlocked)
                          : SearchWriter(path, makePlan(options.problem), options.shard, deadline.flag(), onBlocked);
  if (!file.progress().searched) {
    warnIfLong(options, file, deadline.flag());
    ProgressBar bar(options.quiet);
    continueSearch(file, options.workforce, deadline.flag(), [&](const LiveProgress& live) { bar.show(live); });
  }
  if (const Progress progress = file.progress(); progress.searched && !isFinished(progress, phases)) {
    try {
      file.join();
    } catch (const Interrupted&) {
      // The search is saved, and the file says that the join is still to do.
    }
  }
  return path;
}

ExitStatus conclude(const Options& options, const SearchReader& file, Phases phases) {
  const Progress progress = file.progress();
  const bool finished = isFinished(progress, phases);
  const std::string name = file.path().string();
  if (options.quiet) return finished ? kFinished : kStoppedEarly;
  if (!finished) {
    tell(fmt::format("stopped with {} of the search saved in {}; run the same command to resume",
                     percentText(progress.fractionDone), name));
  } else if (options.shard.count > 1) {
    tell(fmt::format("shard {}/{} is finished in {}; 'postage merge' combines the shards", options.shard.index,
                     options.shard.count, name));
  }
  return finished ? kFinished : kStoppedEarly;
}

}  // namespace postage::cli
