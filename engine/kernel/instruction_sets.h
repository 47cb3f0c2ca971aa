// What the vector kernels are compiled for. One kernel may have several builds.
#pragma once

#include <optional>
#include <vector>

#include "engine/kernel/kernel.h"

namespace postage {

enum class InstructionSet { kAvx512, kAvx512Bw, kAvx2, kSse4, kBaseline };

// Those that this CPU has, fastest first. The last is always the baseline.
std::vector<InstructionSet> supportedInstructionSets();

// The best on this CPU for that kernel. Empty for the reference kernel, and for one that this CPU cannot run.
std::optional<InstructionSet> instructionSetOf(KernelKind kind);

}  // namespace postage
