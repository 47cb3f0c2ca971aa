#include "cli/input/runs.h"

#include <fmt/ranges.h>

#include <algorithm>

#include "cli/input/markup.h"
#include "cli/input/numbers.h"

namespace postage::cli {

using Kind = Token::Kind;

Row::Row(const Tokens& tokens, Conventions conventions) : tokens_(tokens), conventions_(conventions) {
  const auto isElement = [&](std::size_t at) { return isA(at, Kind::kNumber) && !tokens_[at].endsSpan; };
  for (std::size_t begin = 0, end = 0; begin < tokens_.size(); begin = std::max(end, begin + 1)) {
    for (end = begin; isElement(end) && (end == begin || !tokens_[end].isAfterEmptyCell);) ++end;
    if (end == begin) continue;
    const bool isParted = endsInLabel({begin, end});
    addCells({begin, end - (isParted ? 1 : 0)}, Separator::kColumn);
    if (isParted) runs_.push_back({end - 1, end});
  }
}

std::vector<int> Row::numbersIn(Run run) const {
  std::vector<int> numbers(run.size());
  std::ranges::transform(between(run.begin, run.end), numbers.begin(), &Token::value);
  return numbers;
}

std::string Row::textOf(Run run) const {
  constexpr std::size_t kMostShown = 8;
  if (run.size() <= kMostShown) return fmt::format("{}", fmt::join(numbersIn(run), " "));
  return fmt::format("{} {} ... {}", valueAt(run.begin), valueAt(run.begin + 1), valueAt(run.end - 1));
}

Run Row::increasingEndOf(Run run) const {
  std::size_t begin = run.end - 1;
  while (begin > run.begin && valueAt(begin - 1) < valueAt(begin)) --begin;
  return {begin, run.end};
}

bool Row::isInBrackets(Run run) const {
  return run.begin > 0 && isA(run.begin - 1, Kind::kOpen) && isA(run.end, Kind::kClose);
}

bool Row::looksLikeList(Run run) const {
  if (run.size() < 2 || conventions_.notation != Notation::kElements) return run.size() >= 2;
  return (valueAt(run.begin) == 0 || valueAt(run.begin) == 1) && increasingEndOf(run).size() == run.size();
}

bool Row::startsLikeBasis(Run run) const {
  if (run.size() < 2 || conventions_.notation != Notation::kElements) return run.size() >= 2;
  const int first = valueAt(run.begin);
  const int second = valueAt(run.begin + 1);
  return (first == 0 && second == 1) || (first == 1 && second <= conventions_.stamps + 1);
}

bool Row::isAdmissible(Run run) const {
  if (conventions_.notation != Notation::kElements) return true;
  if (!looksLikeList(run)) return run.size() == 1 && (valueAt(run.begin) == 0 || valueAt(run.begin) == 1);
  const Basis basis = basisOf(numbersIn(run), Notation::kElements);
  return rangeWithStamps(basis, conventions_.stamps).value_or(basis.back()) >= basis.back();
}

// As in "1 4 5, 15" and "1,4,5 15": the numbers increase, but the last is set off in another way than the others.
bool Row::endsInLabel(Run run) const {
  if (run.size() < 3 || conventions_.notation == Notation::kDifferences || isInBrackets(run)) return false;
  const Run list{increasingEndOf(run).begin, run.end - 1};
  if (list.size() < 2 || !looksLikeList(list)) return false;
  const Token& last = tokens_[list.end];
  const bool isSetOff = std::ranges::all_of(between(list.begin + 1, list.end), [&](const Token& token) {
    if (last.before == Separator::kSpace) return token.before == Separator::kComma && !token.isAfterSpace;
    return token.before < last.before;
  });
  // Columns part cells in any case.
  if (!isSetOff || last.before == Separator::kColumn) return false;
  const Labels marked = labelsAmong(between(list.end, tokens_.size()));
  const bool hasUnit =
      isA(run.end, Kind::kWord) && !marked.claims.empty() && marked.claims[0] == Claim{last.value, Subject::kRange};
  if (hasUnit || (isAdmissible(list) && !isAdmissible({list.begin, run.end}))) return true;
  throw InputError(fmt::format("this may be the basis {}, or the basis {} with the range {}; put the basis in brackets",
                               textOf({list.begin, run.end}), textOf(list), last.value));
}

// As in "1,4,5 1,3,4".
bool Row::addIfSeveralBases(Run run) {
  std::vector<Run> lists;
  for (std::size_t at = run.begin; at < run.end; ++at) {
    if (at == run.begin || tokens_[at].before == Separator::kSpace) lists.push_back({at, at});
    ++lists.back().end;
  }
  const auto isList = [&](Run list) { return looksLikeList(list) && valueAt(list.begin) <= 1; };
  if (lists.size() < 2 || conventions_.notation != Notation::kElements || !std::ranges::all_of(lists, isList))
    return false;
  runs_.insert(runs_.end(), lists.begin(), lists.end());
  return true;
}

// A separator parts cells if one of them ends in a list of its own. Commas and spaces may also mix within one basis.
void Row::addCells(Run run, Separator separator) {
  if (separator == Separator::kSpace) return runs_.push_back(run);
  if (separator == Separator::kComma && addIfSeveralBases(run)) return;
  std::vector<Run> cells;
  for (std::size_t at = run.begin; at < run.end; ++at) {
    if (at == run.begin || tokens_[at].before >= separator) cells.push_back({at, at});
    ++cells.back().end;
  }
  const bool mayBeOneList = separator != Separator::kColumn && increasingEndOf(run).size() == run.size();
  const auto weaker = static_cast<Separator>(static_cast<int>(separator) - 1);
  const auto hasList = [&](Run cell) { return startsLikeBasis(cell) || looksLikeList(increasingEndOf(cell)); };
  if (mayBeOneList || std::ranges::none_of(cells, hasList)) return addCells(run, weaker);
  for (const Run cell : cells) addCells(cell, weaker);
}

// What touches a list, within its cell, may be a part of it that was mistyped or lost.
void Row::requireWhole(Run run) const {
  Separator own = Separator::kSpace;
  for (std::size_t at = run.begin + 1; at < run.end; ++at) own = std::max(own, tokens_[at].before);
  const auto touches = [&](std::size_t at) {
    return at < tokens_.size() && (tokens_[at].before <= std::max(own, Separator::kComma) || run.size() == 1);
  };
  const auto notWhole = [&](std::size_t at) {
    return InputError(inQuotes(tokens_[at].text) + " is not a whole number");
  };
  if (run.begin > 0 && touches(run.begin)) {
    const Token& before = tokens_[run.begin - 1];
    if (before.is(Kind::kFaulty) && valueAt(run.begin) != 0) throw InputError(before.text);
    if (before.text == "O" || before.text == "o") throw notWhole(run.begin - 1);
    if (before.is(Kind::kNumber) && tokens_[run.begin].isAfterEmptyCell && valueAt(run.begin - 1) < valueAt(run.begin))
      throw InputError("there is an empty cell between two elements");
  }
  if (!touches(run.end)) return;
  const Token& next = tokens_[run.end];
  if (next.is(Kind::kFaulty)) throw InputError(next.text);
  if (next.is(Kind::kNumber) && next.isAfterEmptyCell && next.value > valueAt(run.end - 1))
    throw InputError("there is an empty cell between two elements");
  const bool goesOn = isA(run.end + 1, Kind::kNumber) && isA(run.end + 2, Kind::kNumber) &&
                      valueAt(run.end + 1) > valueAt(run.end - 1) && valueAt(run.end + 2) > valueAt(run.end + 1);
  if (next.is(Kind::kColon) && goesOn) throw notWhole(run.end);
  if (!next.is(Kind::kWord) || next.before > own || subjectOf(meaningOf(next.text)) || isA(run.end + 1, Kind::kColon))
    return;
  if (goesOn || next.text.size() == 1 || hasDigit(next.text)) throw notWhole(run.end);
}

// A faulty number among others, or alone, is a fault in a list and not prose.
void Row::requireNoFaultyList() const {
  const auto hasDigits = [&](std::size_t at) { return isA(at, Kind::kNumber) || isA(at, Kind::kFaulty); };
  for (std::size_t at = 0; at + 2 < tokens_.size(); ++at) {
    const bool startsList = isA(at, Kind::kNumber) && valueAt(at) == 0 && (at == 0 || !hasDigits(at - 1));
    if (startsList && isA(at + 1, Kind::kFaulty) && hasDigits(at + 2)) throw InputError(tokens_[at + 1].text);
  }
  const auto faulty = std::ranges::find(tokens_, Kind::kFaulty, &Token::kind);
  const bool startsAsList = isA(0, Kind::kNumber) && valueAt(0) == 0 && tokens_.size() > 1;
  if (faulty != tokens_.end() && (startsAsList || std::ranges::count(tokens_, Kind::kWord, &Token::kind) == 0))
    throw InputError(faulty->text);
  if (startsAsList && isA(1, Kind::kWord) && isA(2, Kind::kNumber))
    throw InputError(inQuotes(tokens_[1].text) + " is not a whole number");
}

}  // namespace postage::cli
