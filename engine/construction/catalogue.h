// The best families that this program's searches for preambles have found.
#pragma once

#include <vector>

#include "engine/construction/family.h"

namespace postage {

// From catalogue.csv, which `make_catalogue` beside it writes.
const std::vector<Family>& catalogue();

// The greatest start in the catalogue, of this step or a shorter one.
int greatestKnownStart(int step);

}  // namespace postage
