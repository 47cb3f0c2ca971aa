// A table with a header is read by its cells.
#pragma once

#include "cli/input/stated_list.h"

namespace postage::cli {

class Table {
 public:
  // Empty unless the row has two or more names, and one of them is known. In a comment, all must be.
  static std::optional<Table> withHeader(std::string_view row, bool isComment);

  // Empty if the row does not fit the header. Throws InputError for a fault in a cell.
  [[nodiscard]] std::optional<std::vector<StatedList>> listsInRow(std::string_view row, Conventions conventions) const;

  // Whether a cell in quotes goes on in the next line.
  [[nodiscard]] bool endsInsideCell(std::string_view row) const;

 private:
  struct Column {
    std::string name;
    Meaning meaning;
  };
  // The cells of a row, with all those of the basis as one.
  struct Layout {
    std::string basis;
    std::vector<std::pair<const Column*, std::string>> others;
  };

  [[nodiscard]] std::optional<Layout> layoutWith(std::size_t basisColumn, const std::vector<std::string>& cells) const;
  [[nodiscard]] std::optional<Layout> layoutOf(std::string_view row, Notation notation) const;

  char delimiter_ = ' ';
  std::vector<Column> columns_;
  bool isAllKnown_ = true;
};

}  // namespace postage::cli
