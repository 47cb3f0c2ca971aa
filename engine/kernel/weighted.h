#pragma once

#include "engine/kernel/kernel.h"
#include "engine/kernel/lanes/interface.h"

namespace postage {

// Null for the reference kernel, and for one that this CPU cannot run.
lanes::Factory laneFactoryOf(KernelKind kind);

// The weighted bound, run by the lane search that `factory` makes.
std::unique_ptr<Kernel> makeWeightedKernel(lanes::Factory factory, const Goal& goal, const Strategy& strategy);

}  // namespace postage
