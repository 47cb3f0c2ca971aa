#include "cli/input/basis_file.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>
#include <sstream>

#include "cli/input/basis_json.h"
#include "cli/input/decoding.h"
#include "cli/input/neighbours.h"

namespace postage::cli {
namespace {

constexpr std::size_t kMostNamed = 8;

std::string skippedNote(const std::vector<int>& lines) {
  if (lines.size() == 1) return fmt::format("line {} holds numbers but no basis that counts, and is skipped", lines[0]);
  return fmt::format("{} lines hold numbers but no basis that counts, and are skipped: {}{}", lines.size(),
                     fmt::join(std::span(lines).first(std::min(lines.size(), kMostNamed)), ", "),
                     lines.size() > kMostNamed ? ", ..." : "");
}

// Each is named once, at its first place.
void addUnreadNote(const std::vector<StatedList>& lists, BasisFile& file) {
  std::set<std::string> seen;
  std::vector<std::string> named;
  for (std::size_t i = 0; i < lists.size() && named.size() <= kMostNamed; ++i) {
    for (const std::string& unread : lists[i].labels.unread) {
      if (!seen.insert(unread).second || named.size() > kMostNamed) continue;
      named.push_back(named.size() == kMostNamed ? "and more" : fmt::format("{} ({})", unread, file.bases[i].place));
    }
  }
  if (!named.empty())
    file.notes.push_back(fmt::format("not read as a claim, and so not checked: {}", fmt::join(named, ", ")));
}

void addZeroNote(BasisFile& file) {
  const auto count = std::ranges::count(file.bases, true, &StatedBasis::isZeroAdded);
  if (count == 0) return;
  const std::string which =
      file.bases.size() == 1 ? "" : fmt::format(" to {} of the {} bases", count, file.bases.size());
  file.notes.push_back(fmt::format("a 0 was added{}; if the positions count from the first one, use --shift", which));
}

BasisFile readStream(std::istream& stream, const std::string& name, Conventions conventions) {
  try {
    std::string bytes;
    for (std::string block(1 << 16, '\0'); stream.read(block.data(), std::ssize(block)).gcount() > 0;) {
      bytes.append(block, 0, stream.gcount());
      if (bytes.size() > kMostInputBytes)
        throw InputError(fmt::format("it is past the limit of {} MiB", kMostInputBytes >> 20));
    }
    if (!stream.eof()) throw InputError(std::string("cannot read it: ") + std::strerror(errno));
    return parseBases(bytes, conventions);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

}  // namespace

BasisFile parseBases(std::string_view bytes, Conventions conventions) {
  const std::string text = normalisedText(bytes);
  std::optional<std::vector<StatedList>> json = listsInJson(text, conventions);
  const Notation notation = conventions.notation;
  Lines lines = json ? Lines{std::move(*json)} : listsInLines(text, conventions);
  if (!json) settleByNeighbours(lines, notation);
  BasisFile file;
  if (!lines.skipped.empty()) file.notes.push_back(skippedNote(lines.skipped));
  if (lines.lists.empty() && !json)
    throw InputError("there is no basis in it" + (file.notes.empty() ? "" : "; " + file.notes[0]));
  for (StatedList& list : lines.lists) {
    const std::string place =
        fmt::format(json ? fmt::runtime("basis {} of the JSON") : fmt::runtime("line {}"), list.line);
    try {
      const bool isZeroAdded = notation == Notation::kElements && list.numbers[0] != 0;
      const int stamps = takeStampsFrom(list.labels.claims, conventions.stamps);
      file.bases.push_back(
          {basisOf(std::move(list.numbers), notation), std::move(list.labels.claims), stamps, isZeroAdded, place});
    } catch (const InputError& error) {
      throw InputError(place + ": " + error.what());
    }
  }
  addUnreadNote(lines.lists, file);
  addZeroNote(file);
  return file;
}

BasisFile readBases(const std::vector<std::string>& arguments, Conventions conventions) {
  const std::string text = fmt::format("{}", fmt::join(arguments, " "));
  if (arguments.empty() || text == "-") return readStream(std::cin, "standard input", conventions);
  if (std::error_code error; std::filesystem::exists(text, error)) {
    std::ifstream file(text, std::ios::binary);
    return readStream(file, text, conventions);
  }
  const bool isOneWord = text.find_first_of(" ,;{[(\t\n") == std::string::npos &&
                         std::ranges::any_of(text, [](unsigned char c) { return std::isalpha(c) != 0; });
  if (isOneWord && text.find_first_of("./") != std::string::npos) throw InputError(text + ": no such file");
  if (isOneWord) throw InputError("'" + text + "' is neither a file nor a basis");
  std::istringstream lines(text);
  return readStream(lines, "the argument", conventions);
}

Basis parseBasis(std::string_view text, const std::string& name) {
  try {
    const BasisFile file = parseBases(text);
    if (file.bases.size() != 1) throw InputError("give one basis");
    if (!file.bases[0].claims.empty()) throw InputError("the numbers are not increasing; give the elements alone");
    return file.bases[0].basis;
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

}  // namespace postage::cli
