#include "cli/input/basis_json.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "cli/input/markup.h"
#include "cli/input/numbers.h"
#include "cli/input/row.h"

namespace postage::cli {
namespace {

using Document = nlohmann::json;

constexpr int kDeepestNesting = 8;

std::vector<int> numbersInJson(const Document& list) {
  std::vector<int> numbers;
  for (const Document& element : list) {
    if (!element.is_number() && !element.is_string())
      throw InputError(fmt::format("it has a {} among its elements", element.type_name()));
    numbers.push_back(wholeNumberIn(element.is_string() ? element.get<std::string>() : element.dump()));
  }
  return numbers;
}

bool isListInText(const Document& value) {
  if (!value.is_string()) return false;
  const auto& text = value.get_ref<const std::string&>();
  return text.find_first_of(kAllDigits, text.find_first_of(" ,;")) != std::string::npos;
}

// Null if there is none.
const Document* basesIn(const Document& object) {
  // The keys that postage prints, from the outermost in.
  for (const char* key : {"prefixes", "preambles", "families", "rows", "bases", "basis", "elements"}) {
    if (object.contains(key) && object[key].is_array()) return &object[key];
  }
  for (const auto& [key, value] : object.items()) {
    if (mayNameBasis(meaningOf(key)) && (value.is_structured() || isListInText(value))) return &value;
  }
  const auto holdsObjects = [](const Document& value) {
    return value.is_object() || (value.is_array() && !value.empty() && value[0].is_object());
  };
  return std::count_if(object.begin(), object.end(), holdsObjects) == 1
             ? &*std::find_if(object.begin(), object.end(), holdsObjects)
             : nullptr;
}

// An object's claims are about the bases that it holds directly. Its number of stamps holds for all within it.
Labels labelsOf(const Document& object, const Document* bases, const Labels& outer) {
  Labels labels;
  for (const auto& [key, value] : object.items()) {
    const Meaning meaning = meaningOfName(key);
    if (&value == bases || meaning == Meaning::kAside) continue;
    const std::optional<Subject> subject = subjectOf(meaning);
    const std::string text = value.is_string() ? value.get<std::string>() : value.is_number() ? value.dump() : "";
    if (subject && hasDigit(text)) {
      labels.claims.push_back({numberInField(text, key), *subject});
    } else if (value.is_number() || (value.is_array() && value.size() > 1 && value[0].is_number())) {
      labels.unread.push_back("the key " + inQuotes(key));
    }
  }
  const auto isStamps = [](Claim claim) { return claim.subject == Subject::kStamps; };
  if (std::ranges::none_of(labels.claims, isStamps))
    std::ranges::copy_if(outer.claims, std::back_inserter(labels.claims), isStamps);
  return labels;
}

class JsonReader {
 public:
  explicit JsonReader(Conventions conventions) : conventions_(conventions) {}

  void collect(const Document& value, const Labels& labels, int depth) {
    if (depth > kDeepestNesting) throw InputError("it is nested too deep");
    if (value.is_object()) {
      const Document* bases = basesIn(value);
      if (bases == nullptr) throw InputError("there is no list with a name such as 'basis', 'bases' or 'positions'");
      return collect(*bases, labelsOf(value, bases, labels), depth + 1);
    }
    if (isListInText(value)) {
      const std::vector<StatedList> inside = listsIn(tokensOf(value.get<std::string>()), conventions_);
      if (inside.empty()) throw InputError("it is not a list of elements");
      for (const StatedList& list : inside) {
        if (!list.doubt.empty()) throw InputError(list.doubt);
        add(list.numbers, labels).labels.append(list.labels);
      }
      return;
    }
    if (!value.is_array()) throw InputError("it is not a list of elements");
    if (!value.empty() && !value[0].is_structured() && !isListInText(value[0]))
      return void(add(numbersInJson(value), labels));
    for (const Document& item : value) collect(item, labels, depth + 1);
  }

  std::vector<StatedList> lists;

 private:
  StatedList& add(std::vector<int> numbers, const Labels& labels) {
    lists.push_back({.numbers = std::move(numbers), .labels = labels, .line = static_cast<int>(lists.size()) + 1});
    return lists.back();
  }

  Conventions conventions_;
};

// Lists with labels in them are left to the grammar of rows.
bool isListOfBases(const Document& document) {
  return std::all_of(document.begin(), document.end(), [](const Document& list) {
    return list.is_array() && !list.empty() && list[0].is_number() && list[0] == 0 &&
           std::all_of(list.begin(), list.end(), [](const Document& element) { return element.is_number(); });
  });
}

// The parser's own messages are for programmers.
std::vector<Document> documentsIn(std::string_view text) {
  std::istringstream stream{std::string(text)};
  std::vector<Document> documents;
  try {
    while ((stream >> std::ws).peek() != EOF) {
      stream >> documents.emplace_back();
      if (stream.peek() == ',') stream.get();
    }
  } catch (const Document::exception&) {
    const bool isAtEnd = stream.eof();
    stream.clear();
    const std::string_view read = text.substr(0, static_cast<std::size_t>(stream.tellg()));
    const std::string_view before = read.substr(0, read.find_last_not_of(" \t\n") + 1);
    const std::size_t shown =
        std::max(before.find_last_of('\n') + 1, before.size() - std::min<std::size_t>(before.size(), 20));
    throw InputError(fmt::format("line {}: it starts like JSON, but {} {}", std::ranges::count(before, '\n') + 1,
                                 isAtEnd ? "is cut short after" : "goes wrong at the end of",
                                 inQuotes(before.substr(shown))));
  }
  return documents;
}

}  // namespace

std::optional<std::vector<StatedList>> listsInJson(std::string_view text, Conventions conventions) {
  std::string start;
  for (std::size_t at = 0; at < text.size() && start.size() < 3; ++at) {
    if (std::isspace(static_cast<unsigned char>(text[at])) == 0) start += text[at];
  }
  std::vector<Document> documents;
  if (start.starts_with("{\"") || start == "[{\"") {
    documents = documentsIn(text);
  } else {
    if (!start.starts_with("[[")) return std::nullopt;
    documents.push_back(Document::parse(text, nullptr, false));
    if (documents[0].is_discarded() || !isListOfBases(documents[0])) return std::nullopt;
  }
  JsonReader reader(conventions);
  try {
    for (const Document& document : documents) reader.collect(document, {}, 0);
  } catch (const InputError& error) {
    throw InputError(fmt::format("basis {} of the JSON: {}", reader.lists.size() + 1, error.what()));
  }
  return std::move(reader.lists);
}

}  // namespace postage::cli
