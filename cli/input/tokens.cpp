#include "cli/input/tokens.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <utility>

#include "cli/input/markup.h"
#include "cli/input/numbers.h"
#include "cli/input/range_marks.h"
#include "cli/input/values.h"

namespace postage::cli {
namespace {

using Kind = Token::Kind;

constexpr std::string_view kEllipsis = "...";
constexpr std::string_view kDots = "..";
constexpr std::string_view kMarks = " \t\n\f\v,;&|{[(}])=:\"'";
// Room for some long bases in one row.
constexpr std::size_t kMostTokens = 50 * kMostElements;

bool startsLikeNumber(std::string_view word) {
  if (word.size() > 1 && (word[0] == '-' || word[0] == '+')) word.remove_prefix(1);
  return isDigit(word[0]) || word.starts_with("##");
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
    if (closes && isAfterNumber()) foldCoveredValues(tokens_);
    add({opens ? Kind::kOpen : closes ? Kind::kClose : Kind::kColon, std::string(1, c)});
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
        end != std::string_view::npos && inside.find_first_of(kAllDigits, gap) != std::string_view::npos;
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
    if (std::optional<Token> range = takeOneRange(rest_, tokens_)) return add(std::move(*range));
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

  // "first..last", after the dots.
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
    if (first.value > 1 || goesOn(rest_, last) || !isPlaceOfSpan(tokens_)) return addSteps(1, last);
    first.value = last;
    first.endsSpan = true;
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

void requireFewElements(std::size_t count) {
  if (count > kMostElements)
    throw InputError(fmt::format("the basis is past the limit of {} elements after the 0", kMostElements - 1));
}

}  // namespace postage::cli
