#include "engine/cover/proof.h"

#include "engine/basis/published.h"

namespace postage {

std::optional<ProvenRange> provenRange(int length, bool restricted) {
  const std::optional<int> range = restricted ? settledRestrictedRange(length) : publishedN2(length);
  if (!range) return std::nullopt;
  if (length == 0) return ProvenRange{};
  if (!restricted) return ProvenRange{*range, {Proof::Method::kPublishedSearch, {{length, *range}}}};
  const auto method =
      length < kLastSettledRestricted ? Proof::Method::kPublishedSearch : Proof::Method::kRecordedSearch;
  return ProvenRange{*range, {method, restrictedAssumptions(length, *range)}};
}

}  // namespace postage
