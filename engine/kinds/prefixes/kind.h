// The admissible prefixes that meet the bounds that the user gives.
#pragma once

#include "engine/kinds/kind.h"

namespace postage {

const Kind& prefixesKind();

}  // namespace postage
