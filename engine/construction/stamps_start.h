// Real bases for three and more stamps, whose ranges tell a search where to start. The answer always comes from the
// search. Shards merge only if their start values agree, so these must stay as they are.
#pragma once

#include "engine/basis/basis.h"

namespace postage {

// Both need a problem within the limits of a search.
Basis unrestrictedStart(int stamps, int length);
Basis restrictedStart(int stamps, int length);

// By a small beam search.
Basis bestSymmetricBasis(int stamps, int length);

}  // namespace postage
