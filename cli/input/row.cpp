#include "cli/input/row.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "cli/input/markup.h"
#include "cli/input/values.h"

namespace postage::cli {
namespace {

using Kind = Token::Kind;

// Such as a length, a range and a count.
constexpr std::size_t kMostLabelsInRun = 3;

struct Run {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
};

class RowParser {
 public:
  RowParser(const Tokens& row, Notation notation, const Header& header)
      : row_(row), notation_(notation), header_(header) {}

  std::vector<StatedList> lists() {
    for (std::size_t begin = 0, end = 0; begin < row_.size(); begin = std::max(end, begin + 1)) {
      for (end = begin; isA(end, Kind::kNumber) && (end == begin || !row_[end].isAfterEmptyCell);) ++end;
      if (end > begin) addCells({begin, end}, Separator::kColumn);
    }
    std::vector<Run> bases = runsThatAreBases();
    if (bases.empty()) requireNoFaultyList();
    std::vector<StatedList> lists;
    for (Run& basis : bases) {
      requireWhole(basis);
      const std::size_t labels = labelsIn(basis);
      basis.begin += labels;
      lists.push_back({numbersIn(basis), {}, basis.size() == row_.size(), labels > 0 && basis.size() == 1});
    }
    addClaims(bases, lists);
    return lists;
  }

 private:
  [[nodiscard]] bool isA(std::size_t at, Kind kind) const { return at < row_.size() && row_[at].is(kind); }
  [[nodiscard]] int valueAt(std::size_t at) const { return row_[at].value; }

  [[nodiscard]] std::vector<int> numbersIn(Run run) const {
    std::vector<int> numbers(run.size());
    std::ranges::transform(std::span(row_).subspan(run.begin, run.size()), numbers.begin(), &Token::value);
    return numbers;
  }

  [[nodiscard]] Run increasingEndOf(Run run) const {
    std::size_t begin = run.end - 1;
    while (begin > run.begin && valueAt(begin - 1) < valueAt(begin)) --begin;
    return {begin, run.end};
  }

  [[nodiscard]] bool startsLikeBasis(Run run) const {
    if (run.size() < 2 || notation_ != Notation::kElements) return run.size() >= 2;
    const int first = valueAt(run.begin);
    const int second = valueAt(run.begin + 1);
    return (first == 0 && second == 1) || (first == 1 && second <= 3);
  }

  // No length or range is 0, and only the basis 0 1 has the length 1. Numbers like that are a fault in the basis.
  [[nodiscard]] std::size_t labelsIn(Run run) const {
    if (notation_ == Notation::kDifferences) return 0;
    const Run basis = increasingEndOf(run);
    const std::size_t labels = basis.begin - run.begin;
    if (notation_ == Notation::kShifted)
      return labels < basis.size() && labels <= kMostLabelsInRun && valueAt(run.begin) > 1 ? labels : 0;
    if (valueAt(basis.begin) != 0 && valueAt(basis.begin) != 1) return 0;
    if (labels == header_.before.size() && run.begin == 0) return labels;
    const int leastFirst = valueAt(run.end - 1) == 1 ? 1 : 2;
    return labels <= std::min(kMostLabelsInRun, basis.size() + 1) && valueAt(run.begin) >= leastFirst ? labels : 0;
  }

  // A separator parts cells if one of them is a list of its own. Commas and spaces may also mix within one basis.
  void addCells(Run run, Separator separator) {
    if (separator == Separator::kSpace) return runs_.push_back(run);
    std::vector<Run> cells;
    for (std::size_t at = run.begin; at < run.end; ++at) {
      if (at == run.begin || row_[at].before >= separator) cells.push_back({at, at});
      ++cells.back().end;
    }
    const bool mayBeOneList =
        separator != Separator::kColumn && increasingEndOf(run).size() == run.size() && header_.after.empty();
    const auto weaker = static_cast<Separator>(static_cast<int>(separator) - 1);
    if (mayBeOneList || std::ranges::none_of(cells, [&](Run cell) { return startsLikeBasis(cell); }))
      return addCells(run, weaker);
    for (const Run cell : cells) addCells(cell, weaker);
  }

  [[nodiscard]] bool isInBrackets(Run run) const {
    return run.begin > 0 && isA(run.begin - 1, Kind::kOpen) && isA(run.end, Kind::kClose);
  }

