#include "schema/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "diagnostics/errors.hpp"
#include "document/side_file.hpp"
#include "document/uri.hpp"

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
  const auto* file = std::ranges::find(kFiles, address.substr(1), &EmbeddedFile::name);
  return file == kFiles.end() ? std::nullopt : std::optional(std::string(file->content));
}

}  // namespace

SchemaRegistry::SchemaRegistry() : embedded_(embedded_file), asset_(&embedded_.get("/core/root.json")) {
  for (const EmbeddedFile& file : kFiles) {
    if (file.name.starts_with("extensions/")) add_extension_file(fmt::format("/{}", file.name));
  }
}

void SchemaRegistry::add_extension_file(const std::string& address) {
  const JsonRef json = embedded_.get(address).source;
  KnownExtension extension;
  extension.must_be_required = json["x-must-be-required"].boolean().value_or(false);
  for (const auto& member : json["x-extends"].members()) {
    const std::string_view kind = text_of(member.name);
    extension.on[kind] = &embedded_.get(fmt::format("{}#/x-extends/{}", address, kind));
  }
  for (std::size_t i = 0; i < json["x-requires"].size(); ++i) {
    extension.requires_extensions.push_back(json["x-requires"][i].text());
  }
  for (std::size_t i = 0; i < json["x-extension"].size(); ++i) {
    extensions_.emplace(json["x-extension"][i].text(), extension);
  }
}

void SchemaRegistry::add_studio_extension(const std::string& name, const std::filesystem::path& file) {
  namespace fs = std::filesystem;
  if (extension(name) != nullptr)
    throw UsageError(fmt::format("{} has a schema built in; --schema is for other extensions", name));
  const fs::path top = fs::absolute(file).lexically_normal();
  SchemaSet& schemas = studio_.emplace_back([top, file](const std::string& address) -> std::optional<std::string> {
    if (address == top) return read_text_file(file);
    // An $id may have moved the address to the web.
    const fs::path wanted = percent_decode(address);
    for (const fs::path& path : {wanted, top.parent_path() / wanted.filename()}) {
      std::error_code error;
      if (fs::is_regular_file(path, error)) return read_text_file(path);
    }
    return embedded_file("/studio/" + wanted.filename().string());
  });
  extensions_[name].on["*"] = &schemas.get(top.string());
}

const KnownExtension* SchemaRegistry::extension(std::string_view name) const {
  const auto found = extensions_.find(name);
  return found == extensions_.end() ? nullptr : &found->second;
}

std::vector<std::string_view> SchemaRegistry::extension_names() const {
  std::vector<std::string_view> names;
  for (const auto& entry : extensions_) names.emplace_back(entry.first);
  return names;
}

const SchemaRegistry& built_in_schemas() {
  static const SchemaRegistry kRegistry;
  return kRegistry;
}

}  // namespace rigcheck
