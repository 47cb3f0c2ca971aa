#include "cli/input/row.h"

#include <fmt/format.h>

#include <algorithm>

#include "cli/input/range_marks.h"
#include "cli/input/runs.h"

namespace postage::cli {
namespace {

using Kind = Token::Kind;

// Such as a length, a range and a count.
constexpr std::size_t kMostLabelsInRun = 3;

// Of the word in "h 3" or "h = 3".
Meaning meaningBefore(const Tokens& tokens, std::size_t at) {
  const std::size_t step = at > 1 && tokens[at - 1].is(Kind::kColon) ? 2 : 1;
  return at > 0 && tokens[at - step].is(Kind::kWord) ? meaningOf(tokens[at - step].text) : Meaning::kUnknown;
}

// What counts as a basis depends on the row's own number of stamps.
Conventions withOwnStamps(const Tokens& tokens, Conventions conventions) {
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (!tokens[at].is(Kind::kNumber) || tokens[at].value < 2) continue;
    const bool isArgument =
        at > 0 && tokens[at - 1].is(Kind::kOpen) && meaningBefore(tokens, at - 1) == Meaning::kLetter;
    if (subjectOf(meaningBefore(tokens, at)) == Subject::kStamps ||
        (isArgument && at + 1 < tokens.size() && tokens[at + 1].is(Kind::kNumber)))
      conventions.stamps = std::clamp(tokens[at].value, conventions.stamps, kMaxStamps);
  }
  return conventions;
}

class RowReader {
 public:
  RowReader(const Tokens& tokens, Conventions conventions)
      : row_(tokens, withOwnStamps(tokens, conventions)), runs_(row_.runs()), notation_(conventions.notation) {}

  std::vector<StatedList> lists() {
    std::vector<Run> bases = runsThatAreBases();
    if (bases.empty()) row_.requireNoFaultyList();
    std::vector<StatedList> lists;
    for (Run& basis : bases) {
      row_.requireWhole(basis);
      const Run list = listIn(basis);
      lists.push_back(
          {.numbers = row_.numbersIn(list), .isBare = list.size() == row_.tokens().size(), .doubt = doubtAbout(basis)});
      basis = list;
    }
    if (!bases.empty()) addLabels(bases, lists);
    return lists;
  }

 private:
  // No length or range is 0, and only the basis 0 1 has the length 1. Numbers like that are a fault in the basis.
  [[nodiscard]] Run listIn(Run run) const {
    if (notation_ == Notation::kDifferences) return run;
    const Run list = row_.increasingEndOf(run);
    const std::size_t labels = list.begin - run.begin;
    const int first = row_.valueAt(run.begin);
    if (notation_ == Notation::kShifted)
      return labels < list.size() && labels <= kMostLabelsInRun && first > 1 ? list : run;
    if (row_.valueAt(list.begin) != 0 && row_.valueAt(list.begin) != 1) return run;
    const bool isOneStamp = labels == 1 && meaningBefore(row_.tokens(), run.begin) == Meaning::kStamps;
    const int leastFirst = row_.valueAt(run.end - 1) == 1 || isOneStamp ? 1 : 2;
    return labels <= std::min(kMostLabelsInRun, list.size() + 1) && first >= leastFirst ? list : run;
  }

  [[nodiscard]] bool isLoneOne(Run run) const { return run.size() == 1 && row_.valueAt(run.begin) == 1; }

