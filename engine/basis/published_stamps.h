// The published figures for any number of stamps.
#pragma once

#include <optional>
#include <string>

#include "engine/basis/basis.h"

namespace postage {

struct PublishedBasis {
  Basis basis;
  int range = 0;
  bool isExtremal = false;  // by an exhaustive search or a proved formula
  std::string source;
  bool isSelfPublished = false;  // extremal by a search that was neither reviewed nor repeated
};

// For 3 to kMaxStamps stamps. Empty where no table or formula has one.
std::optional<PublishedBasis> publishedBasis(int stamps, int length);

// The greatest range of any basis of that length, where that is published as exact. Contest records are not.
std::optional<int> publishedRange(int stamps, int length);
// It is known for every length up to this one.
int lastPublishedLength(int stamps);

// No basis of that length has a greater range: the published one, or else the number of sums, cut off at INT_MAX.
int rangeCeilingOf(int stamps, int length);

}  // namespace postage
