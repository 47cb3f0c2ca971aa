// The greatest range of all, and every basis that has it.
#pragma once

#include "engine/kinds/kind.h"

namespace postage {

const Kind& unrestrictedKind();

}  // namespace postage
