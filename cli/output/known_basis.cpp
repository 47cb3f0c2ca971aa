#include "cli/output/known_basis.h"

#include <fmt/format.h>

#include "cli/output/text.h"
#include "engine/construction/best.h"

namespace postage::cli {

Verdict verdictOnRange(const KnownBasis& known, bool restricted) {
  const std::optional<ProvenRange> proven = provenRange(lengthOf(known.basis), restricted);
  const char* among = restricted ? " among restricted bases" : "";
  if (!proven || proven->range != known.range)
    return {false, fmt::format("the best known here{}; not proven extremal", among)};
  return {true, fmt::format("proven extremal{}, by {}", among, proven->restsOn)};
}

void printKnownBasis(const KnownBasis& known, const Verdict& verdict, Format format) {
  const int length = lengthOf(known.basis);
  const bool restricted = known.range == 2 * known.basis.back();
  if (format == Format::kCsv) return print(listText(known.basis, ',') + "\n");
  if (format == Format::kJson) {
    Json result{{"length", length},         {"range", known.range},  {"restricted", restricted},
                {"proven", verdict.proven}, {"proof", verdict.text}, {"source", known.source}};
    result.update(verdict.moreKeys);
    result["basis"] = known.basis;
    return printJson(result);
  }
  print(fmt::format("# length {} ({} with the 0), range {}{}\n# {}\n# from {}\n{}\n", length,
                    counted(length + 1, "element"), known.range, restricted ? ", restricted" : "", verdict.text,
                    known.source, foldedText(known.basis)));
}

}  // namespace postage::cli
