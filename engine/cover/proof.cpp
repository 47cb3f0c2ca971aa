#include "engine/cover/proof.h"

#include "engine/basis/published.h"
#include "engine/basis/published_stamps.h"
#include "engine/construction/restricted_bases.h"
#include "engine/planning/problem.h"

namespace postage {

namespace {

std::optional<ProvenRange> provenRangeWith(int stamps, int length, bool restricted) {
  if (length == 0) return ProvenRange{};
  if (restricted) {
    const std::optional<Basis> settled = settledRestrictedBasis(stamps, length);
    if (!settled) return std::nullopt;
    const int range = stamps * settled->back();
    return ProvenRange{range,
                       {Proof::Method::kRecordedSearch, assumptionsOf({.length = length, .stamps = stamps}, range)}};
  }
  const std::optional<PublishedBasis> published = publishedBasis(stamps, length);
  if (!published || !published->isExtremal) return std::nullopt;
  return ProvenRange{published->range,
                     {Proof::Method::kPublishedSearch, {{length, published->range}}, published->source}};
}

}  // namespace

std::optional<ProvenRange> provenRange(int length, bool restricted, int stamps) {
  if (stamps != 2) return provenRangeWith(stamps, length, restricted);
  const std::optional<int> range = restricted ? settledRestrictedRange(length) : publishedN2(length);
  if (!range) return std::nullopt;
  if (length == 0) return ProvenRange{};
  if (!restricted) return ProvenRange{*range, {Proof::Method::kPublishedSearch, {{length, *range}}}};
  const auto method =
      length < kLastSettledRestricted ? Proof::Method::kPublishedSearch : Proof::Method::kRecordedSearch;
  return ProvenRange{*range, {method, restrictedAssumptions(length, *range)}};
}

}  // namespace postage
