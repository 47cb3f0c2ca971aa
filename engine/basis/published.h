// The published figures that the searches take as input. No result is read from here.
#pragma once

#include <optional>
#include <vector>

#include "engine/basis/basis.h"

namespace postage {

constexpr int kLastPublishedN2 = 24;

// n2(length), OEIS A001212: the best range of any basis of that length. Empty past kLastPublishedN2.
std::optional<int> publishedN2(int length);

// Challis and Robinson, "Some extremal postage stamp bases", J. Integer Seq. 13 (2010), Table 2.
struct Preamble {
  int step;
  Basis elements;
};
const std::vector<Preamble>& publishedPreambles();

// Bases of length 25 and 26 that beat every restricted one. The first is from the GStamps library.
const std::vector<Basis>& knownLongBases();

}  // namespace postage
