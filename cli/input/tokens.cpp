#include "cli/input/tokens.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <utility>

#include "cli/input/markup.h"
#include "cli/input/values.h"
#include "cli/input/vocabulary.h"

namespace postage::cli {
namespace {

using Kind = Token::Kind;

constexpr std::string_view kEllipsis = "...";
constexpr std::string_view kDots = "..";
constexpr std::string_view kArrows[] = {"|->", "-->", "==>", "<--", "->", "=>", "<-"};
constexpr std::string_view kMarks = " \t\n\f\v,;&|{[(}])=:\"'";
// Room for some long bases in one row.
constexpr std::size_t kMostTokens = 50 * kMostElements;

bool isDigit(char c) { return c >= '0' && c <= '9'; }

bool startsLikeNumber(std::string_view word) {
  if (word.size() > 1 && (word[0] == '-' || word[0] == '+')) word.remove_prefix(1);
  return isDigit(word[0]) || word.starts_with("##");
}

bool startsWithArrow(std::string_view text) {
  return std::ranges::any_of(kArrows, [&](std::string_view arrow) { return text.starts_with(arrow); });
}

std::string_view afterSpaces(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(' '), text.size()));
}

std::optional<Separator> separatorOf(char c) {
  if (c == ',') return Separator::kComma;
  if (c == ';') return Separator::kSemicolon;
  if (c == '&' || c == '|' || c == '\t') return Separator::kColumn;
  return std::nullopt;
}

class Lexer {
 public:
  explicit Lexer(std::string_view row) : rest_(row) {}

  Tokens run() {
    for (skipSeparators(); !rest_.empty(); skipSeparators()) {
      const char c = rest_[0];
      if (take(kEllipsis)) {
        readFold();
      } else if (take(kDots)) {
        readDots();
      } else if (std::ranges::any_of(kArrows, [&](std::string_view arrow) { return take(arrow); })) {
        add({Kind::kArrow, "->"});
      } else if (kMarks.find(c) == std::string_view::npos) {
        readWord();
      } else {
        rest_.remove_prefix(1);
        readMark(c);
      }
    }
    return std::move(tokens_);
  }

 private:
  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  std::string_view takeWord() {
    std::size_t size = 0;
    while (size < rest_.size() && kMarks.find(rest_[size]) == std::string_view::npos &&
           !rest_.substr(size).starts_with(kDots) && !startsWithArrow(rest_.substr(size)))
      ++size;
    const std::string_view word = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return word;
  }

  void skipSeparators() {
    for (; !rest_.empty(); rest_.remove_prefix(1)) {
      const char c = rest_[0];
      if (const std::optional<Separator> separator = separatorOf(c)) {
        // Tabs also line columns up, so two of them are no empty cell.
        separators_ += c == '\t' ? 0 : 1;
        before_ = std::max(before_, *separator);
      } else if (std::string_view(" \n\f\v'").find(c) == std::string_view::npos) {
        return;
      }
      isAfterSpace_ = c == ' ';
    }
  }

  void add(Token token) {
    if (tokens_.size() >= kMostTokens) throw InputError("the row is too long; put each basis on a line of its own");
    token.before = std::exchange(before_, Separator::kSpace);
    token.isAfterEmptyCell = std::exchange(separators_, 0) > 1;
    token.isAfterSpace = std::exchange(isAfterSpace_, false);
    tokens_.push_back(std::move(token));
  }

  [[nodiscard]] bool isAfterNumber() const { return !tokens_.empty() && tokens_.back().is(Kind::kNumber); }

  void readMark(char c) {
    if (c == '"') return readQuote();
    const bool opens = c == '{' || c == '[' || c == '(';
    const bool closes = c == '}' || c == ']' || c == ')';
    depth_ = std::max(0, depth_ + (opens ? 1 : 0) - (closes ? 1 : 0));
    if (closes && isAfterNumber()) foldCoveredValues();
    add({opens ? Kind::kOpen : closes ? Kind::kClose : Kind::kColon, std::string(1, c)});
  }

