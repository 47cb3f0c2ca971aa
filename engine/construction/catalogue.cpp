#include "engine/construction/catalogue.h"

#include <algorithm>

namespace postage {

const std::vector<Family>& catalogue() {
  static const std::vector<Family> kFamilies = [] {
    // Each is a step, a number of blocks, and a row that `postage preambles` prints for them.
    const std::vector<std::vector<int>> rows{
#include "catalogue_rows.inc"
    };
    std::vector<Family> families(rows.size());
    std::ranges::transform(rows, families.begin(), [](const std::vector<int>& row) {
      return familyOf(BasisView(row).subspan(2), row[0], row[1]);
    });
    return families;
  }();
  return kFamilies;
}

int greatestKnownStart(int step) {
  int start = denseFamily(step).start();
  for (const Family& family : catalogue()) {
    if (family.step() <= step) start = std::max(start, family.start());
  }
  return start;
}

}  // namespace postage
