// Bases whose range is the greatest that their last element allows.
#pragma once

#include "engine/kinds/kind.h"

namespace postage {

const Kind& restrictedKind();

}  // namespace postage
