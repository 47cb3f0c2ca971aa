#include "engine/construction/stamps/factors.h"

#include <numeric>

#include "engine/basis/published.h"
#include "engine/basis/published_stamps.h"
#include "engine/construction/best.h"

namespace postage {
namespace {

// Past this length the promises for two stamps take too long to list, and are close to a square.
constexpr int kLastListedPromise = 200;

std::optional<WideBasis> listedFactor(int stamps, int length) {
  // Each beats any that is published.
  static const std::vector<std::vector<int>> kOfBeam{
#include "beam_bases_rows.inc"
  };
  for (const std::vector<int>& row : kOfBeam) {
    if (row[0] == stamps && std::ssize(row) == length + 3)
      return WideBasis(BasisView(row).subspan(2), row[1], "this program's beam search");
  }
  const std::optional<PublishedBasis> published = publishedBasis(stamps, length);
  if (published) return WideBasis(published->basis, published->range, published->source);
  return std::nullopt;
}

}  // namespace

double factorRangeOf(int stamps, int length) {
  if (stamps == 1) return length;
  if (stamps > 2) return static_cast<double>(listedFactor(stamps, length).value_or(WideBasis()).range);
  if (const std::optional<int> range = publishedN2(length)) return *range;
  if (length <= kLastListedPromise) return static_cast<double>(bestPromise(length, false));
  static const double kPerSquare =
      factorRangeOf(2, kLastListedPromise) / ((kLastListedPromise + 3) * (kLastListedPromise + 3));
  return kPerSquare * (length + 3) * (length + 3);
}

WideBasis factorOf(int stamps, int length) {
  if (stamps > 2) return listedFactor(stamps, length).value();
  if (stamps == 2) return WideBasis(bestKnown(length, false));
  Basis all(length + 1);
  std::iota(all.begin(), all.end(), 0);
  return {all, length, "the definition"};
}

}  // namespace postage
