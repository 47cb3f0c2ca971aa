// The runs of a row: numbers with only separators between them, within one cell.
#pragma once

#include "cli/input/stated_list.h"

namespace postage::cli {

// Positions among a row's tokens.
struct Run {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
};

class Row {
 public:
  // Throws InputError where a number may be an element or a label.
  Row(const Tokens& tokens, Conventions conventions);

  [[nodiscard]] const Tokens& tokens() const { return tokens_; }
  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }

  [[nodiscard]] bool isA(std::size_t at, Token::Kind kind) const { return at < tokens_.size() && tokens_[at].is(kind); }
  [[nodiscard]] int valueAt(std::size_t at) const { return tokens_[at].value; }
  [[nodiscard]] std::span<const Token> between(std::size_t begin, std::size_t end) const {
    return std::span(tokens_).subspan(begin, end - begin);
  }
  [[nodiscard]] std::vector<int> numbersIn(Run run) const;
  // For messages.
  [[nodiscard]] std::string textOf(Run run) const;

  [[nodiscard]] Run increasingEndOf(Run run) const;
  [[nodiscard]] bool isInBrackets(Run run) const;
  // Two or more numbers that increase from 0 or 1. In another notation, any two or more.
  [[nodiscard]] bool looksLikeList(Run run) const;
  // Its first two elements are admissible.
  [[nodiscard]] bool startsLikeBasis(Run run) const;
  [[nodiscard]] bool isAdmissible(Run run) const;

  // Both throw InputError for a list that has something mistyped or lost in it.
  void requireWhole(Run run) const;
  void requireNoFaultyList() const;

 private:
  void addCells(Run run, Separator separator);
  [[nodiscard]] bool endsInLabel(Run run) const;
  [[nodiscard]] bool addIfSeveralBases(Run run);

  const Tokens& tokens_;
  Conventions conventions_;
  std::vector<Run> runs_;
};

}  // namespace postage::cli
