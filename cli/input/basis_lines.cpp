#include "cli/input/basis_lines.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/input/markup.h"

namespace postage::cli {
namespace {

// Folds let a small file stand for a great many.
constexpr std::size_t kMostElementsInAll = 32'000'000;

template <typename Visit>
void forEachLine(std::string_view text, const Visit& visit) {
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    visit(text.substr(start, end - start));
  }
}

InputError errorAt(int line, const std::string& cause) { return InputError{fmt::format("line {}: {}", line, cause)}; }

class LineReader {
 public:
  explicit LineReader(Notation notation) : notation_(notation) {}

  Lines read(std::string_view text) {
    forEachLine(text, [&](std::string_view line) {
      ++line_;
      try {
        const BareLine bare = withoutMarkup(line);
        forEachLine(bare.content, [&](std::string_view row) { addRow(tokensOf(row)); });
        if (bare.content.find_first_not_of(' ') == std::string::npos && holdsList(bare.comment)) skip(line_);
      } catch (const InputError& error) {
        throw errorAt(line_, error.what());
      }
    });
    if (!open_.empty()) throw errorAt(openedAt_, "a list in brackets starts here, and is never closed");
    return std::move(lines_);
  }

 private:
  static bool holdsList(std::string_view comment) {
    try {
      const std::vector<StatedList> lists =
          listsIn(tokensOf(comment.substr(std::min(comment.find_first_not_of("#%/"), comment.size()))),
                  Notation::kElements, {});
      return !lists.empty() && lists[0].numbers.size() > 2;
    } catch (const InputError&) {
      return false;
    }
  }

  void skip(int line) {
    if (lines_.skipped.empty() || lines_.skipped.back() != line) lines_.skipped.push_back(line);
  }

  void addRow(Tokens tokens) {
    if (open_.empty()) {
      openedAt_ = line_;
      open_ = std::move(tokens);
    } else if (!tokens.empty()) {
      // The line end is the separator that the list uses.
      tokens[0].before = open_.back().is(Token::Kind::kNumber) ? open_.back().before : Separator::kSpace;
      requireFewElements(open_.size() / 2);
      open_.insert(open_.end(), tokens.begin(), tokens.end());
      if (endsInsideList(tokens) ||
          std::ranges::all_of(tokens, [](const Token& token) { return token.is(Token::Kind::kNumber); }))
        return;
    }
    if (endsInsideList(open_)) return;
    const Tokens row = std::exchange(open_, {});
    std::vector<StatedList> lists = listsIn(row, notation_, header_);
    if (lists.empty()) {
      if (std::optional<Header> header = headerIn(row)) header_ = std::move(*header);
      const auto hasDigits = [](const Token& token) {
        return token.is(Token::Kind::kNumber) || token.is(Token::Kind::kFaulty);
      };
      if (std::ranges::any_of(row, hasDigits)) skip(openedAt_);
    }
    for (StatedList& list : lists) {
      elements_ += list.numbers.size();
      if (elements_ > kMostElementsInAll)
        throw InputError(fmt::format("past the limit of {} elements in all", kMostElementsInAll));
      list.line = openedAt_;
      lines_.lists.push_back(std::move(list));
    }
  }

  Notation notation_;
  Header header_;
  Lines lines_;
  Tokens open_;  // a row whose list goes on in the next line
  int openedAt_ = 0;
  int line_ = 0;
  std::size_t elements_ = 0;
};

void refuseBfile(const std::vector<StatedList>& lists) {
  const auto isPair = [](const StatedList& list) { return list.isBare && list.numbers.size() == 2; };
  const auto breaksCount = [](const StatedList& a, const StatedList& b) { return b.numbers[0] != a.numbers[0] + 1; };
  if (lists.size() >= 2 && std::ranges::all_of(lists, isPair) &&
      std::ranges::adjacent_find(lists, breaksCount) == lists.end()) {
    throw InputError("this looks like a b-file, with an index and a value on each line; it has no bases");
  }
}

// Lines of one number each are a column. It ends where the numbers start again from 0 or 1.
std::vector<StatedList> withColumnsJoined(std::vector<StatedList> lists, Notation notation) {
  std::vector<StatedList> joined;
  bool isInColumn = false;
  for (StatedList& list : lists) {
    const bool isOne = list.isBare && list.numbers.size() == 1;
    const bool startsAgain = notation == Notation::kElements && isInColumn && list.numbers[0] <= 1 &&
                             list.numbers[0] <= joined.back().numbers.back();
    if (isOne && isInColumn && !startsAgain) {
      joined.back().numbers.push_back(list.numbers[0]);
    } else {
      joined.push_back(std::move(list));
    }
    isInColumn = isOne;
  }
  return joined;
}

void refuseWhatIsInDoubt(const std::vector<StatedList>& lists) {
  const bool hasClearLabels =
      std::ranges::any_of(lists, [](const StatedList& list) { return !list.claims.empty() && !list.isDoubtful; });
  for (std::size_t i = 0; i < lists.size(); ++i) {
    if (lists[i].isDoubtful && !hasClearLabels) {
      throw errorAt(lists[i].line,
                    "the numbers are not increasing; if they are the steps between elements, use --differences, and if "
                    "the first are labels, put the basis in brackets");
    }
    if (i > 0 && lists[i].isBare && lists[i].numbers[0] > lists[i - 1].numbers.back()) {
      throw errorAt(lists[i].line,
                    "this may be a basis of its own or go on from the line before; put each basis on one line with its "
                    "0, or in brackets");
    }
  }
}

}  // namespace

Lines listsInLines(std::string_view text, Notation notation) {
  Lines lines = LineReader(notation).read(text);
  refuseBfile(lines.lists);
  lines.lists = withColumnsJoined(std::move(lines.lists), notation);
  if (notation != Notation::kDifferences) refuseWhatIsInDoubt(lines.lists);
  // Among bases, a number on a line of its own is a heading or a count.
  const auto isLoneNumber = [](const StatedList& list) {
    return list.isBare && list.numbers.size() == 1 && list.numbers[0] > 1;
  };
  if (lines.lists.size() > 1) {
    for (const StatedList& list : lines.lists) {
      if (isLoneNumber(list)) lines.skipped.push_back(list.line);
    }
    std::erase_if(lines.lists, isLoneNumber);
    std::ranges::sort(lines.skipped);
  }
  return lines;
}

}  // namespace postage::cli
