#include "cli/input/table.h"

#include <fmt/ranges.h>

#include <algorithm>

#include "cli/input/markup.h"
#include "cli/input/numbers.h"
#include "cli/input/row.h"

namespace postage::cli {
namespace {

std::string trimmed(std::string_view cell) {
  const std::size_t begin = cell.find_first_not_of(" \t\"");
  return begin == std::string_view::npos ? ""
                                         : std::string(cell.substr(begin, cell.find_last_not_of(" \t\"") + 1 - begin));
}

// Quotes and brackets keep a cell together. Spaces also line columns up, so two of them are no empty cell.
std::vector<std::string> cellsOf(std::string_view row, char delimiter) {
  std::vector<std::string> cells(1);
  int depth = 0;
  bool isInQuotes = false;
  for (const char c : row) {
    isInQuotes = isInQuotes != (c == '"');
    if (!isInQuotes)
      depth =
          std::max(0, depth + (c == '(' || c == '[' || c == '{' ? 1 : 0) - (c == ')' || c == ']' || c == '}' ? 1 : 0));
    const bool isLoose = delimiter == ' ' || delimiter == ',' || delimiter == ';';
    if (c == delimiter && !isInQuotes && (depth == 0 || !isLoose)) {
      cells.emplace_back();
    } else {
      cells.back() += c;
    }
  }
  for (std::string& cell : cells) cell = trimmed(cell);
  if (delimiter == ' ') std::erase(cells, "");
  return cells;
}

bool isPlainNumber(const std::string& cell) { return cell.find_first_not_of(kAllDigits) == std::string::npos; }

// The numbers that the text starts with, after any brackets.
std::vector<int> leadingNumbersOf(std::string_view text) {
  std::vector<int> numbers;
  for (const Token& token : tokensOf(text)) {
    if (token.is(Token::Kind::kNumber)) numbers.push_back(token.value);
    if (!token.is(Token::Kind::kNumber) && (!token.is(Token::Kind::kOpen) || !numbers.empty())) break;
  }
  return numbers;
}

bool increasesFromOne(const std::vector<int>& numbers) {
  return numbers.size() > 1 && numbers[0] >= 0 && numbers[0] <= 1 &&
         std::ranges::adjacent_find(numbers, std::greater_equal()) == numbers.end();
}

}  // namespace

std::optional<Table> Table::withHeader(std::string_view row, bool isComment) {
  Table table;
  for (const char delimiter : {'\t', '|', '&', ';', ',', ' '}) {
    table.delimiter_ = delimiter;
    if (cellsOf(row, delimiter).size() > 1) break;
  }
  int known = 0;
  for (const std::string& name : cellsOf(row, table.delimiter_)) {
    Meaning meaning = name.empty() || name == "#" ? Meaning::kAside : meaningOfName(name);
    if (!name.empty() && name.find_first_of(kAllDigits) == 0) return std::nullopt;
    if (table.delimiter_ == ' ' && meaning == Meaning::kFiller && !table.columns_.empty() &&
        table.columns_.back().meaning == Meaning::kLimit)
      continue;
    if (table.delimiter_ == ' ' && name.starts_with('(') && !table.columns_.empty()) continue;
    // A basis may fill several columns.
    const bool isAfterBasis = !table.columns_.empty() && table.columns_.back().meaning == Meaning::kBasis;
    if (isAfterBasis && std::ranges::none_of(name, [](unsigned char c) { return std::isalnum(c) != 0; }))
      meaning = Meaning::kBasis;
    table.isAllKnown_ = table.isAllKnown_ && meaning > Meaning::kFiller;
    known += meaning > Meaning::kFiller && !name.empty() ? 1 : 0;
    table.columns_.push_back({name, meaning});
  }
  const bool namesBasis = std::ranges::any_of(table.columns_, mayNameBasis, &Column::meaning);
  if (table.columns_.size() < 2 || known == 0 || (isComment && !table.isAllKnown_)) return std::nullopt;
  if (table.delimiter_ == ' ' && !namesBasis && known + 1 < std::ssize(table.columns_)) return std::nullopt;
  return table;
}

bool Table::endsInsideCell(std::string_view row) const {
  return delimiter_ != ' ' && std::ranges::count(row, '"') % 2 != 0;
}

// The basis takes its neighbours of the same name, and any cells that the header lacks.
std::optional<Table::Layout> Table::layoutWith(std::size_t basisColumn, const std::vector<std::string>& cells) const {
  std::size_t end = basisColumn + 1;
  while (end < columns_.size() && columns_[end].meaning == Meaning::kBasis) ++end;
  if (cells.size() <= basisColumn) return std::nullopt;
  const std::size_t surplus = cells.size() - std::min(cells.size(), columns_.size());
  Layout layout;
  const auto ofBasis = std::span(cells).subspan(basisColumn, std::min(end + surplus, cells.size()) - basisColumn);
  layout.basis = fmt::format("{}", fmt::join(ofBasis, std::string(1, delimiter_ == '\t' ? '|' : delimiter_)));
  for (std::size_t i = 0; i < basisColumn; ++i) layout.others.emplace_back(&columns_[i], cells[i]);
  for (std::size_t i = end; i < columns_.size() && i + surplus < cells.size(); ++i)
    layout.others.emplace_back(&columns_[i], cells[i + surplus]);
  return layout;
}

std::optional<Table::Layout> Table::layoutOf(std::string_view row, Notation notation) const {
  const std::vector<std::string> cells = cellsOf(row, delimiter_);
  const bool isExact = cells.size() == columns_.size();
  // The header may be a title, and a row may lack its labels.
  const bool isAllPlain = std::ranges::all_of(cells, isPlainNumber);
  const std::vector<int> ofRow = isAllPlain ? leadingNumbersOf(row) : std::vector<int>();
  const bool isOneList = increasesFromOne(ofRow) && std::ssize(ofRow) == std::ranges::count_if(cells, hasDigit);
  const bool mayBeTitle = !isAllKnown_ && !isExact && delimiter_ == ' ' && !mayNameBasis(columns_.back().meaning);
  if (mayBeTitle || (isOneList && (!isAllKnown_ || !mayNameBasis(columns_[0].meaning)) && !cells[0].empty()))
    return std::nullopt;

  const auto named = std::ranges::find(columns_, Meaning::kBasis, &Column::meaning);
  std::optional<Layout> ofOneElement;
  for (std::size_t i = columns_.size(); i-- > 0;) {
    const bool isNamed = named - columns_.begin() == static_cast<std::ptrdiff_t>(i);
    if (!isNamed &&
        (named != columns_.end() || (!mayNameBasis(columns_[i].meaning) && columns_[i].meaning > Meaning::kLetter)))
      continue;
    std::optional<Layout> layout = layoutWith(i, cells);
    if (!layout) continue;
    if (isNamed && isExact && (!hasDigit(layout->basis) || !isPlainNumber(layout->basis))) return layout;
    const std::vector<int> numbers = leadingNumbersOf(layout->basis);
    const bool startsRight =
        !numbers.empty() && (notation == Notation::kElements ? numbers[0] <= 1 : isAllKnown_ || isExact);
    if (startsRight && numbers.size() > 1 && (columns_[i].meaning != Meaning::kLetter || isExact)) return layout;
    const bool isPlain = mayNameBasis(columns_[i].meaning) && (isAllKnown_ || delimiter_ != ' ');
    if (startsRight && isPlain && !ofOneElement) ofOneElement = std::move(layout);
  }
  const bool hasOnlyClaims =
      isAllKnown_ && isExact && std::ranges::none_of(columns_, mayNameBasis, &Column::meaning) && isAllPlain;
  return hasOnlyClaims ? Layout() : ofOneElement;
}

std::optional<std::vector<StatedList>> Table::listsInRow(std::string_view row, Conventions conventions) const {
  const std::optional<Layout> layout = layoutOf(row, conventions.notation);
  if (!layout) return std::nullopt;
  if (!hasDigit(layout->basis)) return std::vector<StatedList>();
  Labels labels;
  std::vector<StatedList> further;
  for (const auto& [column, cell] : layout->others) {
    if (!hasDigit(cell) || column->meaning == Meaning::kAside) continue;
    if (const std::optional<Subject> subject = subjectOf(column->meaning)) {
      labels.claims.push_back({numberInField(cell, column->name), *subject});
      if (subject == Subject::kStamps) conventions.stamps = std::clamp(labels.claims.back().value, 1, kMaxStamps);
    } else if (cell.find_first_not_of("0123456789 ,;()[]{}") == std::string::npos &&
               increasesFromOne(leadingNumbersOf(cell))) {
      std::ranges::move(listsIn(tokensOf(cell), conventions), std::back_inserter(further));
    } else if (cell.find_first_of(kAllDigits) == 0) {
      labels.unread.push_back("the column " + inQuotes(column->name));
    }
  }
  std::vector<StatedList> lists = listsIn(tokensOf(layout->basis), conventions);
  for (StatedList& list : lists) {
    Labels all = labels;
    all.append(list.labels);
    list.labels = std::move(all);
  }
  // The claims of the row may not be about those in other columns.
  std::erase_if(labels.claims, [](Claim claim) { return claim.subject != Subject::kStamps; });
  for (StatedList& list : further) lists.emplace_back(std::move(list)).labels.claims = labels.claims;
  for (StatedList& list : lists) list.isBare = false;
  return lists;
}

}  // namespace postage::cli
