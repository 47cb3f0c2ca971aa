// The published figures that the searches and the proofs take as input. No search reads its result from here.
#pragma once

#include <optional>
#include <vector>

#include "engine/basis/basis.h"

namespace postage {

constexpr int kLastPublishedN2 = 24;

// n2(length), OEIS A001212: the best range of any basis of that length. Empty past kLastPublishedN2.
std::optional<int> publishedN2(int length);

// This program has computed n2 again at every length up to here. See docs/results.
constexpr int kLastConfirmedN2 = 24;

constexpr int kLastSettledRestricted = 48;

// n2*(length): OEIS A006638 up to length 47, and this program's search for 48, which docs/results keeps.
std::optional<int> settledRestrictedRange(int length);

// The one extremal basis up to length 24 that no construction gives: see OEIS A001212.
const Basis& sporadicBasis();

// Challis and Robinson, "Some extremal postage stamp bases", J. Integer Seq. 13 (2010), Table 2.
struct Preamble {
  int step;
  Basis elements;
};
const std::vector<Preamble>& publishedPreambles();

// Bases of length 25 and 26 that beat every restricted one. The first is from the GStamps library.
const std::vector<Basis>& knownLongBases();

}  // namespace postage
