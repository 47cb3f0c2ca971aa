#include "cli/input/basis_line.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "cli/input/decoding.h"
#include "cli/input/values.h"

namespace postage::cli {
namespace {

constexpr std::string_view kSeparators = ",;&|";
constexpr std::string_view kOpening = "{[(";
constexpr std::string_view kClosing = "}])";
constexpr const char* kEllipsis = "...";
constexpr const char* kLikelyCause =
    "a table row often starts with the length or the range, so give the elements alone";

bool isOneOf(const std::string& token, std::string_view marks) {
  return token.size() == 1 && marks.find(token[0]) != std::string_view::npos;
}
bool isSeparator(const std::string& token) { return isOneOf(token, kSeparators); }

std::string inQuotes(const std::string& token) {
  return "'" + (token.size() > 20 ? token.substr(0, 20) + "..." : token) + "'";
}

void checkCount(std::size_t elements) {
  if (elements > kMostElements)
    throw InputError(fmt::format("the basis is past the limit of {} elements", kMostElements));
}

// A comment starts a line or follows a space. A spreadsheet's error, such as #N/A, is a lost value and no comment.
std::string_view withoutComment(std::string_view line) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::string_view rest = line.substr(at);
    const bool isMark = rest.starts_with('#') || rest.starts_with('%') || rest.starts_with("//");
    if (!isMark || (at > 0 && std::string_view(" \t\"\\").find(line[at - 1]) == std::string_view::npos)) continue;
    const std::string_view cell = rest.substr(0, rest.find_first_of(" \t,;\""));
    const bool isError = cell.starts_with('#') &&
                         std::ranges::none_of(cell, [](unsigned char c) { return std::islower(c) != 0; }) &&
                         (cell.ends_with('!') || cell.ends_with('?') || cell.find('/') != std::string_view::npos);
    if (isError) throw InputError(inQuotes(std::string(cell)) + " is a spreadsheet's error value");
    return line.substr(0, at);
  }
  return line;
}

// Separators at the ends are empty cells. One pair of brackets may enclose the rest.
void stripEnds(std::vector<std::string>& tokens) {
  const auto stripSeparators = [&] {
    while (!tokens.empty() && isSeparator(tokens.back())) tokens.pop_back();
    tokens.erase(tokens.begin(), std::ranges::find_if_not(tokens, isSeparator));
  };
  stripSeparators();
  if (tokens.size() >= 2 && isOneOf(tokens[0], kOpening) &&
      tokens.back() == kClosing.substr(kOpening.find(tokens[0][0]), 1)) {
    tokens = {tokens.begin() + 1, tokens.end() - 1};
    stripSeparators();
  }
}

// Appends what "... +step ... last" stands for. `fold` starts at the first ellipsis.
void expandFold(std::span<const std::string> fold, std::vector<int>& numbers) {
  if (numbers.empty() || fold.size() < 4 || !fold[1].starts_with('+') || fold[2] != kEllipsis) {
    throw InputError("an ellipsis needs its ends and its step, as in '30 ... +13 ... 264'");
  }
  const int first = numbers.back();
  const int step = elementOf(fold[1].substr(1));
  const int last = elementOf(fold[3]);
  if (step == 0 || last <= first || (last - first) % step != 0) {
    throw InputError(fmt::format("steps of {} do not lead from {} to {}", step, first, last));
  }
  checkCount(numbers.size() + (last - first) / step);
  while (numbers.back() < last) numbers.push_back(numbers.back() + step);
}

}  // namespace

