// Good bases by construction. Their ranges tell a search where to start; the answer always comes from the search.
#pragma once

#include "engine/basis/basis.h"

namespace postage {

// Shards merge only if their start values agree. So these must stay as they are for every length that can be searched,
// and they leave out the one basis that is listed and not constructed.
Basis constructRestricted(int length);
Basis constructUnrestricted(int length);

}  // namespace postage
