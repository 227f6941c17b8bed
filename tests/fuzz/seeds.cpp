#include "fuzz/seeds.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "gltf/image_header.hpp"
#include "gltf/uri.hpp"
#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/bvh_text.hpp"
#include "support/figure.hpp"
#include "support/files.hpp"
#include "support/rule_cases.hpp"

namespace rigcheck::test {
namespace {

using Seeds = std::map<std::string_view, std::vector<std::string>>;

constexpr std::size_t kLargestSeed = 12'000;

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

/// Gives each target the assets that suit it. Those that are meant to be quick get only the small ones.
void add_asset(const std::string& content, Seeds& seeds) {
  constexpr std::size_t kSmall = 1500;
  const auto holds = [&](std::string_view text) { return content.find(text) != std::string::npos; };
  if (content.starts_with("HIERARCHY")) return seeds["bvh"].push_back(content);
  if (content.starts_with("glTF")) return seeds["glb"].push_back(content);
  if (holds("KHR_draco")) seeds["draco"].push_back(content);
  if (content.size() > kLargestSeed) return;
  for (const char* target : {content.size() > kSmall ? "character" : "gltf", "report", "bake"})
    seeds[target].push_back(content);
  if (holds("hips")) seeds[holds("VRMC_vrm_animation") ? "motion" : "avatar"].push_back(content);
  const JsonTree tree(content);
  if (auto data = content.size() > kSmall ? std::nullopt : decode_data_uri(tree.root()["buffers"][0]["uri"].text())) {
    const JsonTree edits(R"({"/buffers/0/uri": "$remove"})");
    seeds["glb"].push_back(make_glb(edited(tree.root(), edits.root()), std::move(data->content)));
  }
}

void add_pair(const std::string& before, const std::string& after, Seeds& seeds) {
  if (before.starts_with('{') && after.starts_with('{') && before.size() + after.size() <= kLargestSeed)
    seeds["diff"].push_back(fmt::format("[{},{}]", before, after));
}

void add_figures(Seeds& seeds) {
  const Figure step = Figure().turn("leftUpperLeg", -30, {1, 0, 0}).move("hips", {0, 0, 0.2});
  for (Figure figure : {Figure(), Figure().drop_names(), Figure().turn("leftUpperArm", -40, {0, 0, 1}).bind()}) {
    seeds["avatar"].push_back(figure.gltf());
    seeds["motion"].push_back(figure.key(0, Figure()).key(0.2, step).gltf());
    add_asset(seeds["motion"].back(), seeds);
  }
  std::string map = R"({"hips": 1)";
  for (const Node& node : Figure().rig.nodes) {
    if (node.name != "hips" && find_bone(node.name)) map += fmt::format(R"(, "{0}": "{0}")", node.name);
  }
  seeds["bone-map"] = {map + "}"};
  seeds["pose"] = {
      R"({"nodes": {"head": {"rotation": [0, 0.6, 0, 0.8]}, "2": {"translation": [0, 1, 0], "scale": [1, 2, 1]}}})"};
}

void add_settings(Seeds& seeds) {
  seeds["config"] = {R"(fail-on = "warning"
fail-on-unchecked = true
ignore = ["UNUSED_*"]
target = ["three", "godot"]
loop = ["Idle*"]
root = "."
[severity]
NODE_EMPTY = "error"
[[override]]
paths = ["avatars/**", "[[:alpha:]!a-c]?/*.gltf"]
require-extension = ["VRMC_vrm"]
only = ["HUMANOID_*"]
)",
                     "baseline = 'known.json'\nschema.A_b = 'b.schema.json'\n"};
  seeds["profile"] = {"name = 'Mobile'\nextends = 'three'\n[limits]\njoints = 75\nbytes = '2.5 MB'\n"};
  for (const auto& file : std::filesystem::directory_iterator(source_dir() / "src/policy/targets/built_in"))
    seeds["profile"].push_back(read_file(file.path()));
  seeds["baseline"] = {R"({"format": 1, "files": {"avatars/a.gltf": [
    {"code": "NODE_EMPTY", "subject": "node \"a.b-col\"", "place": "/nodes", "count": 2}]}})"};
  for (const auto& [operation, options] : std::initializer_list<std::pair<std::string_view, std::string_view>>{
           {"validate",
            R"({"failOn": "never", "only": ["NODE_*"], "severity": {"NODE_EMPTY": "error"}, "targets": ["three"]})"},
           {"inspect", "{}"},
           {"fix", R"({"unsafe": [{"code": "NODE_EMPTY", "pointer": "/nodes/1"}], "container": "glb"})"},
           {"diff", R"({"tolerance": {"degrees": 1, "metres": 0.1}})"},
           {"bake", R"({"time": 0.05, "look": {"at": [1, 1, 1]}, "thickness": {"spine": 0.1}, "markers": true})"},
           {"bake",
            R"({"motion": "b.gltf", "plantFeet": true, "frames": true, "fps": 10, "tolerance": {"degrees": 5}})"},
           {"preview", R"({"motion": "b.gltf"})"}}) {
    seeds["request"].push_back(fmt::format(
        R"({{"operation": "{}", "files": ["a.gltf", "b.gltf"], "assets": ["a.gltf"{}], "options": {}, "fetched": {{"c": 0}}}})",
        operation, operation == "diff" ? R"(, "b.gltf")" : "", options));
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
    std::vector<std::string> pair;
    for (const JsonRef edits : {item.json["trip"], item.json["nearMiss"]}) {
      pair.push_back(with_files_embedded(content_of(item, edits), directive(item, edits, "$files"), seeds));
      add_asset(pair.back(), seeds);
    }
    add_pair(pair[1], pair[0], seeds);
  }
  for (const Case& item : repair_cases()) {
    const std::string faulty = content_of(item, item.json["trip"]);
    if (faulty.size() <= kLargestSeed) seeds["fix"].push_back(faulty);
  }
  const std::filesystem::path demos = source_dir() / "testdata";
  add_asset(read_file(demos / "chair.gltf"), seeds);
  add_figures(seeds);
  add_settings(seeds);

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
  frames.Erase(frames.Begin() + 2, frames.End());
  seeds["recording"] = {to_json_text(recording.root()),
                        R"({"calibrationPose": "arms-down", "boneLengths": {"spine": 0.2},
    "trackers": [{"name": "a", "bone": "head", "offset": [0, 0.1, 0], "forward": [0, 0, 1]}, {"name": "b", "bone": "leftFoot"}],
    "outputs": [{"name": "c", "bone": "hips"}],
    "frames": [{"time": 0, "trackers": {"a": {"position": [0, 1.5, 0], "rotation": [0, 0, 0, 1]}, "b": {"position": [0, 0, 0]}}},
      {"time": 1, "calibrate": false, "trackers": {"a": {"rotation": [0, 0.6, 0, 0.8]}}}]})"};
  return seeds;
}

}  // namespace rigcheck::test
