#include "ops/repairs/primitives.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/pointer.hpp"
#include "rig/rig.hpp"

namespace rigcheck {

std::string primitive_pointer(std::string_view pointer) {
  const std::vector<std::string> path = pointer_tokens(pointer);
  return fmt::format("/meshes/{}/primitives/{}", path.at(1), path.at(3));
}

const Primitive* primitive_at(RepairInput& input, std::string_view pointer) {
  const std::vector<std::string> path = pointer_tokens(pointer);
  const std::vector<Primitive>& primitives =
      input.analysis.rig().meshes().at(parse_index(path.at(1)).value()).primitives;
  const std::size_t index = parse_index(path.at(3)).value();
  const auto found = std::ranges::lower_bound(primitives, index, {}, &Primitive::index);
  return found == primitives.end() || found->index != index ? nullptr : &*found;
}

std::vector<Triangle> triangles_within_budget(RepairInput& input, const Primitive& primitive) {
  input.spend((primitive.indices ? *primitive.indices : primitive.positions).count);
  return triangles_of(primitive);
}

}  // namespace rigcheck
