#include "schema/checker.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "base/text/text.hpp"
#include "json/pointer.hpp"
#include "schema/faults.hpp"
#include "schema/values.hpp"

namespace rigcheck {
namespace {

/// The tolerance is that of the Khronos validator, and lets a quaternion be stored in signed bytes.
constexpr double kUnitQuaternionTolerance = 0.00769;

bool is_multiple(double number, double step) {
  const double quotient = number / step;
  return std::abs(quotient - std::round(quotient)) <= 4 * std::numeric_limits<double>::epsilon() * std::abs(quotient);
}

bool is_in_range(double number, const Schema& schema) {
  const auto& [low, high] = std::tie(schema.minimum, schema.maximum);
  return std::isfinite(number) && (!low || (low->exclusive ? number > low->value : number >= low->value)) &&
         (!high || (high->exclusive ? number < high->value : number <= high->value));
}

double length_of(const std::array<double, 4>& q) {
  const double squared = q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3];
  return std::isnormal(squared) ? std::sqrt(squared) : std::hypot(std::hypot(q[0], q[1]), std::hypot(q[2], q[3]));
}

/// Walks a value and its schema together. Each `check` says whether the value at the end of the path passed.
class Checker {
 public:
  /// With no registry, extension objects are not looked into.
  Checker(JsonRef root, const SchemaRegistry* registry, Findings& findings)
      : root_(root), registry_(registry), path_{{root.get()}}, faults_(path_, findings) {
    const JsonRef used = root["extensionsUsed"];
    for (std::size_t i = 0; i < used.size(); ++i) declared_.insert(used[i].text());
  }

  SchemaResult run(const Schema& schema) {
    if (!check(schema)) result_.faulty.insert(root_.get());
    faults_.finish();
    return std::move(result_);
  }

 private:
  /// Remembers the list that an index refers into.
  struct IndexedList {
    std::vector<std::string> tokens;
    const Json* owner = nullptr;  ///< A `*` in the list's pointer stood for this value when it was last resolved.
    std::size_t owner_depth = 0;
    JsonRef items;
    std::vector<bool>* used = nullptr;
  };

  [[nodiscard]] const Json& value() const { return *path_.back().value; }

  /// Reports a fault, unless the value is only being tried against one of several forms. Gives false.
  template <typename... Parameters, typename... Arguments>
  bool fail(void (SchemaFaults::*report)(Parameters...), const Arguments&... arguments) {
    if (!trying_) (faults_.*report)(arguments...);
    return false;
  }

  template <typename Check>
  [[gnu::always_inline]] bool within(const PathStep& step, const Check& check_there) {
    // This runs for most values, and `push_back` would copy the step through the stack, which is measurably slower.
    path_.emplace_back(step.value, step.name, step.index, step.owner);
    const bool passed = check_there();
    path_.pop_back();
    if (!passed && !trying_) result_.faulty.insert(step.value);
    return passed;
  }
  template <typename Check>
  bool within(const Json::Member& member, const Check& check_there) {
    return within(PathStep{&member.value, &member.name}, check_there);
  }

  bool fits(const Schema& schema) {
    const bool was_trying = std::exchange(trying_, true);
    const bool passed = check(schema);
    trying_ = was_trying;
    return passed;
  }

  /// Says whether a value passes for a reason that takes no place in the file to see, as most numbers and texts do.
  [[gnu::always_inline]] bool passes_at_once(const Json& json, const Schema& given) {
    const Schema& schema = given.same_as != nullptr ? *given.same_as : given;
    if (!schema.is_simple || (types_of(json) & schema.types) == 0) return false;
    if ((schema.known && !list_holds(schema.known, json)) || (schema.allowed && !list_holds(schema.allowed, json)))
      return false;
    if (json.IsString()) return !schema.length && !schema.pattern;
    if (!schema.index_into.empty()) return json.IsUint() && !skips_indices_ && use_index(schema, json.GetUint());
    return json.IsNumber() && !schema.multiple_of && is_in_range(json.GetDouble(), schema);
  }

