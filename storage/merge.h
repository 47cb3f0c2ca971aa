// Combines shards, finished or not, into a file for the whole search.
#pragma once

#include <vector>

#include "storage/search_reader.h"

namespace postage {

struct MergeOutcome {
  int unitsAdded = 0;
  int shardCount = 1;
  std::vector<int> missingShards;     // with no unit done
  std::vector<int> unfinishedShards;  // with some
};

// `output` may exist, and then keeps what it has. It gains all the inputs' units, or on any error none.
// Throws InputError for a different search, StorageError for two runs of a unit that disagree, and Interrupted.
MergeOutcome mergeSearches(const Path& output, const std::vector<Path>& inputs, const StopFlag& stop);

}  // namespace postage
