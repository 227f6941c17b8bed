#include "ops/bake_plan/spring_choice.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "solve/geometry.hpp"
#include "solve/springs/swinging_bones.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kSprings = "/extensions/VRMC_springBone";
constexpr std::string_view kVrm0Springs = "/extensions/VRM/secondaryAnimation";

class SpringChoice {
 public:
  explicit SpringChoice(const CheckedAsset& asset)
      : analysis_(*asset.analysis), rig_(asset.rig()), root_(asset.document().root()), is_taken_(rig_.nodes.size()) {}

  std::vector<SpringJoint> run(std::vector<Note>& warnings) {
    for (const Spring* spring : sound_springs(fmt::format("{}/springs", kSprings), "name")) add_chain(*spring);
    add_roots(sound_springs(fmt::format("{}/boneGroups", kVrm0Springs), "comment"));
    std::ranges::sort(joints_, {}, &SpringJoint::node);
    const auto warn = [&](const char* before, const std::vector<std::string>& items, const char* after,
                          NoteCode code = NoteCode::plain) {
      if (!items.empty()) warnings.emplace_back(code, Note(before, items, after));
    };
    warn("a fault keeps ", faulty_, " from swinging", NoteCode::other_errors);
    warn("a root is -1, and swings nothing, in ", unset_, "");
    warn("more than one spring claims ", shared_, ", and only one of them swings it");
    warn("a spring cannot turn a bone of no length, so it leaves out ", lengthless_, "");
    if (!joints_.empty()) warn("a fault lets springs pass through ", faulty_colliders(), "", NoteCode::other_errors);
    return std::move(joints_);
  }

 private:
  /// The rig has no entry for some faulty springs, so the list at `pointer` has to say which there are.
  std::vector<const Spring*> sound_springs(const std::string& pointer, std::string_view name) {
    std::map<std::string_view, const Spring*> read;
    for (const Spring& spring : rig_.avatar.springs) read[spring.pointer] = &spring;
    std::vector<const Spring*> sound;
    const JsonRef list = root_.at_pointer(pointer);
    for (std::size_t i = 0; i < list.size(); ++i) {
      const auto found = read.find(fmt::format("{}/{}", pointer, i));
      if (found != read.end() && analysis_.schema.is_sound(list[i])) {
        sound.push_back(found->second);
      } else {
        faulty_.push_back(label("spring", list[i][name].text(), i));
      }
    }
    return sound;
  }

  [[nodiscard]] std::vector<std::string> faulty_colliders() const {
    std::set<std::string_view> read;
    for (const Collider& collider : rig_.avatar.colliders) read.insert(collider.pointer);
    const auto lacks_any = [&](const std::string& pointer, std::size_t from, std::size_t to) {
      for (std::size_t i = from; i < to; ++i) {
        if (!read.contains(fmt::format("{}/colliders/{}", pointer, i))) return true;
      }
      return false;
    };
    std::vector<std::string> faulty;
    const JsonRef springs = root_.at_pointer(kSprings);
    for (std::size_t i = 0; i < springs["colliders"].size(); ++i) {
      if (lacks_any(std::string(kSprings), i, i + 1)) faulty.push_back(label("collider", "", i));
    }
    for (std::size_t i = 0; i < springs["colliderGroups"].size(); ++i) {
      if (!analysis_.schema.is_sound(springs["colliderGroups"][i]))
        faulty.push_back(label("collider group", springs["colliderGroups"][i]["name"].text(), i));
    }
    const JsonRef groups = root_.at_pointer(kVrm0Springs)["colliderGroups"];
    for (std::size_t i = 0; i < groups.size(); ++i) {
      if (lacks_any(fmt::format("{}/colliderGroups/{}", kVrm0Springs, i), 0, groups[i]["colliders"].size()))
        faulty.push_back(label("collider group", "", i));
    }
    return faulty;
  }

  void add_chain(const Spring& spring) {
    add_bones(spring, bones_of_chain(rig_, analysis_.hierarchy(), analysis_.rest(), spring));
  }

  /// Upper roots go first, so that a root below another is passed over whole and no node is listed twice.
  void add_roots(const std::vector<const Spring*>& springs) {
    std::multimap<std::size_t, std::pair<const Spring*, std::size_t>> roots;
    for (const Spring* spring : springs) {
      if (root_.at_pointer(spring->pointer)["bones"].size() > spring->joints.size()) unset_.push_back(spring->label);
      for (std::size_t i = 0; i < spring->joints.size(); ++i)
        roots.emplace(analysis_.hierarchy().position(spring->joints[i]), std::pair{spring, i});
    }
    for (const auto& [position, root] : roots) {
      const auto& [spring, i] = root;
      const NodeIndex node = spring->joints[i];
      if (is_taken_[node]) {
        shared_.push_back(node_label(rig_, node));
      } else {
        add_bones(*spring, bones_from_root(rig_, analysis_.hierarchy(), analysis_.rest(), node, spring->settings[i]));
      }
    }
  }

  void add_bones(const Spring& spring, const std::vector<SwingingBone>& bones) {
    if (bones.empty()) faulty_.push_back(spring.label);
    for (const SwingingBone& bone : bones) {
      if (is_taken_[bone.node]) {
        shared_.push_back(node_label(rig_, bone.node));
        continue;
      }
      is_taken_[bone.node] = true;
      const bool is_child = bone.tail_node && rig_.nodes[*bone.tail_node].parent == bone.node;
      const auto tail = is_child ? rig_.nodes[*bone.tail_node].rest.translation
                                 : offset_in(analysis_.rest().world[bone.node], bone.tail - bone.head);
      if (!tail || !direction_between(Eigen::Vector3d::Zero(), *tail)) {
        lengthless_.push_back(node_label(rig_, bone.node));
        continue;
      }
      joints_.push_back({bone.node, *tail, is_child ? bone.tail_node : std::nullopt, bone.settings, spring.center,
                         spring.collider_groups});
    }
  }

  const Analysis& analysis_;
  const Rig& rig_;
  JsonRef root_;
  std::vector<bool> is_taken_;  ///< The flags are indexed by node.
  std::vector<SpringJoint> joints_;
  std::vector<std::string> faulty_;
  std::vector<std::string> unset_;
  std::vector<std::string> shared_;
  std::vector<std::string> lengthless_;
};

}  // namespace

std::vector<SpringJoint> choose_spring_joints(const CheckedAsset& asset, std::vector<Note>& warnings) {
  return SpringChoice(asset).run(warnings);
}

}  // namespace rigcheck
