// What a job will cost, said as it starts.
#pragma once

#include "cli/options.h"
#include "storage/costs.h"
#include "storage/records.h"

namespace postage::cli {

enum class Phases { kSearch, kSearchAndJoin };

struct Forecast {
  OutputEstimate output;
  PhaseCosts bytes;
  PhaseCosts seconds;  // of CPU time, all but the kernel's
};

Forecast forecastOf(const Plan& plan, double seconds, const StopFlag& stop);

// Warns of a job that is long or large, and throws InputError for one that cannot fit on its disk.
// Returns the join's share of the time, if it was estimated.
std::optional<double> announce(const Options& options, const Plan& plan, const Progress& progress, const Path& path,
                               Phases phases, const StopFlag& stop);

}  // namespace postage::cli