  [[gnu::always_inline]] bool check_part(const PathStep& step, const Schema& schema) {
    return passes_at_once(*step.value, schema) || within(step, [&] { return check(schema); });
  }

  bool check(const Schema& schema) {
    if (schema.same_as != nullptr) return check(*schema.same_as);
    if (schema.never) return fail(&SchemaFaults::forbidden, schema);
    if (schema.obsolete) return fail(&SchemaFaults::obsolete, schema);
    const Json& json = value();
    if ((types_of(json) & schema.types) == 0) return fail(&SchemaFaults::wrong_type, schema);
    bool passed = (schema.is_simple && !schema.known && !schema.allowed) || check_choices(schema);
    if (json.IsNumber()) {
      passed = passed && check_number(schema);
    } else if (json.IsObject()) {
      passed &= schema.needs.empty() ? check_object(schema) : check_dependent_object(schema);
    } else if (json.IsArray()) {
      passed &= check_array(schema);
    } else if (json.IsString()) {
      passed = passed && check_string(schema);
    }
    if (schema.is_simple) return passed;
    for (const Schema* part : schema.all_of) passed &= check(*part);
    return check_forms(schema) && passed;
  }

  bool check_choices(const Schema& schema) {
    if (schema.known && !list_holds(schema.known, value())) {
      const auto extension = schema.source["x-enabled-by"][JsonRef(&value()).text()].string();
      if (!extension || !declared_.contains(*extension)) fail(&SchemaFaults::not_known, schema);
    }
    return ((!schema.allowed || list_holds(schema.allowed, value())) &&
            (!schema.constant || same_value(*schema.constant.get(), value()))) ||
           fail(&SchemaFaults::not_allowed, schema);
  }

  bool check_forms(const Schema& schema) {
    const auto fitting = [this](const Schema* form) { return fits(*form); };
    bool passed = true;
    if (!schema.any_of.empty() && std::ranges::none_of(schema.any_of, fitting)) {
      passed = fail(&SchemaFaults::matches_none);
    }
    if (!schema.one_of.empty()) {
      const auto matches = static_cast<std::size_t>(std::ranges::count_if(schema.one_of, fitting));
      if (matches != 1) passed = fail(&SchemaFaults::not_exactly_one, schema, matches);
    }
    if (schema.excluded != nullptr && fits(*schema.excluded)) passed = fail(&SchemaFaults::forbidden, schema);
    if (schema.condition != nullptr) {
      if (const Schema* branch = fits(*schema.condition) ? schema.then : schema.otherwise) passed &= check(*branch);
    }
    return passed;
  }

  bool check_number(const Schema& schema) {
    const double number = value().GetDouble();
    if (!schema.index_into.empty()) return check_index(schema, number);
    if (!is_in_range(number, schema)) return fail(&SchemaFaults::out_of_range, schema);
    return !schema.multiple_of || is_multiple(number, *schema.multiple_of) ||
           fail(&SchemaFaults::not_multiple, *schema.multiple_of);
  }

  IndexedList& indexed_list(const Schema& schema) {
    IndexedList& list = lists_[&schema];
    if (list.tokens.empty()) {
      list.tokens = pointer_tokens(schema.index_into);
      const auto star = std::ranges::find(list.tokens, "*");
      if (star != list.tokens.end()) list.owner_depth = static_cast<std::size_t>(star - list.tokens.begin()) + 1;
    }
    const Json* owner = path_[std::min(list.owner_depth, path_.size() - 1)].value;
    if (std::exchange(list.owner, owner) != owner) {
      JsonRef target(owner);
      for (const std::string& token : std::span(list.tokens).subspan(list.owner_depth)) target = target[token];
      list.items = target;
      list.used = &result_.used[target.get()];
      list.used->resize(target.size());
    }
    return list;
  }

  /// Marks what an index refers to as used, or says that there is no such entry.
  bool use_index(const Schema& schema, double number) {
    const IndexedList& list = indexed_list(schema);
    if (number >= static_cast<double>(list.used->size()) || (list.owner_depth > 0 && !list.items.is_array()))
      return false;
    if (!schema.counts_as_use || trying_) return true;
    const auto index = static_cast<std::size_t>(number);
    (*list.used)[index] = true;
    if (in_extension_) result_.used_by_extensions.insert(list.items[index].get());
    return true;
  }