std::vector<std::string> tokensOf(std::string_view line) {
  // What each spelling stands for: a token, or nothing but the end of a word.
  static const std::vector<std::pair<std::string_view, std::string_view>> kSpellings{{"\\cdots", kEllipsis},
                                                                                     {"\\ldots", kEllipsis},
                                                                                     {"\\dots", kEllipsis},
                                                                                     {"...", kEllipsis},
                                                                                     {"\\hline", ""},
                                                                                     {"```", ""},
                                                                                     {"\\\\", ""},
                                                                                     {"\\{", "{"},
                                                                                     {"\\}", "}"},
                                                                                     {"\\,", ""},
                                                                                     {"\\;", ""},
                                                                                     {"\\ ", ""}};
  line = withoutComment(line);
  std::vector<std::string> tokens;
  std::string word;
  const auto endWord = [&](std::string_view mark) {
    if (!word.empty() && word != "+") tokens.push_back(std::exchange(word, {}));
    if (!mark.empty() && !word.empty()) tokens.push_back(std::exchange(word, {}));
    if (!mark.empty()) tokens.emplace_back(mark);
    // Enough for the longest basis with a separator after each element.
    checkCount(tokens.size() / 4);
  };
  while (!line.empty()) {
    const auto spelling = std::ranges::find_if(kSpellings, [&](const auto& s) { return line.starts_with(s.first); });
    std::size_t size = 1;
    if (spelling != kSpellings.end()) {
      endWord(spelling->second);
      size = spelling->first.size();
    } else if (std::string_view(" \t\n\f\v$~\"'").find(line[0]) != std::string_view::npos) {
      endWord("");
    } else if (std::string_view(",;&|{[(}]):").find(line[0]) != std::string_view::npos) {
      endWord(line.substr(0, 1));
    } else {
      word += line[0];
    }
    line.remove_prefix(size);
  }
  if (!word.empty()) tokens.push_back(word);
  return tokens;
}

int elementOf(std::string token) {
  // A spreadsheet may show 4 as 4.0 or 4.00. But 4.000 could be four thousand.
  for (const std::string_view zeros : {".0", ".00"}) {
    if (token.ends_with(zeros)) token.resize(token.size() - zeros.size());
  }
  if (token.starts_with('-') && isNumber(token.substr(1))) throw InputError(inQuotes(token) + " is negative");
  if (!isNumber(token)) throw InputError(inQuotes(token) + " is not a whole number");
  if (token.size() > 1 && token[0] == '0') {
    throw InputError(inQuotes(token) +
                     " starts with a zero; if it is part of a larger number, leave out the separator");
  }
  return parseNumber(token.substr(0, 20), "an element");
}

bool isNumber(const std::string& token) {
  return !token.empty() && token.find_first_not_of("0123456789") == std::string::npos;
}

bool hasContent(const std::vector<std::string>& tokens) { return !std::ranges::all_of(tokens, isSeparator); }

std::vector<int> numbersIn(std::vector<std::string> tokens) {
  if (std::ranges::count(tokens, ":") > 0) {
    throw InputError(
        fmt::format("with what stands before ':', this is not an increasing list of elements; {}", kLikelyCause));
  }
  stripEnds(tokens);
  if (std::ranges::adjacent_find(tokens, [](auto& a, auto& b) { return isSeparator(a) && isSeparator(b); }) !=
      tokens.end()) {
    throw InputError("there is an empty cell between two elements");
  }
  std::erase_if(tokens, isSeparator);
  std::vector<int> numbers;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (isOneOf(tokens[at], kOpening) || isOneOf(tokens[at], kClosing)) {
      throw InputError(inQuotes(tokens[at]) +
                       " is out of place: one pair of brackets may enclose the whole basis, on one line");
    }
    if (tokens[at] == kEllipsis) {
      expandFold(std::span(tokens).subspan(at), numbers);
      at += 3;
    } else {
      numbers.push_back(elementOf(tokens[at]));
    }
  }
  return numbers;
}

Basis basisOf(std::vector<int> numbers) {
  if (numbers.empty()) throw InputError("there are no elements");
  if (const auto at = std::ranges::adjacent_find(numbers, std::greater_equal()); at != numbers.end()) {
    throw InputError(
        fmt::format("the numbers are not increasing: {} is followed by {}; {}", at[0], at[1], kLikelyCause));
  }
  if (numbers[0] != 0) numbers.insert(numbers.begin(), 0);
  checkCount(numbers.size());
  return numbers;
}

Basis parseBasis(std::string_view text, const std::string& name) {
  try {
    return basisOf(numbersIn(tokensOf(normalisedText(text))));
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

}  // namespace postage::cli
