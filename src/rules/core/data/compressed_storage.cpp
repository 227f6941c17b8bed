// These rules check what compression asks of the rest of an asset. The decoders report faults in the data itself.
#include "gltf/codecs/compression.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

bool is_fallback(JsonRef buffer) {
  return meshopt_extension(buffer)["fallback"].boolean() == true;
}

/// Reports an extension that holds the only copy of some data, unless it is required.
void require_extension(RuleContext& context, std::string_view name) {
  for (const JsonRef entry : context.root["extensionsRequired"]) {
    if (entry.text() == name) return;
  }
  for (const JsonRef entry : context.root["extensionsUsed"]) {
    if (entry.text() != name) continue;
    context.report(Code::NON_REQUIRED_EXTENSION, entry,
                   "there is no uncompressed copy of the data, so {} cannot be optional", name);
    return;
  }
}

bool lacks_draco_fallback(const RuleContext& context) {
  for (const JsonRef mesh : context.root["meshes"]) {
    for (const JsonRef primitive : mesh["primitives"]) {
      const JsonRef positions = context.follow("accessors", primitive["attributes"]["POSITION"]);
      if (primitive.extension("KHR_draco_mesh_compression") && positions && !positions["bufferView"]) return true;
    }
  }
  return false;
}

}  // namespace

void check_compressed_storage(RuleContext& context) {
  const auto& extensions = context.schema.extensions;
  if (extensions.contains("KHR_draco_mesh_compression") && lacks_draco_fallback(context)) {
    require_extension(context, "KHR_draco_mesh_compression");
  }
  for (const char* name : {"EXT_meshopt_compression", "KHR_meshopt_compression"}) {
    if (!extensions.contains(name)) continue;
    bool lacks_fallback = false;
    for (const JsonRef view : context.root["bufferViews"]) {
      const JsonRef compressed = meshopt_extension(view);
      const JsonRef source = (compressed ? compressed : view)["buffer"];
      if (is_fallback(context.follow("buffers", source))) {
        context.report(Code::MESHOPT_FALLBACK_INVALID, source, "its only data is in {}, which is marked as a fallback",
                       context.label_of("buffers", *source.index()));
      }
      const auto buffer = view["buffer"].index_below(context.document.buffers.size());
      lacks_fallback |= view.extension(name) && buffer && !context.root["buffers"][*buffer]["uri"] &&
                        !context.document.buffers[*buffer].bytes;
    }
    if (lacks_fallback) require_extension(context, name);
  }
}

}  // namespace rigcheck
