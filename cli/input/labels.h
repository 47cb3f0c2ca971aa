// What a table or a text says about a basis.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/input/tokens.h"

namespace postage::cli {

enum class Subject { kUnknown, kLength, kRange };

struct Claim {
  int value = 0;
  Subject subject = Subject::kUnknown;

  bool operator==(const Claim&) const = default;
};

// The names of a table's columns, on each side of that of the basis.
struct Header {
  std::vector<std::string> before;
  std::vector<std::string> after;
};

// Empty unless the row has a name for a basis among other names.
std::optional<Header> headerIn(std::span<const Token> row);

// Whether a number after this word is a length or a range.
bool isClaimWord(const std::string& word);

// The claims among the tokens on one side of a basis. `columns` names them, if it has a name for each cell.
// A number after any other word, such as a time, is no claim.
std::vector<Claim> claimsIn(std::span<const Token> tokens, const std::vector<std::string>& columns);

// Such as "the length with the 0". Empty if no reading fits.
std::string readingOf(Claim claim, int length, int range, int stamps);

}  // namespace postage::cli
