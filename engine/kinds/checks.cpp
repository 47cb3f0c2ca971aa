#include "engine/kinds/checks.h"

namespace postage {

bool Checks::isPlausible(const Basis& basis, int length) const {
  constexpr int kGreatestElement = 100'000;
  return lengthOf(basis) == length && isWellFormed(basis) && basis.back() < kGreatestElement;
}

std::vector<int> Checks::rangesOf(const Basis& basis) const {
  std::vector<char> isSum(2UL * basis.back() + 2);
  std::vector<int> ranges;
  int range = 0;
  for (std::size_t j = 0; j < basis.size(); ++j) {
    for (std::size_t i = 0; i <= j; ++i) isSum[basis[i] + basis[j]] = 1;
    while (isSum[range + 1] != 0) ++range;
    ranges.push_back(range);
  }
  return ranges;
}

bool Checks::meetsGoalSoFar(const Basis& prefix) const {
  const Goal& goal = plan_.goal;
  const std::vector<int> ranges = rangesOf(prefix);
  for (std::size_t j = 0; j < prefix.size(); ++j) {
    if (prefix[j] > ranges[j] || prefix[j] < goal.minElement[j] || ranges[j] < goal.minRange[j]) return false;
    if (j < goal.under.size() && prefix[j] != goal.under[j]) return false;
  }
  return lengthOf(prefix) < goal.length || prefix.back() + ranges.back() + 1 >= goal.minEndsSum;
}

}  // namespace postage
