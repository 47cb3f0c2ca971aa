// What a user probably meant by a word that the program does not know.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace postage::cli {

// By command: its options, and whether each takes a value.
using Vocabulary = std::map<std::string, std::map<std::string, bool>>;

// Throws InputError, with a hint, for an unknown command or option.
void requireKnownWords(const std::vector<std::string>& arguments, const Vocabulary& vocabulary);

}  // namespace postage::cli
