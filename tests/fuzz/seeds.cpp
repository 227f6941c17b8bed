#include "fuzz/seeds.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "gltf/image_header.hpp"
#include "gltf/uri.hpp"
#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/bvh_text.hpp"
#include "support/files.hpp"
#include "support/rule_cases.hpp"

namespace rigcheck::test {
namespace {

using Seeds = std::map<std::string_view, std::vector<std::string>>;

/// A target reads one file, so those beside a case go into it.
std::string with_files_embedded(std::string content, JsonRef files, Seeds& seeds) {
  for (const auto& [name, digits] : distinct_members(files)) {
    const std::string bytes = from_hex(digits.text());
    const std::string_view type = image_media_type(bytes);
    if (!type.empty()) seeds["image"].push_back(bytes);
    if (const std::size_t at = content.find(fmt::format("\"{}\"", name)); at != std::string::npos)
      content.replace(at + 1, name.size(), encode_data_uri(type.empty() ? "application/octet-stream" : type, bytes));
  }
  return content;
}

void add_asset(const std::string& content, Seeds& seeds) {
  if (content.starts_with("HIERARCHY")) return seeds["bvh"].push_back(content);
  seeds[content.starts_with("glTF") ? "glb" : "gltf"].push_back(content);
  const JsonTree tree(content);
  if (auto data = decode_data_uri(tree.root()["buffers"][0]["uri"].text())) {
    const JsonTree edits(R"({"/buffers/0/uri": "$remove"})");
    seeds["glb"].push_back(make_glb(edited(tree.root(), edits.root()), std::move(data->content)));
  }
}

/// Only the file itself can be referred to, so references to others are cut.
std::string standing_alone(std::string schema) {
  for (std::size_t at = schema.find("\"$ref\""); at != std::string::npos; at = schema.find("\"$ref\"", at + 1)) {
    if (schema.compare(at, 10, R"("$ref": "#)") != 0) schema.replace(at, 6, "\"title\"");
  }
  return schema;
}

/// Gives a humanoid with the usual names, so that the fuzzer reaches the bake.
std::string humanoid_capture() {
  std::string joints = "ROOT Hips { OFFSET 0 0 0 CHANNELS 4 Xposition Yposition Zposition Yrotation\n";
  std::string turns;
  const auto open = [&](std::string_view side, std::string_view name, int x, int y) {
    joints +=
        fmt::format("JOINT {}{} {{ OFFSET {} {} 0 CHANNELS 1 Xrotation\n", side, name, side == "Right" ? -x : x, y);
    turns += " 10";
  };
  for (const std::string_view side : {"Left", "Right"}) {
    open(side, "UpLeg", 10, -5);
    open(side, "Leg", 0, -42);
    open(side, "Foot", 0, -42);
    joints += "End Site { OFFSET 0 -6 15 } } } }\n";
  }
  open("", "Spine", 0, 10);
  for (const std::string_view side : {"Left", "Right"}) {
    open(side, "Arm", 18, 35);
    open(side, "ForeArm", 28, 0);
    open(side, "Hand", 26, 0);
    joints += "} } }\n";
  }
  open("", "Head", 0, 50);
  return bvh_text(joints + "} } }", {"0 95 0 0" + turns, "0 94 30 45" + turns});
}

constexpr std::string_view kEveryKeyword = R"({"$id": "schema.json", "type": ["object", "array", "string", "number"],
  "$defs": {"item": {"$anchor": "item", "minimum": 0, "exclusiveMaximum": 9, "multipleOf": 0.5}},
  "properties": {"a": {"$ref": "#item"}, "b": {"enum": [1, "x", [2]]}, "c": {"const": {"d": null}}, "e": {"$ref": "#"}},
  "patternProperties": {"^x+$": true}, "additionalProperties": {"not": {"type": "null"}}, "propertyNames": {"maxLength": 20},
  "prefixItems": [{"minLength": 1}], "items": {"$ref": "#/$defs/item"}, "uniqueItems": true, "minItems": 1, "pattern": "a|b",
  "allOf": [{"minProperties": 1}], "anyOf": [{"required": ["a"]}, {"maxItems": 3}], "oneOf": [true, {"required": ["b"]}],
  "if": {"required": ["c"]}, "then": {"dependentRequired": {"c": ["a"]}}, "else": {"dependentSchemas": {"a": false}},
  "examples": [{"a": 1.5, "b": "y", "c": {}, "e": {"xx": null}}, ["é", 1, 1], "c", 4]})";

}  // namespace

Seeds fuzz_seeds() {
  Seeds seeds;
  for (const Case& item : all_cases()) {
    for (const JsonRef edits : {item.json["trip"], item.json["nearMiss"]})
      add_asset(with_files_embedded(content_of(item, edits), directive(item, edits, "$files"), seeds), seeds);
  }
  Seeds faulty;
  for (const Case& item : repair_cases()) add_asset(content_of(item, item.json["trip"]), faulty);
  for (const char* container : {"gltf", "glb"}) std::ranges::copy(faulty[container], std::back_inserter(seeds["fix"]));

  const std::filesystem::path demos = source_dir() / "testdata";
  for (const char* name : {"chair.gltf", "mannequin.gltf"}) add_asset(read_file(demos / name), seeds);

  seeds["bvh"].push_back(humanoid_capture());
  seeds["bvh"].push_back(bvh_text(bvh_figure(1), {"0 0 0.95 90 0", "0 -1e-1 0.95 90 5"}));

  for (const char* stream :
       {"00 03 1000 a0 02 175ff0bc77a9210034b5 000000 0000000000000000000000000000000000000000000000000000000001020304",
        "01 01 0900 e1 f0 00 ff f0 02 04 00768756657886a96789689801690000", "02 03 0300 d1 008104 04 00000000"})
    seeds["meshopt"].push_back(from_hex(stream));
  for (const char* filter : {"00", "03", "06", "09", "0c"}) {
    seeds["meshopt"].push_back(
        from_hex(filter + ("07 0100 a1 ff b4 01 02 03 04 00 01 0000 7f" + std::string(44, '0') + "01 42")));
  }

  seeds["schema"].emplace_back(kEveryKeyword);
  for (const auto& file : std::filesystem::recursive_directory_iterator(source_dir() / "src/schema/files")) {
    if (file.is_regular_file()) seeds["schema"].push_back(standing_alone(read_file(file.path())));
  }

  JsonTree recording(read_file(demos / "trackers-synthetic.json"));
  Json& frames = recording.editable()["frames"];
  frames.Erase(frames.Begin() + 3, frames.End());
  seeds["recording"] = {to_json_text(recording.root()),
                        R"({"calibrationPose": "arms-down", "boneLengths": {"spine": 0.2},
    "trackers": [{"name": "a", "bone": "head", "offset": [0, 0.1, 0], "forward": [0, 0, 1]}, {"name": "b", "bone": "leftFoot"}],
    "outputs": [{"name": "c", "bone": "hips"}],
    "frames": [{"time": 0, "trackers": {"a": {"position": [0, 1.5, 0], "rotation": [0, 0, 0, 1]}, "b": {"position": [0, 0, 0]}}},
      {"time": 1, "calibrate": false, "trackers": {"a": {"rotation": [0, 0.6, 0, 0.8]}}}]})"};
  return seeds;
}

}  // namespace rigcheck::test
