#include "cli/input/basis_lines.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/input/markup.h"
#include "cli/input/row.h"
#include "cli/input/table.h"

namespace postage::cli {
namespace {

// Folds let a small file stand for a great many.
constexpr std::size_t kMostElementsInAll = 32'000'000;
constexpr std::size_t kLongestCell = 100'000;  // of those that take several lines

template <typename Visit>
void forEachLine(std::string_view text, const Visit& visit) {
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    visit(text.substr(start, end - start));
  }
}

class LineReader {
 public:
  explicit LineReader(Conventions conventions) : conventions_(conventions) {}

  Lines read(std::string_view text) {
    forEachLine(text, [&](std::string_view line) {
      ++line_;
      try {
        const BareLine bare = withoutMarkup(line);
        const std::size_t before = lines_.lists.size();
        forEachLine(bare.content, [&](std::string_view row) { addRow(row); });
        if (!bare.comment.empty()) addComment(bare, lines_.lists.size() - before);
      } catch (const InputError& error) {
        throw errorAt(line_, error.what());
      }
    });
    if (!open_.empty()) throw errorAt(openedAt_, "a list in brackets starts here, and is never closed");
    if (!openCell_.empty()) throw errorAt(openedAt_, "a cell in quotes starts here, and is never closed");
    return std::move(lines_);
  }

 private:
  // It may be a header, a basis that was taken out, or claims about the bases in its line.
  void addComment(const BareLine& bare, std::size_t lists) {
    const std::string_view text =
        bare.comment.substr(std::min(bare.comment.find_first_not_of("#%/"), bare.comment.size()));
    try {
      if (bare.content.find_first_not_of(' ') == std::string::npos) {
        if (std::optional<Table> table = Table::withHeader(text, true)) table_ = std::move(table);
        const std::vector<StatedList> inside = listsIn(tokensOf(text), {.stamps = conventions_.stamps});
        if (!inside.empty() && inside[0].numbers.size() > 2) lines_.skipped.push_back(line_);
      } else if (lists > 0) {
        const Tokens tokens = tokensOf(text);
        Labels& labels = lines_.lists.back().labels;
        const std::optional<Labels> remark = lists == 1 ? remarkIn(tokens) : std::nullopt;
        if (remark) labels.append(*remark);
        if (!remark && std::ranges::any_of(labelsAmong(tokens).claims, &Claim::isOfRange))
          labels.unread.emplace_back("the comment");
      }
    } catch (const InputError&) {
      // Anything may stand in a comment.
    }
  }

  void addRow(std::string_view text) {
    if (open_.empty() && openCell_.empty()) openedAt_ = line_;
    if (!table_ || !open_.empty()) return addTokens(text);
    std::string row = std::exchange(openCell_, {}) + std::string(text);
    if (table_->endsInsideCell(row) && row.size() < kLongestCell) {
      openCell_ = row + " / ";
    } else if (std::optional<std::vector<StatedList>> lists = listsByHeader(row)) {
      if (lists->empty()) addRowWithoutBasis(row);
      addLists(std::move(*lists));
    } else {
      addTokens(row);
    }
  }

  [[nodiscard]] std::optional<std::vector<StatedList>> listsByHeader(const std::string& row) const {
    // A list that goes on in the next line is left to the grammar of rows.
    const std::size_t bracket = row.find_last_of("([{}])");
    if (!table_ ||
        (bracket != std::string::npos && std::string_view("([{").find(row[bracket]) != std::string_view::npos))
      return std::nullopt;
    return table_->listsInRow(row, conventions_);
  }

  void addTokens(std::string_view text) {
    Tokens tokens = tokensOf(text);
    if (open_.empty()) {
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
    if (std::optional<Labels> remark = remarkIn(row)) return addRemark(std::move(*remark));
    std::vector<StatedList> lists = listsIn(row, conventions_);
    if (lists.empty()) addRowWithoutBasis(text);
    addLists(std::move(lists));
  }

  void addRemark(Labels labels) {
    for (const Claim claim : labels.claims) {
      if (claim.subject == Subject::kStamps) conventions_.stamps = std::clamp(claim.value, 1, kMaxStamps);
    }
    lines_.remarks.push_back({std::move(labels), openedAt_});
  }

  void addRowWithoutBasis(std::string_view text) {
    std::optional<Table> table = Table::withHeader(text, false);
    const auto hasDigits = [](const Token& token) {
      return token.is(Token::Kind::kNumber) || token.is(Token::Kind::kFaulty);
    };
    if (std::ranges::any_of(tokensOf(text), hasDigits)) lines_.skipped.push_back(openedAt_);
    if (table) table_ = std::move(table);
  }

  void addLists(std::vector<StatedList> lists) {
    for (StatedList& list : lists) {
      elements_ += list.numbers.size();
      if (elements_ > kMostElementsInAll)
        throw InputError(fmt::format("past the limit of {} elements in all", kMostElementsInAll));
      list.line = openedAt_;
      lines_.lists.push_back(std::move(list));
    }
  }

  Conventions conventions_;
  std::optional<Table> table_;
  Lines lines_;
  // A row that goes on in the next line: within a list, or within a cell.
  Tokens open_;
  std::string openCell_;
  int openedAt_ = 0;
  int line_ = 0;
  std::size_t elements_ = 0;
};

}  // namespace

Lines listsInLines(std::string_view text, Conventions conventions) { return LineReader(conventions).read(text); }

InputError errorAt(int line, const std::string& cause) { return InputError{fmt::format("line {}: {}", line, cause)}; }

}  // namespace postage::cli
