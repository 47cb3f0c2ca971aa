// The published results in tests/data. Each file names its source.
#pragma once

#include <fstream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

#include "engine/basis/basis.h"

namespace postage::test {

inline std::string sourcePath(const std::string& name) { return std::string(POSTAGE_SOURCE_DIR) + "/" + name; }

inline std::vector<std::vector<std::string>> rowsOf(const std::string& table) {
  std::ifstream file(sourcePath("tests/data/" + table));
  std::vector<std::vector<std::string>> rows;
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || std::isdigit(line[0]) == 0) continue;
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, '\t');) rows.back().push_back(cell);
  }
  if (rows.empty()) throw std::runtime_error("no rows in " + table);
  return rows;
}

inline Basis basisIn(const std::string& text) {
  std::istringstream numbers(text);
  return {std::istream_iterator<int>(numbers), std::istream_iterator<int>()};
}

struct Published {
  int range = 0;
  bool isCompleteList = true;
  std::vector<Basis> bases;
};

inline Published publishedIn(const std::string& table, int length) {
  Published published;
  for (const auto& row : rowsOf(table)) {
    if (std::stoi(row[0]) != length) continue;
    published.range = std::stoi(row[1]);
    published.isCompleteList = row[2] != "some";
    published.bases.push_back(basisIn(row.back()));
  }
  return published;
}

inline Published publishedRestricted(int length) { return publishedIn("restricted_bases.tsv", length); }
inline Published publishedUnrestricted(int length) { return publishedIn("unrestricted_bases.tsv", length); }

}  // namespace postage::test