  bool check_index(const Schema& schema, double number) {
    if (number < 0 && schema.source["x-none"].number() == number) return true;
    if (number < 0) return fail(&SchemaFaults::negative_index);
    if (skips_indices_) return false;
    if (use_index(schema, number)) return true;
    const IndexedList& list = indexed_list(schema);
    // A list beside the index is required, so its absence has been reported.
    if (list.owner_depth > 0 && !list.items.is_array()) return false;
    return fail(&SchemaFaults::unresolved, list.tokens.back(), list.used->size());
  }

  bool check_string(const Schema& schema) {
    const std::string_view text = text_of(value());
    if (schema.length && !schema.length->holds(character_count(text))) {
      return fail(&SchemaFaults::wrong_length, schema, *schema.length, "character");
    }
    return !schema.pattern || schema.pattern->found_in(text) || fail(&SchemaFaults::pattern_mismatch, schema);
  }

  bool check_array(const Schema& schema) {
    const JsonRef list(&value());
    if (!schema.item_count.holds(list.size()))
      return fail(&SchemaFaults::wrong_length, schema, schema.item_count, "item");
    const auto item = [&](std::size_t i) { return PathStep{list[i].get(), nullptr, i}; };
    bool passed = true;
    for (std::size_t i = 0; i < list.size(); ++i) {
      const Schema* part = i < schema.first_items.size() ? schema.first_items[i] : schema.items;
      if (part != nullptr) passed &= check_part(item(i), *part);
    }
    if (schema.unique_items) {
      for (const std::size_t i : repeated_items(list)) {
        if (result_.is_faulty(list[i])) continue;
        passed = within(item(i), [&] { return fail(&SchemaFaults::repeated); });
      }
    }
    if (const auto q = schema.unit_quaternion && passed ? list.numbers<4>() : std::nullopt) {
      const double length = length_of(*q);
      // A quaternion of the wrong length is still a rotation once it is normalised, unless it is zero.
      if (std::abs(length - 1) > kUnitQuaternionTolerance) fail(&SchemaFaults::not_unit, length);
      passed = length > 0;
    }
    return passed;
  }

  /// Checks an object whose schema has `x-needs`. If what it needs is missing, none of its indices can resolve, and
  /// that is reported as one fault.
  bool check_dependent_object(const Schema& schema) {
    const JsonRef needed = root_.at_pointer(schema.needs);
    if (needed.is_object()) return check_object(schema);
    const bool was_skipping = std::exchange(skips_indices_, true);
    check_object(schema);
    skips_indices_ = was_skipping;
    return !needed && fail(&SchemaFaults::missing_dependency, schema.needs);
  }

  bool check_object(const Schema& schema) {
    const JsonRef object(&value());
    bool passed = schema.property_count.holds(object.members().size()) ||
                  fail(&SchemaFaults::wrong_length, schema, schema.property_count, "member");
    if (!std::ranges::all_of(schema.required, [&](std::string_view name) { return object[name].get() != nullptr; })) {
      passed = fail(&SchemaFaults::missing, schema);
    }
    // Named properties are gathered first, since the last of a repeated name is the one that counts.
    const std::size_t first_slot = slots_.size();
    slots_.resize(first_slot + schema.properties.size());
    for (const Json::Member& member : object.members()) {
      const auto property = std::ranges::find_if(
          schema.properties,
          [name = text_of(member.name)](const Schema::Property& each) { return same_name(each.name, name); });
      const bool is_named = property != schema.properties.end();
      if (is_named) {
        const std::size_t slot = first_slot + static_cast<std::size_t>(property - schema.properties.begin());
        if (std::exchange(slots_[slot], &member) != nullptr) {
          within(member, [&] { return !fail(&SchemaFaults::repeated_key); });
        }
      }
      if (!is_named || !schema.pattern_properties.empty() || schema.property_names != nullptr) {
        passed &= within(member, [&] { return check_member(schema, is_named); });
      }
    }
    for (std::size_t i = 0; i < schema.properties.size(); ++i) {
      if (const Json::Member* member = slots_[first_slot + i]) {
        passed &= check_part({&member->value, &member->name, 0, &schema}, *schema.properties[i].schema);
      }
    }
    slots_.resize(first_slot);
    for (const Schema::Dependency& dependency : schema.dependencies) passed &= check_dependency(dependency);
    return passed;
  }