  // As in "{1, 3, 4} covers {0, 1, 2, 3, 4, 5, 6, 7, 8}", before the last bracket.
  void foldCoveredValues() {
    auto first = tokens_.end() - 1;
    while (first != tokens_.begin() && first[-1].is(Kind::kNumber) && first[-1].value + 1 == first->value) --first;
    if (first->value > 1 || tokens_.end() - first < 3 || first == tokens_.begin() || !first[-1].is(Kind::kOpen)) return;
    const std::span before(tokens_.begin(), first - 1);
    if (!followsMarkOfRange(before) || !hasList(before)) return;
    tokens_.erase(first, tokens_.end() - 1);
    tokens_.back().endsSpan = true;
  }

  static bool hasList(std::span<const Token> tokens) {
    const auto startList = [](const Token& a, const Token& b) {
      return a.is(Kind::kNumber) && b.is(Kind::kNumber) && a.value <= 1;
    };
    return std::ranges::adjacent_find(tokens, startList) != tokens.end();
  }

  // Quotes around a list are brackets. Around one value they are nothing.
  void readQuote() {
    if (std::exchange(inQuotes_, !inQuotes_)) {
      if (quotesAreBrackets_) add({Kind::kClose, "\""});
      return;
    }
    const std::size_t end = rest_.find('"');
    const std::string_view inside = rest_.substr(0, end);
    const std::size_t gap = inside.find_first_of(" ,;", inside.find_first_not_of(' '));
    quotesAreBrackets_ =
        end != std::string_view::npos && inside.find_first_of("0123456789", gap) != std::string_view::npos;
    if (quotesAreBrackets_) add({Kind::kOpen, "\""});
  }

  void readWord() {
    // A log's time of day, such as 12:30:45, is no range.
    constexpr std::string_view kClock = "00:00:00";
    if (const std::string_view start = rest_.substr(0, kClock.size());
        std::ranges::equal(start, kClock, [](char c, char form) { return form == ':' ? c == ':' : isDigit(c); }) &&
        !isAfterNumber()) {
      rest_.remove_prefix(start.size());
      return add({Kind::kWord, std::string(start)});
    }
    if (isDigit(rest_[0]) && readOneRange()) return;
    const std::string_view word = takeWord();
    if (!startsLikeNumber(word)) {
      if (partsTwoBases(word)) {
        before_ = std::max(before_, Separator::kSemicolon);
        return;
      }
      if (std::ranges::any_of(word, [](unsigned char c) { return std::isalnum(c) != 0 || c > 127; }))
        return add({Kind::kWord, std::string(word)});
      // A dash between a label and its basis. A rule or a full stop has nothing after it.
      if (word != ".") add({Kind::kColon, std::string(word)});
      return;
    }
    try {
      const int number = wholeNumberIn(word);
      // "1, 3, 4 and 9"
      if (const std::size_t size = tokens_.size(); size >= 2 && tokens_[size - 1].text == "and" &&
                                                   tokens_[size - 2].is(Kind::kNumber) &&
                                                   tokens_[size - 2].value < number) {
        tokens_.pop_back();
      }
      const bool mayStartRange = depth_ > 0 || number <= 1 || isAfterNumber();
      add({Kind::kNumber, {}, number});
      if (!mayStartRange) return;
    } catch (const InputError& error) {
      return add({Kind::kFaulty, error.what()});
    }
    readRange();
  }

  [[nodiscard]] bool partsTwoBases(std::string_view word) const {
    const std::string_view next = afterSpaces(rest_);
    const bool startsAgain =
        !next.empty() && (next[0] == '0' || next[0] == '1') && (next.size() == 1 || !isDigit(next[1]));
    return isAfterNumber() && startsAgain &&
           (word == "/" || word == "or" || (word == "and" && tokens_.back().value > 0));
  }

