// The best starts of bases with equal steps. See construction/family.h.
#pragma once

#include "engine/kinds/kind.h"

namespace postage {

const Kind& preamblesKind();

}  // namespace postage