  // As in "(1, 2): 0 1".
  [[nodiscard]] bool isLabelBeforeColon(Run run) const {
    return isA(run.end + (isInBrackets(run) ? 1 : 0), Kind::kColon) && run.size() <= 2 && run.end != runs_.back().end;
  }

  // The "1 2" of "1 2 proven 0 1".
  [[nodiscard]] bool isLabelOfFirstRow(Run run) const {
    return run.begin == 0 && run.size() <= kMostLabelsInRun && valueAt(0) == 1 && isA(run.end, Kind::kWord) &&
           row_[run.end].text != "and" && startsLikeBasis(runs_.back()) && run.end != runs_.back().end;
  }

  template <typename Test>
  [[nodiscard]] std::vector<Run> listsThat(const Test& test) const {
    std::vector<Run> lists;
    std::ranges::copy_if(runs_, std::back_inserter(lists),
                         [&](Run run) { return !isLabelBeforeColon(run) && !isLabelOfFirstRow(run) && test(run); });
    return lists;
  }

  static Run lastLongestOf(const std::vector<Run>& runs) {
    return *std::max_element(runs.rbegin(), runs.rend(), [](Run a, Run b) { return a.size() < b.size(); });
  }

  [[nodiscard]] std::vector<Run> runsThatAreBases() const {
    // 1. The lists that start like a basis. With other notations any list does, so the longest is taken.
    const std::vector<Run> likely = listsThat([&](Run run) {
      return startsLikeBasis({run.begin + labelsIn(run), run.end});
    });
    if (!likely.empty())
      return withOtherBrackets(notation_ == Notation::kElements ? likely : std::vector{lastLongestOf(likely)});
    // 2. Or else the longest list. Among words, only one in brackets counts.
    const bool hasWords = std::ranges::any_of(row_, [](const Token& token) { return token.is(Kind::kWord); });
    const std::vector<Run> possible =
        listsThat([&](Run run) { return !hasWords || (isInBrackets(run) && run.size() >= 2); });
    return possible.empty() ? possible : withOtherBrackets({lastLongestOf(possible)});
  }

  // Beside a basis in brackets, any longer list in brackets is meant as one too.
  [[nodiscard]] std::vector<Run> withOtherBrackets(std::vector<Run> chosen) const {
    if (!isInBrackets(chosen[0])) return chosen;
    std::vector<Run> all;
    auto next = chosen.begin();
    for (const Run run : runs_) {
      const bool isChosen = next != chosen.end() && next->begin == run.begin;
      next += isChosen ? 1 : 0;
      if (isChosen ||
          (isInBrackets(run) && (run.size() > 2 || valueAt(run.begin) <= 1) && !isA(run.end + 1, Kind::kColon)))
        all.push_back(run);
    }
    return all;
  }

  // A faulty number among others, or alone, is a fault in a list and not prose.
  void requireNoFaultyList() const {
    const auto faulty = std::ranges::find(row_, Kind::kFaulty, &Token::kind);
    const bool startsAsList = isA(0, Kind::kNumber) && valueAt(0) == 0 && row_.size() > 1;
    if (faulty != row_.end() && (startsAsList || std::ranges::count(row_, Kind::kWord, &Token::kind) == 0))
      throw InputError(faulty->text);
    if (startsAsList && isA(1, Kind::kWord) && isA(2, Kind::kNumber))
      throw InputError(inQuotes(row_[1].text) + " is not a whole number");
  }

