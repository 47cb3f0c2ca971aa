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

Basis withOneMoreStep(int stamps, BasisView restricted) {
  std::vector<int> steps(restricted.size());
  std::adjacent_difference(restricted.begin(), restricted.end(), steps.begin());
  for (int step = 2 * std::ranges::max(steps); step > 0; --step) {
    for (std::size_t at = 0; at < restricted.size(); ++at) {
      Basis longer(restricted.begin(), restricted.begin() + static_cast<std::ptrdiff_t>(at) + 1);
      for (const int element : restricted.subspan(at)) longer.push_back(element + step);
      if (isRestrictedWith(stamps, longer)) return longer;
    }
  }
  Basis dense(restricted.size() + 1);
  std::iota(dense.begin(), dense.end(), 0);
  return dense;
}

}  // namespace postage
