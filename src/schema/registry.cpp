#include "schema/registry.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/io/text_file.hpp"
#include "gltf/uri.hpp"
#include "json/tokens.hpp"

namespace rigcheck {
namespace {

struct EmbeddedFile {
  std::string_view name;
  std::string_view content;
};

constexpr auto kFiles = std::to_array<EmbeddedFile>({
#include "schema_files.inc"
});

std::optional<std::string> embedded_file(std::string_view address) {
  const auto file = std::ranges::find(kFiles, address.substr(1), &EmbeddedFile::name);
  return file == kFiles.end() ? std::nullopt : std::optional(std::string(file->content));
}

/// Gives the extension names that a schema file lists in `x-extension`, without parsing the rest.
std::vector<std::string_view> names_in(std::string_view content) {
  std::vector<std::string_view> names;
  JsonTokens tokens(content.substr(content.find('[', content.find("\"x-extension\""))));
  while (tokens.next() != "]") {
    const std::string_view quoted = tokens.next();
    names.push_back(quoted.substr(1, quoted.size() - 2));
  }
  return names;
}

KnownExtension compile_extension(SchemaSet& schemas, const std::string& address) {
  const JsonRef json = schemas.get(address).source;
  KnownExtension extension;
  extension.must_be_required = json["x-must-be-required"].boolean().value_or(false);
  for (const auto& member : json["x-extends"].members()) {
    const std::string_view kind = text_of(member.name);
    extension.on[kind] = &schemas.get(fmt::format("{}#/x-extends/{}", address, kind));
  }
  for (const JsonRef name : json["x-requires"]) extension.requires_extensions.push_back(name.text());
  return extension;
}

}  // namespace

const Schema* KnownExtension::schema_on(std::string_view kind) const {
  auto found = on.find(kind);
  if (found == on.end()) found = on.find("*");
  return found == on.end() ? nullptr : found->second;
}

struct SchemaRegistry::Entry {
  Entry(SchemaSet::Loader loader, std::string_view embedded) : schemas(std::move(loader)), embedded_name(embedded) {}

  SchemaSet schemas;
  std::string_view embedded_name;  ///< The name is empty if the user supplied the schema.
  std::once_flag compiled;
  KnownExtension extension;
};

SchemaRegistry::SchemaRegistry() : core_(embedded_file), asset_(&core_.get("/core/root.json")) {
  for (const EmbeddedFile& file : kFiles) {
    if (!file.name.starts_with("extensions/")) continue;
    const auto entry = std::make_shared<Entry>(embedded_file, file.name);
    for (const std::string_view name : names_in(file.content)) extensions_.emplace(name, entry);
  }
}

void SchemaRegistry::add_studio_extension(const std::string& name, const Path& file, const FileReader& files) {
  if (extension(name) != nullptr) throw UsageError(ErrorCode::schema_built_in, name + " has a schema built in");
  const Path top = files.absolute(file).lexically_normal();
  // All that the schema refers to is loaded before this function returns.
  const auto load = [top, file, &files](const std::string& address) -> std::optional<std::string> {
    if (address == top) return read_text_file(files, file);
    // An $id may have moved the address to the web.
    const Path wanted = percent_decode(address);
    for (const Path& path : {wanted, top.parent_path() / wanted.filename()}) {
      if (files.kind_of(path) == FileKind::file) return read_text_file(files, path);
    }
    return embedded_file("/studio/" + wanted.filename().string());
  };
  const auto entry = std::make_shared<Entry>(load, "");
  entry->extension.is_from_studio = true;
  entry->extension.on["*"] = &entry->schemas.get(top.string());
  extensions_.emplace(name, entry);
}

const KnownExtension* SchemaRegistry::extension(std::string_view name) const {
  const auto found = extensions_.find(name);
  if (found == extensions_.end()) return nullptr;
  Entry& entry = *found->second;
  std::call_once(entry.compiled, [&] {
    if (!entry.embedded_name.empty())
      entry.extension = compile_extension(entry.schemas, fmt::format("/{}", entry.embedded_name));
  });
  return &entry.extension;
}

std::vector<std::string_view> SchemaRegistry::extension_names() const {
  std::vector<std::string_view> names;
  for (const auto& entry : extensions_) names.emplace_back(entry.first);
  return names;
}

std::shared_ptr<const SchemaRegistry> built_in_schemas() {
  static const auto kRegistry = std::make_shared<const SchemaRegistry>();
  return kRegistry;
}

}  // namespace rigcheck
