#include "cli/input/range_marks.h"

#include <algorithm>
#include <charconv>

#include "cli/input/numbers.h"
#include "cli/input/vocabulary.h"

namespace postage::cli {
namespace {

using Kind = Token::Kind;

bool hasList(std::span<const Token> tokens) {
  const auto startList = [](const Token& a, const Token& b) {
    return a.is(Kind::kNumber) && b.is(Kind::kNumber) && a.value <= 1;
  };
  return std::ranges::adjacent_find(tokens, startList) != tokens.end();
}

}  // namespace

bool startsWithArrow(std::string_view text) {
  return std::ranges::any_of(kArrows, [&](std::string_view arrow) { return text.starts_with(arrow); });
}

bool followsMarkOfRange(std::span<const Token> before) {
  for (std::size_t at = before.size(); at-- > 0;) {
    const Token& token = before[at];
    if (token.is(Kind::kColon)) continue;
    if (!token.is(Kind::kWord)) return token.is(Kind::kArrow);
    const Meaning meaning = meaningOf(token.text);
    if (meaning != Meaning::kFiller)
      return meaning == Meaning::kLimit || meaning == Meaning::kRange || meaning == Meaning::kFirstGap;
  }
  return false;
}

std::optional<Token> takeOneRange(std::string_view& rest, const Tokens& before) {
  if (!isDigit(rest[0])) return std::nullopt;
  const bool isMarked = followsMarkOfRange(before);
  std::string_view text = rest;
  std::optional<int> value = takeGroupedNumber(text, ",'_");
  const bool isGrouped =
      value &&
      (isMarked || ((before.empty() || !before.back().is(Kind::kNumber)) && startsWithArrow(afterSpaces(text))));
  if (!isGrouped) {
    if (!isMarked || rest[0] > '1') return std::nullopt;
    const std::string_view link = afterSpaces(rest.substr(1));
    constexpr std::string_view kLinks[] = {"...", "..", "--", "-", "to ", "through "};
    const auto* const found = std::ranges::find_if(kLinks, [&](std::string_view one) { return link.starts_with(one); });
    if (found == std::end(kLinks)) return std::nullopt;
    text = afterSpaces(link.substr(found->size()));
    value = takeGroupedNumber(text, ",'_");
    if (!value) {
      const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value.emplace());
      if (error != std::errc()) return std::nullopt;
      text.remove_prefix(end - text.data());
    }
    if (goesOn(text, *value)) return std::nullopt;
  }
  rest = text;
  return Token{.kind = Kind::kNumber, .value = *value, .endsSpan = !isGrouped};
}

bool goesOn(std::string_view text, int last) {
  text.remove_prefix(std::min(text.find_first_not_of(" ,"), text.size()));
  int next = 0;
  std::from_chars(text.data(), text.data() + text.size(), next);
  return next > last;
}

bool isPlaceOfSpan(const Tokens& tokens) {
  if (tokens.size() < 2) return false;
  const Token& previous = tokens[tokens.size() - 2];
  if (previous.is(Kind::kNumber))
    return tokens.back().before == Separator::kColumn && previous.before < Separator::kColumn && tokens.size() > 2;
  if (previous.is(Kind::kWord)) return !mayNameBasis(meaningOf(previous.text));
  return previous.text != "{" && previous.text != "[" && hasList(tokens);
}

void foldCoveredValues(Tokens& tokens) {
  auto first = tokens.end() - 1;
  while (first != tokens.begin() && first[-1].is(Kind::kNumber) && first[-1].value + 1 == first->value) --first;
  if (first->value > 1 || tokens.end() - first < 3 || first == tokens.begin() || !first[-1].is(Kind::kOpen)) return;
  const std::span before(tokens.begin(), first - 1);
  if (!followsMarkOfRange(before) || !hasList(before)) return;
  tokens.erase(first, tokens.end() - 1);
  tokens.back().endsSpan = true;
}

}  // namespace postage::cli
