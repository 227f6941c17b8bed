// These targets take the files and the requests that say how an asset is to be checked.

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "api/call.hpp"
#include "fuzz/promises.hpp"
#include "fuzz/targets.hpp"
#include "policy/rule_book.hpp"
#include "policy/targets/load_profile.hpp"
#include "schema/checker.hpp"
#include "schema/schema_set.hpp"
#include "support/figure.hpp"

namespace rigcheck::test {
namespace {

void validate_with(const GivenRules& given) {
  constexpr std::string_view kFaulty = R"({"asset": {"version": "2.0"}, "extensionsUsed": ["A_b"],
    "nodes": [{"name": "a.b-col", "mesh": 1}, {"name": "a.b-col"}], "scenes": [{"nodes": [0, 1]}]})";
  RuleBook book(fuzz_files(), given);
  static_cast<void>(validated(kFaulty, "/avatars/a.gltf", {book.rules_for("/avatars/a.gltf")}));
}

void run_config(std::string_view bytes) {
  fuzz_files().add("fuzzed.toml", std::string(bytes));
  unless_refused([] { validate_with({{}, {}, "fuzzed.toml"}); });
}

void run_profile(std::string_view bytes) {
  fuzz_files().add("engine.toml", std::string(bytes));
  unless_refused([] {
    GivenRules given;
    given.settings.targets = {load_profile(fuzz_files(), "engine.toml")};
    validate_with(given);
  });
}

void run_baseline(std::string_view bytes) {
  fuzz_files().add("known.json", std::string(bytes));
  std::string text;
  unless_refused([&] {
    GivenRules given;
    given.files.baseline = "known.json";
    validate_with(given);
    text = Baseline(fuzz_files(), "known.json").text();
  });
  if (text.empty()) return;
  fuzz_files().add("known.json", text);
  if (Baseline(fuzz_files(), "known.json").text() != text)
    throw std::logic_error("a baseline changes when it is saved again");
}

/// The input is a schema, and also the value that is checked against it.
void run_schema(std::string_view bytes) {
  unless_refused([&] {
    SchemaSet set([&](const std::string& address) {
      return address == "/schema.json" ? std::optional(std::string(bytes)) : std::nullopt;
    });
    const Schema& schema = set.get("/schema.json");
    const JsonTree tree(bytes);
    const auto check_against = [&](JsonRef value) {
      Findings findings;
      if (value && !check_value(value, schema, findings) && findings.items().empty())
        throw std::logic_error("a value failed with no finding");
    };
    check_against(tree.root());
    for (const JsonRef example : tree.root()["examples"]) check_against(example);
  });
}

void run_request(std::string_view bytes) {
  static const SharedBytes kFigure(Figure().key(0, Figure()).key(0.1, Figure().turn("head", 9, {1, 0, 0})).gltf());
  StringSink json;
  StringSink asset;
  StringSink frames;
  api::call(bytes, std::array{kFigure, kFigure}, nullptr, {json, asset, frames});
  require_json("the result", json.text);
}

}  // namespace

std::span<const FuzzTarget> setting_targets() {
  static constexpr auto kTargets = std::to_array<FuzzTarget>({{"config", run_config},
                                                              {"profile", run_profile},
                                                              {"baseline", run_baseline},
                                                              {"schema", run_schema},
                                                              {"request", run_request}});
  return kTargets;
}

}  // namespace rigcheck::test
