#include "cli/cpu_count.h"

#include <oneapi/tbb/info.h>

#include <algorithm>
#include <cmath>
#include <fstream>

namespace postage::cli {
namespace {

// 0 if the group has none. Version 2 keeps both numbers in one file, version 1 in two.
double quotaOf(const Path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? quota / period : 0;
}

}  // namespace

int allowedCpuCount(const Path& cgroupList, const Path& cgroupRoot) {
  double allowed = tbb::info::default_concurrency();
  std::ifstream list(cgroupList);
  for (std::string id, controllers, name;
       std::getline(list, id, ':') && std::getline(list, controllers, ':') && std::getline(list, name);) {
    for (Path group = Path(name).relative_path();; group = group.parent_path()) {
      if (const double quota = quotaOf(cgroupRoot / controllers / group); quota > 0) allowed = std::min(allowed, quota);
      if (group.empty()) break;
    }
  }
  return static_cast<int>(std::ceil(allowed));
}

}  // namespace postage::cli
