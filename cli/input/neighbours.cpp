#include "cli/input/neighbours.h"

#include <fmt/ranges.h>

#include <algorithm>

namespace postage::cli {
namespace {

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

// A contest's input starts with a line such as "4 3".
void refuseCounts(const std::vector<StatedList>& lists) {
  for (std::size_t i = 0; i + 1 < lists.size(); ++i) {
    const std::vector<int>& counts = lists[i].numbers;
    const std::vector<int>& next = lists[i + 1].numbers;
    if (!lists[i].isBare || counts.size() < 2 || counts.size() > 3 || std::ranges::min(counts) < 2 || next[0] > 1)
      continue;
    const auto isLength = [&](int count) {
      return count == std::ssize(next) || count == std::ssize(next) - 1 + next[0];
    };
    if (i > 0 && std::ranges::none_of(counts, isLength)) continue;
    throw errorAt(lists[i].line, fmt::format("'{}' looks like a line of counts, such as h and k, and not like a basis; "
                                             "leave it out, or name them as in 'h=4 k=3'",
                                             fmt::join(counts, " ")));
  }
}

void refuseWhatIsInDoubt(const std::vector<StatedList>& lists) {
  const bool doLabelsLead =
      std::ranges::any_of(lists, [](const StatedList& list) { return list.hasLabelsInFront && list.doubt.empty(); });
  for (std::size_t i = 0; i < lists.size(); ++i) {
    if (!lists[i].doubt.empty() && !doLabelsLead) throw errorAt(lists[i].line, lists[i].doubt);
    if (i > 0 && lists[i].isBare && lists[i].numbers[0] > lists[i - 1].numbers.back() &&
        std::ranges::is_sorted(lists[i].numbers)) {
      throw errorAt(lists[i].line,
                    "this may be a basis of its own or go on from the line before; put each basis on one line with its "
                    "0, or in brackets");
    }
  }
}

// Among bases, a number on a line of its own is a heading or a count.
void skipLoneNumbers(Lines& lines) {
  const auto isLone = [](const StatedList& list) {
    return list.isBare && list.numbers.size() == 1 && list.numbers[0] > 1;
  };
  if (lines.lists.size() < 2) return;
  for (const StatedList& list : lines.lists) {
    if (isLone(list)) lines.skipped.push_back(list.line);
  }
  std::erase_if(lines.lists, isLone);
}

// Claims of one subject head their bases if one stands above the first, and follow them if one stands below the last.
// A number of stamps heads them in any case, unless it only follows.
void attachRemarks(Lines& lines, Subject subject) {
  std::vector<std::pair<int, Claim>> claims;
  for (const Remark& remark : lines.remarks) {
    for (const Claim claim : remark.labels.claims) {
      if (claim.subject == subject) claims.emplace_back(remark.line, claim);
    }
  }
  if (claims.empty()) return;
  std::vector<StatedList>& lists = lines.lists;
  const bool follows = !lists.empty() && claims.back().first > lists.back().line;
  const bool heads = !lists.empty() && (claims[0].first < lists[0].line || (subject == Subject::kStamps && !follows));
  const auto firstAfter = [&](int line) { return std::ranges::upper_bound(lists, line, {}, &StatedList::line); };
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const auto [line, claim] = claims[i];
    const auto begin = heads ? firstAfter(line) : i == 0 ? lists.begin() : firstAfter(claims[i - 1].first);
    const auto end = !heads ? firstAfter(line) : i + 1 == claims.size() ? lists.end() : firstAfter(claims[i + 1].first);
    // Under several bases, it may be about the best of them.
    const bool isClear = heads != follows && (heads ? end > begin : end - begin == 1);
    // A letter in a heading may be a parameter of anything.
    if (!isClear || subject == Subject::kUnknown || subject == Subject::kLikelyStamps) {
      lines.skipped.push_back(line);
      continue;
    }
    for (auto list = begin; list != end; ++list) {
      const bool hasOwn = std::ranges::count(list->labels.claims, Subject::kStamps, &Claim::subject) > 0;
      if (subject != Subject::kStamps || !hasOwn) list->labels.claims.push_back(claim);
    }
  }
}

}  // namespace

void settleByNeighbours(Lines& lines, Notation notation) {
  refuseBfile(lines.lists);
  lines.lists = withColumnsJoined(std::move(lines.lists), notation);
  if (notation == Notation::kElements) refuseCounts(lines.lists);
  if (notation != Notation::kDifferences) refuseWhatIsInDoubt(lines.lists);
  skipLoneNumbers(lines);
  for (int subject = 0; subject <= static_cast<int>(Subject::kLikelyStamps); ++subject)
    attachRemarks(lines, static_cast<Subject>(subject));
  for (const Remark& remark : lines.remarks) {
    if (!remark.labels.unread.empty()) lines.skipped.push_back(remark.line);
  }
  lines.remarks.clear();
  std::ranges::sort(lines.skipped);
  lines.skipped.erase(std::unique(lines.skipped.begin(), lines.skipped.end()), lines.skipped.end());
}

}  // namespace postage::cli
