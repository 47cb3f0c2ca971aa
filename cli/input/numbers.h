// Whole numbers as people write them.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

namespace postage::cli {

constexpr const char* kAllDigits = "0123456789";

inline bool isDigit(char c) { return c >= '0' && c <= '9'; }
inline bool hasDigit(std::string_view text) { return std::ranges::any_of(text, isDigit); }

inline std::string_view afterSpaces(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(' '), text.size()));
}

// Throws InputError unless the word is plainly a whole number. It may have a sign, or be written as a float.
int wholeNumberIn(std::string_view word);

// For a place that has one number, where "1,045" and "1 045" are a thousand and more. Takes it off the text.
std::optional<int> takeGroupedNumber(std::string_view& text, std::string_view separators);

}  // namespace postage::cli
