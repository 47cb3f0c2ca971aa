#include "engine/construction/start_value.h"

#include "engine/construction/best.h"

namespace postage {

Basis constructRestricted(int length) { return bestConstructed(length, true).basis; }

Basis constructUnrestricted(int length) { return bestConstructed(length, false).basis; }

}  // namespace postage
