// How long a search would take on this machine, from timing the kernel on random subtrees.
#pragma once

#include "engine/kernel/kernel.h"
#include "engine/planning/plan.h"

namespace postage {

struct Estimate {
  double cpuSeconds = 0;
  // Two standard errors of the sampling, widened for the machine's own variation.
  double low = 0;
  double high = 0;
  double nodes = 0;
  // Not even one subtree was finished, so the figures are only what the search takes at the least.
  bool isLowerBound = false;
};

// Samples for at most about `seconds`, and less once the sampling error is small.
Estimate estimateSearch(const Plan& plan, KernelKind kind, double seconds, const StopFlag& stop);

}  // namespace postage
