#include "cli/hints.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "engine/basis/basis.h"

namespace postage::cli {
namespace {

// The one that a slip of the fingers would give this word from, if any.
std::optional<std::string> nearestWord(const std::string& word, const std::vector<std::string>& known) {
  const auto edits = [&](const std::string& other) {
    if (word.size() > 2 && other.starts_with(word)) return std::size_t{1};
    std::vector<std::size_t> row(other.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const unsigned char c : word) {
      std::size_t diagonal = row[0]++;
      for (std::size_t j = 1; j < row.size(); ++j) {
        const std::size_t changed = diagonal + (std::tolower(c) == other[j - 1] ? 0 : 1);
        diagonal = std::exchange(row[j], std::min({changed, row[j] + 1, row[j - 1] + 1}));
      }
    }
    return row.back();
  };
  const std::string nearest = std::ranges::min(known, {}, edits);
  return edits(nearest) <= 2 ? std::optional(nearest) : std::nullopt;
}

template <typename Map>
std::vector<std::string> namesIn(const Map& map) {
  std::vector<std::string> names(map.size());
  std::ranges::transform(map, names.begin(), [](const auto& entry) { return entry.first; });
  return names;
}

std::string withoutDashes(const std::string& option) {
  return option.substr(std::min(option.find_first_not_of('-'), option.size()));
}

// For the words of other fields, which name a question and not an option.
std::optional<std::string> commandThatAnswers(const std::string& word, const std::string& value) {
  int number = 0;
  std::from_chars(value.data(), value.data() + value.size(), number);
  const auto orElse = [&](long figure, const char* name) { return number > 0 ? std::to_string(figure) : name; };
  if (word == "aperture")
    return fmt::format("'postage cover {} --restricted' gives the fewest sensors for that aperture",
                       orElse(2L * number, "N"));
  if (word == "sensors") {
    return fmt::format("'postage best {} --restricted' gives the greatest aperture; its length does not count the 0",
                       orElse(number - 1, "K"));
  }
  if (std::set<std::string>{"length", "elements", "size", "k"}.contains(word))
    return fmt::format("a length is a bare number, as in 'postage best {}'", orElse(number, "K"));
  if (std::set<std::string>{"range", "cover", "target", "n"}.contains(word))
    return fmt::format("'postage cover {}' gives the fewest elements for that range", orElse(number, "N"));
  return std::nullopt;
}

std::string hintFor(const std::string& option, const std::string& value, const std::string& command,
                    const Vocabulary& vocabulary) {
  const std::string word = withoutDashes(option);
  if (const std::optional<std::string> answer = commandThatAnswers(word, value)) return *answer;
  std::vector<std::string> own;
  for (const auto& entry : vocabulary.at(command)) {
    if (entry.first.starts_with("--")) own.push_back(withoutDashes(entry.first));
  }
  std::vector<std::string> others;
  for (const auto& [other, options] : vocabulary) {
    if (options.contains(option)) others.push_back(other);
  }
  if (!others.empty()) return fmt::format("it goes with {}", fmt::join(others, ", "));
  const std::optional<std::string> nearest = word.size() > 1 ? nearestWord(word, own) : std::nullopt;
  return nearest ? "did you mean '--" + *nearest + "'?" : "see 'postage help " + command + "'";
}

// Such as -t2 or -qt 2, as opposed to a long option that lacks a dash.
bool isRunOfShortOptions(const std::string& argument, const std::map<std::string, bool>& options) {
  if (options.contains("-" + argument.substr(0, argument.find('=')))) return false;
  for (const char letter : argument.substr(1)) {
    const auto option = options.find({'-', letter});
    if (option == options.end()) return false;
    if (option->second) return true;
  }
  return true;
}

}  // namespace

void requireKnownWords(const std::vector<std::string>& arguments, const Vocabulary& vocabulary) {
  if (arguments.empty() || arguments[0].starts_with('-')) return;
  const std::string& command = arguments[0];
  if (!vocabulary.contains(command)) {
    const std::optional<std::string> nearest = nearestWord(command, namesIn(vocabulary));
    throw InputError(
        fmt::format("'{}' is not a command; {}", command, nearest ? "did you mean '" + *nearest + "'?" : "see --help"));
  }
  const std::map<std::string, bool>& options = vocabulary.at(command);
  for (std::size_t at = 1; at < arguments.size() && arguments[at] != "--"; ++at) {
    const std::string& argument = arguments[at];
    const std::string word = withoutDashes(argument);
    if (word == argument || word.empty() || std::isalpha(static_cast<unsigned char>(word[0])) == 0) continue;
    const std::size_t equals = std::min(argument.find('='), argument.size());
    const std::string name = argument.substr(0, equals);
    const bool hasValue = equals < argument.size();
    if (const auto known = options.find(name); known != options.end()) {
      if (known->second && !hasValue) ++at;
    } else if (!isRunOfShortOptions(argument, options)) {
      const std::string next = at + 1 < arguments.size() ? arguments[at + 1] : "";
      throw InputError(fmt::format("{} has no option {}; {}", command, name,
                                   hintFor(name, hasValue ? argument.substr(equals + 1) : next, command, vocabulary)));
    }
  }
}

}  // namespace postage::cli
