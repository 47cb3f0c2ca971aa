// Good bases by construction. Their ranges tell a search where to start; the answer always comes from the search.
#pragma once

#include "engine/basis/basis.h"

namespace postage {

// The best restricted basis of the form preamble, equal steps, mirrored preamble. Needs length >= 1.
Basis constructRestricted(int length);

// That, or a known unrestricted basis if one is better.
Basis constructUnrestricted(int length);

}  // namespace postage
