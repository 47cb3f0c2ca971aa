#include "cli/output/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace postage::cli {

namespace {

void appendNumber(std::string& text, std::int64_t number) {
  const fmt::format_int digits(number);
  text.append(digits.data(), digits.size());
}

template <typename Element>
std::string listed(std::span<const Element> basis, char separator) {
  constexpr std::size_t kMostCharacters = std::numeric_limits<Element>::digits10 + 3;
  std::string text(kMostCharacters * basis.size(), separator);
  char* end = text.data();
  for (const Element element : basis) end = std::to_chars(end, end + kMostCharacters, element).ptr + 1;
  text.resize(std::max<std::ptrdiff_t>(end - text.data() - 1, 0));
  return text;
}

template <typename Element>
std::string folded(std::span<const Element> basis, std::string_view separator, std::string_view ellipsis) {
  // The fold takes three cells, so it has to hide more than that.
  constexpr std::size_t kFewestSteps = 5;
  std::string text;
  for (std::size_t at = 0; at < basis.size();) {
    if (at > 0) text += separator;
    appendNumber(text, basis[at]);
    std::size_t end = at + 1;
    while (end + 1 < basis.size() && basis[end + 1] - basis[end] == basis[at + 1] - basis[at]) ++end;
    if (end - at >= kFewestSteps) {
      text += fmt::format("{0}{1}{0}+{2}{0}{1}", separator, ellipsis, basis[at + 1] - basis[at]);
      at = end;
    } else {
      ++at;
    }
  }
  return text;
}

}  // namespace

std::string listText(BasisView basis, char separator) { return listed(basis, separator); }

std::string foldedText(BasisView basis, std::string_view separator, std::string_view ellipsis) {
  return folded(basis, separator, ellipsis);
}

std::string listText(WideView basis, char separator) { return listed(basis, separator); }

std::string foldedText(WideView basis, std::string_view separator, std::string_view ellipsis) {
  return folded(basis, separator, ellipsis);
}

std::string durationText(double seconds) {
  constexpr double kDay = 86400;
  if (seconds < 10) return fmt::format("{:.2f} s", seconds);
  if (seconds >= 730 * kDay) return fmt::format("{:.3g} years", seconds / (365.25 * kDay));
  const long whole = std::lround(seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  if (whole < 2L * 86400) return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
  return fmt::format("{} days {} h", whole / 86400, whole / 3600 % 24);
}

std::string sizeText(double bytes) {
  constexpr std::array kUnits{"bytes", "kB", "MB", "GB", "TB", "PB", "EB"};
  std::size_t unit = 0;
  for (; bytes >= 999.5 && unit + 1 < kUnits.size(); ++unit) bytes /= 1000;
  return fmt::format("{:.{}f} {}", bytes, bytes < 10 && unit > 0 ? 1 : 0, kUnits[unit]);
}

std::string percentText(double fraction) { return fmt::format("{:.1f}%", std::floor(1000 * fraction) / 10); }

std::string withDigitsGrouped(std::string text) {
  constexpr const char* kDigits = "0123456789";
  for (std::size_t begin = text.find_first_of(kDigits), end = 0; begin != std::string::npos;
       begin = text.find_first_of(kDigits, end)) {
    end = std::min(text.find_first_not_of(kDigits, begin), text.size());
    if (end - begin < 5) continue;
    for (std::size_t at = end; at > begin + 3; at -= 3, ++end) text.insert(at - 3, ",");
  }
  return text;
}

std::string counted(std::uint64_t count, const std::string& singular) {
  if (count == 1) return "1 " + singular;
  if (singular.ends_with("is")) return fmt::format("{} {}es", count, singular.substr(0, singular.size() - 2));
  return fmt::format("{} {}{}", count, singular, singular.ends_with('x') ? "es" : "s");
}

std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](unsigned char c) { return c < ' ' || c == 127; }, '?');
  return result;
}

}  // namespace postage::cli
