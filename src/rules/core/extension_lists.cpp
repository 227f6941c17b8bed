// These rules check the lists of used and required extensions, and that each extension has those that it needs.
#include <set>

#include "base/text/spelling.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

using Names = std::set<std::string_view>;

bool is_well_formed(std::string_view name) {
  const std::size_t underscore = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
  constexpr std::string_view kWordCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";
  return underscore != 0 && underscore < name.size() - 1 && name[underscore] == '_' &&
         name.find_first_not_of(kWordCharacters) == std::string_view::npos;
}

void check_unknown(RuleContext& context, JsonRef entry) {
  const std::string_view name = entry.text();
  if (name.empty() || !is_well_formed(name)) {
    context.report(Code::INVALID_EXTENSION_NAME_FORMAT, entry, "{} is not formed like the name of an extension",
                   quote(name));
  }
  Finding& finding = context.report(Code::UNSUPPORTED_EXTENSION, entry, "the extension {} is not checked", quote(name));
  finding.unchecked = "extension " + quote(name);
  if (const auto nearest = nearest_word(name, context.registry.extension_names())) {
    finding.help = did_you_mean(*nearest);
  }
}

void check_required(RuleContext& context, const std::string& name) {
  if (context.schema.extensions.contains(name)) return;
  // Some extensions have no object, and an unknown extension may be one of those.
  const KnownExtension* known = context.registry.extension(name);
  const bool is_declared = context.document.uses_extension(name);
  if (is_declared && (known == nullptr || known->on.empty())) return;
  std::vector<std::string> present;
  for (const auto& entry : context.schema.extensions) present.emplace_back(entry.first);
  context
      .report(Code::REQUIRED_EXTENSION_MISSING, context.root, "the extension {} is required, but {}", quote(name),
              is_declared ? "only its name is left in the asset"
              : name == "VRMC_vrm" && context.schema.extensions.contains("VRM")
                  ? "this is a VRM 0.x avatar, not VRM 1.0"
                  : "the asset does not have it" + suggestion(name, present))
      .with_subject("extension " + quote(name));
}

void check_dependencies(RuleContext& context, std::string_view name, const std::string& pointer) {
  const KnownExtension* known = context.registry.extension(name);
  if (known == nullptr) return;
  for (const std::string_view needed : known->requires_extensions) {
    if (context.schema.extensions.contains(needed)) continue;
    context
        .report(Code::EXTENSION_DEPENDENCY_MISSING, context.root.at_pointer(pointer),
                "{} needs {}, which the asset does not have", name, needed)
        .with_help(fmt::format(R"(add {} to "extensions" and to "extensionsUsed" at the top of the file)", needed));
  }
}

}  // namespace

void check_extension_lists(RuleContext& context) {
  Names used;
  Names required;
  for (const JsonRef entry : context.root["extensionsRequired"]) required.insert(entry.text());
  for (const JsonRef entry : context.root["extensionsUsed"]) {
    if (!entry.string() || !used.insert(entry.text()).second) continue;
    const KnownExtension* known = context.registry.extension(entry.text());
    if (known == nullptr) {
      check_unknown(context, entry);
    } else if (known->must_be_required && !required.contains(entry.text())) {
      context.report(Code::NON_REQUIRED_EXTENSION, entry, "{} cannot be optional", entry.text());
    }
  }
  for (const JsonRef entry : context.root["extensionsRequired"]) {
    if (!entry.string() || !used.insert(entry.text()).second) continue;
    context.report(Code::UNUSED_EXTENSION_REQUIRED, entry, R"({} is required, but is not listed in "extensionsUsed")",
                   quote(entry.text()));
  }
  for (const std::string& name : context.options.required_extensions) check_required(context, name);
  for (const auto& [name, pointer] : context.schema.extensions) check_dependencies(context, name, pointer);
}

}  // namespace rigcheck
