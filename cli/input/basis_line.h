// One basis, in any of the notations that people use. Nothing is sorted, and nothing is guessed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/basis/basis.h"

namespace postage::cli {

// The time for a range grows with the square of this.
constexpr std::size_t kMostElements = 20'000;

// The words, numbers and marks of a line of normalised text, without its comment and its LaTeX.
std::vector<std::string> tokensOf(std::string_view line);

bool isNumber(const std::string& token);

// Throws InputError unless the token is plainly a whole number.
int elementOf(std::string token);

// Whether there is anything besides separators.
bool hasContent(const std::vector<std::string>& tokens);

// The numbers as written, with folds expanded. Throws InputError, naming the cause.
std::vector<int> numbersIn(std::vector<std::string> tokens);

// Adds the 0 if it was left out. Throws InputError unless the numbers increase.
Basis basisOf(std::vector<int> numbers);

// All of the above, for an argument. Errors start with `name`.
Basis parseBasis(std::string_view text, const std::string& name);

}  // namespace postage::cli
