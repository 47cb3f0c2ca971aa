#include "engine/construction/start_value.h"

#include <algorithm>

#include "engine/basis/prefix.h"
#include "engine/basis/published.h"

namespace postage {
namespace {

// The published preambles pay off from length 30 or so. Below that, every admissible one up to this length is tried.
constexpr int kLongestShortPreamble = 8;

void tryPreamble(BasisView preamble, int step, int length, Basis& best) {
  const int steps = length - 2 * lengthOf(preamble);
  const int top = 2 * preamble.back() + steps * step;
  if (steps < 0 || top <= best.back()) return;
  Basis basis(preamble.begin(), preamble.end());
  for (int i = 0; i < steps; ++i) basis.push_back(basis.back() + step);
  for (int i = lengthOf(preamble) - 1; i >= 0; --i) basis.push_back(top - preamble[i]);
  if (isRestricted(basis)) best = basis;
}

void tryShortPreambles(const Prefix& preamble, const Goal& anyPrefix, int length, Basis& best) {
  // The preamble must hold every remainder of the step, and the first step must not jump past the first gap.
  const int longestStep = std::min(preamble.length() + 1, preamble.firstGap() - preamble.last());
  for (int step = 1; step <= longestStep; ++step) tryPreamble(preamble.elements(), step, length, best);
  if (preamble.length() == anyPrefix.length) return;
  preamble.forEachChild(anyPrefix, [&](const Prefix& child) { tryShortPreambles(child, anyPrefix, length, best); });
}

}  // namespace

Basis constructRestricted(int length) {
  Basis best{0};
  for (const Preamble& preamble : publishedPreambles()) tryPreamble(preamble.elements, preamble.step, length, best);
  tryShortPreambles(Prefix(), Goal::unbounded(std::min(length / 2, kLongestShortPreamble)), length, best);
  return best;
}

Basis constructUnrestricted(int length) {
  Basis best = constructRestricted(length);
  for (const Basis& known : knownLongBases()) {
    if (lengthOf(known) == length && rangeOf(known) > rangeOf(best)) best = known;
  }
  return best;
}

}  // namespace postage
