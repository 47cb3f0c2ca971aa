#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/commands/commands.h"
#include "cli/driver.h"
#include "cli/output/json.h"
#include "cli/output/text.h"
#include "engine/support/clock.h"

namespace postage::cli {
namespace {

struct Row {
  int length = 0;
  int range = 0;
  std::vector<Basis> bases;
};

// By length, whatever their names.
std::map<int, Path> finishedDatabasesIn(const Path& folder, ProblemKind kind) {
  std::error_code error;
  std::filesystem::directory_iterator entries(folder, error);
  if (error) throw InputError(fmt::format("cannot read the folder {}: {}", folder.string(), error.message()));
  std::map<int, Path> finished;
  for (const auto& entry : entries) {
    const Path& path = entry.path();
    if (path.extension() != ".db") continue;
    try {
      const SearchReader file(path);
      const Problem& problem = file.plan().problem;
      if (problem.kind == kind && !problem.range && !problem.countOnly && needsJoin(file.header()) &&
          file.progress().complete) {
        finished[problem.length] = path;
      }
    } catch (const InputError&) {
      // Another program's file. If it has a name that the table needs, the search will say so.
    }
  }
  return finished;
}

void printLatex(const std::vector<Row>& rows, ProblemKind kind) {
  std::size_t columns = 1;
  std::string body;
  for (const Row& row : rows) {
    for (const Basis& basis : row.bases) {
      const std::string cells = foldedText(basis, "& ", "$\\cdots$");
      columns = std::max<std::size_t>(columns, std::ranges::count(cells, '&') + 1);
      body += fmt::format("{} & {} & {}\\\\\n", row.length, row.range, cells);
    }
    body += "\\hline\n";
  }
  print(
      fmt::format("\\begin{{tabular}}{{cc|{}}}\n$k$ & $n_2{}(k)$ & \\multicolumn{{{}}}{{l}}{{basis}} "
                  "\\\\\n\\hline\n{}\\end{{tabular}}\n",
                  std::string(columns, 'r'), kind == ProblemKind::kRestricted ? "^*" : "", columns, body));
}

void printText(const std::vector<Row>& rows, ProblemKind kind) {
  print(fmt::format("{:>3} {:>6}  basis (k does not count the 0)\n", "k",
                    kind == ProblemKind::kRestricted ? "n2*(k)" : "n2(k)"));
  for (const Row& row : rows) {
    for (const Basis& basis : row.bases)
      print(fmt::format("{:>3} {:>6}  {}\n", row.length, row.range, foldedText(basis)));
  }
}

void printTable(const std::vector<Row>& rows, const Options& options) {
  const ProblemKind kind = options.problem.kind;
  switch (options.format) {
    case Format::kText:
      return printText(rows, kind);
    case Format::kLatex:
      return printLatex(rows, kind);
    case Format::kBfile:
      for (const Row& row : rows) print(fmt::format("{} {}\n", row.length, row.range));
      return;
    case Format::kCsv:
      print("length,range,basis\n");
      for (const Row& row : rows) {
        for (const Basis& basis : row.bases)
          print(fmt::format("{},{},{}\n", row.length, row.range, listText(basis, ' ')));
      }
      return;
    case Format::kJson:
      Json list = Json::array();
      for (const Row& row : rows) list.push_back({{"length", row.length}, {"range", row.range}, {"bases", row.bases}});
      return printJson(
          {{"complete", std::ssize(rows) == options.problem.length}, {"kind", nameOf(kind)}, {"rows", list}});
  }
}

}  // namespace

ExitStatus table(const Options& options) {
  validate(options.problem);
  const std::map<int, Path> finished = finishedDatabasesIn(options.folder, options.problem.kind);
  const Stopwatch stopwatch;
  std::vector<Row> rows;
  ExitStatus status = kFinished;
  for (int length = 1; length <= options.problem.length && status == kFinished; ++length) {
    Options one = options;
    one.problem.length = length;
    one.database =
        finished.contains(length) ? finished.at(length) : options.folder / defaultDatabaseName(one.problem, {});
    one.timeLimit = options.secondsAllowed() - stopwatch.seconds();
    const SearchReader file(advanceSearch(one, Phases::kSearchAndJoin));
    status = conclude(one, file, Phases::kSearchAndJoin);
    if (status != kFinished) continue;
    Row& row = rows.emplace_back(Row{length, file.progress().range.value_or(0), {}});
    file.forEachBasis([&](BasisView basis) { row.bases.emplace_back(basis.begin(), basis.end()); });
  }
  printTable(rows, options);
  return status;
}

}  // namespace postage::cli
