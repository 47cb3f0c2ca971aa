// Lists of numbers as the database holds them: JSON arrays. These run once for each prefix, so they are kept lean.
#pragma once

#include <fmt/format.h>

#include <charconv>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace postage {

template <typename Numbers>
std::string toJsonArray(const Numbers& numbers) {
  constexpr std::size_t kMostCharacters = 21;  // of a number and its comma
  std::string text(2 + kMostCharacters * std::size(numbers), '[');
  char* end = text.data() + 1;
  for (const auto number : numbers) {
    if (end != text.data() + 1) *end++ = ',';
    end = std::to_chars(end, end + kMostCharacters, number).ptr;
  }
  *end++ = ']';
  text.resize(end - text.data());
  return text;
}

// Leaves `numbers` empty if the text is not an array as toJsonArray writes one.
template <typename Number>
void readJsonArray(std::string_view text, std::vector<Number>& numbers) {
  numbers.clear();
  if (!text.starts_with('[') || !text.ends_with(']')) return;
  numbers.reserve(text.size() / 2);
  const char* const last = &text.back();
  for (const char* separator = text.data(); separator != last;) {
    const auto [end, error] = std::from_chars(separator + 1, last, numbers.emplace_back());
    if (error != std::errc() || (end != last && *end != ',')) return numbers.clear();
    separator = end;
  }
}

template <typename Number = int>
std::vector<Number> fromJsonArray(std::string_view text) {
  std::vector<Number> numbers;
  readJsonArray(text, numbers);
  return numbers;
}

}  // namespace postage
