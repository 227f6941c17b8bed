#include "support/bake_fixture.hpp"

namespace rigcheck::test {
namespace {

constexpr std::string_view kPng = "\x89PNG\r\n\x1A\n picture";

class BakeSaving : public Bake {
 protected:
  void write_asset(const std::string& name, std::string_view members) const {
    folder.write(name, fmt::format(R"({{"asset": {{"version": "2.0"}}, {}}})", members));
  }
};

TEST_F(BakeSaving, KeepsNumbersOrderAndRepeats) {
  constexpr std::string_view kAwkward =
      R"({"b":1.0,"a":[[],{},null,-0,1E+2,9007199254740993],"b":1e999,"s":"\udc00\u0000"})";
  write_asset("a.gltf", fmt::format(R"("nodes": [{{}}], "unknown": {})", kAwkward));
  bake("a.gltf -o b.gltf");
  bake("b.gltf -o c.glb");
  EXPECT_TRUE(mentions(folder.read("c.glb"), fmt::format(R"("nodes":[{{}}],"unknown":{})", kAwkward)));
}

TEST_F(BakeSaving, RebasesUrisForWhereTheOutputIs) {
  write_asset("in/a.gltf", R"("buffers": [{"uri": "my%20data.bin", "byteLength": 4}],
    "images": [{"uri": "./absent.png"}, {"uri": "/abs/b.png"}], "extensionsUsed": ["EXT_sound"],
    "extensions": {"EXT_sound": {"clips": [{"uri": "a.ogg"}, {"uri": "not-a-file"}]}})");
  folder.write("in/my data.bin", "data");
  folder.write("in/a.ogg", "sound");
  folder.write("out/keep", "");
  bake("in/a.gltf -o out/b.gltf");
  const JsonRef json = json_of("out/b.gltf");
  EXPECT_EQ(json["buffers"][0]["uri"].text(), "../in/my%20data.bin");
  EXPECT_EQ(to_json_text(json["images"]), R"([{"uri":"../in/absent.png"},{"uri":"/abs/b.png"}])");
  EXPECT_EQ(to_json_text(json.extension("EXT_sound")["clips"]), R"([{"uri":"../in/a.ogg"},{"uri":"not-a-file"}])");
  bake("in/a.gltf -o in/b.gltf");
  EXPECT_EQ(json_of("in/b.gltf")["images"][0]["uri"].text(), "./absent.png");
  expect_refusal("in/a.gltf --report 'in/my data.bin'", 2, "holds data of in/a.gltf");
}

TEST_F(BakeSaving, EmbedsWhatItCanReadInABinaryFile) {
  write_asset("a.gltf", R"("buffers": [{"uri": "a.bin", "byteLength": 5}, {"uri": "a.bin", "byteLength": 5}],
    "images": [{"uri": "a.png"}, {"uri": "a.png"}, {"uri": "absent.png"}])");
  folder.write("a.bin", "12345");
  folder.write("a.png", kPng);
  const std::string warnings = bake("a.gltf -o b.glb").err;
  EXPECT_TRUE(mentions(warnings, "holds 1 further buffer as text"));
  EXPECT_TRUE(mentions(warnings, R"("absent.png" could not be read, so it is linked)"));
  const Document& baked = load("b.glb").document();
  EXPECT_EQ(baked.buffers[0].storage, Resource::Storage::glb);
  EXPECT_TRUE(baked.buffers[0].bytes.value().starts_with("12345"));
  EXPECT_EQ(baked.buffers[1].storage, Resource::Storage::data_uri);
  EXPECT_EQ(baked.images[1].bytes, kPng);
  EXPECT_EQ(
      to_json_text(baked.root()["images"]),
      R"([{"bufferView":0,"mimeType":"image/png"},{"bufferView":0,"mimeType":"image/png"},{"uri":"absent.png"}])");
}

TEST_F(BakeSaving, EmbedsFromOutsideBothFoldersOnlyWithARoot) {
  write_asset("in/a.gltf", R"("images": [{"uri": "../private/a.png"}])");
  folder.write("private/a.png", kPng);
  const RunResult linked = folder.shell(R"(cd in && "$RIGCHECK" bake a.gltf -o b.glb)");
  EXPECT_TRUE(mentions(linked.err, "--root would embed it"));
  EXPECT_FALSE(mentions(folder.read("in/b.glb"), kPng));
  EXPECT_EQ(folder.shell(R"(cd in && "$RIGCHECK" bake a.gltf -o b.glb --root ..)").status, 0);
  EXPECT_TRUE(mentions(folder.read("in/b.glb"), kPng));
  bake("in/a.gltf -o c.glb");
  EXPECT_TRUE(mentions(folder.read("c.glb"), kPng));
  bake("in/a.gltf -o d.glb --root in");
  EXPECT_FALSE(mentions(folder.read("d.glb"), kPng));
}

TEST_F(BakeSaving, PutsKeysInANewBufferIfTheFirstIsMissing) {
  write_rig(R"("/buffers": [{"uri": "absent.bin", "byteLength": 8}])");
  bake("rig.gltf -o out.glb");
  const CheckedAsset& baked = load("out.glb");
  EXPECT_EQ(to_json_text(baked.document().root()["buffers"][0]), R"({"uri":"absent.bin","byteLength":8})");
  EXPECT_EQ(baked.rig().clips().at(0).channels.size(), 2U);
}

TEST_F(BakeSaving, CarriesUnknownChunksOverOrSaysThatItCannot) {
  const std::string chunk = from_hex("04000000") + "NOTEmine";
  std::string glb = make_glb(R"({"asset": {"version": "2.0"}, "buffers": [{"byteLength": 2}]})", "ab") + chunk;
  glb[8] = static_cast<char>(glb.size());
  folder.write("a.glb", glb);
  bake("a.glb -o b.glb");
  EXPECT_TRUE(folder.read("b.glb").ends_with(chunk));
  EXPECT_TRUE(mentions(bake("a.glb -o b.gltf").err, "write a .glb to keep it"));
  EXPECT_EQ(json_of("b.gltf")["buffers"][0]["uri"].text(), "data:application/octet-stream;base64,YWI=");
}

TEST_F(BakeSaving, AFurtherBufferThatAGlbLinksStaysLinked) {
  folder.write("a.glb",
               make_glb(make_asset(R"({"buffers": [{"byteLength": 2}, {"uri": "a.bin", "byteLength": 2}]})"), "ab"));
  folder.write("a.bin", "cd");
  bake("a.glb -o b.glb");
  EXPECT_EQ(json_of("b.glb")["buffers"][1]["uri"].text(), "a.bin");
  EXPECT_EQ(folder.run("validate b.glb --fail-on warning").status, 0);
}

TEST_F(BakeSaving, KeepsHalfASurrogatePair) {
  constexpr std::string_view kNodes =
      R"("nodes":[{"name":"a\ud83d"},{"name":"\ud83d\u0001\udc00\\ud83d","extras":{"\ud800":1e999}}])";
  write_asset("a.gltf", kNodes);
  bake("a.gltf -o b.gltf");
  bake("b.gltf -o c.glb");
  EXPECT_TRUE(mentions(folder.read("c.glb"), kNodes));
  EXPECT_TRUE(mentions(bake("a.gltf --all-nodes --report -").out, R"("a\ud83d")"));
}

TEST_F(BakeSaving, ABufferGrowsToHoldAFileThatIsLongerThanIt) {
  write_asset("a.gltf", R"("buffers": [{"uri": "a.bin", "byteLength": 5}])");
  for (const auto& [content, length] : {std::pair{"12345678", 5U}, {"123456789", 9U}}) {
    folder.write("a.bin", content);
    bake("a.gltf -o b.glb");
    EXPECT_EQ(folder.run("validate b.glb --fail-on warning").status, 0) << content;
    EXPECT_EQ(json_of("b.glb")["buffers"][0]["byteLength"].index(), length);
    EXPECT_TRUE(mentions(folder.read("b.glb"), content));
  }
}

TEST_F(BakeSaving, KeysGoIntoABinChunkThatNoBufferUses) {
  const std::string json = make_asset(kFollowerRig, R"({"/animations": "$remove", "/accessors": "$remove",
                                                        "/nodes/0/rotation": [0, 1, 0, 0]})");
  folder.write("pose.json", R"({"nodes": {"Leader": {"rotation": [1, 0, 0, 0]}}})");
  for (const std::string held : {"", "mine"}) {
    std::string glb = make_glb(json) + static_cast<char>(held.size()) + from_hex("000000 42494e00") + held;
    glb[8] = static_cast<char>(glb.size() % 256);
    glb[9] = static_cast<char>(glb.size() / 256);
    folder.write("a.glb", glb);
    bake("a.glb --pose pose.json -o b.glb");
    const Document& baked = load("b.glb").document();
    ASSERT_EQ(baked.buffers.size(), 1U);
    EXPECT_EQ(baked.buffers[0].storage, Resource::Storage::glb);
    EXPECT_TRUE(baked.buffers[0].bytes.value_or("").starts_with(held));
    EXPECT_EQ(folder.run("validate b.glb --fail-on warning").status, 0);
  }
}

}  // namespace
}  // namespace rigcheck::test