  // The "1 2" of "1 2: 0 1", "1 2 proven 0 1" and "1 2 | 1", and the "1 3 8" of "1 3 8 {1, 3, 4}".
  [[nodiscard]] bool isLabels(Run run) const {
    const auto later = std::ranges::upper_bound(runs_, run.begin, {}, &Run::begin);
    if (run.size() > kMostLabelsInRun || later == runs_.end()) return false;
    const std::size_t after = run.end + (row_.isInBrackets(run) ? 1 : 0);
    const bool isArguments = run.size() <= 2 && run.begin > 1 && row_.tokens()[run.begin - 1].text == "(" &&
                             row_.isA(run.begin - 2, Kind::kWord);
    if (isArguments && row_.isA(after, Kind::kColon)) return true;
    const Run next = listIn(*later);
    const bool leadsToList =
        row_.looksLikeList(next) || row_.startsLikeBasis(next) || (next.size() == 1 && row_.valueAt(next.begin) <= 1);
    const bool isRangeNext = row_.isA(after, Kind::kArrow) && next.begin != later->begin;
    if (run.size() <= 2 && (row_.isA(after, Kind::kColon) || row_.isA(after, Kind::kArrow)))
      return (leadsToList && !isRangeNext) || (row_.valueAt(run.begin) > 1 && runs_.back().size() > 1);
    if (row_.valueAt(run.begin) != 1) return false;
    const Run last = listIn(runs_.back());
    if (run.begin == 0 && run.size() == 2 && isLoneOne(runs_.back()) && runs_.size() == 2) return true;
    if (run.begin == 0 && row_.isA(run.end, Kind::kWord) && row_.startsLikeBasis(last))
      return row_.tokens()[run.end].text != "and" && !followsMarkOfRange(row_.between(0, later->begin));
    if (run.begin != 0 || !row_.startsLikeBasis(last) || areAlike(run, *later)) return false;
    return (run.size() == 2 && row_.isInBrackets(*later)) || (!row_.isAdmissible(run) && row_.isAdmissible(last));
  }

  // Neighbours in a series: both in brackets, or with only a semicolon or a comma between them.
  [[nodiscard]] bool areAlike(Run first, Run second) const {
    if (row_.isInBrackets(first) || row_.isInBrackets(second))
      return row_.isInBrackets(first) && row_.isInBrackets(second);
    return first.end == second.begin && row_.tokens()[second.begin].before != Separator::kColumn;
  }

  // Beside a basis in brackets, another list in brackets is meant as one too, unless it may be labels.
  [[nodiscard]] bool isBracketedLike(Run basis, Run run) const {
    return row_.isInBrackets(basis) && row_.isInBrackets(run) && (run.size() > 2 || row_.valueAt(run.begin) <= 1);
  }

  [[nodiscard]] bool claimsRange() const {
    return std::ranges::any_of(runs_,
                               [&](Run run) {
                                 return followsMarkOfRange(row_.between(0, run.begin)) ||
                                        row_.isA(run.end, Kind::kArrow);
                               }) ||
           std::ranges::any_of(row_.tokens(), &Token::endsSpan);
  }

