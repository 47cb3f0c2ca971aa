#include "engine/construction/restricted_bases.h"

#include <numeric>

#include "engine/basis/fewest_stamps.h"

namespace postage {

std::optional<Basis> settledRestrictedBasis(int stamps, int length) {
  static const std::vector<std::vector<int>> kSettled{
#include "restricted_bases_rows.inc"
  };
  for (const std::vector<int>& row : kSettled) {
    if (row[0] == stamps && std::ssize(row) == length + 2) return Basis(row.begin() + 1, row.end());
  }
  return std::nullopt;
}

Basis withSteps(BasisView basis, int at, int step, int count) {
  Basis longer(basis.begin(), basis.begin() + at);
  for (int i = 0; i < count; ++i) longer.push_back(basis[at] + i * step);
  for (auto element = basis.begin() + at; element != basis.end(); ++element) longer.push_back(*element + count * step);
  return longer;
}

Basis withOneMoreStep(int stamps, BasisView restricted) {
  std::vector<int> steps(restricted.size());
  std::adjacent_difference(restricted.begin(), restricted.end(), steps.begin());
  for (int step = 2 * std::ranges::max(steps); step > 0; --step) {
    for (int at = 0; at <= lengthOf(restricted); ++at) {
      Basis longer = withSteps(restricted, at, step, 1);
      if (isRestrictedWith(stamps, longer)) return longer;
    }
  }
  Basis dense(restricted.size() + 1);
  std::iota(dense.begin(), dense.end(), 0);
  return dense;
}

}  // namespace postage