  // Where a word or an arrow says that a range stands, "1,045", "1-15" and "1 to 15" are one.
  bool readOneRange() {
    const bool isMarked = followsMarkOfRange(tokens_);
    std::string_view text = rest_;
    std::optional<int> value = takeGroupedNumber(text, ",'_");
    const bool isGrouped = value && (isMarked || (!isAfterNumber() && startsWithArrow(afterSpaces(text))));
    if (!isGrouped) {
      if (!isMarked || rest_[0] > '1') return false;
      const std::string_view link = afterSpaces(rest_.substr(1));
      constexpr std::string_view kLinks[] = {"...", "..", "--", "-", "to ", "through "};
      const auto* const found =
          std::ranges::find_if(kLinks, [&](std::string_view one) { return link.starts_with(one); });
      if (found == std::end(kLinks)) return false;
      text = afterSpaces(link.substr(found->size()));
      value = takeGroupedNumber(text, ",'_");
      if (!value) {
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value.emplace());
        if (error != std::errc()) return false;
        text.remove_prefix(end - text.data());
      }
      if (goesOn(text, *value)) return false;
    }
    rest_ = text;
    add({.kind = Kind::kNumber, .value = *value, .endsSpan = !isGrouped});
    return true;
  }

  // Whether a greater number is next.
  static bool goesOn(std::string_view text, int last) {
    text.remove_prefix(std::min(text.find_first_not_of(" ,"), text.size()));
    int next = 0;
    std::from_chars(text.data(), text.data() + text.size(), next);
    return next > last;
  }

  // "first..last", after the dots. Alone among words, or in a cell after a list, it is what the sums cover.
  void readDots() {
    if (!isAfterNumber()) return;
    take("=");
    skipSeparators();
    const std::string_view word = takeWord();
    if (word.empty()) throw InputError("'..' needs its last number, as in '0..5'");
    const int last = wholeNumberIn(word);
    Token& first = tokens_.back();
    if (last < first.value) throw InputError(fmt::format("{}..{} descends", first.value, last));
    if (rest_.starts_with(kDots) && !rest_.starts_with(kEllipsis))
      throw InputError("'..' has no step; write equal steps as in '30 ... +13 ... 264'");
    if (first.value > 1 || goesOn(rest_, last) || !isPlaceOfSpan()) return addSteps(1, last);
    first.value = last;
    first.endsSpan = true;
  }

  [[nodiscard]] bool isPlaceOfSpan() const {
    if (tokens_.size() < 2) return false;
    const Token& previous = tokens_[tokens_.size() - 2];
    if (previous.is(Kind::kNumber))
      return tokens_.back().before == Separator::kColumn && previous.before < Separator::kColumn && tokens_.size() > 2;
    if (previous.is(Kind::kWord)) return !mayNameBasis(meaningOf(previous.text));
    return previous.text != "{" && previous.text != "[" && hasList(tokens_);
  }

  // "first:last" or "first:step:last", as in MATLAB. With a space, or going down, the colon ends a label.
  void readRange() {
    std::string_view text = rest_;
    std::vector<int> parts;
    while (parts.size() < 2 && text.starts_with(':')) {
      const auto [end, error] = std::from_chars(text.data() + 1, text.data() + text.size(), parts.emplace_back());
      if (error != std::errc()) return;
      text.remove_prefix(end - text.data());
    }
    const int step = parts.size() == 2 ? parts[0] : 1;
    if (parts.empty() || step < 1 || parts.back() <= tokens_.back().value || text.starts_with('.')) return;
    rest_ = text;
    addSteps(step, std::min(parts.back(), kGreatestNumber));
  }

  // "... +step ... last", after the first ellipsis.
  void readFold() {
    const auto failure = [] {
      return InputError("an ellipsis needs its ends and its step, as in '30 ... +13 ... 264'");
    };
    const auto nextNumber = [&] {
      skipSeparators();
      const std::string_view word = takeWord();
      if (word.empty()) throw failure();
      return wholeNumberIn(word);
    };
    // Elsewhere it is prose.
    if (!isAfterNumber()) return;
    skipSeparators();
    if (!take("+")) throw failure();
    const int step = nextNumber();
    skipSeparators();
    if (!take(kEllipsis)) throw failure();
    const int last = nextNumber();
    const int first = tokens_.back().value;
    if (step <= 0 || last <= first || (last - first) % step != 0) {
      throw InputError(fmt::format("steps of {} do not lead from {} to {}", step, first, last));
    }
    addSteps(step, last);
  }

  void addSteps(int step, int last) {
    const Separator separator = before_;
    requireFewElements((last - tokens_.back().value) / step);
    while (last - tokens_.back().value >= step) {
      before_ = separator;
      separators_ = 0;
      add({Kind::kNumber, {}, tokens_.back().value + step});
    }
  }

  std::string_view rest_;
  Tokens tokens_;
  Separator before_ = Separator::kSpace;
  int separators_ = 0;
  bool isAfterSpace_ = false;
  int depth_ = 0;
  bool inQuotes_ = false;
  bool quotesAreBrackets_ = false;
};

}  // namespace

