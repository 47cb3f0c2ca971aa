#include "engine/construction/stamps/wide_basis.h"

#include <climits>

#include "engine/basis/fewest_stamps.h"

namespace postage {

void requireWideLength(int length) {
  if (length > kMaxWideLength) {
    throw InputError("length " + std::to_string(length) + " is past the limit of " + std::to_string(kMaxWideLength) +
                     " for constructions with more than two stamps");
  }
}

std::optional<Basis> WideBasis::narrowed() const {
  if (elements.back() > INT_MAX) return std::nullopt;
  return Basis(elements.begin(), elements.end());
}

void WideBasis::computeRange(int stamps) {
  const std::optional<Basis> basis = narrowed();
  const std::optional<int> computed = basis ? rangeWithinLimits(stamps, *basis, range) : std::nullopt;
  isGuarantee = !computed;
  if (!computed) return;
  if (*computed < range) throw std::logic_error("the basis from " + source + " falls short of its range");
  range = *computed;
}

}  // namespace postage
