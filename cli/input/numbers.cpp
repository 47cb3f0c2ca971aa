#include "cli/input/numbers.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "cli/input/markup.h"
#include "cli/input/values.h"

namespace postage::cli {

int wholeNumberIn(std::string_view word) {
  const std::string_view digits = word.substr(word.starts_with('-') ? 1 : 0);
  double number = -1;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  // 4.0 and 4.00 are four, but 4.000 could be four thousand.
  if (digits.empty() || !isDigit(digits[0]) || end != digits.data() + digits.size() || number != std::floor(number) ||
      digits.ends_with(".000")) {
    const bool isHalf = number - std::floor(number) == 0.5 || digits.find("/2") != std::string_view::npos;
    throw InputError(inQuotes(word) + " is not a whole number" +
                     (isHalf ? "; if these are positions in wavelengths, double them to count half wavelengths" : ""));
  }
  if (digits.size() > 1 && digits[0] == '0' && isDigit(digits[1])) {
    throw InputError(inQuotes(word) + " starts with a zero; if it is part of a larger number, leave out the separator");
  }
  if (error != std::errc() || number > kGreatestNumber) {
    throw InputError(fmt::format("{} is past the limit of {} for an element", inQuotes(word), kGreatestNumber));
  }
  return static_cast<int>(word.starts_with('-') ? -number : number);
}

std::optional<int> takeGroupedNumber(std::string_view& text, std::string_view separators) {
  const auto digitsFrom = [&](std::size_t at) {
    return std::min(text.find_first_not_of(kAllDigits, at), text.size()) - at;
  };
  const std::size_t first = digitsFrom(0);
  if (first == 0 || first > 3 || text[0] == '0') return std::nullopt;
  std::string digits(text.substr(0, first));
  std::size_t end = first;
  for (; end < text.size() && text[end] == text[first] && separators.find(text[end]) != std::string_view::npos &&
         digitsFrom(end + 1) == 3;
       end += 4)
    digits += text.substr(end + 1, 3);
  if (end == first || digits.size() > 9) return std::nullopt;
  text.remove_prefix(end);
  return wholeNumberIn(digits);
}

}  // namespace postage::cli
