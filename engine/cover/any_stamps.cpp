#include "engine/cover/any_stamps.h"

#include "engine/basis/fewest_stamps.h"
#include "engine/basis/published_stamps.h"
#include "engine/construction/best.h"
#include "engine/construction/stamps/restricted_families.h"
#include "engine/cover/exact_range.h"

namespace postage {
namespace {

// A search for an exact range is run on the spot if the tree has about this many prefixes of the stored length, or
// fewer.
constexpr double kPrefixesSearchedAtOnce = 3e6;

double sumCountOf(int stamps, int length) {
  double sums = 1;
  for (int i = 1; i <= length; ++i) sums = sums * (stamps + i) / i;
  return sums;
}

// The greatest range never falls as the length grows, so the proof for the last length that falls short covers all.
// A restricted basis is a basis, and each value needs a sum of its own.
WideCover lowerBoundWith(int stamps, std::int64_t range, bool restricted) {
  WideCover cover;
  for (;; ++cover.leastLength) {
    // With room for the rounding of a count past 2^53.
    if (sumCountOf(stamps, cover.leastLength) < static_cast<double>(range) * (1 - 1e-12) + 0.5) {
      cover.proof = {};
      continue;
    }
    std::optional<ProvenRange> proven = provenRange(cover.leastLength, restricted, stamps);
    if (!proven) proven = provenRange(cover.leastLength, false, stamps);
    if (!proven || proven->range >= range) return cover;
    cover.proof = proven->proof;
  }
}

bool isSearchedAtOnce(int stamps, int length) {
  if (stamps > kMaxSearchedStamps) return false;
  double prefixes = 1;
  // About a third of the range before it is open to an element.
  for (int j = 1; j < length / 2; ++j) prefixes *= 1 + rangeCeilingOf(stamps, j) / 3.0;
  return prefixes * std::max(1, stamps / 4) <= kPrefixesSearchedAtOnce &&
         std::int64_t{stamps} * rangeCeilingOf(stamps, (length - 1) / 2) < 100'000;
}

WideCover shortestRestrictedCoverWith(int stamps, std::int64_t range, Workforce workforce) {
  if (range % stamps != 0) throw InputError(whyNotRestrictedRange(range, stamps));
  if (range == 0) return {{Basis{0}, 0, "the 0 alone"}};
  WideBasis constructed = RestrictedFamilies(stamps).endingAt(range / stamps);
  WideCover cover = lowerBoundWith(stamps, range, true);
  cover.known = std::move(constructed);
  for (int& length = cover.leastLength;
       length < cover.known.length() && range <= kMaxSearchedRange && isSearchedAtOnce(stamps, length); ++length) {
    if (const std::optional<KnownBasis> found = searchExactly(length, static_cast<int>(range), workforce, stamps)) {
      cover.known = WideBasis(*found);
      cover.known.computeRange(stamps);
      break;
    }
    cover.proof.method = Proof::Method::kSearchJustNow;
    cover.proof.assumes.merge(assumptionsOf({.length = length, .stamps = stamps}, static_cast<int>(range)));
  }
  return cover;
}

}  // namespace

std::function<WideBasis(int length)> bestBasesWith(int stamps, bool restricted) {
  if (stamps == 2) return [restricted](int length) { return WideBasis(bestKnown(length, restricted)); };
  if (restricted) return [families = RestrictedFamilies(stamps)](int length) mutable { return families.best(length); };
  return [products = Products(stamps)](int length) mutable { return products.best(length); };
}

WideCover shortestCoverWith(int stamps, std::int64_t range, bool restricted, Workforce workforce,
                            const std::function<void(int length)>& onSearch) {
  if (const std::int64_t limit = stamps == 2 ? kMaxCoveredRange : kMaxWideRange / 10; range > limit)
    throw InputError("range " + std::to_string(range) + " is past the limit of " + std::to_string(limit));
  if (stamps == 2) {
    const auto narrow = static_cast<int>(range);
    const Cover cover = restricted ? shortestRestrictedCover(narrow, workforce, onSearch) : shortestCover(narrow);
    return {WideBasis(cover.known), cover.leastLength, cover.proof};
  }
  if (restricted) return shortestRestrictedCoverWith(stamps, range, workforce);
  WideBasis known = Products(stamps).shortestReaching(range);
  WideCover cover = lowerBoundWith(stamps, range, false);
  cover.known = std::move(known);
  return cover;
}

}  // namespace postage
