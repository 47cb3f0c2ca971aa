#include "engine/construction/stamps_start.h"

#include <numeric>
#include <set>

#include "engine/basis/fewest_stamps.h"
#include "engine/basis/published_stamps.h"
#include "engine/construction/restricted_bases.h"

namespace postage {
namespace {

constexpr int kMostNextElementsTried = 48;
// The width of a beam, times the greatest range that it meets. It keeps a start value under a second.
constexpr int kBeamEffort = 300'000;
constexpr int kWidestBeam = 400;

// Evenly spread, the greatest first.
std::vector<int> someNextElements(int stamps, const Basis& prefix) {
  const int firstGap = firstGapWith(stamps, prefix);
  const int stride = (firstGap - prefix.back() - 1) / kMostNextElementsTried + 1;
  std::vector<int> elements;
  for (int next = firstGap; next > prefix.back(); next -= stride) elements.push_back(next);
  return elements;
}

// Keeps the `width` prefixes of the greatest range at each length.
std::vector<Basis> beamFrom(const Basis& start, int stamps, int length, std::size_t width) {
  std::vector<Basis> beam{start};
  while (lengthOf(beam[0]) < length) {
    std::set<std::pair<int, Basis>, std::greater<>> ranked;
    for (Basis& prefix : beam) {
      for (const int next : someNextElements(stamps, prefix)) {
        prefix.push_back(next);
        ranked.emplace(firstGapWith(stamps, prefix), prefix);
        prefix.pop_back();
        if (ranked.size() > width) ranked.erase(std::prev(ranked.end()));
      }
    }
    beam.clear();
    for (const auto& entry : ranked) beam.push_back(entry.second);
  }
  return beam;
}

void trySymmetricBases(int stamps, const Basis& half, int length, Basis& best) {
  for (const int next : someNextElements(stamps, half)) {
    const int top = next + (length % 2 == 0 ? next : half.back());
    if (top <= best.back()) return;
    Basis basis = half;
    if (length % 2 == 0) basis.push_back(next);
    for (int j = lengthOf(half); j >= 0; --j) basis.push_back(top - half[j]);
    if (isRestrictedWith(stamps, basis)) best = basis;
  }
}

}  // namespace

Basis bestSymmetricBasis(int stamps, int length) {
  Basis best(length + 1);
  std::iota(best.begin(), best.end(), 0);
  const int halfLength = (length - 1) / 2;
  const int width = std::clamp(kBeamEffort / stamps / (rangeCeilingOf(stamps, halfLength) + 1), 1, kWidestBeam);
  // In the middle of the range the two halves share the stamps, so one that is good with fewer may do better.
  for (const int fewer : std::set{stamps, (3 * stamps + 3) / 4, stamps / 2 + 1}) {
    for (const Basis& half : beamFrom({0}, fewer, halfLength, width)) trySymmetricBases(stamps, half, length, best);
  }
  return best;
}

Basis unrestrictedStart(int stamps, int length) {
  int known = length;
  std::optional<PublishedBasis> published;
  while (!(published = publishedBasis(stamps, known))) --known;
  return beamFrom(published->basis, stamps, length, 1)[0];
}

Basis restrictedStart(int stamps, int length) {
  for (int known = length; known > 1; --known) {
    std::optional<Basis> basis = settledRestrictedBasis(stamps, known);
    if (!basis) continue;
    if (known == length) return *basis;
    while (lengthOf(*basis) < length) basis = withOneMoreStep(stamps, *basis);
    return std::max(*basis, bestSymmetricBasis(stamps, length),
                    [](const Basis& a, const Basis& b) { return a.back() < b.back(); });
  }
  return bestSymmetricBasis(stamps, length);
}

}  // namespace postage
