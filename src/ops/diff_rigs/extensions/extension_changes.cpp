#include "ops/diff_rigs/extensions/extension_changes.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/views/subjects.hpp"
#include "json/pointer.hpp"
#include "ops/diff_rigs/extensions/meanings.hpp"
#include "ops/diff_rigs/extensions/value_walk.hpp"

namespace rigcheck::diffing {
namespace {

using Names = std::vector<std::string>;

/// Each list whose objects are matched is given with the kind of its objects, as the schemas name it.
constexpr auto kHosts = std::to_array<std::pair<std::string_view, std::string_view>>({{"nodes", "node"},
                                                                                      {"meshes", "mesh"},
                                                                                      {"materials", "material"},
                                                                                      {"animations", "animation"},
                                                                                      {"scenes", "scene"}});

/// Names a member for people, as in `springs "Hair".joints 2.stiffness`.
std::string member_words(JsonRef root, std::string_view pointer) {
  const std::vector<std::string> tokens = pointer_tokens(pointer);
  const bool is_on_root = tokens[0] == "extensions";
  std::string words = is_on_root ? "" : object_label(root, tokens[0], parse_index(tokens[1]).value_or(0));
  JsonRef value = root;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const auto index = value.is_array() ? parse_index(tokens[i]) : std::nullopt;
    value = index ? value[*index] : value[tokens[i]];
    if (i < (is_on_root ? 2U : 4U) || tokens[i] == "extensions") continue;
    if (index) {
      words += ' ' + (item_name(value).empty() ? tokens[i] : quote(item_name(value)));
    } else {
      words += (words.empty() ? "" : i == 4 && !is_on_root ? ", " : ".") + tokens[i];
    }
  }
  return words.empty() ? "its content" : words;
}

/// Lists what an extension of the root held, such as `54 humanoid bones`.
Names contents_of(const Version& version, std::string_view name) {
  const Rig& rig = version.rig;
  Names parts;
  const auto count = [&](std::size_t number, std::string_view noun) {
    if (number > 0) parts.push_back(counted(number, noun));
  };
  const bool is_avatar = name == "VRM" || name == "VRMC_vrm";
  if (is_avatar || name == "VRMC_vrm_animation") {
    count(rig.humanoid ? rig.humanoid->entries.size() : 0, "humanoid bone");
    count(is_avatar ? rig.avatar.expressions.size() : rig.face.expressions.size(), "expression");
  }
  if (name == "VRM" || name == "VRMC_springBone") {
    count(rig.avatar.springs.size(), "spring");
    count(rig.avatar.colliders.size(), "collider");
  }
  if (is_avatar && version.root.extension(name)["meta"]) parts.emplace_back("its licence");
  const std::string pointer = child_pointer("/extensions", name) + '/';
  for (const VirtualTransform& transform : rig.virtual_transforms) {
    if (transform.pointer.starts_with(pointer)) parts.push_back("virtual transform " + quote(transform.name));
  }
  return parts;
}

std::set<std::string_view> declared_extensions(const Version& version) {
  std::set<std::string_view> names;
  for (const JsonRef name : version.root["extensionsUsed"]) names.insert(name.text());
  return names;
}

class ExtensionComparer {
 public:
  ExtensionComparer(const Objects& objects, Changes& changes)
      : objects_(objects),
        before_(objects.both.before),
        after_(objects.both.after),
        changes_(changes),
        walk_(objects) {}

  void run() {
    compare_host(before_.root, after_.root, "root object", "", [] { return ""; });
    for (const auto& [list, kind] : kHosts) compare_list(list, kind);
    report_losses();
    report_differences();
    report_names();
  }

 private:
  /// Lists the objects that have lost one extension.
  struct Loss {
    std::string pointer;
    Names hosts;
    bool is_on_root = false;
  };

