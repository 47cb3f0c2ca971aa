#pragma once

namespace postage::test {

// The search that the headline figure times. A test pins its node count, so that a change to the tree is deliberate.
constexpr int kHeadlineShards = 200;
constexpr const char* kHeadlineSearch = "search 47 --shard 7/200";

}  // namespace postage::test
