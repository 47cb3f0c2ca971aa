#include "engine/kinds/preambles/checks.h"

#include <set>

namespace postage {

Checks::Bounds PreambleChecks::rightBoundsOf(int length) const {
  if (length < step() || problem().blocks > 0) return {};
  if (problem().minLast > 0) return {problem().minLast, 0};
  // The last element of the sample basis is two starts, and the equal steps between its 2 step middle elements.
  return {(plan().startRange / 2 - (2 * step() - 1) * step()) / 2, 0};
}

bool PreambleChecks::meetsGoalSoFar(const Basis& prefix) const {
  std::set<int> remainders;
  for (int j = 0; j < step() && j < std::ssize(prefix); ++j) {
    if (!remainders.insert(prefix[j] % step()).second) return false;
  }
  return Checks::meetsGoalSoFar(prefix);
}

std::string PreambleChecks::faultOfFind(const Basis& find) const {
  Basis basis = find;
  for (int i = 0; i < 2 * step(); ++i) basis.push_back(basis.back() + step());
  const int top = basis.back() + find.back();
  for (int j = lengthOf(find) - 1; j >= 0; --j) basis.push_back(top - find[j]);
  return rangesOf(basis).back() == 2 * top ? "" : "does not end in a start";
}

}  // namespace postage
