#include "cli/input/labels.h"

#include <fmt/format.h>

#include <algorithm>

#include "cli/input/markup.h"
#include "cli/input/numbers.h"
#include "cli/input/range_marks.h"
#include "engine/basis/basis.h"

namespace postage::cli {
namespace {

using Kind = Token::Kind;

// The word that the number at `at` comes after, as in "k = 3" or "range is 8". It is a filler only if no other is
// there.
const Token* wordBefore(std::span<const Token> tokens, std::size_t at) {
  const Token* filler = nullptr;
  for (std::size_t i = at; i > 0 && tokens[i].before == Separator::kSpace;) {
    const Token& token = tokens[--i];
    if (token.is(Kind::kNumber)) {
      // Only the arguments of "n2(3) = 8" stand between a word and its number.
      if (!tokens[i + 1].is(Kind::kClose)) break;
      while (i > 0 && !tokens[i].is(Kind::kOpen)) --i;
    } else if (token.is(Kind::kFaulty)) {
      break;
    } else if (token.is(Kind::kWord)) {
      if (meaningOf(token.text) != Meaning::kFiller) return &token;
      if (token.text != "is" && token.text != "of") filler = &token;
    }
  }
  return filler;
}

// As in "4 sensors".
const Token* unitAfter(std::span<const Token> tokens, std::size_t at) {
  if (at + 1 == tokens.size() || !tokens[at + 1].is(Kind::kWord) || tokens[at + 1].before != Separator::kSpace)
    return nullptr;
  const bool hasOwnNumber =
      at + 2 < tokens.size() && (tokens[at + 2].is(Kind::kColon) || tokens[at + 2].is(Kind::kNumber));
  return hasOwnNumber ? nullptr : &tokens[at + 1];
}

bool touchesArrow(std::span<const Token> tokens, std::size_t at) {
  const bool isInBrackets =
      at > 0 && at + 1 < tokens.size() && tokens[at - 1].is(Kind::kOpen) && tokens[at + 1].is(Kind::kClose);
  const std::size_t step = isInBrackets ? 2 : 1;
  return (at >= step && tokens[at - step].is(Kind::kArrow)) ||
         (at + step < tokens.size() && tokens[at + step].is(Kind::kArrow));
}

void addLabelAt(std::span<const Token> tokens, std::size_t at, Labels& labels) {
  const int value = tokens[at].value;
  const auto claim = [&](Subject subject) { labels.claims.push_back({value, subject}); };
  if (tokens[at].endsSpan) return claim(Subject::kRange);
  const Token* word = wordBefore(tokens, at);
  const Token* unit = unitAfter(tokens, at);
  const Meaning ofWord = word != nullptr ? meaningOf(word->text) : Meaning::kUnknown;
  const Meaning ofUnit = unit != nullptr ? meaningOf(unit->text) : Meaning::kUnknown;
  if (word != nullptr && at > 0 && tokens[at - 1].is(Kind::kOpen) && at + 1 < tokens.size() &&
      tokens[at + 1].is(Kind::kNumber)) {
    if (ofWord == Meaning::kLetter) claim(Subject::kLikelyStamps);
    return;
  }
  // In "max 3 elements: ...", the word may go with the number or with the list.
  if (ofWord == Meaning::kLimit && unit == nullptr && at + 3 == tokens.size() && tokens[at + 1].is(Kind::kWord) &&
      meaningOf(tokens[at + 1].text) > Meaning::kRange)
    return claim(Subject::kUnknown);
  const bool isByUnit =
      unit != nullptr && (!subjectOf(ofWord) || (ofWord == Meaning::kLimit && ofUnit > Meaning::kRange));
  if (!isByUnit && ofWord == Meaning::kRange && ofUnit == Meaning::kFiller && unit->text.ends_with('s') &&
      unit->text != "is")
    return claim(Subject::kValuesCovered);
  // "3 stamps" may be said of the elements too, and "17 h" is a time.
  const bool isVague = isByUnit && (ofUnit == Meaning::kBasisOrStamps || ofUnit == Meaning::kStamps);
  if (const std::optional<Subject> subject = subjectOf(isByUnit ? ofUnit : ofWord); subject && !isVague)
    return claim(*subject);
  if (ofWord == Meaning::kAside || ofUnit == Meaning::kAside) return;
  if (touchesArrow(tokens, at) && !isVague) return claim(Subject::kByArrow);
  if (word == nullptr && unit == nullptr) return claim(Subject::kUnknown);
  labels.unread.push_back(
      fmt::format("{} {} {}", value, isByUnit ? "before" : "after", inQuotes((isByUnit ? unit : word)->text)));
}

}  // namespace

void Labels::append(const Labels& others) {
  claims.insert(claims.end(), others.claims.begin(), others.claims.end());
  unread.insert(unread.end(), others.unread.begin(), others.unread.end());
}

std::optional<Subject> subjectOf(Meaning meaning) {
  switch (meaning) {
    case Meaning::kLetter:
      return Subject::kUnknown;
    case Meaning::kLimit:
    case Meaning::kRange:
      return Subject::kRange;
    case Meaning::kBasisOrLength:
    case Meaning::kLength:
      return Subject::kLength;
    case Meaning::kBasisOrStamps:
    case Meaning::kStamps:
      return Subject::kStamps;
    case Meaning::kFirstGap:
      return Subject::kFirstGap;
    default:
      return std::nullopt;
  }
}

Labels labelsAmong(std::span<const Token> tokens) {
  Labels labels;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (tokens[at].is(Kind::kNumber)) addLabelAt(tokens, at, labels);
    if (!tokens[at].is(Kind::kFaulty)) continue;
    if (followsMarkOfRange(tokens.first(at))) throw InputError("as a range, " + tokens[at].text);
    const Token* word = wordBefore(tokens, at);
    if (word == nullptr || meaningOf(word->text) != Meaning::kAside)
      labels.unread.push_back(tokens[at].text.substr(0, tokens[at].text.find("' ") + 1));
  }
  return labels;
}

