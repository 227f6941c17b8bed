#include "schema/schema_set.hpp"

#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/io/path.hpp"
#include "base/text/text.hpp"
#include "gltf/uri.hpp"
#include "schema/keywords.hpp"

namespace rigcheck {
namespace {

/// The folders of a file are left out, since a long quotation would be cut before the name.
std::string label_of(std::string_view address) {
  const std::size_t slash = address.rfind('/', address.find('#'));
  return quote(Path(address).is_absolute() ? address.substr(slash + 1) : address);
}

std::string without_fragment(std::string_view address) {
  return std::string(address.substr(0, address.find('#')));
}

/// Gives the schemas within `schema` that check the same value as it does, and not a part of that value.
std::vector<const Schema*> applied_in_place(const Schema& schema) {
  std::vector<const Schema*> result{schema.excluded, schema.condition, schema.then, schema.otherwise};
  for (const auto* list : {&schema.all_of, &schema.any_of, &schema.one_of}) {
    result.insert(result.end(), list->begin(), list->end());
  }
  for (const Schema::Dependency& dependency : schema.dependencies) result.push_back(dependency.schema);
  std::erase(result, nullptr);
  return result;
}

/// Makes `reference` absolute, as RFC 3986 describes.
std::string resolve_address(std::string_view base, std::string_view reference) {
  if (reference.empty() || reference.starts_with('#')) return without_fragment(base) + std::string(reference);
  const std::size_t colon = reference.find_first_of(":/#?");
  if (colon != std::string_view::npos && reference[colon] == ':') return std::string(reference);
  const std::size_t host = base.find("://");
  const std::size_t path_start = host == std::string_view::npos ? 0 : std::min(base.find('/', host + 3), base.size());
  const Path folder = Path(base.substr(path_start)).parent_path();
  const std::string path = without_fragment(reference);
  return fmt::format("{}{}{}", base.substr(0, path_start), ("/" / folder / path).lexically_normal().string(),
                     reference.substr(path.size()));
}

}  // namespace

const Schema& SchemaSet::get(const std::string& address) {
  const Schema& schema = find(address);
  while (!unresolved_.empty()) {
    const Reference reference = std::move(unresolved_.back());
    unresolved_.pop_back();
    const Schema* target = &find(reference.address);
    reference.from->all_of.insert(reference.from->all_of.begin(), target);
    if (reference.from->source.members().size() == 1) reference.from->same_as = target;
  }
  for (const Schema* added : std::exchange(unchecked_, {})) refuse_endless(*added);
  return schema;
}

Schema& SchemaSet::compile(JsonRef json, std::string base) {
  const auto [entry, is_new] = compiled_.try_emplace(json.get());
  Schema& schema = entry->second;
  if (!is_new) return schema;
  if (const auto id = (json["$id"] ? json["$id"] : json["id"]).string()) {
    const std::string address = resolve_address(base, *id);
    base = without_fragment(address);
    named_.emplace(id->starts_with('#') ? address : base, json);
  }
  if (const auto anchor = json["$anchor"].string()) named_.emplace(fmt::format("{}#{}", base, *anchor), json);
  if (const auto target = json["$ref"].string()) {
    unresolved_.push_back({&schema, resolve_address(base, *target)});
    unchecked_.push_back(&schema);
  }
  read_keywords(json, [&](JsonRef part) { return &compile(part, base); }, schema);
  schema.is_simple =
      !schema.never && !schema.obsolete && !schema.constant && !json["$ref"] && applied_in_place(schema).empty();
  return schema;
}

JsonRef SchemaSet::load(const std::string& address) {
  if (const auto known = named_.find(address); known != named_.end()) return known->second;
  const auto text = loader_(address);
  if (!text)
    throw UsageError(ErrorCode::schema_invalid, fmt::format("the schema {} cannot be found", label_of(address)));
  const JsonTree& file = files_.emplace_back(*text);
  if (file.fault())
    throw UsageError(ErrorCode::schema_invalid,
                     fmt::format("in the schema {}, {}", label_of(address), file.fault()->cause));
  named_.emplace(address, file.root());
  try {
    compile(file.root(), address);
  } catch (const UsageError& error) {
    throw UsageError(ErrorCode::schema_invalid, fmt::format("in the schema {}, {}", label_of(address), error.what()));
  }
  return file.root();
}

Schema& SchemaSet::find(const std::string& address) {
  const std::string file = without_fragment(address);
  JsonRef json = load(file);
  const std::string fragment =
      percent_decode(std::string_view(address).substr(std::min(file.size() + 1, address.size())));
  if (fragment.empty() || fragment.starts_with('/')) {
    json = json.at_pointer(fragment);
  } else {
    const auto anchor = named_.find(address);
    json = anchor == named_.end() ? JsonRef() : anchor->second;
  }
  if (!json)
    throw UsageError(ErrorCode::schema_invalid,
                     fmt::format("the schema reference {} leads nowhere", label_of(address)));
  return compile(json, file);
}

void SchemaSet::refuse_endless(const Schema& schema) {
  const auto [entry, is_new] = ends_.try_emplace(&schema, false);
  if (!is_new && !entry->second)
    throw UsageError(ErrorCode::schema_invalid, "a schema refers to itself in a loop that never reads deeper");
  if (!is_new) return;
  for (const Schema* next : applied_in_place(schema)) refuse_endless(*next);
  ends_[&schema] = true;
}

}  // namespace rigcheck
