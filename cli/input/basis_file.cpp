#include "cli/input/basis_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "cli/input/basis_line.h"
#include "cli/input/decoding.h"

namespace postage::cli {
namespace {

// Folds let a small file stand for a great many.
constexpr std::size_t kMostElementsInAll = 32'000'000;

Basis basisInJson(const nlohmann::json& item) {
  const nlohmann::json& list = item.is_object() && item.contains("elements") ? item["elements"] : item;
  if (!list.is_array()) throw InputError("it is not a list of elements");
  std::vector<int> numbers;
  for (const nlohmann::json& element : list) {
    if (!element.is_number()) throw InputError(fmt::format("it has a {} among its elements", element.type_name()));
    numbers.push_back(elementOf(element.dump()));
  }
  return basisOf(numbers);
}

BasisFile basesInJson(const nlohmann::json& document) {
  const char* key = document.contains("prefixes") ? "prefixes" : "bases";
  const nlohmann::json& list = document.contains(key) ? document[key] : document;
  if (!list.is_array()) throw InputError("the JSON has no list called 'bases' or 'prefixes'");
  if (!list.empty() && list[0].is_number()) return {{basisInJson(list)}, {}};
  BasisFile file;
  for (const nlohmann::json& item : list) {
    try {
      file.bases.push_back(basisInJson(item));
    } catch (const InputError& error) {
      throw InputError(fmt::format("basis {} of the JSON: {}", file.bases.size() + 1, error.what()));
    }
  }
  return file;
}

// An object, or a list that is nested or spread over lines. A list on one line is an ordinary line.
bool looksLikeJson(std::string_view text) {
  constexpr const char* kBlank = " \t\n";
  const std::size_t first = text.find_first_not_of(kBlank);
  const std::size_t second = text.find_first_not_of(kBlank, first + 1);
  if (first == std::string_view::npos || second == std::string_view::npos) return false;
  if (text[first] == '{') return text[second] == '"';
  return text[first] == '[' && (text[second] == '[' || text[second] == '{' || text.find('\n', first) < second);
}

// Words, but nothing like a basis with a typing error in it.
bool looksLikeTitle(const std::vector<std::string>& tokens) {
  int words = 0;
  int run = 0;
  for (const std::string& token : tokens) {
    const bool isWord = std::ranges::any_of(token, [](unsigned char c) { return std::isalpha(c) != 0 || c > 127; });
    if (words == 0 && (token == "0" || token == "1")) return false;
    words += isWord ? 1 : 0;
    run = isWord || token == ":" ? 0 : run + (isNumber(token) ? 1 : 0);
    if (run == 3) return false;
  }
  return words > 0;
}

void addLine(const std::vector<std::string>& tokens, BasisFile& file) {
  const std::vector<int> numbers = numbersIn(tokens);
  const Basis basis = basisOf(numbers);
  if (!file.bases.empty() && numbers[0] > file.bases.back().back()) {
    throw InputError(
        "this may be a basis of its own or go on from the line before; put each basis on one line, with its 0");
  }
  file.bases.push_back(basis);
}

BasisFile basesInLines(const std::string& text) {
  BasisFile file;
  std::size_t elements = 0;
  std::istringstream lines(text);
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    try {
      const std::vector<std::string> tokens = tokensOf(line);
      if (!hasContent(tokens)) continue;
      if (file.bases.empty() && looksLikeTitle(tokens)) {
        file.notes.push_back(fmt::format("line {} is skipped as a title or header", number));
        continue;
      }
      addLine(tokens, file);
      elements += file.bases.back().size();
      if (elements > kMostElementsInAll)
        throw InputError(fmt::format("past the limit of {} elements in all", kMostElementsInAll));
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {}: {}", number, error.what()));
    }
  }
  if (file.bases.empty()) throw InputError("there is no basis in it");
  return file;
}

BasisFile readStream(std::istream& stream, const std::string& name) {
  try {
    std::string bytes;
    for (std::string block(1 << 16, '\0'); stream.read(block.data(), std::ssize(block)).gcount() > 0;) {
      bytes.append(block, 0, stream.gcount());
      if (bytes.size() > kMostInputBytes)
        throw InputError(fmt::format("it is past the limit of {} MiB", kMostInputBytes >> 20));
    }
    if (!stream.eof()) throw InputError(std::string("cannot read it: ") + std::strerror(errno));
    return parseBases(bytes);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

}  // namespace

BasisFile parseBases(std::string_view bytes) {
  const std::string text = normalisedText(bytes);
  if (!looksLikeJson(text)) return basesInLines(text);
  try {
    return basesInJson(nlohmann::json::parse(text));
  } catch (const nlohmann::json::exception& error) {
    throw InputError(std::string("it starts like JSON, but is not: ") + error.what());
  }
}

BasisFile readBases(const std::vector<std::string>& arguments) {
  const std::string text = fmt::format("{}", fmt::join(arguments, " "));
  if (arguments.empty() || text == "-") return readStream(std::cin, "standard input");
  if (std::error_code error; std::filesystem::exists(text, error)) {
    std::ifstream file(text, std::ios::binary);
    return readStream(file, text);
  }
  const std::vector<std::string> tokens = tokensOf(text);
  if (tokens.size() == 1 && looksLikeTitle(tokens) && text.find_first_of("./") != std::string::npos) {
    throw InputError(text + ": no such file");
  }
  if (looksLikeTitle(tokens) && std::ranges::none_of(tokens, isNumber) &&
      std::isalpha(static_cast<unsigned char>(text[0])) != 0) {
    throw InputError("'" + text + "' is neither a file nor a basis");
  }
  if (text.find('\n') == std::string::npos && !looksLikeJson(text)) return {{parseBasis(text, "the argument")}, {}};
  std::istringstream lines(text);
  return readStream(lines, "the argument");
}

}  // namespace postage::cli
