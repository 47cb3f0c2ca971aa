#include "engine/kinds/tree.h"

namespace postage {

bool Tree::allows(BasisView prefix) const {
  const int minRange = goal_.minRangeEndingIn(lengthOf(prefix), prefix.back());
  return minRange <= 0 || firstGapOf(prefix) > minRange;
}

std::optional<Basis> Tree::root() const {
  for (int j = 0; j <= lengthOf(goal_.under); ++j) {
    if (goal_.under[j] < goal_.minElement[j] || !allows(BasisView(goal_.under).first(j + 1))) return std::nullopt;
  }
  return goal_.under;
}

Interval Tree::nextElements(BasisView prefix) const {
  return {std::max(prefix.back() + 1, goal_.minElement[prefix.size()]), firstGapOf(prefix)};
}

}  // namespace postage