Tokens tokensOf(std::string_view row) { return Lexer(row).run(); }

int wholeNumberIn(std::string_view word) {
  const std::string_view digits = word.substr(word.starts_with('-') ? 1 : 0);
  double number = -1;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  // 4.0 and 4.00 are four, but 4.000 could be four thousand.
  if (digits.empty() || !isDigit(digits[0]) || end != digits.data() + digits.size() || number != std::floor(number) ||
      digits.ends_with(".000")) {
    const bool isHalf = number - std::floor(number) == 0.5 || digits.find("/2") != std::string_view::npos;
    throw InputError(inQuotes(word) + " is not a whole number" +
                     (isHalf ? "; if these are positions in wavelengths, double them to count half wavelengths" : ""));
  }
  if (digits.size() > 1 && digits[0] == '0' && isDigit(digits[1])) {
    throw InputError(inQuotes(word) + " starts with a zero; if it is part of a larger number, leave out the separator");
  }
  if (error != std::errc() || number > kGreatestNumber) {
    throw InputError(fmt::format("{} is past the limit of {} for an element", inQuotes(word), kGreatestNumber));
  }
  return static_cast<int>(word.starts_with('-') ? -number : number);
}

std::optional<int> takeGroupedNumber(std::string_view& text, std::string_view separators) {
  const auto digitsFrom = [&](std::size_t at) {
    return std::min(text.find_first_not_of("0123456789", at), text.size()) - at;
  };
  const std::size_t first = digitsFrom(0);
  if (first == 0 || first > 3 || text[0] == '0') return std::nullopt;
  std::string digits(text.substr(0, first));
  std::size_t end = first;
  for (; end < text.size() && text[end] == text[first] && separators.find(text[end]) != std::string_view::npos &&
         digitsFrom(end + 1) == 3;
       end += 4)
    digits += text.substr(end + 1, 3);
  if (end == first || digits.size() > 9) return std::nullopt;
  text.remove_prefix(end);
  return wholeNumberIn(digits);
}

bool followsMarkOfRange(std::span<const Token> before) {
  for (auto token = before.rbegin(); token != before.rend(); ++token) {
    if (token->is(Kind::kColon)) continue;
    if (!token->is(Kind::kWord)) return token->is(Kind::kArrow);
    const Meaning meaning = meaningOf(token->text);
    if (meaning != Meaning::kFiller)
      return meaning == Meaning::kLimit || meaning == Meaning::kRange || meaning == Meaning::kFirstGap;
  }
  return false;
}

void requireFewElements(std::size_t count) {
  if (count > kMostElements)
    throw InputError(fmt::format("the basis is past the limit of {} elements after the 0", kMostElements - 1));
}

}  // namespace postage::cli
