#include "engine/basis/basis.h"

#include <algorithm>
#include <cstdint>
#include <functional>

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
  constexpr std::int64_t kMostValues = 50'000'000;
  constexpr std::int64_t kMostSteps = 500'000'000;
  if (stamps == 2) return rangeOf(basis);
  std::vector<std::uint16_t> fewest{0};
  for (int value = 1; value < std::min(kMostValues, kMostSteps / std::ssize(basis)); ++value) {
    int least = stamps;
    for (std::size_t i = 1; i < basis.size() && basis[i] <= value; ++i)
      least = std::min<int>(least, fewest[value - basis[i]]);
    if (least >= stamps) return value - 1;
    fewest.push_back(least + 1);
  }
  return std::nullopt;
}

bool isAdmissible(BasisView basis) { return rangeOf(basis) >= basis.back(); }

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
