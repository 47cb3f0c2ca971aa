// Brings a search's file forward, for all the commands that search.
#pragma once

#include "cli/options.h"
#include "storage/search_reader.h"

namespace postage::cli {

enum class Phases { kSearch, kSearchAndJoin };

// Such as restricted-47.db.
Path defaultDatabaseName(const Problem& problem, Shard shard);

// Creates or resumes the file, and returns its path. Unless the phases are then finished, it was stopped early.
Path advanceSearch(const Options& options, Phases phases);

bool isFinished(const Progress& progress, Phases phases);

// Also tells the user what to do next, if anything.
ExitStatus conclude(const Options& options, const SearchReader& file, Phases phases);

}  // namespace postage::cli
