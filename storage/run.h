// The search phase on a file: start it, or go on where it stopped.
#pragma once

#include "storage/search_writer.h"

namespace postage {

struct LiveProgress {
  double fractionDone = 0;
  std::optional<double> secondsLeft;
  double nodesPerSecond = 0;
  std::uint64_t found = 0;
};

// Searches the units that the file lacks, until there are none or `stop` is set. The writer must watch the same flag.
// `onProgress` is called a few times a second, from another thread.
void continueSearch(SearchWriter& file, Workforce workforce, StopFlag& stop,
                    const std::function<void(const LiveProgress&)>& onProgress = {});

}  // namespace postage
