#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rig/node_index.hpp"

namespace rigcheck {

/// Bones are in the order of the VRM 1.0 bone list, in which a parent comes before its children. The fingers follow,
/// unnamed: the left hand and then the right has three bones each for the thumb, index, middle, ring and little finger.
enum class Bone : std::uint8_t {
  hips,
  spine,
  chest,
  upper_chest,
  neck,
  head,
  left_eye,
  right_eye,
  jaw,
  left_upper_leg,
  left_lower_leg,
  left_foot,
  left_toes,
  right_upper_leg,
  right_lower_leg,
  right_foot,
  right_toes,
  left_shoulder,
  left_upper_arm,
  left_lower_arm,
  left_hand,
  right_shoulder,
  right_upper_arm,
  right_lower_arm,
  right_hand,
};

inline constexpr std::size_t kBoneCount = 55;

enum class Side : std::uint8_t { left, right };
inline constexpr std::array kSides{Side::left, Side::right};

/// Gives the matching bone on `side`. `bone` has to be on the left, and not a finger.
[[nodiscard]] Bone on_side(Bone bone, Side side);
/// Gives nothing for a bone on the body's middle line.
[[nodiscard]] std::optional<Side> side_of(Bone bone);
/// Gives the matching bone on the other side, or the bone itself if it is on the middle line.
[[nodiscard]] Bone opposite(Bone bone);
/// Gives the left one of a pair of bones, or the bone itself if it is on the middle line.
[[nodiscard]] Bone on_left(Bone bone);
[[nodiscard]] inline bool is_finger(Bone bone) {
  return bone > Bone::right_hand;
}
/// `finger` is 0 for the thumb, and `segment` is 0 next to the hand.
[[nodiscard]] Bone finger_bone(Side side, std::size_t finger, std::size_t segment);

struct BoneInfo {
  Bone bone;
  std::string name;      ///< This is the name in VRM 1.0.
  std::string old_name;  ///< This is the name in VRM 0.x, which counts the thumb differently.
  std::optional<Bone> parent;
  bool is_required = false;
  bool needs_parent = false;  ///< If this is set, the bone may be there only if its parent is.
};

[[nodiscard]] std::span<const BoneInfo> all_bones();
[[nodiscard]] const BoneInfo& info_of(Bone bone);
/// Finds a bone by its VRM 1.0 name, or by its VRM 0.x name if `is_old` is set.
[[nodiscard]] std::optional<Bone> find_bone(std::string_view name, bool is_old = false);
/// Gives help for an unknown bone name: "did you mean ...?", or else examples of the names.
[[nodiscard]] std::string bone_name_help(std::string_view unknown);

template <typename Value>
class PerBone {
 public:
  PerBone() = default;
  explicit PerBone(const Value& each) { values_.fill(each); }
  [[nodiscard]] Value& operator[](Bone bone) { return values_[static_cast<std::size_t>(bone)]; }
  [[nodiscard]] const Value& operator[](Bone bone) const { return values_[static_cast<std::size_t>(bone)]; }

 private:
  std::array<Value, kBoneCount> values_{};
};

/// A humanoid says which node is which bone.
struct Humanoid {
  enum class Origin : std::uint8_t { vrm1, vrm0, vrma, map_file, joint_names, skeleton_shape };

  /// An entry is one assignment of a node to a bone, as it was declared.
  struct Entry {
    Bone bone = Bone::hips;
    std::optional<NodeIndex> node;  ///< The node is absent if the reference to it is faulty.
    std::string pointer;
  };

  Origin origin = Origin::vrm1;
  PerBone<std::optional<NodeIndex>> nodes;
  std::vector<Entry> entries;
  std::string pointer;  ///< This JSON pointer leads to the list of the entries, or as near as the JSON goes.

  /// Says whether the asset itself declares the bones, in a VRM extension.
  [[nodiscard]] bool is_declared() const { return origin <= Origin::vrma; }
  [[nodiscard]] bool has(Bone bone) const { return nodes[bone].has_value(); }
  /// Gives the bone's VRM 0.x name if the humanoid comes from that version, and else its VRM 1.0 name.
  [[nodiscard]] const std::string& name_of(Bone bone) const;
  /// Gives the nearest assigned bone toward the hips.
  [[nodiscard]] std::optional<Bone> parent_of(Bone bone) const;
  void assign(Bone bone, std::optional<NodeIndex> node, std::string entry_pointer = "");
};

/// Gives the bone at which `bone` ends, and which so gives it a length.
[[nodiscard]] std::optional<Bone> end_of(const Humanoid& humanoid, Bone bone);

}  // namespace rigcheck
