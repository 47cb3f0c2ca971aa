// What a table or a text says about a basis.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/input/tokens.h"
#include "cli/input/vocabulary.h"

namespace postage::cli {

enum class Subject {
  kUnknown,
  kLength,
  kRange,
  kByArrow,  // a range too
  kFirstGap,
  kValuesCovered,  // with or without the 0
  kStamps,
  kLikelyStamps,  // the 3 of "n(3, 4)"
};

struct Claim {
  int value = 0;
  Subject subject = Subject::kUnknown;

  [[nodiscard]] bool isOfRange() const { return subject >= Subject::kRange && subject <= Subject::kValuesCovered; }
  bool operator==(const Claim&) const = default;
};

struct Labels {
  void append(const Labels& others);

  std::vector<Claim> claims;
  std::vector<std::string> unread;  // what may be a claim but has an unknown name, such as "99 after 'score'"
};

// Empty if a number of that name is no claim.
std::optional<Subject> subjectOf(Meaning meaning);

// Among tokens that are in no basis.
Labels labelsAmong(std::span<const Token> tokens);

// Empty unless the row has only claims that words or arrows mark, such as "MAX=7".
std::optional<Labels> remarkIn(std::span<const Token> row);

// For a cell or a key that has one number, so that any separator in it groups digits. Marks and words around it are
// notes. Needs a digit. Throws InputError, with the name, unless it is one whole number.
int numberInField(const std::string& text, const std::string& name);

// Such as "the length with the 0". Empty if no reading fits.
std::string readingOf(Claim claim, int length, int range, int stamps);

}  // namespace postage::cli
