// The bases that products are made of: those that are no products themselves.
#pragma once

#include "engine/construction/stamps/wide_basis.h"

namespace postage {

// For choosing among them. For one and two stamps there is one of each length, and for more there are a few.
// Returns 0 where there is none. It is no more than an estimate for two stamps.
double factorRangeOf(int stamps, int length);

// Needs one that is there.
WideBasis factorOf(int stamps, int length);

}  // namespace postage
