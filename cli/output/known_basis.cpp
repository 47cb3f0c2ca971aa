#include "cli/output/known_basis.h"

#include "cli/output/results.h"

namespace postage::cli {

void printKnownBasis(const KnownBasis& known, const Statement& statement, const Options& options,
                     const Json& moreKeys) {
  if (options.format != Format::kJson) {
    printStatement(statement, options);
    return printBasisLine(known.basis, options.format);
  }
  Json result{{"length", lengthOf(known.basis)},
              {"range", known.range},
              {"restricted", known.range == 2 * known.basis.back()},
              {"proven", statement.proven},
              {"proof", statement.standing},
              {"source", known.source}};
  result.update(moreKeys);
  result.update(keysOf(statement));
  result["basis"] = known.basis;
  printJson(result);
}

}  // namespace postage::cli
