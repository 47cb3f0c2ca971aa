// The fewest elements for a given range.
#pragma once

#include <functional>

#include "engine/construction/recipes.h"
#include "engine/cover/proof.h"
#include "engine/search/scheduler.h"

namespace postage {

constexpr int kMaxCoveredRange = 10'000'000;
// Up to here a restricted cover is proven least. It is n2*(41).
constexpr int kLastSearchedRange = 562;

struct Cover {
  KnownBasis known;
  int leastLength = 0;
  Proof proof{};  // that none is shorter than that
};

// The shortest known basis with at least this range. Throws InputError for a range past the limits.
Cover shortestCover(int range);

// The same for a restricted basis of exactly this range, which must be even. `onSearch` is told of each length that
// has to be searched.
Cover shortestRestrictedCover(int range, Workforce workforce, const std::function<void(int length)>& onSearch = {});

}  // namespace postage
