#include "engine/cover/cover.h"

#include <algorithm>

#include "engine/construction/best.h"
#include "engine/cover/drawn_in.h"
#include "engine/cover/exact_range.h"

namespace postage {
namespace {

void requireWithinLimits(int range) {
  if (range < 0 || range > kMaxCoveredRange) {
    throw InputError("range " + std::to_string(range) + " is past the limit of " + std::to_string(kMaxCoveredRange));
  }
}

// The greatest range never falls as the length grows, so the proof for the last length that falls short covers all.
// Past the proven ranges, only the count of pairs is left: the sums 0 .. range need one each.
Cover lowerBoundFor(int range, bool restricted) {
  Cover cover;
  for (;; ++cover.leastLength) {
    const std::optional<ProvenRange> proven = provenRange(cover.leastLength, restricted);
    if ((proven ? proven->range : pairCount(cover.leastLength) - 1) >= range) return cover;
    cover.proof = pairCount(cover.leastLength) <= range ? Proof() : proven.value().proof;
  }
}

int leastLengthThatPromises(int range, bool restricted, int from) {
  int to = 2 * from + 2;
  while (from < to) {
    const int middle = (from + to) / 2;
    bestPromise(middle, restricted) >= range ? to = middle : from = middle + 1;
  }
  return from;
}

// The next number can be added to any restricted basis, so a smaller range with fewer elements serves too.
std::optional<KnownBasis> constructOrAppend(int length, int range) {
  std::optional<KnownBasis> shortest;
  for (int added = 0; added < length && bestPromise(length - added, true) >= range - 2 * added; ++added) {
    std::optional<KnownBasis> known = constructExactly(length - added, range - 2 * added);
    if (!known) known = drawInAnywhere(length - added, range - 2 * added);
    if (!known || (shortest && lengthOf(known->basis) + added >= lengthOf(shortest->basis))) continue;
    for (int i = 0; i < added; ++i) known->basis.push_back(known->basis.back() + 1);
    shortest = {known->basis, rangeOf(known->basis), known->source + (added > 0 ? ", filled up" : "")};
  }
  return shortest;
}

}  // namespace

Cover shortestCover(int range) {
  requireWithinLimits(range);
  Cover cover = lowerBoundFor(range, false);
  // A short basis may do better than its promise.
  const int promising = leastLengthThatPromises(range, false, cover.leastLength);
  for (int length = std::max(cover.leastLength, promising - 2);; ++length) {
    cover.known = bestKnown(length, false);
    if (cover.known.range >= range) return cover;
  }
}

Cover shortestRestrictedCover(int range, Workforce workforce, const std::function<void(int length)>& onSearch) {
  requireWithinLimits(range);
  if (range % 2 != 0) throw InputError(whyNotRestrictedRange(range));
  Cover cover = lowerBoundFor(range, true);
  if (range == 0) return {bestKnown(0, true), 0, cover.proof};
  const bool searches = range <= kLastSearchedRange;
  for (int length = searches ? cover.leastLength : leastLengthThatPromises(range, true, cover.leastLength);; ++length) {
    std::optional<KnownBasis> known = searches ? constructExactly(length, range) : constructOrAppend(length, range);
    if (!known && searches) {
      if (onSearch) onSearch(length);
      known = searchExactly(length, range, workforce);
    }
    if (known) return {std::move(*known), cover.leastLength, cover.proof};
    if (!searches) continue;
    cover.leastLength = length + 1;
    cover.proof.method = Proof::Method::kSearchJustNow;
    cover.proof.assumes.merge(restrictedAssumptions(length, range));
  }
}

}  // namespace postage
