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
  std::string text = "[";
  for (const auto number : numbers) {
    if (text.size() > 1) text += ',';
    const fmt::format_int digits(number);
    text.append(digits.data(), digits.size());
  }
  return text + ']';
}

// Empty if the text is not an array as toJsonArray writes one.
template <typename Number = int>
std::vector<Number> fromJsonArray(std::string_view text) {
  std::vector<Number> numbers;
  numbers.reserve(text.size() / 2);
  if (!text.starts_with('[') || !text.ends_with(']')) return {};
  const char* const last = &text.back();
  for (const char* separator = text.data(); separator != last;) {
    const auto [end, error] = std::from_chars(separator + 1, last, numbers.emplace_back());
    if (error != std::errc() || (end != last && *end != ',')) return {};
    separator = end;
  }
  return numbers;
}

}  // namespace postage
