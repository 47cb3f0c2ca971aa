// Takes off what is not content: comments, prompts, and the scaffolding of LaTeX and Markdown.
#pragma once

#include <string>
#include <string_view>

namespace postage::cli {

struct BareLine {
  std::string content;  // a LaTeX line may have several rows; those are parted by line feeds
  std::string_view comment;
};

// Needs normalised text. Throws InputError for a spreadsheet's error value.
BareLine withoutMarkup(std::string_view line);

// For messages: in quotes, and cut short.
std::string inQuotes(std::string_view word);

}  // namespace postage::cli