  void compare_list(std::string_view list, std::string_view kind) {
    const JsonRef hosts = before_.root[list];
    for (std::size_t i = 0; i < hosts.size(); ++i) {
      const auto now = objects_.counterpart(list, i);
      if (!hosts[i]["extensions"] && !after_.root[list].at(now)["extensions"]) continue;
      const bool is_node = list == "nodes";
      const bool is_unused = is_node ? !before_.roles[i].is_in_scene : !is_used(hosts, i);
      // Equal materials may have been merged, and the loss of a mesh or a clip is reported as that.
      if (!now && (is_unused || !is_node)) {
        for (const Json::Member& member : hosts[i]["extensions"].members())
          excused_.try_emplace(text_of(member.name), true).first->second &= is_unused;
        continue;
      }
      compare_host(hosts[i], after_.root[list].at(now), kind, child_pointer(child_pointer("", list), i),
                   [&] { return object_label(before_.root, list, i); });
    }
  }

  [[nodiscard]] bool is_used(JsonRef list, std::size_t index) const {
    const auto& used = before_.analysis.schema.used;
    const auto flags = used.find(list.get());
    return flags != used.end() && flags->second[index];
  }

  void compare_host(JsonRef before, JsonRef after, std::string_view kind, const std::string& pointer,
                    const std::function<std::string()>& label_of) {
    std::map<std::string_view, JsonRef> kept;
    for (const auto& [name, object] : distinct_members(after["extensions"])) kept[usual_name(name)] = object;
    for (const auto& [name, object] : distinct_members(before["extensions"])) {
      excused_[name] = false;
      if (role_of_extension(name) != ExtensionRole::rig) continue;
      compared_.insert(name);
      const std::string own_pointer = child_pointer(pointer + "/extensions", name);
      if (const auto found = kept.extract(usual_name(name))) {
        walk_.compare_extension(name, kind, own_pointer, object, found.mapped());
        continue;
      }
      Loss& loss = losses_.try_emplace(name, Loss{own_pointer, {}}).first->second;
      loss.is_on_root = loss.is_on_root || pointer.empty();
      if (!pointer.empty()) loss.hosts.push_back(label_of());
    }
    // An extension that is new to the whole file is listed once, by its name.
    for (const auto& entry : kept) {
      if (role_of_extension(entry.first) == ExtensionRole::rig && !pointer.empty() &&
          before_.analysis.schema.extensions.contains(entry.first))
        gains_.push_back(quote(entry.first) + " on " + label_of());
    }
  }

  /// The draft constraints go by two names.
  static std::string_view usual_name(std::string_view name) {
    return name == "VRMC_constraints-1.0" ? "VRMC_constraints" : name;
  }

  void report_losses() {
    for (auto& [name, loss] : losses_) {
      const std::string_view noun = noun_of_extension(name);
      const std::size_t count = loss.hosts.size();
      RigChange change{ChangeKind::lost, Topic::extension, "", std::move(loss.hosts), loss.pointer};
      if (loss.is_on_root) {
        change.message = fmt::format("the extension {} is gone", quote(name));
        if (change.items.empty()) change.items = contents_of(before_, name);
      } else if (noun.empty()) {
        change.message = fmt::format("the extension {} is gone from {}", quote(name), counted(count, "object"));
      } else {
        change.message = fmt::format("the {} ({}) is gone from {}", noun, name, counted(count, "node"));
      }
      changes_.push_back(std::move(change));
    }
  }

