// The best known basis of any length, by construction. It is built, and its range computed, on every call.
#pragma once

#include "engine/construction/recipes.h"

namespace postage {

constexpr int kMaxConstructedLength = 20'000;

// Throws InputError for a length outside 0 .. kMaxConstructedLength, as the next two do.
void requireConstructible(int length);

KnownBasis bestKnown(int length, bool restricted);

// The same, without the bases that are only listed.
KnownBasis bestConstructed(int length, bool restricted);

// About the range of bestConstructed, and far quicker.
std::int64_t bestPromise(int length, bool restricted);

}  // namespace postage
