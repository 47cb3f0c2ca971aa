// The numbers, words and marks of a row, with folds and ranges written out.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace postage::cli {

// The time for a range grows with the square of this.
constexpr std::size_t kMostElements = 20'001;

// From the weakest up. A stronger one parts cells that a weaker one is used within.
enum class Separator { kSpace, kComma, kSemicolon, kColumn };

struct Token {
  enum class Kind {
    kNumber,
    kWord,
    kFaulty,  // starts like a number, but is no whole one
    kOpen,
    kClose,
    kColon,  // or an equals sign
    kArrow,
  };

  Kind kind = Kind::kWord;
  std::string text{};  // of a word; for a faulty number, what is wrong with it
  int value = 0;
  Separator before = Separator::kSpace;
  bool isAfterEmptyCell = false;
  bool isAfterSpace = false;
  bool endsSpan = false;  // the 15 of "covers 1..15"

  [[nodiscard]] bool is(Kind other) const { return kind == other; }
};
using Tokens = std::vector<Token>;

// Needs text without markup. Throws InputError for a fold or a range that does not work out.
Tokens tokensOf(std::string_view row);

void requireFewElements(std::size_t count);

}  // namespace postage::cli
