// The definitions, with no cleverness and no code from the product.
#pragma once

#include <map>
#include <utility>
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

// With sums of up to `stamps` elements. Each round adds one more element to the sums that the round before found.
inline int bruteRange(const std::vector<int>& basis, int stamps) {
  std::vector<char> isSum(1UL * stamps * basis.back() + 2);
  std::vector<int> sums{0};
  isSum[0] = 1;
  for (std::size_t done = 0; stamps > 0; --stamps) {
    for (const std::size_t known = sums.size(); done < known; ++done) {
      for (const int a : basis) {
        if (std::exchange(isSum[sums[done] + a], 1) == 0) sums.push_back(sums[done] + a);
      }
    }
  }
  int range = 0;
  while (isSum[range + 1] != 0) ++range;
  return range;
}

// In lexicographic order.
template <typename Visit>
void forEachAdmissible(std::vector<int> prefix, int length, const Visit& visit, int stamps = 2) {
  if (static_cast<int>(prefix.size()) == length + 1) return visit(prefix);
  const int firstGap = bruteRange(prefix, stamps) + 1;
  for (prefix.push_back(prefix.back() + 1); prefix.back() <= firstGap; ++prefix.back()) {
    forEachAdmissible(prefix, length, visit, stamps);
  }
}

inline std::map<int, std::vector<std::vector<int>>> restrictedBasesByRange(int length, int stamps = 2) {
  std::map<int, std::vector<std::vector<int>>> bases;
  forEachAdmissible(
      {0}, length,
      [&](const std::vector<int>& basis) {
        if (bruteRange(basis, stamps) == stamps * basis.back()) bases[stamps * basis.back()].push_back(basis);
      },
      stamps);
  return bases;
}

}  // namespace postage::test
