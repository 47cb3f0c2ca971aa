// Prints a table of ranges, a length at a time.
#pragma once

#include "cli/options.h"

namespace postage::cli {

struct TableRow {
  int length = 0;
  int range = 0;
  std::vector<Basis> bases;
  bool proven = true;
  std::string source{};
};

class TablePrinter {
 public:
  // Prints the heading.
  explicit TablePrinter(const Options& options);
  void add(const TableRow& row);
  void finish() const;

 private:
  void addText(const TableRow& row) const;

  const Options& options_;
  int rows_ = 0;
};

}  // namespace postage::cli
