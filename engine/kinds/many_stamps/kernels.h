// The kernels for three and more stamps.
#pragma once

#include "engine/kernel/kernel.h"

namespace postage {

// The published method, as the reference. It shares no sums with the others, so that it can check them.
std::unique_ptr<Kernel> makeTableKernel(const Goal& goal);

}  // namespace postage
