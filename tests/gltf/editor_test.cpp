#include <gtest/gtest.h>

#include "base/io/memory_files.hpp"
#include "gltf/edit/asset_editor.hpp"
#include "json/write/writer.hpp"

namespace rigcheck::test {
namespace {

class Editor : public testing::Test {
 protected:
  Document read(std::string text) {
    Findings findings;
    return read_document(SharedBytes(std::move(text)), "asset.gltf", std::nullopt, {files_}, findings);
  }

  /// Gives the asset after `edit`, as JSON with no white space.
  std::string after(std::string text, const std::function<void(AssetEditor&)>& edit) {
    const Document document = read(std::move(text));
    AssetEditor editor(document, {"edited.gltf"}, files_);
    edit(editor);
    const JsonTree saved(editor.save().content.joined(), NumberMode::verbatim);
    return write_verbatim_json(*saved.root().get(), JsonLayout::compact);
  }

 private:
  MemoryFiles files_;
};

TEST_F(Editor, AnEditTouchesNothingElse) {
  const std::string edited =
      after(R"({"z":1.50,"nodes":[{"matrix":[],"scale":[2,2,2],"x":[null,{},4294967296]},{}],"z":1e2})",
            [](AssetEditor& editor) {
              EXPECT_TRUE(editor.remove_node_matrix(0));
              EXPECT_FALSE(editor.remove_node_matrix(1));
              EXPECT_EQ(editor.add_node(1), 2U);
              editor.set_node_name(2, "a\"b");
              editor.set_node_property(2, Property::translation, std::array{0.5, 0.0, -2.0});
            });
  EXPECT_EQ(
      edited,
      R"({"z":1.50,"nodes":[{"x":[null,{},4294967296]},{"children":[2]},{"name":"a\"b","translation":[0.5,0,-2]}],"z":1e2})");
}

TEST_F(Editor, AnAccessorGetsItsDataAndTheBoundsOfEachComponent) {
  const std::vector<float> numbers{3, -1, 0.5, 4, 2, 0};
  const Document edited = read(after("{}", [&](AssetEditor& editor) { editor.add_accessor({numbers, 2, true}); }));
  const JsonRef accessor = edited.root()["accessors"][0];
  EXPECT_EQ(accessor["type"].text(), "VEC2");
  EXPECT_EQ(accessor["min"].numbers<2>(), (std::array{0.5, -1.0}));
  EXPECT_EQ(accessor["max"].numbers<2>(), (std::array{3.0, 4.0}));
  EXPECT_EQ(read_floats(edited.accessors.at(0).data.value()), numbers);
}

TEST_F(Editor, AnEditThatCannotBeMadeIsRefused) {
  EXPECT_THROW(after(R"({"nodes":[{"children":7}]})", [](AssetEditor& editor) { editor.add_node(0); }), AssetError);
  EXPECT_THROW(after("{}", [](AssetEditor& editor) { editor.set_node_name(0, "a"); }), AssetError);
}

// The text is the released format, as docs/bake-formats.md gives it.
TEST_F(Editor, ExtrasAreReadAsTheyWereWritten) {
  const std::string text =
      after(R"({"nodes":[{},{"extras":7}],"animations":[{"extras":{"own":1}}]})", [](AssetEditor& editor) {
        EXPECT_TRUE(
            RigcheckExtras::write_bake(editor, {"Wave", 0, 0.5, true, {2, 0.01}, {{0.1, 0.2, 0.3, 0.4}}, "[]"}));
        EXPECT_TRUE(RigcheckExtras::write_marker_role(editor, 0, "knee"));
        EXPECT_FALSE(RigcheckExtras::write_placement(editor, 1, {"{}"}));
        EXPECT_TRUE(RigcheckExtras::write_clip_origin(editor, 0, {"motion", "walk.vrma#0"}));
      });
  EXPECT_EQ(text, R"({"nodes":[{"extras":{"rigcheck":{"marker":"knee"}}},{"extras":7}],)"
                  R"("animations":[{"extras":{"own":1,"rigcheck":{"generated":"motion","source":"walk.vrma#0"}}}],)"
                  R"("extras":{"rigcheck":{"format":1,"frame":{"name":"Wave","animation":0,"time":0.5,"posed":true},)"
                  R"("tolerance":{"degrees":2,"metres":0.01},)"
                  R"("thickness":{"upperLeg":0.1,"lowerLeg":0.2,"spine":0.3,"foot":0.4},"virtualTransforms":[]}}})");
  const Document document = read(text);
  const RigcheckExtras extras = document.extras();
  EXPECT_TRUE(extras.is_baked() && extras.is_posed());
  EXPECT_EQ(extras.tolerance().metres, 0.01);
  EXPECT_EQ(extras.thickness().lower_leg, 0.2);
  EXPECT_EQ(extras.childless_markers(), std::vector<std::size_t>{0});
  EXPECT_EQ(extras.clip_origin(0), (ClipOrigin{"motion", "walk.vrma#0"}));
}

TEST_F(Editor, ExtrasThatWereEditedBadlyReadAsAbsent) {
  const Document document =
      read(R"({"extras":{"rigcheck":{"tolerance":{"degrees":0,"metres":1e99},"thickness":{"spine":"0.1","foot":0}}}})");
  const RigcheckExtras extras = document.extras();
  EXPECT_FALSE(extras.tolerance().degrees || extras.tolerance().metres || extras.thickness().spine);
  EXPECT_EQ(extras.thickness().foot, 0.0);
}

}  // namespace
}  // namespace rigcheck::test