  // Rules 1 and 2.
  [[nodiscard]] std::vector<Run> runsThatStartLikeBases() const {
    std::vector<bool> isSure;
    for (const Run run : runs_) isSure.push_back(row_.startsLikeBasis(listIn(run)) && !isLabels(run));
    if (std::ranges::count(isSure, true) == 0) return {};
    std::vector<Run> bases;
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      if (isSure[i]) bases.push_back(runs_[i]);
    }
    // In other notations any list starts like a basis.
    if (notation_ != Notation::kElements) bases = {longestOf(bases)};
    const Run first = bases[0];
    const bool isOnlyOne = notation_ != Notation::kElements;
    const bool hasRanges = claimsRange();
    bases.clear();
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      const Run run = runs_[i];
      const bool isBesideOne = (i > 0 && areAlike(runs_[i - 1], run) && runs_[i - 1].size() > 1) ||
                               (i + 1 < runs_.size() && areAlike(run, runs_[i + 1]) && runs_[i + 1].size() > 1);
      const bool isInSeries = isOnlyOne
                                  ? isBesideOne && run.size() > 2
                                  : row_.looksLikeList(listIn(run)) &&
                                        (isBesideOne || listIn(run).size() + (hasRanges ? 1 : 0) > kMostLabelsInRun);
      const bool isBracketed = isBracketedLike(first, run) && !row_.isA(run.end + 1, Kind::kColon);
      if ((isOnlyOne ? run.begin == first.begin : isSure[i]) || isBracketed || (isInSeries && !isLabels(run)))
        bases.push_back(run);
    }
    return bases;
  }

  // The last among equals.
  [[nodiscard]] Run longestOf(const std::vector<Run>& runs) const {
    const auto rankOf = [&](Run run) { return std::pair(run.size(), row_.valueAt(run.begin) <= 1); };
    return *std::max_element(runs.rbegin(), runs.rend(), [&](Run a, Run b) { return rankOf(a) < rankOf(b); });
  }

  [[nodiscard]] std::vector<Run> runsThatAreBases() const {
    if (std::vector<Run> sure = runsThatStartLikeBases(); !sure.empty()) return sure;
    // Rule 3.
    const bool hasWords = std::ranges::any_of(row_.tokens(), [](const Token& token) { return token.is(Kind::kWord); });
    const bool hasRanges = claimsRange();
    std::vector<Run> possible;
    std::ranges::copy_if(runs_, std::back_inserter(possible), [&](Run run) {
      if (isLabels(run)) return false;
      if (!hasWords || (row_.isInBrackets(run) && run.size() >= 2)) return true;
      const bool endsLikeBasis = row_.valueAt(listIn(run).begin) <= 1 || row_.valueAt(run.end - 1) <= 1;
      const bool isNamed = mayNameBasis(meaningBefore(row_.tokens(), run.begin));
      if (run.size() == 1) return isLoneOne(run) && hasRanges && (isNamed || run.begin == 0 || row_.isInBrackets(run));
      return endsLikeBasis && (hasRanges || isNamed || run.size() > kMostLabelsInRun);
    });
    if (possible.empty()) return {};
    const Run longest = longestOf(possible);
    std::erase_if(possible, [&](Run run) {
      return run.begin != longest.begin && !isBracketedLike(longest, run) && !row_.looksLikeList(listIn(run));
    });
    return possible;
  }

  // Rule 4.
  [[nodiscard]] std::string doubtAbout(Run run) const {
    if (const Run list = listIn(run); list.size() == 1 && run.size() > 1)
      return whyNotIncreasing(row_.numbersIn(run)) + "; if the first are labels, put the basis in brackets";
    const Run first = runs_[0];
    if (!isLoneOne(run) || first.size() != 2 || !row_.startsLikeBasis(first) || row_.isInBrackets(run) ||
        row_.isInBrackets(first) || row_.isA(first.end, Kind::kColon))
      return "";
    return fmt::format(
        "this may be the basis {0} with the label 1, or the basis 1 with the labels {0}; put the basis in brackets",
        row_.textOf(first));
  }

  // Between two bases, the earlier takes as many labels as the last has after it. Bases in a series share theirs.
  void addLabels(const std::vector<Run>& bases, std::vector<StatedList>& lists) const {
    const auto labelsBefore = [&](std::size_t i) {
      return labelsAmong(
          row_.between(i == 0 ? 0 : bases[i - 1].end, i < bases.size() ? bases[i].begin : row_.tokens().size()));
    };
    Labels front = labelsBefore(0);
    const Labels back = labelsBefore(bases.size());
    // In "3 -> 1 3 4 -> 8" only one is the range.
    if (std::ranges::any_of(back.claims, &Claim::isOfRange)) {
      for (Claim& claim : front.claims)
        claim.subject = claim.subject == Subject::kByArrow ? Subject::kUnknown : claim.subject;
    }
    lists[0].labels = front;
    lists[0].hasLabelsInFront = !front.claims.empty();
    bool isSeries = true;
    for (std::size_t i = 1; i < bases.size(); ++i) {
      Labels own = labelsBefore(i);
      isSeries =
          isSeries && std::ranges::all_of(row_.between(bases[i - 1].end, bases[i].begin), [](const Token& token) {
            return token.is(Kind::kOpen) || token.is(Kind::kClose) || token.text == "and" || token.text == "or";
          });
      const bool allFollow = front.claims.empty() && !back.claims.empty();
      const auto cut = own.claims.begin() +
                       (allFollow ? std::ssize(own.claims) : std::min(std::ssize(own.claims), std::ssize(back.claims)));
      lists[i - 1].labels.append({{own.claims.begin(), cut}, {}});
      own.claims.erase(own.claims.begin(), cut);
      lists[i].labels = std::move(own);
    }
    lists.back().labels.append(back);
    if (!isSeries || lists.size() == 1) return;
    front.append(back);
    for (StatedList& list : lists) list.labels = front;
  }

  Row row_;
  const std::vector<Run>& runs_;
  Notation notation_;
};

}  // namespace

std::vector<StatedList> listsIn(const Tokens& row, Conventions conventions) {
  return RowReader(row, conventions).lists();
}

bool endsInsideList(const Tokens& row) {
  const auto last = std::find_if(row.rbegin(), row.rend(), [](const Token& token) { return !token.is(Kind::kNumber); });
  return last != row.rend() && last->is(Kind::kOpen);
}

}  // namespace postage::cli
