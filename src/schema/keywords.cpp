#include "schema/keywords.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"

namespace rigcheck {
namespace {

/// Reads the value of one keyword as the type that the keyword takes.
struct Keyword {
  std::string_view name;
  JsonRef value;
  const CompilePart& compile;

  void require(bool holds, std::string_view expected) const {
    if (!holds)
      throw UsageError(ErrorCode::schema_invalid,
                       fmt::format("{} must be {}, not {}", quote(name), expected, describe(*value.get())));
  }
  template <typename Value>
  [[nodiscard]] Value expect(const std::optional<Value>& read, std::string_view expected) const {
    require(read.has_value(), expected);
    return *read;
  }
  [[nodiscard]] bool flag() const { return expect(value.boolean(), "true or false"); }
  [[nodiscard]] double number() const { return expect(value.number(), "a number"); }
  [[nodiscard]] std::size_t count() const { return expect(value.index(), "a whole number that is not negative"); }
  [[nodiscard]] std::string_view text() const { return expect(value.string(), "text"); }
  [[nodiscard]] const Schema* schema() const { return compile(value); }

  [[nodiscard]] JsonRef list() const {
    require(value.is_array(), "a list");
    return value;
  }
  [[nodiscard]] std::vector<std::string_view> texts() const {
    std::vector<std::string_view> result;
    for (std::size_t i = 0; i < list().size(); ++i) result.push_back(expect(value[i].string(), "a list of names"));
    return result;
  }
  [[nodiscard]] std::vector<const Schema*> schemas() const {
    require(value.size() > 0, "a list of schemas");
    std::vector<const Schema*> result;
    for (std::size_t i = 0; i < value.size(); ++i) result.push_back(compile(value[i]));
    return result;
  }
  [[nodiscard]] std::vector<Keyword> members() const {
    require(value.is_object(), "an object");
    std::vector<Keyword> result;
    for (const auto& member : value.members())
      result.push_back({text_of(member.name), JsonRef(&member.value), compile});
    return result;
  }
};

void read_types(const Keyword& keyword, Schema& schema) {
  schema.types = 0;
  for (const std::string_view name : keyword.value.is_array() ? keyword.texts() : std::vector{keyword.text()}) {
    const auto found = std::ranges::find(kTypeNames, name);
    keyword.require(found != kTypeNames.end(), "the name of a JSON type");
    schema.types |= static_cast<TypeSet>(1U << (found - kTypeNames.begin()));
  }
}

/// Keeps the tighter bound. `sign` is 1 for a minimum and -1 for a maximum.
void tighten(std::optional<NumberBound>& bound, NumberBound added, double sign) {
  if (!bound || sign * added.value > sign * bound->value || (added.value == bound->value && added.exclusive)) {
    bound = added;
  }
}

/// Draft 4, in which many glTF schemas are written, has `exclusiveMinimum` as a flag on `minimum`.
bool read_number_keyword(const Keyword& keyword, Schema& schema) {
  const std::string_view name = keyword.name;
  const auto flagged = [&](std::string_view flag) { return schema.source[flag].boolean().value_or(false); };
  if (name == "minimum") {
    tighten(schema.minimum, {keyword.number(), flagged("exclusiveMinimum")}, 1);
  } else if (name == "maximum") {
    tighten(schema.maximum, {keyword.number(), flagged("exclusiveMaximum")}, -1);
  } else if (name == "exclusiveMinimum") {
    if (!keyword.value.boolean()) tighten(schema.minimum, {keyword.number(), true}, 1);
  } else if (name == "exclusiveMaximum") {
    if (!keyword.value.boolean()) tighten(schema.maximum, {keyword.number(), true}, -1);
  } else if (name == "multipleOf") {
    keyword.require(keyword.number() > 0, "above 0");
    schema.multiple_of = keyword.number();
  } else {
    return false;
  }
  return true;
}

void read_dependencies(const Keyword& keyword, Schema& schema) {
  for (const Keyword& member : keyword.members()) {
    const bool names = keyword.name == "dependencies" ? member.value.is_array() : keyword.name == "dependentRequired";
    schema.dependencies.push_back(names ? Schema::Dependency{member.name, member.texts(), nullptr}
                                        : Schema::Dependency{member.name, {}, member.schema()});
  }
}

void read_properties(const Keyword& keyword, Schema& schema) {
  for (const Keyword& member : keyword.members()) schema.properties.push_back({member.name, member.schema()});
}

void read_pattern_properties(const Keyword& keyword, Schema& schema) {
  for (const Keyword& member : keyword.members()) schema.pattern_properties.emplace_back(member.name, member.schema());
}

void read_definitions(const Keyword& keyword, Schema& /*schema*/) {
  for (const Keyword& member : keyword.members()) static_cast<void>(member.schema());
}

void read_items(const Keyword& keyword, Schema& schema) {
  if (keyword.value.is_array()) {
    schema.first_items = keyword.schemas();
  } else {
    schema.items = keyword.schema();
  }
}

CountRange& length_of(Schema& schema) {
  return schema.length ? *schema.length : schema.length.emplace();
}

struct Reader {
  std::string_view name;
  void (*read)(const Keyword&, Schema&);
};

constexpr auto kReaders = std::to_array<Reader>({
    {"type", read_types},
    {"properties", read_properties},
    {"items", read_items},
    {"$ref", [](const Keyword& k, Schema&) { static_cast<void>(k.text()); }},
    {"$defs", read_definitions},
    {"definitions", read_definitions},
    {"enum", [](const Keyword& k, Schema& s) { s.allowed = k.list(); }},
    {"const", [](const Keyword& k, Schema& s) { s.constant = k.value; }},
    {"minLength", [](const Keyword& k, Schema& s) { length_of(s).least = k.count(); }},
    {"maxLength", [](const Keyword& k, Schema& s) { length_of(s).most = k.count(); }},
    {"pattern", [](const Keyword& k, Schema& s) { s.pattern.emplace(k.text()); }},
    {"minItems", [](const Keyword& k, Schema& s) { s.item_count.least = k.count(); }},
    {"maxItems", [](const Keyword& k, Schema& s) { s.item_count.most = k.count(); }},
    {"prefixItems", [](const Keyword& k, Schema& s) { s.first_items = k.schemas(); }},
    {"uniqueItems", [](const Keyword& k, Schema& s) { s.unique_items = k.flag(); }},
    {"minProperties", [](const Keyword& k, Schema& s) { s.property_count.least = k.count(); }},
    {"maxProperties", [](const Keyword& k, Schema& s) { s.property_count.most = k.count(); }},
    {"patternProperties", read_pattern_properties},
    {"additionalProperties", [](const Keyword& k, Schema& s) { s.other_properties = k.schema(); }},
    {"propertyNames", [](const Keyword& k, Schema& s) { s.property_names = k.schema(); }},
    {"required", [](const Keyword& k, Schema& s) { s.required = k.texts(); }},
    {"dependencies", read_dependencies},
    {"dependentRequired", read_dependencies},
    {"dependentSchemas", read_dependencies},
    {"allOf", [](const Keyword& k, Schema& s) { s.all_of = k.schemas(); }},
    {"anyOf", [](const Keyword& k, Schema& s) { s.any_of = k.schemas(); }},
    {"oneOf", [](const Keyword& k, Schema& s) { s.one_of = k.schemas(); }},
    {"not", [](const Keyword& k, Schema& s) { s.excluded = k.schema(); }},
    {"if", [](const Keyword& k, Schema& s) { s.condition = k.schema(); }},
    {"then", [](const Keyword& k, Schema& s) { s.then = k.schema(); }},
    {"else", [](const Keyword& k, Schema& s) { s.otherwise = k.schema(); }},
    {"x-object", [](const Keyword& k, Schema& s) { s.object_kind = k.text(); }},
    {"x-index", [](const Keyword& k, Schema& s) { s.index_into = k.text(); }},
    {"x-needs", [](const Keyword& k, Schema& s) { s.needs = k.text(); }},
    {"x-use", [](const Keyword& k, Schema& s) { s.counts_as_use = k.flag(); }},
    {"x-known", [](const Keyword& k, Schema& s) { s.known = k.list(); }},
    {"x-unit-quaternion", [](const Keyword& k, Schema& s) { s.unit_quaternion = k.flag(); }},
    {"x-obsolete", [](const Keyword& k, Schema& s) { s.obsolete = !k.text().empty(); }},
    {"x-extends", read_definitions},
});

/// These keywords pass every value, or are read elsewhere.
constexpr auto kAnnotations = std::to_array<std::string_view>({"$anchor",
                                                               "$comment",
                                                               "$id",
                                                               "$schema",
                                                               "$vocabulary",
                                                               "contentEncoding",
                                                               "contentMediaType",
                                                               "contentSchema",
                                                               "default",
                                                               "deprecated",
                                                               "description",
                                                               "examples",
                                                               "format",
                                                               "id",
                                                               "readOnly",
                                                               "title",
                                                               "writeOnly",
                                                               "x-enabled-by",
                                                               "x-entry",
                                                               "x-extension",
                                                               "x-former",
                                                               "x-help",
                                                               "x-must-be-required",
                                                               "x-no-default",
                                                               "x-none",
                                                               "x-requires"});

[[noreturn]] void refuse_keyword(std::string_view name) {
  std::vector<std::string_view> known(kAnnotations.begin(), kAnnotations.end());
  for (const Reader& reader : kReaders) known.push_back(reader.name);
  known.insert(known.end(), {"minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"});
  const auto nearest = nearest_word(name, known);
  throw UsageError(ErrorCode::schema_invalid, fmt::format("the keyword {} is not supported{}", quote(name),
                                                          nearest ? "; " + did_you_mean(*nearest) : ""));
}

}  // namespace

void read_keywords(JsonRef json, const CompilePart& compile, Schema& schema) {
  schema.source = json;
  if (const auto passes = json.boolean()) {
    schema.never = !*passes;
    return;
  }
  for (const Keyword& keyword : Keyword{"a schema", json, compile}.members()) {
    if (const auto reader = std::ranges::find(kReaders, keyword.name, &Reader::name); reader != kReaders.end()) {
      reader->read(keyword, schema);
    } else if (!read_number_keyword(keyword, schema) && !keyword.name.starts_with("gltf_") &&
               std::ranges::count(kAnnotations, keyword.name) == 0) {
      refuse_keyword(keyword.name);
    }
  }
  if (!schema.object_kind.empty()) schema.types = kObjectType;
  if (!schema.index_into.empty()) schema.types = kIntegerType;
}

}  // namespace rigcheck
