// The definitions, with no cleverness and no code from the product.
#pragma once

#include <map>
#include <vector>

namespace postage::test {

inline int bruteRange(const std::vector<int>& basis) {
  std::vector<bool> isSum(2UL * basis.back() + 2);
  for (const int a : basis) {
    for (const int b : basis) isSum[a + b] = true;
  }
  int range = 0;
  while (isSum[range + 1]) ++range;
  return range;
}

// In lexicographic order.
template <typename Visit>
void forEachAdmissible(std::vector<int> prefix, int length, const Visit& visit) {
  if (static_cast<int>(prefix.size()) == length + 1) return visit(prefix);
  const int firstGap = bruteRange(prefix) + 1;
  for (prefix.push_back(prefix.back() + 1); prefix.back() <= firstGap; ++prefix.back()) {
    forEachAdmissible(prefix, length, visit);
  }
}

inline std::map<int, std::vector<std::vector<int>>> restrictedBasesByRange(int length) {
  std::map<int, std::vector<std::vector<int>>> bases;
  forEachAdmissible({0}, length, [&](const std::vector<int>& basis) {
    if (bruteRange(basis) == 2 * basis.back()) bases[2 * basis.back()].push_back(basis);
  });
  return bases;
}

}  // namespace postage::test
