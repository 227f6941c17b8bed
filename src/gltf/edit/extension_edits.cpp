#include "gltf/edit/extension_edits.hpp"

namespace rigcheck {

void remove_extension(Json& owner, std::string_view extension) {
  Json* extensions = JsonEditor::find(owner, "extensions");
  if (extensions == nullptr) return;
  JsonEditor::remove(*extensions, extension);
  if (JsonRef(extensions).members().empty()) JsonEditor::remove(owner, "extensions");
}

void undeclare_if_unused(JsonEditor& json, std::string_view extension) {
  bool used = false;
  JsonEditor::for_each_object(json.root(), [&](Json& object) { used = used || JsonRef(&object).extension(extension); });
  if (used) return;
  for (const std::string_view declaration : {"extensionsUsed", "extensionsRequired"}) {
    Json* list = JsonEditor::find(json.root(), declaration);
    if (JsonRef(list).size() == 0) continue;
    for (Json* name = list->Begin(); name != list->End();) {
      name = JsonRef(name).text() == extension ? list->Erase(name) : name + 1;
    }
    if (list->Empty()) JsonEditor::remove(json.root(), declaration);
  }
}

}  // namespace rigcheck
