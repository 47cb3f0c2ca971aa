#include "cli/input/vocabulary.h"

#include <algorithm>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "cli/input/numbers.h"

namespace postage::cli {
namespace {

using enum Meaning;

Meaning listedMeaningOf(const std::string& key) {
  static const std::map<std::string, Meaning> kWords = [] {
    std::map<std::string, Meaning> words;
    for (const auto& [meaning, list] : std::initializer_list<std::pair<Meaning, const char*>>{
             {kFiller,
              "is of to the at all from through every first smallest best known optimal number num total value values "
              "numbers integers postage amount sum sums possible achievable consecutive continuous contiguous"},
             {kLetter, "k n m r a"},
             {kBasis, "basis bases set sets solution solutions positions array ak denoms coins stampvalues"},
             {kLimit, "max maximum maximal up upto"},
             {kRange,
              "range hrange nmax maxn reach reaches reached reaching cover covers covered covering coverage maxvalue "
              "maxval maxsum maxpostage"},
             {kBasisOrLength, "elements sensors terms denominations"},
             {kBasisOrStamps, "stamps"},
             {kStamps, "h"},
             {kLength, "length len size cardinality"},
             {kFirstGap, "gap firstgap missing unreachable uncovered impossible mex"},
             {kAside,
              "no nr id index row line case test rank name label design layout author source note notes year date time "
              "seconds ms cpu nodes count threads min least bestknownrange bestknownrestrictedrange"}}) {
      std::istringstream stream(list);
      for (std::string word; stream >> word;) words[word] = meaning;
    }
    return words;
  }();
  if (const auto known = kWords.find(key); known != kWords.end()) return known->second;
  // As in "n3(4)", and in the columns a1, a2 and a3.
  if (key.size() < 2 || key.find_first_not_of(kAllDigits, 1) != std::string::npos) return kUnknown;
  return key[0] == 'n' ? kLetter : key[0] == 'a' ? kBasis : kUnknown;
}

std::vector<std::string> partsOf(std::string_view word) {
  std::vector<std::string> parts(1);
  unsigned char before = 0;
  for (const unsigned char c : word) {
    const bool isPart = std::isalnum(c) != 0 || c > 127;
    if ((!isPart || (std::isupper(c) != 0 && std::islower(before) != 0)) && !parts.back().empty()) parts.emplace_back();
    if (isPart) parts.back() += static_cast<char>(std::tolower(c));
    before = c;
  }
  if (parts.back().empty()) parts.pop_back();
  return parts;
}

}  // namespace

Meaning meaningOf(std::string_view word) {
  const std::vector<std::string> parts = partsOf(word);
  std::string whole;
  for (const std::string& part : parts) whole += part;
  if (const Meaning listed = listedMeaningOf(whole); listed != kUnknown) return listed;
  Meaning meaning = kUnknown;
  bool isAllKnown = true;
  for (const std::string& part : parts) {
    meaning = std::max(meaning, listedMeaningOf(part));
    isAllKnown = isAllKnown && listedMeaningOf(part) != kUnknown;
  }
  return isAllKnown || meaning == kAside ? meaning : kUnknown;
}

Meaning meaningOfName(std::string_view name) {
  std::string outside;
  int depth = 0;
  for (const char c : name) {
    depth += c == '(' || c == '[' ? 1 : 0;
    outside += depth > 0 ? ' ' : c;
    depth -= depth > 0 && (c == ')' || c == ']') ? 1 : 0;
  }
  Meaning meaning = kUnknown;
  bool isAllKnown = true;
  std::istringstream stream(outside);
  for (std::string word; stream >> word;) {
    if (partsOf(word).empty()) continue;
    meaning = std::max(meaning, meaningOf(word));
    isAllKnown = isAllKnown && meaningOf(word) != kUnknown;
  }
  return meaning == kLimit && !isAllKnown ? kUnknown : meaning;
}

}  // namespace postage::cli
