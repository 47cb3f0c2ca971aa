#include "engine/planning/sampling.h"

#include <algorithm>

namespace postage {

std::optional<Prefix> rootOf(const Goal& goal) {
  Prefix prefix;
  for (int j = 0; j <= lengthOf(goal.under); ++j) {
    if (j > 0) prefix = prefix.extendedBy(goal.under[j]);
    if (prefix.last() < goal.minElement[j] || !prefix.isAllowedBy(goal)) return std::nullopt;
  }
  return prefix;
}

std::int64_t estimateWork(const Prefix& root, const Goal& goal) {
  std::int64_t grandchildren = 1;
  if (root.length() < goal.length) {
    root.forEachChild(goal, [&](const Prefix& child) { grandchildren += child.firstGap() - child.last(); });
  }
  return grandchildren;
}

Population::Population(const Goal& goal, std::size_t sizeLimit, std::uint64_t seed)
    : goal_(goal), sizeLimit_(sizeLimit), random_(seed), length_(lengthOf(goal.under)) {
  if (const std::optional<Prefix> root = rootOf(goal)) members_.push_back(*root);
}

void Population::advanceTo(int length) {
  while (length_ < length) advance();
}

void Population::advance() {
  std::vector<std::pair<const Prefix*, int>> children;
  for (const Prefix& parent : members_) {
    for (const int next : parent.nextElements(goal_)) children.emplace_back(&parent, next);
  }
  ++length_;
  countSoFar_ += standsFor_ * static_cast<double>(children.size());

  // Draw without replacement until the sample is full.
  std::vector<Prefix> drawn;
  std::size_t tried = 0;
  for (; tried < children.size() && drawn.size() < sizeLimit_; ++tried) {
    std::swap(children[tried], children[tried + random_.below(children.size() - tried)]);
    const Prefix child = children[tried].first->extendedBy(children[tried].second);
    if (child.isAllowedBy(goal_)) drawn.push_back(child);
  }
  if (tried > 0) standsFor_ *= static_cast<double>(children.size()) / static_cast<double>(tried);
  members_ = std::move(drawn);
}

}  // namespace postage
