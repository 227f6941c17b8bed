#include <set>

#include "rules/core/rule_sets.hpp"

namespace rigcheck {
namespace {

using Names = std::set<std::string_view>;

bool is_well_formed(std::string_view name) {
  const std::size_t underscore = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
  constexpr std::string_view kWordCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";
  return underscore != 0 && underscore < name.size() - 1 && name[underscore] == '_' &&
         name.find_first_not_of(kWordCharacters) == std::string_view::npos;
}

void check_unknown(CoreContext& context, JsonRef entry) {
  const std::string_view name = entry.text();
  if (name.empty() || !is_well_formed(name)) {
    context.report(Code::INVALID_EXTENSION_NAME_FORMAT, entry, "{} is not formed like the name of an extension",
                   quote(name));
  }
  Finding& finding = context.report(Code::UNSUPPORTED_EXTENSION, entry, "the extension {} is not checked", quote(name));
  if (const auto nearest = nearest_word(name, context.registry.extension_names())) {
    finding.help = fmt::format("did you mean {}?", quote(*nearest));
  }
}

void check_dependencies(CoreContext& context, std::string_view name, const std::string& pointer) {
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

void check_extension_lists(CoreContext& context) {
  Names used;
  for (const JsonRef entry : context.root["extensionsUsed"]) {
    if (!entry.string() || !used.insert(entry.text()).second) continue;
    if (context.registry.extension(entry.text()) == nullptr) check_unknown(context, entry);
  }
  Names required;
  for (const JsonRef entry : context.root["extensionsRequired"]) {
    if (!entry.string() || !required.insert(entry.text()).second || used.contains(entry.text())) continue;
    context.report(Code::UNUSED_EXTENSION_REQUIRED, entry, R"({} is required, but is not listed in "extensionsUsed")",
                   quote(entry.text()));
  }
  for (const auto& [name, pointer] : context.schema.extensions) check_dependencies(context, name, pointer);
}

}  // namespace rigcheck
