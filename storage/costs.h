// What it costs to store the output of a search.
#pragma once

#include "engine/join/output_estimate.h"

namespace postage {

struct PhaseCosts {
  double search = 0;
  double join = 0;

  [[nodiscard]] double both() const { return search + join; }
};

PhaseCosts bytesToStore(const Problem& problem, const OutputEstimate& output);

// CPU time for writing the rows and reading them back, from timing some rows on this machine.
PhaseCosts secondsToStore(const Plan& plan, const OutputEstimate& output);

}  // namespace postage
