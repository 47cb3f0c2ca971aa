#pragma once

#include <string>

namespace postage {

// Such as "1.2.0".
std::string releaseVersion();

// The commit that this was built from, with "-dirty" if the checkout had changes.
std::string buildName();

}  // namespace postage
