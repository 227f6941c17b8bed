#include "ops/diff_rigs/extensions/list_match.hpp"

#include "json/pointer.hpp"
#include "ops/diff_rigs/extensions/meanings.hpp"

namespace rigcheck::diffing {

std::string_view item_name(JsonRef item) {
  for (const std::string_view member : {"bone", "name", "presetName", "comment"}) {
    if (const std::string_view name = item[member].text(); !name.empty()) return name;
  }
  return item.text();
}

const Schema* schema_of_items(const SchemaRegistry& registry, std::string_view list) {
  const std::vector<std::string> tokens = pointer_tokens(list);
  const KnownExtension* extension = tokens.size() > 2 ? registry.extension(tokens[1]) : nullptr;
  if (extension == nullptr) return nullptr;
  const Schema* schema = extension->schema_on("root object");
  for (const std::string& token : std::span(tokens).subspan(2)) schema = member_schema(schema, token);
  return item_schema(schema);
}

Pairs ListMatcher::match(JsonRef before, JsonRef after, const Schema* items) {
  const Comparison& both = objects_.both;
  Pairs pairs(before.size(), after.size());
  const auto name = [](JsonRef list) { return [list](std::size_t i) { return key_of_name(item_name(list[i])); }; };
  pairs.add_unique(name(before), name(after));
  for (const Reading reading : {Reading::meaning, Reading::text, Reading::targets}) {
    const auto print = [&](const Version& version, JsonRef list) {
      return [&, list, of = &version](std::size_t i) {
        const Fingerprint found = print_of(*of, list[i], items, reading);
        return found != 0 ? Key(found) : Key();
      };
    };
    pairs.add_in_order(print(both.before, before), print(both.after, after));
  }
  pairs.add_in_order(name(before), name(after));
  // Items that are left with different names have nothing in common, so only those with no name are paired.
  const auto unnamed = [](JsonRef list) {
    return [list](std::size_t i) { return item_name(list[i]).empty() ? Key(0) : Key(); };
  };
  pairs.add_in_order(unnamed(before), unnamed(after));
  return pairs;
}

Fingerprint ListMatcher::print_of_reference(const Version& version, JsonRef value, std::string_view list,
                                            Reading reading) {
  const auto index = value.index();
  if (!index) return 0;
  if (list.starts_with("/extensions/")) {
    const JsonRef target = version.root.at_pointer(list)[*index];
    auto& known = known_.at(static_cast<std::size_t>(reading));
    if (const auto found = known.find(target.get()); found != known.end()) return found->second;
    const Fingerprint print = print_of(version, target, schema_of_items(*version.analysis.registry, list), reading);
    return known[target.get()] = print;
  }
  if (reading == Reading::text || &version == &objects_.both.after) return with(1, *index);
  const auto now = objects_.counterpart(list.substr(1), *index);
  return now ? with(1, *now) : with(2, *index);
}

Fingerprint ListMatcher::print_of(const Version& version, JsonRef value, const Schema* schema, Reading reading) {
  if (const std::string_view list = indexed_list(schema); !list.empty())
    return print_of_reference(version, value, list, reading);
  Fingerprint print = 0;
  for (const auto& [name, member] : distinct_members(value)) {
    const Fingerprint part = print_of(version, member, member_schema(schema, name), reading);
    if (part != 0) print += with(print_of_text(name), part);
  }
  // The order of a list of references means nothing.
  const bool is_set = value.is_array() && !indexed_list(item_schema(schema)).empty();
  for (const JsonRef item : value) {
    if (const Fingerprint part = print_of(version, item, item_schema(schema), reading); part != 0)
      print = is_set ? print + with(5, part) : with(print, part);
  }
  if (reading == Reading::targets) return print;
  if (const auto number = value.number()) return with(3, print_of_number(*number, 1e-4));
  if (const auto flag = value.boolean()) return with(4, *flag ? 1 : 0);
  return value.string() ? print_of_text(value.text()) : print;
}

}  // namespace rigcheck::diffing
