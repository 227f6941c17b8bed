#include "report/asset_info.hpp"

#include "report/json_builder.hpp"

namespace rigcheck {

std::string asset_info_json(const Document& document) {
  const JsonRef root = document.root();
  JsonBuilder out;
  out.object([&] {
    for (const char* name : {"version", "minVersion", "generator"}) {
      if (const auto text = root["asset"][name].string()) out.member(name, *text);
    }
    for (const char* name : {"extensionsUsed", "extensionsRequired"}) {
      if (root[name].size() > 0) out.key(name).list(root[name], [&](JsonRef entry) { out.value(entry.text()); });
    }
  });
  return out.take();
}

}  // namespace rigcheck
