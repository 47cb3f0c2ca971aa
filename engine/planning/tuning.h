// Chooses the trunk length, the first tested length and the weights by trying them on sampled trunks.
#pragma once

#include "engine/kernel/strategy.h"

namespace postage {

struct Tuned {
  Strategy strategy;
  double effort = 0;  // of the whole search, estimated; see Tally::effort
};

// The result depends on the arguments alone: it goes by counted effort, never by the clock.
Tuned tune(const Goal& goal, int shortestTrunk);

// The initial weight shapes, from the length `firstTested` on.
Strategy initialStrategy(const Goal& goal, int trunkLength, int firstTested);

}  // namespace postage
