#include "cli/input/basis_json.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

namespace postage::cli {
namespace {

using nlohmann::json;

constexpr int kDeepestNesting = 8;

std::vector<int> numbersInJson(const json& list) {
  std::vector<int> numbers;
  for (const json& element : list) {
    if (!element.is_number()) throw InputError(fmt::format("it has a {} among its elements", element.type_name()));
    numbers.push_back(wholeNumberIn(element.dump()));
  }
  return numbers;
}

// The length and the range in an object are claims about the bases that it holds directly.
void collect(const json& value, const std::vector<Claim>& claims, int depth, std::vector<StatedList>& lists) {
  if (depth > kDeepestNesting) throw InputError("it is nested too deep");
  if (value.is_object()) {
    std::vector<Claim> own;
    for (const auto& [key, subject] : {std::pair{"length", Subject::kLength},
                                       {"range", Subject::kRange},
                                       {"k", Subject::kUnknown},
                                       {"n", Subject::kUnknown}}) {
      if (value.contains(key) && value[key].is_number()) own.push_back({wholeNumberIn(value[key].dump()), subject});
    }
    for (const char* key : {"prefixes", "preambles", "families", "rows", "bases", "basis", "elements"}) {
      if (value.contains(key) && value[key].is_array()) return collect(value[key], own, depth + 1, lists);
    }
    throw InputError("there is no list called 'bases', 'basis' or 'prefixes'");
  }
  if (!value.is_array()) throw InputError("it is not a list of elements");
  if (!value.empty() && !value[0].is_structured()) {
    return lists.push_back({numbersInJson(value), claims, false, false, static_cast<int>(lists.size()) + 1});
  }
  for (const json& item : value) collect(item, claims, depth + 1, lists);
}

// Lists with labels in them are left to the grammar of rows.
bool isListOfBases(const json& document) {
  return std::all_of(document.begin(), document.end(), [](const json& list) {
    return list.is_array() && !list.empty() && list[0].is_number() && list[0] == 0 &&
           std::all_of(list.begin(), list.end(), [](const json& element) { return element.is_number(); });
  });
}

}  // namespace

std::optional<std::vector<StatedList>> listsInJson(std::string_view text) {
  std::string start;
  for (std::size_t at = 0; at < text.size() && start.size() < 3; ++at) {
    if (std::isspace(static_cast<unsigned char>(text[at])) == 0) start += text[at];
  }
  const bool hasKeys = start.starts_with("{\"") || start == "[{\"";
  if (!hasKeys && !start.starts_with("[[")) return std::nullopt;
  json document;
  try {
    document = json::parse(text);
  } catch (const json::exception& error) {
    if (!hasKeys) return std::nullopt;
    throw InputError(std::string("it starts like JSON, but is not: ") + error.what());
  }
  if (!hasKeys && !isListOfBases(document)) return std::nullopt;
  std::vector<StatedList> lists;
  try {
    collect(document, {}, 0, lists);
  } catch (const InputError& error) {
    throw InputError(fmt::format("basis {} of the JSON: {}", lists.size() + 1, error.what()));
  }
  return lists;
}

}  // namespace postage::cli
