#include "engine/basis/basis.h"

#include <algorithm>
#include <cstdint>
#include <functional>

#include "engine/basis/fewest_stamps.h"

namespace postage {

bool isWellFormed(BasisView basis) {
  return !basis.empty() && basis[0] == 0 && std::ranges::adjacent_find(basis, std::greater_equal()) == basis.end();
}

int rangeOf(BasisView basis) {
  // There are only so many pairs, so a gap comes by then however large the elements are.
  const auto size = static_cast<std::int64_t>(basis.size());
  const std::int64_t lastValue = std::min(size * (size + 1) / 2, 2 * std::int64_t{basis.back()} + 1);
  std::vector<bool> isSum(lastValue + 1);
  for (auto low = basis.begin(); low != basis.end(); ++low) {
    for (auto high = low; high != basis.end() && std::int64_t{*low} + *high <= lastValue; ++high) {
      isSum[std::int64_t{*low} + *high] = true;
    }
  }
  return static_cast<int>(std::find(isSum.begin(), isSum.end(), false) - isSum.begin()) - 1;
}

std::optional<int> rangeWithStamps(BasisView basis, int stamps) {
  return stamps == 2 ? rangeOf(basis) : rangeWithinLimits(stamps, basis, 0);
}

bool isRestricted(BasisView basis) { return rangeOf(basis) == 2 * std::int64_t{basis.back()}; }

Basis mirrorOf(BasisView basis) {
  Basis mirror(basis.rbegin(), basis.rend());
  for (int& element : mirror) element = basis.back() - element;
  return mirror;
}

bool isSymmetric(BasisView basis) {
  return std::equal(basis.begin(), basis.end(), basis.rbegin(), [&](int a, int b) { return a == basis.back() - b; });
}

std::string spelled(BasisView basis) {
  std::string text;
  for (const int element : basis) text += (text.empty() ? "" : " ") + std::to_string(element);
  return "{" + text + "}";
}

}  // namespace postage
