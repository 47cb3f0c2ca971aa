// How much a search will find, and how long its join will take, from the finds of random subtrees.
#pragma once

#include "engine/kernel/kernel.h"
#include "engine/planning/plan.h"

namespace postage {

struct OutputEstimate {
  double prefixes = 0;
  double bases = 0;
  double joinCpuSeconds = 0;  // without reading or writing
  // One of each, to tell their size. Empty if the sample had none.
  Basis somePrefix;
  Basis someBasis;
  // A sampled subtree took too long to finish.
  bool isLowerBound = false;
};

// Takes at most about `seconds`. Finds that are too rare for the sample count as none.
OutputEstimate estimateOutput(const Plan& plan, double seconds, const StopFlag& stop = StopFlag());

}  // namespace postage
