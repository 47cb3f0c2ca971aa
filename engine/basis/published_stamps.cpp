#include "engine/basis/published_stamps.h"

#include <array>
#include <climits>
#include <cstdint>
#include <map>

#include "engine/basis/published.h"

namespace postage {
namespace {

constexpr std::array kSources{"Challis and Robinson (2010)", "Challis and Robinson's addendum (2013)",
                              "Sponaugle (2026)", "the contest Son of Darts (2010)", "the GStamps library"};
constexpr int kLastExhaustiveSource = 2;
constexpr int kSelfPublishedSource = 2;
constexpr int kLastProvedFour = 302;

const std::map<std::pair<int, int>, PublishedBasis>& listedBases() {
  static const auto kListed = [] {
    const std::vector<std::vector<int>> rows{
#include "published_bases_rows.inc"
    };
    std::map<std::pair<int, int>, PublishedBasis> listed;
    for (const std::vector<int>& row : rows) {
      const Basis basis(row.begin() + 3, row.end());
      listed[{row[0], lengthOf(basis)}] = {basis, row[1], row[2] <= kLastExhaustiveSource, kSources.at(row[2]),
                                           row[2] == kSelfPublishedSource};
    }
    return listed;
  }();
  return kListed;
}

PublishedBasis stoehrsBasis(int h) { return {{0, 1, (h + 3) / 2}, (h * h + 6 * h + 1) / 4, true, "Stoehr's formula"}; }

// It is proved from 23 stamps on, and the list has all those before.
PublishedBasis hofmeistersBasis(int h) {
  const int b = (4 * h + 4) / 9 + 2;
  const int c = 2 * h / 9 + 2;
  const int a2 = 2 * b - c + 1;
  const int a3 = c * a2 - b;
  return {{0, 1, a2, a3}, (h + 4 - b - c) * a3 + (c - 2) * a2 + b - 2, true, "Hofmeister's formula"};
}

std::optional<PublishedBasis> challissBasis(int h) {
  struct Row {
    int remainder, type, c21, c31, c32, c41, c42, c43, c51, c52, c53, c54, leastT, greatestT;
  };
  static const std::vector<Row> kFours{
#include "published_fours_rows.inc"
  };
  constexpr std::array<std::array<int, 4>, 3> kByType{{{4, 2, 1, 6}, {2, 4, 3, 2}, {4, 1, 4, 6}}};
  const int t = h / 12;
  for (const Row& row : kFours) {
    if (row.remainder != h % 12 || t < row.leastT || t > row.greatestT || h > kLastProvedFour) continue;
    const auto [m, p, q, s] = kByType.at(row.type);
    const int a2 = 9 * t + row.c21;
    const int a3 = m * t + row.c31 + (3 * t + row.c32) * a2;
    const int a4 = 7 * t + row.c41 + (2 * t + row.c42) * a2 + (2 * t + row.c43) * a3;
    const int range = p * t + row.c51 + (q * t + row.c52) * a2 + (s * t + row.c53) * a3 + (3 * t + row.c54) * a4;
    return PublishedBasis{{0, 1, a2, a3, a4}, range, true, "Challis's formula"};
  }
  return std::nullopt;
}

}  // namespace

std::optional<PublishedBasis> publishedBasis(int stamps, int length) {
  if (const auto listed = listedBases().find({stamps, length}); listed != listedBases().end()) return listed->second;
  switch (length) {
    case 0:
      return PublishedBasis{{0}, 0, true, "the definition"};
    case 1:
      return PublishedBasis{{0, 1}, stamps, true, "the definition"};
    case 2:
      return stoehrsBasis(stamps);
    case 3:
      return hofmeistersBasis(stamps);
    case 4:
      return challissBasis(stamps);
    default:
      return std::nullopt;
  }
}

std::optional<int> publishedRange(int stamps, int length) {
  if (stamps == 2) return publishedN2(length);
  const std::optional<PublishedBasis> published = publishedBasis(stamps, length);
  return published && published->isExtremal ? std::optional(published->range) : std::nullopt;
}

int lastPublishedLength(int stamps) {
  int length = 0;
  while (publishedRange(stamps, length + 1)) ++length;
  return length;
}

int rangeCeilingOf(int stamps, int length) {
  if (const std::optional<int> range = publishedRange(stamps, length)) return *range;
  std::int64_t sums = 1;
  for (int i = 1; i <= length && sums <= INT_MAX; ++i) sums = sums * (stamps + i) / i;
  return static_cast<int>(std::min<std::int64_t>(sums - 1, INT_MAX));
}

}  // namespace postage
