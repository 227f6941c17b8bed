#include "schema/faults.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/text/spelling.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "gltf/views/subjects.hpp"
#include "json/parser.hpp"
#include "json/pointer.hpp"
#include "json/write/writer.hpp"
#include "schema/values.hpp"

namespace rigcheck {
namespace {

std::string literal(const Json& value) {
  if (value.IsString()) return quote(text_of(value));
  return value.IsNumber() ? fmt::format("{}", value.GetDouble()) : describe(value);
}

std::string choices(JsonRef list) {
  std::vector<std::string> literals;
  for (const JsonRef item : list) literals.push_back(literal(*item.get()));
  return literals.empty() ? "absent" : listed(literals, "or");
}

std::string quoted_list(std::span<const std::string_view> names, std::string_view conjunction) {
  std::vector<std::string> quoted;
  for (const std::string_view name : names) quoted.push_back(quote(name));
  return listed(quoted, conjunction);
}

std::string type_words(const Schema& schema) {
  constexpr std::array<std::string_view, kTypeNames.size()> kWords{"null", "true or false",  "an object", "a list",
                                                                   "text", "a whole number", "a number"};
  if (!schema.index_into.empty()) return "an index (a whole number from 0)";
  std::vector<std::string> words;
  for (std::size_t i = 0; i < kWords.size(); ++i) {
    if ((schema.types >> i & 1U) != 0) words.emplace_back(kWords.at(i));
  }
  return listed(words, "or");
}

std::string range_words(const Schema& schema) {
  const auto& [low, high] = std::tie(schema.minimum, schema.maximum);
  if (low && high && !low->exclusive && !high->exclusive) return fmt::format("from {} to {}", low->value, high->value);
  std::vector<std::string> words;
  if (low) words.push_back(fmt::format("{} {}", low->exclusive ? "above" : "at least", low->value));
  if (high) words.push_back(fmt::format("{} {}", high->exclusive ? "below" : "at most", high->value));
  return words.empty() ? "finite" : listed(words);
}

std::string count_words(CountRange range) {
  if (range.least == range.most) return fmt::to_string(range.least);
  if (!range.has_most()) return fmt::format("at least {}", range.least);
  return range.least == 0 ? fmt::format("at most {}", range.most) : fmt::format("{} to {}", range.least, range.most);
}

std::optional<std::string_view> nearest_choice(const Json& value, JsonRef list) {
  std::vector<std::string_view> candidates;
  for (const JsonRef item : list) {
    if (const auto text = item.string()) candidates.push_back(*text);
  }
  return value.IsString() ? nearest_word(text_of(value), candidates) : std::nullopt;
}

/// Offers the one choice, if there is just one, that differs from the value only in its letter case.
void offer_letter_case(Finding& finding, JsonRef value, JsonRef list) {
  if (!value.string()) return;
  std::vector<std::string_view> matches;
  for (const JsonRef item : list) {
    if (item.text().size() == value.text().size() && item.string() &&
        lower_case(item.text()) == lower_case(value.text()))
      matches.push_back(item.text());
  }
  if (matches.size() == 1) finding.amendment = {Amendment::Kind::replace, json_string(matches.front())};
}

/// Offers what a text holds, if that is a value of the type that the schema asks for.
void offer_unquoted(Finding& finding, std::string_view text, const Schema& schema) {
  const JsonTree unquoted(text);
  if (!unquoted.fault() && (types_of(*unquoted.root().get()) & schema.types) != 0)
    finding.amendment = {Amendment::Kind::replace, std::string(text)};
}

void offer_help(Finding& finding, const Schema& schema) {
  if (const auto help = schema.source["x-help"].string()) finding.help = *help;
}

/// Gives the help for a missing property, which names the misspelling that stands in its place or says what it is for.
std::string missing_help(std::string_view name, const Schema& schema, JsonRef object) {
  const auto property_of = [&](std::string_view key) {
    return std::ranges::find(schema.properties, key, &Schema::Property::name);
  };
  std::vector<std::string_view> strays;
  for (const auto& member : object.members()) {
    if (property_of(text_of(member.name)) == schema.properties.end()) strays.push_back(text_of(member.name));
  }
  if (const auto stray = nearest_word(name, strays)) return fmt::format("rename {} to {}", quote(*stray), quote(name));
  const auto property = property_of(name);
  const auto purpose = property == schema.properties.end() ? "" : property->schema->source["description"].text();
  return fmt::format("add {}{}{}", quote(name), purpose.empty() ? "" : ": ", purpose);
}

}  // namespace

std::string SchemaFaults::pointer() const {
  std::string result;
  for (const PathStep& step : std::span(path_).subspan(1)) {
    result = step.name != nullptr ? child_pointer(result, text_of(*step.name)) : child_pointer(result, step.index);
  }
  return result;
}

std::string SchemaFaults::place() const {
  std::string result;
  for (std::size_t i = path_.size() - 1; i > 0; --i) {
    if (path_[i].name != nullptr) return result + quote(text_of(*path_[i].name));
    result += fmt::format("item {} of ", path_[i].index);
  }
  return result + "the file";
}

Finding& SchemaFaults::add(Code code, std::string_view predicate) {
  return findings_.add(code, pointer(), fmt::format("{} {}", place(), predicate));
}

void SchemaFaults::offer_removal(Finding& finding) const {
  const PathStep& step = path_.back();
  if (step.owner != nullptr && std::ranges::count(step.owner->required, text_of(*step.name)) == 0)
    finding.amendment = {Amendment::Kind::remove};
}

void SchemaFaults::wrong_type(const Schema& schema) {
  const bool is_item = path_.size() > 1 && path_.back().name == nullptr;
  const bool is_top_level_object = path_.size() == 3 && schema.types == kObjectType;
  Code code = is_item && !is_top_level_object ? Code::ARRAY_TYPE_MISMATCH : Code::TYPE_MISMATCH;
  if (!schema.index_into.empty() && (is_item || schema.source["x-entry"])) code = Code::INVALID_INDEX;
  Finding& finding = add(code, fmt::format("is {}, but must be {}", describe(value()), type_words(schema)));
  if (is_item && (schema.types == kNumberType || schema.source["x-entry"]))
    finding.pointer.resize(finding.pointer.rfind('/'));
  const std::string_view text = JsonRef(&value()).text();
  const bool is_number = !text.empty() && text.find_first_not_of("0123456789.-") == std::string_view::npos;
  if ((is_number && (schema.types & (kIntegerType | kNumberType)) != 0) ||
      ((text == "true" || text == "false") && schema.types == kBooleanType)) {
    finding.help = "remove the quotation marks around the value";
    if (!is_item && !schema.source["x-entry"]) offer_unquoted(finding, text, schema);
  } else if (value().IsString() && !schema.index_into.empty()) {
    finding.help = fmt::format("refer to it by its position in {}, not by its name", schema.index_into);
  } else if (value().IsNull() && (schema.types & kNumberType) != 0) {
    finding.help = "exporters write null for a number that is not finite: look for a zero scale or a broken value";
  } else {
    finding.help = "make it " + type_words(schema);
    if (value().IsNull()) offer_removal(finding);
  }
}

void SchemaFaults::not_allowed(const Schema& schema) {
  const std::string expected = schema.allowed ? choices(schema.allowed) : literal(*schema.constant.get());
  Finding& finding = add(Code::VALUE_NOT_ALLOWED, fmt::format("is {}, but must be {}", literal(value()), expected));
  offer_help(finding, schema);
  offer_letter_case(finding, JsonRef(&value()), schema.allowed);
  if (const auto former = schema.source["x-former"][JsonRef(&value()).text()].string()) {
    finding.help = *former;
  } else if (const auto nearest = nearest_choice(value(), schema.allowed)) {
    finding.help = did_you_mean(*nearest);
  }
}

void SchemaFaults::not_known(const Schema& schema) {
  Finding& finding = add(Code::VALUE_NOT_IN_LIST,
                         fmt::format("is {}, but loaders know only {}", literal(value()), choices(schema.known)));
  offer_letter_case(finding, JsonRef(&value()), schema.known);
  if (const auto extension = schema.source["x-enabled-by"][JsonRef(&value()).text()].string()) {
    finding.help = fmt::format("add {} to \"extensionsUsed\", which allows this value", quote(*extension));
  } else if (const auto nearest = nearest_choice(value(), schema.known)) {
    finding.help = did_you_mean(*nearest);
  }
}

void SchemaFaults::forbidden(const Schema& schema) {
  offer_help(add(Code::VALUE_NOT_ALLOWED, "is not allowed here, or not in this form")
                 .with_help("remove it, or change it to what the schema describes"),
             schema);
}

void SchemaFaults::out_of_range(const Schema& schema) {
  const bool fits = std::isfinite(static_cast<float>(value().GetDouble()));
  const std::string found = fits ? literal(value()) : "too large to be stored as a 32-bit number";
  offer_help(add(Code::VALUE_NOT_IN_RANGE, fmt::format("is {}, but must be {}", found, range_words(schema)))
                 .with_help("change it to a value that is " + range_words(schema)),
             schema);
}

void SchemaFaults::not_multiple(double step) {
  add(Code::VALUE_MULTIPLE_OF, fmt::format("is {}, but must be a multiple of {}", literal(value()), step));
}

void SchemaFaults::negative_index() {
  Finding& finding = add(Code::INVALID_INDEX, fmt::format("is {}, but an index starts at 0", literal(value())));
  // Exporters write -1 for none.
  if (value().GetDouble() == -1) offer_removal(finding);
}

void SchemaFaults::unresolved(std::string_view list_name, std::size_t length) {
  const std::string there = length == 0 ? fmt::format("there are no {}", list_name)
                                        : fmt::format("the {} are numbered 0 to {}", list_name, length - 1);
  add(Code::UNRESOLVED_REFERENCE, fmt::format("refers to number {}, but {}", literal(value()), there));
}

void SchemaFaults::wrong_length(const Schema& schema, CountRange range, std::string_view noun) {
  const JsonRef found(&value());
  const std::size_t count = found.size() + found.members().size() + character_count(found.text());
  if (count == 0 && (found.is_array() || !range.has_most())) {
    Finding& finding = add(Code::EMPTY_ENTITY, "is empty");
    if (range.has_most()) finding.help = fmt::format("give it {} {}s", count_words(range), noun);
    if (!range.has_most() && !found.string()) offer_removal(finding);
    if (path_.back().owner != nullptr && !range.has_most() && !found.string() && !finding.amendment)
      finding.help = fmt::format("give it at least one {}, or remove the object that it belongs to", noun);
    offer_help(finding, schema);
    return;
  }
  add(found.is_array() ? Code::ARRAY_LENGTH_NOT_IN_LIST : Code::VALUE_NOT_IN_RANGE,
      fmt::format("has {}, but must have {}", counted(count, noun), count_words(range)))
      .with_help(fmt::format("give it {} {}s", count_words(range), noun));
}

void SchemaFaults::pattern_mismatch(const Schema& schema) {
  offer_help(add(Code::PATTERN_MISMATCH,
                 fmt::format("is {}, which does not match the pattern {}", literal(value()), schema.pattern->source())),
             schema);
}

void SchemaFaults::repeated() {
  add(Code::DUPLICATE_ELEMENTS, fmt::format("repeats {}, which is in the list already", literal(value())));
}

void SchemaFaults::not_unit(double length) {
  add(Code::ROTATION_NON_UNIT, fmt::format("is a quaternion of length {:.4g}, but must have length 1", length));
}

void SchemaFaults::missing(const Schema& schema) {
  const JsonRef object(&value());
  std::vector<std::string_view> names;
  std::vector<std::string> helps;
  for (const std::string_view name : schema.required) {
    if (object[name]) continue;
    names.push_back(name);
    helps.push_back(missing_help(name, schema, object));
  }
  Finding& finding = add(Code::UNDEFINED_PROPERTY, fmt::format("has no {}", quoted_list(names, "or")));
  finding.help = fmt::format("{}", fmt::join(helps, "; "));
  // For this fault alone, the Khronos validator spells the root as "/".
  if (finding.pointer.empty()) finding.pointer = "/";
}

void SchemaFaults::missing_dependency(std::string_view needed) {
  add(Code::UNSATISFIED_DEPENDENCY, fmt::format("has no meaning without {}, which is missing", quote(needed)))
      .with_help(fmt::format("add {}, or remove {}", quote(needed), place()));
}

void SchemaFaults::unexpected(const Schema& parent, Severity severity) {
  std::vector<std::string_view> known{"extensions", "extras"};
  for (const Schema::Property& property : parent.properties) known.push_back(property.name);
  const std::string_view kind = parent.object_kind.empty() ? "object" : parent.object_kind;
  Finding& finding =
      add(Code::UNEXPECTED_PROPERTY, fmt::format("is not a property of this {}, so it is ignored", kind));
  finding.severity = severity;
  if (const auto former = parent.source["x-former"][text_of(*path_.back().name)].string()) {
    finding.help = *former;
  } else if (const auto nearest = nearest_word(text_of(*path_.back().name), known)) {
    finding.help = did_you_mean(*nearest);
    // Among short words, such as "node" and "mode", one letter makes another word and not a slip.
    const bool is_slip = nearest->size() > 4 || lower_case(text_of(*path_.back().name)) == *nearest;
    if (is_slip && !JsonRef(path_[path_.size() - 2].value)[*nearest])
      finding.amendment = {Amendment::Kind::rename, std::string(*nearest), Safety::unsafe};
  }
}

void SchemaFaults::repeated_key() {
  add(Code::DUPLICATE_KEY, "is given more than once in one object; only the last counts");
}

void SchemaFaults::extras_not_object() {
  add(Code::NON_OBJECT_EXTRAS, fmt::format("is {}, where most tools expect an object", describe(value())));
}

void SchemaFaults::not_exactly_one(const Schema& schema, std::size_t matches) {
  std::vector<std::string_view> names;
  std::vector<std::string_view> present;
  for (const Schema* option : schema.one_of) {
    if (option->required.size() != 1) continue;
    names.push_back(option->required.front());
    if (JsonRef(&value())[names.back()]) present.push_back(names.back());
  }
  if (names.size() < schema.one_of.size() || present.size() != matches) {
    add(Code::ONE_OF_MISMATCH, fmt::format("fits {} of the forms that its schema allows, but must fit one", matches));
  } else if (present.empty()) {
    add(Code::ONE_OF_MISMATCH, fmt::format("has none of {}", quoted_list(names, "and")))
        .with_help("give it exactly one of them");
  } else {
    offer_help(add(Code::ONE_OF_MISMATCH, fmt::format("has {}, but may have only one", quoted_list(present, "and")))
                   .with_help("keep one of them, and remove the rest"),
               schema);
  }
}

void SchemaFaults::matches_none() {
  add(Code::VALUE_NOT_ALLOWED,
      fmt::format("is {}, which fits none of the forms that its schema allows", literal(value())))
      .with_help("change it to one of the forms that the schema describes");
}

void SchemaFaults::undeclared_extension() {
  add(Code::UNDECLARED_EXTENSION, "is used here but is not listed in \"extensionsUsed\", so loaders may skip it")
      .with_help(fmt::format("add {} to \"extensionsUsed\" at the top of the file", place()));
}

void SchemaFaults::misplaced_extension(const KnownExtension& extension) {
  std::vector<std::string> kinds;
  for (const auto& entry : extension.on) kinds.emplace_back(entry.first);
  add(Code::UNEXPECTED_EXTENSION_OBJECT, "has no meaning on this kind of object")
      .with_help(kinds.empty() ? "remove this object: the extension is only listed in \"extensionsUsed\""
                               : fmt::format("move it to the \"extensions\" of the {}", listed(kinds, "or")));
}

void SchemaFaults::obsolete(const Schema& schema) {
  auto entry = std::ranges::find_if(obsolete_, [&](const auto& known) { return known.first == &schema; });
  if (entry == obsolete_.end()) entry = obsolete_.insert(entry, {&schema, {}});
  entry->second.push_back(pointer());
}

void SchemaFaults::finish() {
  Subjects subjects{JsonRef(path_.front().value)};
  for (const auto& [schema, pointers] : obsolete_) {
    std::vector<std::string> users;
    for (const std::string& pointer : pointers) users.push_back(subjects.of(pointer));
    const std::string version = child_pointer(pointers.front(), "specVersion");
    const bool has_version = static_cast<bool>(JsonRef(path_.front().value).at_pointer(version));
    offer_help(findings_
                   .add(Code::VALUE_NOT_ALLOWED, has_version ? version : pointers.front(),
                        fmt::format("{} {} {}", listed(users), users.size() == 1 ? "uses" : "use",
                                    schema->source["x-obsolete"].text()))
                   .with_count(pointers.size()),
               *schema);
  }
}

}  // namespace rigcheck
