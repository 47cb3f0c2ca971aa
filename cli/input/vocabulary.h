// What the words beside a basis, the names of columns and the keys of JSON mean.
#pragma once

#include <string_view>

namespace postage::cli {

// In a name of several words, the last of these that it has decides.
enum class Meaning {
  kUnknown,
  kFiller,  // such as "the" and "value"
  kLetter,  // authors differ on which is which, so it may be a length or a range
  kBasis,
  kLimit,  // such as "max": a range, unless it is the limit of something else
  kRange,
  kBasisOrLength,  // such as "elements"
  kBasisOrStamps,
  kStamps,
  kLength,
  kFirstGap,
  kAside,  // an id, a name or a time
};

// It may be several words run together, as in "max_value" or "firstGap".
Meaning meaningOf(std::string_view word);

// For words with spaces between them. What is in brackets, such as a unit, does not count.
Meaning meaningOfName(std::string_view name);

inline bool mayNameBasis(Meaning meaning) {
  return meaning == Meaning::kBasis || meaning == Meaning::kBasisOrLength || meaning == Meaning::kBasisOrStamps;
}

}  // namespace postage::cli
