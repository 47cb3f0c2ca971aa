#include "engine/kinds/kind.h"

namespace postage {

ElementBounds Kind::elementBoundsOf(const Problem& problem, int /*range*/, int j) const {
  return {std::nullopt, elementUpperBound(j, problem.given)};
}

}  // namespace postage
