#include "ops/diff_rigs/extensions/value_walk.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text/text.hpp"
#include "gltf/views/subjects.hpp"
#include "json/pointer.hpp"
#include "ops/diff_rigs/extensions/meanings.hpp"
#include "ops/diff_rigs/meshes/morph_changes.hpp"
#include "schema/values.hpp"

namespace rigcheck::diffing {
namespace {

/// VRM 0.x writes -1 for no reference, and exporters differ in whether they write what is empty.
bool says_nothing(JsonRef value, const Schema* schema) {
  if (!value || value.get()->IsNull() || value.string() == "") return true;
  if (value.is_array()) return value.size() == 0;
  return !indexed_list(schema).empty() && value.number() == -1;
}

std::string value_text(JsonRef value) {
  constexpr std::size_t kMostShown = 8;
  if (const auto number = value.number()) return fmt::format("{:g}", *number);
  if (const auto flag = value.boolean()) return *flag ? "true" : "false";
  if (value.string()) return quote(value.text());
  if (!value.is_array() || value.size() > kMostShown) return describe(*value.get());
  std::vector<std::string> items;
  for (const JsonRef item : value) items.push_back(item.is_array() ? describe(*item.get()) : value_text(item));
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string target_text(const Version& version, std::string_view list, JsonRef reference) {
  const auto index = reference.index_below(version.root[list].size());
  return index ? object_label(version.root, list, *index) : "nothing, as there is no number " + value_text(reference);
}

/// Says whether a list is a vector or a set of switches, and not a collection of things.
bool is_one_value(JsonRef list, const Schema* schema) {
  return indexed_list(item_schema(schema)).empty() && (list[0].number() || list[0].boolean());
}

}  // namespace

ValueWalk::Place ValueWalk::Place::member(std::string_view key) const {
  return {extension, child_pointer(pointer, key), key, member_schema(schema, key), before[key], after[key]};
}

ValueWalk::Place ValueWalk::Place::item(std::size_t index, JsonRef other) const {
  return {extension, child_pointer(pointer, index), name, item_schema(schema), before[index], other};
}

void ValueWalk::add(ChangeKind kind, const Place& place, std::string words) {
  differences_.push_back({kind, place.extension, place.pointer, std::move(words)});
}

void ValueWalk::compare_extension(std::string_view name, std::string_view host, const std::string& pointer,
                                  JsonRef before, JsonRef after) {
  const KnownExtension* known = both_.before.analysis.registry->extension(name);
  const Place place{name, pointer, name, known != nullptr ? known->schema_on(host) : nullptr, before, after};
  if (place.schema != nullptr) {
    compare(place);
  } else if (!same_value(*before.get(), *after.get())) {
    add(ChangeKind::unchecked, place, "differs");
  }
}

void ValueWalk::compare(Place place) {
  const bool was_absent = says_nothing(place.before, place.schema);
  const bool is_absent = says_nothing(place.after, place.schema);
  if (was_absent && is_absent) return;
  const bool was_faulty = both_.before.analysis.schema.is_faulty(place.before);
  if (was_absent || is_absent) {
    const JsonRef usual = default_of(place.extension, place.name, was_absent ? place.after : place.before);
    // A spring with no `center` swings in world space, so to give it one is a change.
    if (!usual && was_absent)
      return add(place.name == "center" ? ChangeKind::changed : ChangeKind::added, place, "is new");
    if (!usual && was_faulty && !place.before.is_object() && !place.before.is_array())
      return add(ChangeKind::unchecked, place, "was faulty, and is gone");
    if (!usual && (!place.before.is_object() || !place.before.members().empty()))
      return add(ChangeKind::lost, place, "is gone");
    if (!usual) return;
    (was_absent ? place.before : place.after) = usual;
  }
  if (const std::string_view list = indexed_list(place.schema); !list.empty()) return compare_reference(place, list);
  if (place.before.is_object() && place.after.is_object()) return compare_members(place);
  if (place.before.is_array() && place.after.is_array() && !is_one_value(place.before, place.schema))
    return place.name == "materialProperties" ? compare_material_settings(place) : compare_items(place);
  if (is_alike(place.name, place.schema, place.before, place.after, both_.tolerance)) return;
  add(was_faulty ? ChangeKind::unchecked : ChangeKind::changed, place,
      fmt::format("was {}{}, and is now {}", value_text(place.before), was_faulty ? ", which is faulty" : "",
                  value_text(place.after)));
}

void ValueWalk::compare_members(const Place& place) {
  const bool is_bind = place.name == "morphTargetBinds" || place.name == "binds";
  const std::string_view owner = place.name == "binds" ? "mesh" : "node";
  if (is_bind) compare_bind(place, owner);
  const auto earlier = distinct_members(place.before);
  const auto later = distinct_members(place.after);
  std::map<std::string_view, std::pair<JsonRef, JsonRef>> values;
  for (const auto& [key, value] : earlier) values[key].first = value;
  for (const auto& [key, value] : later) values[key].second = value;
  for (const auto* members : {&earlier, &later}) {
    for (const auto& entry : *members) {
      const std::string_view key = entry.first;
      const auto pair = values.extract(key);
      if (!pair || is_remark(place.extension, key)) continue;
      if (is_bind && (key == owner || key == "index")) continue;
      const Place member{place.extension,
                         child_pointer(place.pointer, key),
                         key,
                         member_schema(place.schema, key),
                         pair.mapped().first,
                         pair.mapped().second};
      if (key == "extensions") {
        compare_inner_extensions(member);
      } else if (member.before && both_.before.analysis.schema.used.contains(member.before.get())) {
        compare_indexed_items(member);
      } else {
        compare(member);
      }
    }
  }
}

void ValueWalk::compare_inner_extensions(const Place& place) {
  for (const auto& [name, object] : distinct_members(place.before)) {
    if (role_of_extension(name) != ExtensionRole::rig) continue;
    const Place inner = place.member(name);
    if (!inner.after) {
      add(ChangeKind::lost, inner, "is gone");
      continue;
    }
    const KnownExtension* known = both_.before.analysis.registry->extension(name);
    const bool has_one_host = known != nullptr && known->on.size() == 1;
    compare_extension(name, has_one_host ? known->on.begin()->first : "", inner.pointer, object, inner.after);
  }
}

/// A list that others refer into is compared through those references, so that its unused items may be pruned. Only if
/// it has kept its length are those compared too.
void ValueWalk::compare_indexed_items(const Place& place) {
  if (place.before.size() != place.after.size()) return;
  const Pairs pairs = lists_.match(place.before, place.after, item_schema(place.schema));
  for (std::size_t i = 0; i < place.before.size(); ++i) {
    const Place item = place.item(i, place.after.at(pairs.after_of(i)));
    if (item.after && followed_.emplace(item.before.get(), item.after.get()).second) compare(item);
  }
}

void ValueWalk::compare_items(const Place& place) {
  // The joints of a spring are a chain, so their order counts.
  if (place.name == "joints" && place.before.size() == place.after.size()) {
    for (std::size_t i = 0; i < place.before.size(); ++i) compare(place.item(i, place.after[i]));
    return;
  }
  const Pairs pairs = lists_.match(place.before, place.after, item_schema(place.schema));
  // A repair takes out an item that repeats another.
  const std::vector<std::size_t> repeats = repeated_items(place.before);
  const std::set<std::size_t> is_repeat(repeats.begin(), repeats.end());
  for (std::size_t i = 0; i < place.before.size(); ++i) {
    if (pairs.after_of(i) || !is_repeat.contains(i)) compare(place.item(i, place.after.at(pairs.after_of(i))));
  }
  if (const std::size_t fresh = pairs.free_after().size(); fresh > 0)
    add(ChangeKind::added, place, "has " + counted(fresh, "new item"));
}

/// In VRM 0.x, each of these items belongs to the material that has the same index.
void ValueWalk::compare_material_settings(const Place& place) {
  for (std::size_t i = 0; i < place.before.size(); ++i) {
    const auto material = i < both_.before.root["materials"].size() ? objects_.counterpart("materials", i) : i;
    if (!material) continue;
    const Place item = place.item(i, place.after[*material]);
    if (*material == i || item_name(item.before) == item_name(item.after) ||
        item_name(item.before) != item_name(place.after[i])) {
      compare(item);
      continue;
    }
    const Json index(static_cast<std::uint64_t>(i));
    add(ChangeKind::redirected, item,
        fmt::format("was for {}, and is now for {}", object_label(both_.before.root, "materials", i),
                    target_text(both_.after, "materials", JsonRef(&index))));
  }
}

void ValueWalk::compare_reference(const Place& place, std::string_view list) {
  const JsonRef earlier = both_.before.root.at_pointer(list);
  const JsonRef later = both_.after.root.at_pointer(list);
  const auto was = place.before.index_below(earlier.size());
  const auto is = place.after.index_below(later.size());
  if (!was) return add(ChangeKind::unchecked, place, "led to nothing in the first file");
  if (list.starts_with("/extensions/")) {
    // If the whole of the other extension is gone, that is reported.
    const std::string name = pointer_tokens(list)[1];
    if (!both_.after.root.extension(name)) return;
    if (!is)
      return add(ChangeKind::redirected, place,
                 "now leads to nothing, as there is no number " + value_text(place.after));
    if (!followed_.emplace(earlier[*was].get(), later[*is].get()).second) return;
    return compare({place.extension, child_pointer(list, *was), place.name,
                    schema_of_items(*both_.before.analysis.registry, list), earlier[*was], later[*is]});
  }
  const std::string_view name = list.substr(1);
  if (is && objects_.is_same(name, *was, *is)) return;
  add(ChangeKind::redirected, place,
      fmt::format("was {}, and is now {}", target_text(both_.before, name, place.before),
                  target_text(both_.after, name, place.after)));
}

void ValueWalk::compare_bind(const Place& place, std::string_view owner) {
  const Place holder = place.member(owner);
  const bool is_mesh = owner == "mesh";
  const auto was = holder.before.index_below(both_.before.root[is_mesh ? "meshes" : "nodes"].size());
  std::span<const MeshLink> links;
  if (was) links = is_mesh ? objects_.links_of_mesh(*was) : objects_.links[*was];
  const auto target = place.before["index"].index();
  if (links.empty() || !target || *target >= links.front().targets.size()) return compare(holder);

  const auto is = holder.after.index();
  const auto now = place.after["index"].index();
  const auto is_shown = [&](const MeshLink& link) {
    return is && is == (is_mesh ? objects_.mesh_of(link) : link.node);
  };
  const auto link = std::ranges::find_if(links, is_shown);
  if (link == links.end()) {
    const std::string_view list = is_mesh ? "meshes" : "nodes";
    const bool has_no_mesh = !is_mesh && both_.after.root["nodes"].at(is) && !both_.after.root["nodes"].at(is)["mesh"];
    return add(ChangeKind::redirected, holder,
               fmt::format("was {}, and is now {}{}", target_text(both_.before, list, holder.before),
                           holder.after ? target_text(both_.after, list, holder.after) : "absent",
                           has_no_mesh ? ", which has no mesh" : ""));
  }
  if (now && link->targets[*target].index == now) return;
  const JsonRef mesh = both_.before.root["meshes"].at(is_mesh ? was : both_.before.root["nodes"][*was]["mesh"].index());
  const JsonRef other = both_.after.root["meshes"].at(objects_.mesh_of(*link));
  const bool exists = other["primitives"][0]["targets"].at(now).get() != nullptr;
  add(ChangeKind::redirected, place.member("index"),
      fmt::format("was {}, and is now {}", target_label(mesh, *target),
                  exists ? target_label(other, *now) : "nothing"));
}

}  // namespace rigcheck::diffing