  bool check_dependency(const Schema::Dependency& dependency) {
    const JsonRef object(&value());
    if (!object[dependency.name]) return true;
    bool passed = dependency.schema == nullptr || check(*dependency.schema);
    for (const std::string_view needed : dependency.properties) {
      if (object[needed]) continue;
      const auto member = std::ranges::find(object.members(), dependency.name,
                                            [](const Json::Member& each) { return text_of(each.name); });
      passed = within(*member, [&] { return fail(&SchemaFaults::missing_dependency, needed); });
    }
    return passed;
  }

  /// Checks all that applies to a member other than through `properties`.
  bool check_member(const Schema& parent, bool is_named) {
    const Json& key = *path_.back().name;
    const std::string_view name = text_of(key);
    bool passed = true;
    if (parent.property_names != nullptr) {
      const Json* member_value = std::exchange(path_.back().value, &key);
      passed = check(*parent.property_names);
      path_.back().value = member_value;
    }
    for (const auto& [pattern, schema] : parent.pattern_properties) {
      if (!pattern.found_in(name)) continue;
      is_named = true;
      passed &= check(*schema);
    }
    if (is_named) return passed;
    if (const Schema* other = parent.other_properties) {
      return (other->never ? fail(&SchemaFaults::unexpected, parent, Severity::error) : check(*other)) && passed;
    }
    if (parent.object_kind.empty()) return passed;
    if (name == "extensions") return check_extensions(parent.object_kind) && passed;
    if (name != "extras") {
      fail(&SchemaFaults::unexpected, parent, Severity::warning);
      return passed;
    }
    if (in_extension_) result_.extras_in_extensions.insert(&value());
    if (!value().IsObject() && !value().IsNull()) fail(&SchemaFaults::extras_not_object);
    return passed;
  }

  bool check_extensions(std::string_view host_kind) {
    if (!check(any_object_)) return false;
    const bool was_in_extension = std::exchange(in_extension_, true);
    bool passed = true;
    for (const Json::Member& member : JsonRef(&value()).members()) {
      passed &= within(member, [&] { return check(any_object_) && check_extension(host_kind); });
    }
    in_extension_ = was_in_extension;
    return passed;
  }

  bool check_extension(std::string_view host_kind) {
    if (registry_ == nullptr || trying_) return true;
    const std::string_view name = text_of(*path_.back().name);
    if (!result_.extensions.contains(name)) result_.extensions.emplace(name, faults_.pointer());
    if (!declared_.contains(name)) faults_.undeclared_extension();
    const KnownExtension* extension = registry_->extension(name);
    if (extension == nullptr) return true;
    if (const Schema* schema = extension->schema_on(host_kind)) return check(*schema);
    faults_.misplaced_extension(*extension);
    return true;
  }

  JsonRef root_;
  const SchemaRegistry* registry_;
  std::vector<PathStep> path_;
  SchemaFaults faults_;
  SchemaResult result_;
  bool trying_ = false;
  bool in_extension_ = false;
  bool skips_indices_ = false;
  std::set<std::string_view> declared_;
  std::unordered_map<const Schema*, IndexedList> lists_;
  std::vector<const Json::Member*> slots_;
  Schema any_object_ = [] {
    Schema schema;
    schema.types = kObjectType;
    return schema;
  }();
};

}  // namespace

SchemaResult check_schemas(JsonRef root, const SchemaRegistry& registry, Findings& findings) {
  return Checker(root, &registry, findings).run(registry.asset());
}

bool check_value(JsonRef value, const Schema& schema, Findings& findings) {
  return Checker(value, nullptr, findings).run(schema).is_sound(value);
}

}  // namespace rigcheck
