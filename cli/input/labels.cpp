#include "cli/input/labels.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace postage::cli {
namespace {

using Kind = Token::Kind;

std::string keyOf(const std::string& word) {
  std::string key;
  for (const unsigned char c : word) {
    if (std::isalnum(c) != 0) key += static_cast<char>(std::tolower(c));
  }
  return key;
}

// Authors differ on which letter is which, so a letter may be either.
std::optional<Subject> subjectOf(const std::string& word) {
  using enum Subject;
  static const std::map<std::string, Subject> kWords{{"k", kUnknown},
                                                     {"n", kUnknown},
                                                     {"m", kUnknown},
                                                     {"r", kUnknown},
                                                     {"a", kUnknown},
                                                     {"n2", kUnknown},
                                                     {"length", kLength},
                                                     {"len", kLength},
                                                     {"size", kLength},
                                                     {"elements", kLength},
                                                     {"sensors", kLength},
                                                     {"terms", kLength},
                                                     {"denominations", kLength},
                                                     {"range", kRange},
                                                     {"nmax", kRange},
                                                     {"reach", kRange},
                                                     {"reaches", kRange},
                                                     {"covers", kRange},
                                                     {"gap", kRange},
                                                     {"firstgap", kRange}};
  const auto known = kWords.find(keyOf(word));
  return known == kWords.end() ? std::nullopt : std::optional(known->second);
}

bool namesTheBasis(const std::string& word) {
  static const std::set<std::string> kWords{"basis",     "bases",  "set",       "sets",  "solution",
                                            "solutions", "stamps", "positions", "array", "ak"};
  return kWords.contains(keyOf(word));
}

// The word that the number at `at` belongs to, as in "k = 3", "range is 8" or "4 sensors". Null for a bare number.
const Token* wordFor(std::span<const Token> tokens, std::size_t at) {
  const auto isJoined = [&](std::size_t i) { return tokens[i].before == Separator::kSpace; };
  const bool hasUnit =
      at + 1 < tokens.size() && tokens[at + 1].is(Kind::kWord) && isJoined(at + 1) &&
      (at + 2 == tokens.size() || !(tokens[at + 2].is(Kind::kColon) || tokens[at + 2].is(Kind::kNumber)));
  for (std::size_t i = at; i > 0 && isJoined(i);) {
    const Token& token = tokens[--i];
    if (token.is(Kind::kNumber)) {
      // Only the arguments of "n2(3) = 8" stand between a word and its number.
      if (!tokens[i + 1].is(Kind::kClose)) break;
      while (i > 0 && !tokens[i].is(Kind::kOpen)) --i;
    } else if (token.is(Kind::kFaulty)) {
      break;
    } else if (token.is(Kind::kWord) && token.text != "is" && token.text != "of") {
      return hasUnit && !subjectOf(token.text) ? &tokens[at + 1] : &token;
    }
  }
  return hasUnit ? &tokens[at + 1] : nullptr;
}

}  // namespace

bool isClaimWord(const std::string& word) { return subjectOf(word).has_value(); }

std::optional<Header> headerIn(std::span<const Token> row) {
  const bool hasCells = std::ranges::any_of(row, [](const Token& token) { return token.before != Separator::kSpace; });
  std::vector<std::string> names;
  int depth = 0;
  bool isNewCell = true;
  for (const Token& token : row) {
    depth += (token.is(Kind::kOpen) ? 1 : 0) - (token.is(Kind::kClose) ? 1 : 0);
    isNewCell = isNewCell || !hasCells || token.before != Separator::kSpace;
    if (depth > 0 || !token.is(Kind::kWord)) continue;
    // Of several words in a cell, one that means something names it.
    if (std::exchange(isNewCell, false)) names.emplace_back();
    if (!isClaimWord(names.back()) && !namesTheBasis(names.back())) names.back() = token.text;
  }
  const auto basis = std::find_if(names.rbegin(), names.rend(), namesTheBasis).base();
  if (basis == names.begin() || names.size() < 2) return std::nullopt;
  return Header{{names.begin(), basis - 1}, {basis, names.end()}};
}

std::vector<Claim> claimsIn(std::span<const Token> tokens, const std::vector<std::string>& columns) {
  const auto isCell = [](const Token& token) {
    return token.is(Kind::kNumber) || token.is(Kind::kWord) || token.is(Kind::kFaulty);
  };
  const bool isNamed = std::ranges::count_if(tokens, isCell) == std::ssize(columns);
  std::vector<Claim> claims;
  for (std::size_t at = 0, cell = 0; at < tokens.size(); cell += isCell(tokens[at]) ? 1 : 0, ++at) {
    if (!tokens[at].is(Kind::kNumber)) continue;
    const Token* word = wordFor(tokens, at);
    // In "n(2, 3)" the 2 is the number of stamps.
    const bool isFirstOfTwo = word != nullptr && at > 0 && tokens[at - 1].is(Kind::kOpen) && at + 1 < tokens.size() &&
                              tokens[at + 1].is(Kind::kNumber);
    const std::optional<Subject> subject = isNamed           ? subjectOf(columns[cell])
                                           : word != nullptr ? subjectOf(word->text)
                                                             : Subject::kUnknown;
    if (subject && !isFirstOfTwo) claims.push_back({tokens[at].value, *subject});
  }
  return claims;
}

std::string readingOf(Claim claim, int length, int range, int stamps) {
  if (claim.subject != Subject::kRange && claim.value == length) return "the length without the 0";
  if (claim.subject != Subject::kLength && claim.value == range) return "the range";
  if (claim.subject != Subject::kRange && claim.value == length + 1) return "the length with the 0";
  if (claim.subject != Subject::kLength && claim.value == range + 1) return "the first gap";
  return claim.subject == Subject::kUnknown && claim.value == stamps && stamps != 2 ? "the number of stamps" : "";
}

}  // namespace postage::cli
