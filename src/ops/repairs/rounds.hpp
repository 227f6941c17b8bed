#pragma once

#include <functional>
#include <vector>

#include "ops/check.hpp"
#include "ops/repairs/mending.hpp"

namespace rigcheck {

struct RepairRequest {
  std::function<bool(Code)> is_wanted;
  std::function<bool(const Finding&)> allows_unsafe;
  std::optional<Path> root = std::nullopt;
};

/// Mends an asset in rounds, and gives the changes. `asset` becomes the mended one, whose findings say why each is
/// left.
///
/// A round makes every repair that it can, saves the asset in memory and checks it. It is kept only if no error is new.
/// Otherwise parts of it are tried, down to the repair that is to blame, which is left out. Safe repairs go first. The
/// rounds end when the asset as it stands has nothing more to mend, which is why mending it again changes nothing.
[[nodiscard]] std::vector<Change> mend_in_rounds(CheckedAsset& asset, const RepairRequest& request, const Host& host);

}  // namespace rigcheck
