#include "engine/construction/best.h"

#include "engine/basis/published.h"

namespace postage {
namespace {

constexpr int kLastShortPreambleLength = 30;
// Sums within the blocks can take a basis a little past its promise. For long bases that is not worth a second build.
int hopeBeyondPromise(int length) { return length <= 300 ? 16 : 0; }

}  // namespace

void requireConstructible(int length) {
  if (length < 0 || length > kMaxConstructedLength) {
    throw InputError("length " + std::to_string(length) + " is past the limit of " +
                     std::to_string(kMaxConstructedLength) + " for constructions");
  }
}

KnownBasis bestConstructed(int length, bool restricted) {
  requireConstructible(length);
  KnownBasis best{{0}, 0, "the 0 alone"};
  const auto consider = [&](KnownBasis known) {
    const bool fits = lengthOf(known.basis) == length && (!restricted || known.range == 2 * known.basis.back());
    if (fits && known.range > best.range) best = std::move(known);
  };
  const std::vector<Recipe> recipes = recipesFor(length, restricted);
  if (!restricted && !recipes.empty() && kohonenPromise(length) > recipes[0].promise) consider(kohonenBasis(length));
  for (const Recipe& recipe : recipes) {
    if (recipe.promise + hopeBeyondPromise(length) <= best.range) break;
    consider(recipe.build());
  }
  if (length > 0 && length <= kLastShortPreambleLength) consider(shortPreambleBasis(length));
  return best;
}

KnownBasis bestKnown(int length, bool restricted) {
  if (restricted || length != lengthOf(sporadicBasis())) return bestConstructed(length, restricted);
  return {sporadicBasis(), rangeOf(sporadicBasis()), "an exhaustive search, as listed in OEIS A001212"};
}

std::int64_t bestPromise(int length, bool restricted) {
  const std::vector<Recipe> recipes = recipesFor(length, restricted);
  return std::max(recipes.empty() ? 0 : recipes[0].promise, restricted ? 0 : kohonenPromise(length));
}

}  // namespace postage
