#include "engine/construction/stamps/restricted_families.h"

#include <set>
#include <utility>

#include "engine/basis/fewest_stamps.h"
#include "engine/basis/goal.h"
#include "engine/basis/published_stamps.h"
#include "engine/construction/restricted_bases.h"
#include "engine/construction/stamps_start.h"

namespace postage {
namespace {

constexpr const char* kPeriodicSource = "a searched basis with more equal steps";

}  // namespace

RestrictedFamilies::RestrictedFamilies(int stamps)
    : stamps_(stamps), lows_((stamps - stamps / 2) / 2), highs_(stamps / 2 + 1) {
  for (int length = 1; const std::optional<Basis> basis = settledRestrictedBasis(stamps, length); ++length)
    addFamiliesOf(*basis);
  // The beam search answers at once within the limits of a search.
  while (stamps <= kMaxSearchedStamps && lastBeamLength_ < kMaxPrefixLength &&
         std::int64_t{stamps} * rangeCeilingOf(stamps, lastBeamLength_ / 2) <= kMaxSearchedRange) {
    ++lastBeamLength_;
  }
}

void RestrictedFamilies::addFamiliesOf(const Basis& basis) {
  std::set<int> steps;
  for (int at = 0; at < lengthOf(basis); ++at) {
    const int step = basis[at + 1] - basis[at];
    const auto staysRestricted = [&](int count) {
      return isRestrictedWith(stamps_, withSteps(basis, at, step, count));
    };
    if (!steps.contains(step) && staysRestricted(1) && staysRestricted(lengthOf(basis))) {
      steps.insert(step);
      periodic_.push_back({basis, at, step});
    }
  }
}

std::optional<WideBasis> RestrictedFamilies::checked(const Basis& basis, const char* source) const {
  const std::int64_t range = std::int64_t{stamps_} * basis.back();
  if (rangeWithinLimits(stamps_, basis, range) != range) return std::nullopt;
  return WideBasis(basis, range, source);
}

std::optional<WideBasis> RestrictedFamilies::periodicOfLength(int length) const {
  std::vector<Basis> bases;
  for (const auto& [basis, at, step] : periodic_) {
    if (lengthOf(basis) < length) bases.push_back(withSteps(basis, at, step, length - lengthOf(basis)));
  }
  std::ranges::stable_sort(bases, std::greater(), [](const Basis& basis) { return basis.back(); });
  for (const Basis& basis : bases) {
    if (std::optional<WideBasis> known = checked(basis, kPeriodicSource)) return known;
  }
  return std::nullopt;
}

// The product of the two reaches top, with e = h / 2 + 1 stamps for `high` and at most half of the others, rounded up,
// for `low`. So q top + r is a sum up to q = h - e: with q times top while that fits, and then with the mirror image of
// `low` for some of them. That is half the range, and the mirror image gives the rest.
WideBasis RestrictedFamilies::mirrored(const WideBasis& low, const WideBasis& high, std::int64_t top) const {
  std::set<std::int64_t> elements;
  for (const std::int64_t element : productOf(low, high).elements) {
    if (element <= top) elements.insert({element, top - element});
  }
  if (top > kMaxWideRange / stamps_) throw InputError("the range is past the limit of 10^18");
  WideBasis whole;
  whole.elements.assign(elements.begin(), elements.end());
  whole.range = stamps_ * top;
  whole.source = "a product of bases for fewer stamps, with its mirror image";
  return whole;
}

WideBasis RestrictedFamilies::best(int length) {
  requireWideLength(length);
  if (const std::optional<Basis> settled = settledRestrictedBasis(stamps_, length))
    return checked(*settled, "this program's exhaustive search").value();
  const int half = (length - 1) / 2;
  std::pair split{0.0, 0};
  for (int low = 0; low <= half; ++low)
    split = std::max(split, {(lows_.promiseOf(low) + 1) * (highs_.promiseOf(half - low) + 1), low});
  if (split.first * stamps_ > static_cast<double>(kMaxWideRange))
    throw InputError("the range is past the limit of 10^18");
  const WideBasis low = lows_.best(split.second);
  const WideBasis high = highs_.best(half - split.second);
  WideBasis best = mirrored(low, high, std::max<std::int64_t>((low.range + 1) * (high.range + 1) - 1, length));
  // Any further elements keep it restricted.
  std::set<std::int64_t> elements(best.elements.begin(), best.elements.end());
  for (std::int64_t element = 1; std::ssize(elements) <= length; ++element) elements.insert(element);
  best.elements.assign(elements.begin(), elements.end());

  std::vector<std::optional<WideBasis>> others;
  if (length <= lastBeamLength_) {
    others.push_back(checked(bestSymmetricBasis(stamps_, length), "a beam search for symmetric bases"));
  } else if (lastBeamLength_ > 0 && !std::exchange(hasFamiliesOfBeam_, true)) {
    addFamiliesOf(bestSymmetricBasis(stamps_, lastBeamLength_));
  }
  others.push_back(periodicOfLength(length));
  const std::int64_t mirroredRange = best.range;
  for (std::optional<WideBasis>& other : others) {
    if (other && other->range > best.range) best = std::move(*other);
  }
  // The others have had their range computed.
  if (best.range == mirroredRange) best.computeRange(stamps_);
  return best;
}

// Whole steps, and a shorter one for what is left, anywhere.
std::optional<WideBasis> RestrictedFamilies::periodicEndingAt(std::int64_t top, int longest) const {
  std::multimap<std::int64_t, const Periodic*> byLength;
  for (const Periodic& family : periodic_) {
    const std::int64_t missing = top - family.basis.back();
    const std::int64_t length = lengthOf(family.basis) + (missing + family.step - 1) / family.step;
    if (missing >= 0 && length <= longest) byLength.emplace(length, &family);
  }
  for (const auto& [length, family] : byLength) {
    const auto missing = static_cast<int>(top - family->basis.back());
    const Basis whole = withSteps(family->basis, family->at, family->step, missing / family->step);
    const int rest = missing % family->step;
    for (int at = 0; at <= std::min(lengthOf(whole), lengthOf(family->basis)); ++at) {
      const Basis basis = withSteps(whole, at, rest, rest > 0 ? 1 : 0);
      if (isRestrictedWith(stamps_, basis)) return checked(basis, kPeriodicSource);
    }
  }
  return std::nullopt;
}

WideBasis RestrictedFamilies::endingAt(std::int64_t top) {
  int lowLength = -1;
  for (int half = 0; lowLength < 0; requireWideLength(2 * ++half)) {
    for (int low = 0; low <= half; ++low) {
      if ((lows_.promiseOf(low) + 1) * (highs_.promiseOf(half - low) + 1) > static_cast<double>(top)) lowLength = low;
    }
  }
  const WideBasis low = lows_.best(lowLength);
  WideBasis best = mirrored(low, highs_.shortestReaching(top / (low.range + 1)), top);
  requireWideLength(best.length());
  if (std::optional<WideBasis> periodic = periodicEndingAt(top, best.length() - 1)) return periodic.value();
  best.computeRange(stamps_);
  return best;
}

}  // namespace postage
