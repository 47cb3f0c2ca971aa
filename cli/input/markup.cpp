#include "cli/input/markup.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "cli/input/numbers.h"
#include "engine/basis/basis.h"

namespace postage::cli {
namespace {

std::string_view after(std::string_view text, const char* characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

// These look like comments or labels: an example in the OEIS's internal format, PARI's "%1 =", and "1." or "1)" in a
// list.
std::string_view withoutPrompt(std::string_view line) {
  line = after(line, " ");
  if (line.starts_with("%e A")) return after(line.substr(4), kAllDigits);
  const bool isPari = line.starts_with('%');
  const std::string_view rest = after(line.substr(isPari ? 1 : 0), kAllDigits);
  if (line.size() - rest.size() == (isPari ? 1 : 0)) return line;
  if (isPari) return rest.starts_with(" = ") ? rest.substr(3) : line;
  const std::string_view next = after(after(rest.substr(std::min<std::size_t>(rest.size(), 1)), " "), kAllDigits);
  return rest.starts_with(") ") || (rest.starts_with(". ") && !next.starts_with('.')) ? rest.substr(2) : line;
}

// A comment starts a line or follows a space. A spreadsheet's error, such as #N/A, is a lost value and no comment.
std::size_t commentStart(std::string_view line) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::string_view rest = line.substr(at);
    const bool isMark = rest.starts_with('#') || rest.starts_with('%') || rest.starts_with("//");
    if (!isMark || (at > 0 && std::string_view(" \t\"\\").find(line[at - 1]) == std::string_view::npos)) continue;
    // The name of a column in Markdown.
    if (line.starts_with('|') && rest.starts_with('#') && after(rest.substr(1), " ").starts_with('|')) continue;
    const std::string_view cell = rest.substr(0, rest.find_first_of(" \t,;\""));
    const bool isError = cell.starts_with('#') &&
                         std::ranges::none_of(cell, [](unsigned char c) { return std::islower(c) != 0; }) &&
                         (cell.ends_with('!') || cell.ends_with('?') || cell.find('/') != std::string_view::npos);
    if (isError) throw InputError(inQuotes(cell) + " is a spreadsheet's error value");
    return at;
  }
  return line.size();
}

// Drops up to `count` arguments in braces or brackets.
void skipArguments(std::string_view& text, int count) {
  for (; count > 0 && (text.starts_with('{') || text.starts_with('[')); --count) {
    for (int depth = 0; !text.empty();) {
      const char c = text[0];
      text.remove_prefix(1);
      depth += (c == '{' || c == '[' ? 1 : 0) - (c == '}' || c == ']' ? 1 : 0);
      if (depth == 0) break;
    }
  }
}

// A command's arguments are content, unless it is listed here with how many of them are layout.
int layoutArgumentsOf(std::string_view command) {
  constexpr int kAll = 99;
  static const std::map<std::string_view, int> kCommands{
      {"begin", kAll},      {"end", kAll},           {"cline", kAll},   {"cmidrule", kAll},       {"label", kAll},
      {"ref", kAll},        {"cite", kAll},          {"hspace", kAll},  {"vspace", kAll},         {"setlength", kAll},
      {"newcommand", kAll}, {"renewcommand", kAll},  {"phantom", kAll}, {"providecommand", kAll}, {"usepackage", kAll},
      {"multicolumn", 2},   {"documentclass", kAll}, {"multirow", 2},   {"textcolor", 1}};
  const auto known = kCommands.find(command);
  return known == kCommands.end() ? 0 : known->second;
}

// The braces of a command's one argument only group. Several arguments are cells.
std::string withoutLatex(std::string_view text) {
  std::string plain;
  std::vector<bool> bracesGroupOnly;
  bool isArgumentNext = false;
  while (!text.empty()) {
    const char c = text[0];
    text.remove_prefix(1);
    const bool isArgument = std::exchange(isArgumentNext, false);
    if (const std::size_t end = text.substr(0, 5).find('>');
        c == '<' && text.starts_with("br") && end != std::string_view::npos) {
      text.remove_prefix(end + 1);
      plain += " / ";
    } else if (c == '{' && text.starts_with(",}")) {
      text.remove_prefix(2);
      plain += ',';
    } else if (c == '{') {
      bracesGroupOnly.push_back(isArgument || (text.starts_with('\\') && !text.starts_with("\\{")));
      plain += bracesGroupOnly.back() ? ' ' : c;
    } else if (c == '}' && !bracesGroupOnly.empty()) {
      isArgumentNext = bracesGroupOnly.back() && text.starts_with('{');
      plain += isArgumentNext ? '&' : bracesGroupOnly.back() ? ' ' : c;
      bracesGroupOnly.pop_back();
    } else if (c != '\\') {
      plain += std::string_view("$~*`").find(c) == std::string_view::npos ? c : ' ';
    } else if (const std::size_t size =
                   std::ranges::find_if(text, [](unsigned char x) { return std::isalpha(x) == 0; }) - text.begin();
               size > 0) {
      const std::string_view command = text.substr(0, size);
      text.remove_prefix(size);
      const bool isArrow = command.ends_with("arrow") || command.ends_with("mapsto") || command == "to";
      plain += command.ends_with("dots") ? " ... " : isArrow ? " -> " : " ";
      skipArguments(text, layoutArgumentsOf(command));
      isArgumentNext = true;
    } else if (!text.empty()) {
      const char escaped = text[0];
      text.remove_prefix(1);
      plain += escaped == '\\' ? '\n' : escaped == '{' || escaped == '}' ? escaped : ' ';
      if (escaped == '\\' && text.starts_with('[')) skipArguments(text, 1);
    }
  }
  return plain;
}

}  // namespace

std::string inQuotes(std::string_view word) {
  return "'" + std::string(word.substr(0, 20)) + (word.size() > 20 ? "...'" : "'");
}

BareLine withoutMarkup(std::string_view line) {
  line = withoutPrompt(line);
  const std::size_t start = commentStart(line);
  return {withoutLatex(line.substr(0, start)), line.substr(start)};
}

}  // namespace postage::cli
