// The one list of the kinds of search.
#include <array>

#include "engine/kinds/many_stamps/tree.h"
#include "engine/kinds/preambles/kind.h"
#include "engine/kinds/preambles/tree.h"
#include "engine/kinds/prefixes/kind.h"
#include "engine/kinds/restricted/kind.h"
#include "engine/kinds/unrestricted/kind.h"

namespace postage {
namespace {

struct Row {
  std::string_view name;  // as databases and JSON have it
  const Kind& (*kind)();
};

// In the order of ProblemKind.
constexpr std::array kRows{
    Row{"restricted", restrictedKind},
    Row{"unrestricted", unrestrictedKind},
    Row{"prefixes", prefixesKind},
    Row{"preambles", preamblesKind},
};

const Row& rowOf(ProblemKind kind) { return kRows.at(static_cast<std::size_t>(kind)); }

}  // namespace

const Kind& kindOf(const Problem& problem) { return rowOf(problem.kind).kind(); }

std::vector<const Kind*> allKinds() {
  std::vector<const Kind*> kinds(kRows.size());
  std::ranges::transform(kRows, kinds.begin(), [](const Row& row) { return &row.kind(); });
  return kinds;
}

std::string nameOf(ProblemKind kind) { return std::string(rowOf(kind).name); }

std::optional<ProblemKind> kindNamed(std::string_view name) {
  const auto* row = std::ranges::find(kRows, name, &Row::name);
  return row == kRows.end() ? std::nullopt : std::optional(static_cast<ProblemKind>(row - kRows.begin()));
}

std::unique_ptr<Tree> treeOf(const Goal& goal) {
  if (goal.preambles.step > 0) return std::make_unique<PreambleTree>(goal);
  if (goal.stamps != 2) return std::make_unique<ManyStampsTree>(goal);
  return std::make_unique<TwoStampTree>(goal);
}

}  // namespace postage