  /// The differences of one kind in one extension make one entry, since a tool that causes one causes many.
  void report_differences() {
    std::map<std::pair<std::string_view, ChangeKind>, RigChange> entries;
    for (const Difference& each : walk_.differences()) {
      const RigChange fresh{each.kind, Topic::extension, "", {}, each.pointer};
      RigChange& entry = entries.try_emplace({each.extension, each.kind}, fresh).first->second;
      entry.items.push_back(member_words(before_.root, each.pointer) + ' ' + each.words);
    }
    for (auto& [key, entry] : entries) {
      const std::size_t count = entry.items.size();
      const std::string name = quote(key.first);
      if (entry.kind == ChangeKind::redirected) {
        entry.message = fmt::format("{} in {} now {} elsewhere", counted(count, "reference"), name,
                                    count == 1 ? "points" : "point");
      } else if (entry.kind == ChangeKind::changed) {
        entry.message = fmt::format("{} in {} {}", counted(count, "value"), name, count == 1 ? "differs" : "differ");
      } else if (entry.kind == ChangeKind::lost) {
        entry.message = fmt::format("{} of {} {} gone", counted(count, "part"), name, count == 1 ? "is" : "are");
      } else if (before_.analysis.registry->extension(key.first) == nullptr) {
        entry.message = fmt::format("the changes in {}, since that extension is not known", name);
      } else {
        entry.message = fmt::format("{} of {}", counted(count, "part"), name);
      }
      changes_.push_back(std::move(entry));
    }
  }

  /// Goes by names alone, for the extensions whose objects are not compared.
  void report_names() {
    const auto& earlier = before_.analysis.schema.extensions;
    const auto& later = after_.analysis.schema.extensions;
    const std::set<std::string_view> declared_before = declared_extensions(before_);
    const std::set<std::string_view> declared_after = declared_extensions(after_);
    Names undeclared;
    Names looks;
    Names unknown;
    for (const auto& [name, pointer] : earlier) {
      const ExtensionRole role = role_of_extension(name);
      const auto excuse = excused_.find(name);
      if (role == ExtensionRole::storage || (excuse != excused_.end() && excuse->second)) continue;
      if (later.contains(name)) {
        if (role == ExtensionRole::rig && declared_before.contains(name) && !declared_after.contains(name))
          undeclared.push_back(quote(name));
        if (before_.analysis.registry->extension(name) == nullptr && role == ExtensionRole::rig)
          unknown.push_back(quote(name));
      } else if (role == ExtensionRole::look) {
        looks.push_back(quote(name));
      } else if (const auto tokens = pointer_tokens(pointer);
                 !compared_.contains(name) && std::ranges::count(tokens, "extensions") == 1) {
        changes_.push_back(
            {ChangeKind::lost, Topic::extension, fmt::format("the extension {} is gone", quote(name)), {}, pointer});
      }
    }
    Names fresh;
    for (const auto& entry : later) {
      if (!earlier.contains(entry.first) && role_of_extension(entry.first) != ExtensionRole::storage)
        fresh.push_back(quote(entry.first));
    }
    add_counted(changes_, ChangeKind::lost, Topic::extension, undeclared,
                "extension is no longer in extensionsUsed, so loaders may skip it",
                "extensions are no longer in extensionsUsed, so loaders may skip them");
    add_counted(changes_, ChangeKind::added, Topic::extension, fresh, "extension", "extensions");
    add_counted(changes_, ChangeKind::added, Topic::extension, gains_, "extension object", "extension objects");
    add_counted(changes_, ChangeKind::note, Topic::extension, looks, "material extension is no longer used",
                "material extensions are no longer used");
    if (!has_renumbered_nodes()) return;
    add_counted(changes_, ChangeKind::unchecked, Topic::extension, unknown,
                "unknown extension, which may refer to nodes by their old numbers",
                "unknown extensions, which may refer to nodes by their old numbers");
  }

  [[nodiscard]] bool has_renumbered_nodes() const {
    for (NodeIndex node = 0; node < before_.roles.size(); ++node) {
      if (objects_.both.nodes.after_of(node) != node) return true;
    }
    return false;
  }

  const Objects& objects_;
  const Version& before_;
  const Version& after_;
  Changes& changes_;
  ValueWalk walk_;
  std::map<std::string_view, Loss> losses_;
  Names gains_;
  std::set<std::string_view> compared_;
  /// An extension has its flag set if it was seen only on unused objects that are gone.
  std::map<std::string_view, bool> excused_;
};

}  // namespace

void compare_extensions(const Objects& objects, Changes& changes) {
  ExtensionComparer(objects, changes).run();
}

}  // namespace rigcheck::diffing
