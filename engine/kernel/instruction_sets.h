// What the vector kernels are compiled for.
#pragma once

#include <optional>

#include "engine/kernel/kernel.h"

namespace postage {

enum class InstructionSet { kAvx512, kAvx2, kSse4, kBaseline };

// The best on this CPU for that kernel. Empty for the reference kernel, and for one that this CPU cannot run.
std::optional<InstructionSet> instructionSetOf(KernelKind kind);

}  // namespace postage