std::optional<Labels> remarkIn(std::span<const Token> row) {
  for (std::size_t at = 0; at < row.size(); ++at) {
    const bool isList = at > 0 && row[at].is(Kind::kNumber) && row[at - 1].is(Kind::kNumber);
    if (isList || row[at].is(Kind::kFaulty) ||
        (row[at].is(Kind::kWord) && meaningOf(row[at].text) == Meaning::kUnknown))
      return std::nullopt;
  }
  // "1 -> 3" and "basis 1, range 3" have a basis.
  const Labels labels = labelsAmong(row);
  const auto isMarked = [](Claim claim) { return claim.subject != Subject::kUnknown; };
  const bool mayHaveBasis =
      std::ranges::any_of(row, [](const Token& token) { return token.is(Kind::kNumber) && token.value <= 1; });
  if (mayHaveBasis || std::ranges::none_of(labels.claims, isMarked)) return std::nullopt;
  return labels;
}

int numberInField(const std::string& text, const std::string& name) {
  const std::size_t begin = text.find_first_of(kAllDigits);
  std::string_view digits = std::string_view(text).substr(begin, text.find_last_of(kAllDigits) + 1 - begin);
  if (const std::optional<int> grouped = takeGroupedNumber(digits, ",. '_"); grouped && digits.empty()) return *grouped;
  const Tokens tokens = tokensOf("range " + text.substr(begin > 0 && text[begin - 1] == '-' ? begin - 1 : begin));
  const auto isNumber = [](const Token& token) { return token.is(Token::Kind::kNumber); };
  if (tokens.size() < 2 || !isNumber(tokens[1]) || (tokens.size() > 2 && isNumber(tokens[2])))
    throw InputError(fmt::format("{} under {} is not one whole number", inQuotes(text), inQuotes(name)));
  return tokens[1].value;
}

std::string readingOf(Claim claim, int length, int range, int stamps) {
  using enum Subject;
  const auto fits = [&](int value, std::initializer_list<Subject> subjects) {
    return claim.value == value && (claim.subject == kUnknown || std::ranges::count(subjects, claim.subject) > 0);
  };
  if (fits(length, {kLength})) return "the length without the 0";
  if (fits(range, {kRange, kByArrow, kValuesCovered})) return "the range";
  if (fits(length + 1, {kLength})) return "the length with the 0";
  if (fits(range + 1, {kFirstGap, kValuesCovered})) return "the first gap";
  return stamps != 2 && fits(stamps, {}) ? "the number of stamps" : "";
}

}  // namespace postage::cli