  // What touches a list, within its cell, may be a part of it that was mistyped or lost.
  void requireWhole(Run run) const {
    Separator own = Separator::kSpace;
    for (std::size_t at = run.begin + 1; at < run.end; ++at) own = std::max(own, row_[at].before);
    const auto touches = [&](std::size_t at) {
      return at < row_.size() && (row_[at].before <= std::max(own, Separator::kComma) || run.size() == 1);
    };
    const auto notWhole = [&](std::size_t at) {
      return InputError(inQuotes(row_[at].text) + " is not a whole number");
    };
    if (run.begin > 0 && touches(run.begin)) {
      const Token& before = row_[run.begin - 1];
      if (before.is(Kind::kFaulty) && valueAt(run.begin) != 0) throw InputError(before.text);
      if (before.text == "O" || before.text == "o") throw notWhole(run.begin - 1);
      if (before.is(Kind::kNumber) && row_[run.begin].isAfterEmptyCell && valueAt(run.begin - 1) < valueAt(run.begin))
        throw InputError("there is an empty cell between two elements");
    }
    if (!touches(run.end)) return;
    const Token& next = row_[run.end];
    if (next.is(Kind::kFaulty)) throw InputError(next.text);
    if (next.is(Kind::kNumber) && next.isAfterEmptyCell && next.value > valueAt(run.end - 1))
      throw InputError("there is an empty cell between two elements");
    const bool goesOn = isA(run.end + 1, Kind::kNumber) && isA(run.end + 2, Kind::kNumber) &&
                        valueAt(run.end + 1) > valueAt(run.end - 1);
    if (next.is(Kind::kColon) && goesOn) throw notWhole(run.end);
    if (!next.is(Kind::kWord) || next.before > own || isClaimWord(next.text) || isA(run.end + 1, Kind::kColon)) return;
    if (goesOn || next.text.size() == 1 || next.text.find_first_of("0123456789") != std::string::npos)
      throw notWhole(run.end);
  }

  // Between two bases, labels belong to the later one, unless the row gives each basis's labels after it.
  void addClaims(const std::vector<Run>& bases, std::vector<StatedList>& lists) const {
    const auto claimsBefore = [&](std::size_t i, const std::vector<std::string>& columns) {
      const std::size_t begin = i == 0 ? 0 : bases[i - 1].end;
      return claimsIn(std::span(row_).subspan(begin, (i < bases.size() ? bases[i].begin : row_.size()) - begin),
                      columns);
    };
    if (bases.empty()) return;
    lists[0].claims = claimsBefore(0, header_.before);
    const std::vector<Claim> last = claimsBefore(bases.size(), header_.after);
    const bool labelsFollow = lists[0].claims.empty() && !last.empty();
    for (std::size_t i = 1; i < bases.size(); ++i) lists[labelsFollow ? i - 1 : i].claims = claimsBefore(i, {});
    lists.back().claims.insert(lists.back().claims.end(), last.begin(), last.end());
  }

  const Tokens& row_;
  Notation notation_;
  const Header& header_;
  std::vector<Run> runs_;
};

}  // namespace

std::vector<StatedList> listsIn(const Tokens& row, Notation notation, const Header& header) {
  return RowParser(row, notation, header).lists();
}

bool endsInsideList(const Tokens& row) {
  const auto last = std::find_if(row.rbegin(), row.rend(), [](const Token& token) { return !token.is(Kind::kNumber); });
  return last != row.rend() && last->is(Kind::kOpen);
}

Basis basisOf(std::vector<int> numbers, Notation notation) {
  if (numbers.empty()) throw InputError("there are no elements");
  if (notation == Notation::kDifferences) {
    if (const int least = std::ranges::min(numbers); least < 1)
      throw InputError(fmt::format("a difference of {} is too small: with --differences each is at least 1", least));
    if (std::accumulate(numbers.begin(), numbers.end(), std::int64_t{0}) > kGreatestNumber)
      throw InputError(fmt::format("the differences add up to past the limit of {}", kGreatestNumber));
    std::partial_sum(numbers.begin(), numbers.end(), numbers.begin());
  }
  if (const auto at = std::ranges::adjacent_find(numbers, std::greater_equal()); at != numbers.end()) {
    throw InputError(fmt::format(
        "the numbers are not increasing: {} is followed by {}{}", at[0], at[1],
        std::ranges::min(numbers) >= 1 ? "; if they are the steps between elements, use --differences" : ""));
  }
  if (const int least = numbers[0]; notation == Notation::kShifted) {
    if (numbers.back() - least > kGreatestNumber)
      throw InputError(fmt::format("the shifted elements are past the limit of {}", kGreatestNumber));
    for (int& number : numbers) number -= least;
  } else if (least < 0) {
    throw InputError(fmt::format("{} is negative; --shift subtracts the least element first", least));
  }
  if (numbers[0] != 0) numbers.insert(numbers.begin(), 0);
  requireFewElements(numbers.size());
  return numbers;
}

}  // namespace postage::cli
