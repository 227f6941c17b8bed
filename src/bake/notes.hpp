#pragma once

#include <string>
#include <vector>

namespace rigcheck {

/// What a bake has to tell the person who runs it, besides its result.
struct Notes {
  std::vector<std::string> warnings;
  std::vector<std::string> remarks;
};

}  // namespace rigcheck
