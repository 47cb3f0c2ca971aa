// Additive bases and their sumsets, in the terms of Kohonen, "Early Pruning in the Restricted Postage Stamp Problem"
// (arXiv 1503.03416). A basis is 0 = a_0 < a_1 < ... < a_k, and its length k does not count the 0.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/support/errors.h"

#pragma GCC visibility push(default)
namespace postage {

// Increasing, and starts with 0.
using Basis = std::vector<int>;
using BasisView = std::span<const int>;

inline int lengthOf(BasisView basis) { return static_cast<int>(basis.size()) - 1; }

// Starts with 0, and increases. The other functions take that for granted.
bool isWellFormed(BasisView basis);

// The largest n with all of 0..n in A + A.
int rangeOf(BasisView basis);

// The range with sums of up to `stamps` elements. Empty if it is too great to work out within a few seconds.
std::optional<int> rangeWithStamps(BasisView basis, int stamps);
constexpr int kMaxStamps = 1000;

// The range is twice the last element.
bool isRestricted(BasisView basis);

// a_k - A.
Basis mirrorOf(BasisView basis);

bool isSymmetric(BasisView basis);

// For messages, such as "{0 1 3 4}".
std::string spelled(BasisView basis);

}  // namespace postage
#pragma GCC visibility pop
