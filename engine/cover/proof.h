// What is proven about the best bases without a database, and what each proof rests on.
#pragma once

#include <optional>

#include "engine/planning/bounds.h"

namespace postage {

struct Proof {
  enum class Method { kCounting, kPublishedSearch, kRecordedSearch, kSearchJustNow };

  Method method = Method::kCounting;
  Assumptions assumes{};
  std::string source{};  // of a published result for more than two stamps
};

struct ProvenRange {
  int range = 0;
  Proof proof;
};

// The greatest range there is, where that is proven.
std::optional<ProvenRange> provenRange(int length, bool restricted, int stamps = 2);

}  // namespace postage
