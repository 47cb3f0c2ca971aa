// Brings a search's file forward, for all the commands that search.
#pragma once

#include "cli/forecast.h"
#include "cli/options.h"
#include "storage/search_reader.h"

namespace postage::cli {

// Such as restricted-20-stamps-3.
std::string startOfName(const Problem& problem);
// Such as restricted-47.db.
Path defaultDatabaseName(const Problem& problem, Shard shard);

// Creates or resumes the file, and returns a reader of it. Unless the phases are then finished, it was stopped early.
// A caller that has made the plan already passes it on.
std::unique_ptr<SearchReader> advanceSearch(const Options& options, Phases phases,
                                            const std::optional<Plan>& made = {});

// The same for the join of a file whose search is finished. It starts again if the file had finished it.
void advanceJoin(const Options& options, std::unique_ptr<SearchReader> file);

// For a finished file, whose last writer may have had to leave work in its log.
std::unique_ptr<SearchReader> withLogFolded(std::unique_ptr<SearchReader> file);
// Even when quiet, since a copy of the file alone would lose that work.
void warnOfWorkInLog(const Path& path);

bool isFinished(const Progress& progress, Phases phases);

// Also tells the user what to do next, if anything.
ExitStatus conclude(const Options& options, const SearchReader& file, Phases phases);

}  // namespace postage::cli
