// The marks that make a number a range, and the ways to write one, such as "1,045" and "1..15".
#pragma once

#include <optional>
#include <span>

#include "cli/input/tokens.h"

namespace postage::cli {

inline constexpr std::string_view kArrows[] = {"|->", "-->", "==>", "<--", "->", "=>", "<-"};
bool startsWithArrow(std::string_view text);

// Whether these end in an arrow, or in words such as "max value =".
bool followsMarkOfRange(std::span<const Token> before);

// Where a word or an arrow says that a range stands, "1,045", "1-15" and "1 to 15" are one. Takes it off the text.
std::optional<Token> takeOneRange(std::string_view& rest, const Tokens& before);

// Whether a greater number is next.
bool goesOn(std::string_view text, int last);

// Whether a "1..15" that starts at the last token is what the sums cover: alone among words, or after a list.
bool isPlaceOfSpan(const Tokens& tokens);

// As in "{1, 3, 4} covers {0, 1, 2, 3, 4, 5, 6, 7, 8}", before the last bracket. Leaves the 8.
void foldCoveredValues(Tokens& tokens);

}  // namespace postage::cli
