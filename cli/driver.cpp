#include "cli/driver.h"

#include <fmt/format.h>

#include "cli/output/progress_bar.h"
#include "cli/output/streams.h"
#include "cli/output/text.h"
#include "cli/signals.h"
#include "engine/kinds/kind.h"
#include "storage/run.h"

namespace postage::cli {
namespace {

std::function<void()> noteWhenBlocked(const Path& path) {
  return [path] { tell("waiting for another program to release " + path.string()); };
}

void runSearchPhase(const Options& options, SearchWriter& file, Phases phases, StopFlag& stop) {
  const double joinShare = phases == Phases::kSearchAndJoin ? file.progress().joinShare : 0;
  ProgressBar bar(options.quiet);
  continueSearch(file, options.workforce, stop, [&](const LiveProgress& live) { bar.showSearch(live, joinShare); });
}

void runJoinPhase(const Options& options, SearchWriter& file, const StopFlag& timeIsUp) {
  const double joinShare = file.progress().joinShare;
  ProgressBar bar(options.quiet);
  try {
    if (timeIsUp) return;
    continueJoin(file, options.workforce.threads, StopSignals::flag(), timeIsUp,
                 [&](const LiveProgress& live) { bar.showJoin(live, joinShare); });
  } catch (const Interrupted&) {
    // The file says how far it got.
  }
}

void runPhases(const Options& options, Phases phases, const Path& path, std::unique_ptr<SearchReader> existing,
               const std::optional<Plan>& made, StopFlag& stop) {
  const auto newPlan = [&] { return made ? *made : makePlan(options.problem); };
  const Plan plan = existing ? existing->plan() : newPlan();
  const std::optional<double> joinShare =
      announce(options, plan, existing ? existing->progress() : Progress(), path, phases, stop);
  const bool isNew = !existing;
  SearchWriter file = isNew ? SearchWriter(path, plan, options.shard, stop, noteWhenBlocked(path))
                            : SearchWriter(std::move(existing), stop, noteWhenBlocked(path));
  if (isNew && joinShare && needsJoin(file.header())) file.noteJoinShare(*joinShare);
  if (!file.progress().searched) runSearchPhase(options, file, phases, stop);
  if (const Progress progress = file.progress(); progress.searched && !isFinished(progress, phases)) {
    runJoinPhase(options, file, stop);
  }
}

}  // namespace

std::string startOfName(const Problem& problem) {
  return fmt::format("{}-{}{}", nameOf(problem.kind), problem.length,
                     problem.stamps == 2 ? "" : fmt::format("-stamps-{}", problem.stamps));
}

Path defaultDatabaseName(const Problem& problem, Shard shard) {
  std::string name = startOfName(problem) + kindOf(problem).optionsInName(problem);
  if (problem.countOnly) name += "-count";
  if (shard.count > 1) name += fmt::format("-shard-{}-of-{}", shard.index, shard.count);
  return name + ".db";
}

bool isFinished(const Progress& progress, Phases phases) {
  return phases == Phases::kSearch ? progress.searched : progress.complete;
}

std::unique_ptr<SearchReader> advanceSearch(const Options& options, Phases phases, const std::optional<Plan>& made) {
  validate(options.problem);
  const Path path = options.database.empty() ? defaultDatabaseName(options.problem, options.shard) : options.database;
  const StopSignals signals;
  Deadline deadline(options.secondsAllowed(), StopSignals::flag());
  std::unique_ptr<SearchReader> existing;
  const auto look = [&] {
    if (existing || !holdsData(path)) return;
    existing = std::make_unique<SearchReader>(path);
    existing->requireSearch(options.problem, options.shard);
  };
  look();
  if (existing && isFinished(existing->progress(), phases)) return existing;

  std::optional<WriterLock> lock(path);
  look();  // another process may have made it meanwhile
  runPhases(options, phases, path, std::move(existing), made, deadline.flag());
  lock.reset();
  return std::make_unique<SearchReader>(path);
}

void advanceJoin(const Options& options, std::unique_ptr<SearchReader> file) {
  const Path path = file->path();
  const StopSignals signals;
  Deadline deadline(options.secondsAllowed(), StopSignals::flag());
  const WriterLock lock(path);
  announce(options, file->plan(), file->progress(), path, Phases::kSearchAndJoin, deadline.flag());
  SearchWriter writer(std::move(file), deadline.flag(), noteWhenBlocked(path));
  runJoinPhase(options, writer, deadline.flag());
}

ExitStatus conclude(const Options& options, const SearchReader& file, Phases phases) {
  const Progress progress = file.progress();
  const bool finished = isFinished(progress, phases);
  const std::string name = file.path().string();
  if (options.quiet) return finished ? kFinished : kStoppedEarly;
  if (!finished) {
    const std::string saved =
        progress.searched ? fmt::format("the search and {} of the join", percentText(progress.join.fractionDone))
                          : percentText(progress.fractionDone) + " of the search";
    tell(fmt::format("stopped with {} saved in {}; run the same command to resume", saved, name));
  } else if (options.shard.count > 1) {
    tell(fmt::format("shard {}/{} is finished in {}; 'postage merge' combines the shards", options.shard.index,
                     options.shard.count, name));
  }
  return finished ? kFinished : kStoppedEarly;
}

}  // namespace postage::cli
