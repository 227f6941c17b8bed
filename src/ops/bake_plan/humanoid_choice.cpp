#include "ops/bake_plan/humanoid_choice.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/text.hpp"
#include "import/humanoid/bone_map_file.hpp"
#include "import/humanoid/joint_names.hpp"
#include "rig/humanoid_faults.hpp"

namespace rigcheck {
namespace {

[[noreturn]] void refuse_guess(const HumanoidRequest& request, const std::string& reason,
                               std::vector<std::string> details) {
  throw AssetError(ErrorCode::humanoid_not_found, fmt::format("cannot tell the bones of {}: {}", request.file, reason),
                   {{"role", request.role}}, std::move(details));
}

[[noreturn]] void refuse_missing(const HumanoidRequest& request, const std::vector<std::string>& missing,
                                 std::vector<std::string> doubts) {
  constexpr std::size_t kMostNamed = 3;
  const auto reason = [&](std::size_t most) { return "no joint's name and place fit " + listed(missing, "or", most); };
  std::string brief = reason(kMostNamed);
  if (missing.size() > kMostNamed) {
    doubts.insert(doubts.begin(), reason(missing.size()));
  } else if (!doubts.empty()) {
    // When few bones are missing, a bone with several candidates is the likelier cause.
    brief += "; " + doubts.front();
    doubts.erase(doubts.begin());
  }
  refuse_guess(request, brief, std::move(doubts));
}

Humanoid guess_bones(const Rig& rig, const HumanoidRequest& request, Notes& notes) {
  NamedHumanoid named = humanoid_from_names(rig);
  if (const auto missing = missing_required_bones(named.humanoid); !missing.empty())
    refuse_missing(request, missing, named.ambiguous);
  if (const auto faults = find_humanoid_faults(rig, named.humanoid); !faults.empty())
    refuse_guess(request, faults.front().message, named.ambiguous);
  if (!named.ambiguous.empty())
    notes.warnings.emplace_back(fmt::format("in {}, bones were left out, since ", request.file), named.ambiguous);
  std::vector<std::string> found;
  for (const BoneInfo& info : all_bones()) {
    if (const auto node = named.humanoid.nodes[info.bone])
      found.push_back(fmt::format("{}={}", info.name, rig.nodes[*node].name));
  }
  notes.remarks.emplace_back(fmt::format("the bones of {} were found by name: ", request.file), found);
  return std::move(named.humanoid);
}

/// A mirror puts the bones that are called left on the body's right, so that by its names it would face backward.
bool is_mirrored(const HumanoidRest& rest) {
  using enum Bone;
  for (const auto& [from, to] : {std::pair{left_foot, left_toes}, {head, left_eye}}) {
    if (!rest.bones().has(from) || !rest.bones().has(to)) continue;
    const double ahead = (rest.axes().conjugate() * (rest.position(to) - rest.position(from)).normalized()).z();
    if (std::abs(ahead) > 0.3) return ahead < 0;
  }
  return rest.pose().world[rest.node(hips)].linear().determinant() < 0;
}

Humanoid with_sides_swapped(const Humanoid& humanoid) {
  Humanoid swapped;
  swapped.origin = humanoid.origin;
  for (const auto& [bone, node, pointer] : humanoid.entries) {
    const std::string& name = info_of(bone).name;
    const std::string other = name.starts_with("left")    ? "right" + name.substr(4)
                              : name.starts_with("right") ? "left" + name.substr(5)
                                                          : name;
    swapped.assign(find_bone(other).value(), node, pointer);
  }
  return swapped;
}

void require_usable(const Rig& rig, const Humanoid& humanoid, std::string_view file) {
  const auto refuse = [&](std::string_view reason) {
    throw AssetError(ErrorCode::humanoid_unusable,
                     fmt::format("the humanoid of {} cannot be posed: {}; validate gives details", file, reason));
  };
  for (const HumanoidFault& fault : find_humanoid_faults(rig, humanoid)) refuse(fault.message);
  if (!humanoid.has(Bone::hips)) refuse("no node is assigned to hips");
}

}  // namespace

std::shared_ptr<const HumanoidRest> choose_humanoid(const Rig& rig, const HumanoidRequest& request,
                                                    const FileReader& files, Notes& notes) {
  if (!rig.humanoid) {
    auto rest = std::make_shared<const HumanoidRest>(
        rig, request.map ? read_bone_map(files, *request.map, rig) : guess_bones(rig, request, notes));
    if (!is_mirrored(*rest)) return rest;
    notes.warnings.push_back(fmt::format(
        "{} is mirrored: the bones that it calls left are on its right, and are posed as that", request.file));
    return std::make_shared<HumanoidRest>(rig, with_sides_swapped(rest->bones()));
  }
  if (request.map) {
    notes.warnings.push_back({NoteCode::bone_map_overruled,
                              request.file + " declares its own bones, so the bone map was not used",
                              {{"file", request.file}, {"role", request.role}}});
  }
  require_usable(rig, *rig.humanoid, request.file);
  return std::make_shared<HumanoidRest>(rig, *rig.humanoid);
}

void require_bones(const HumanoidRest& humanoid, std::span<const Bone> bones, std::string_view purpose) {
  std::vector<std::string> missing;
  for (const Bone bone : bones) {
    if (!humanoid.bones().has(bone)) missing.push_back(info_of(bone).name);
  }
  if (missing.empty()) return;
  throw AssetError(ErrorCode::bones_missing,
                   fmt::format("{} needs {}, to which the humanoid assigns no node", purpose, listed(missing)),
                   {{"purpose", std::string(purpose)}, {"bones", listed(missing)}});
}

}  // namespace rigcheck
