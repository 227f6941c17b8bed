#include <gtest/gtest.h>

#include "ops/bake_plan/selection.hpp"
#include "support/assets.hpp"
#include "support/bvh_text.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

TEST(CaptureNotes, SayWhatWasMeasuredAndWhatIsWrong) {
  Notes notes;
  note_capture(check_alone(make_asset("{}")), notes);
  EXPECT_TRUE(notes.remarks.empty());

  note_capture(check_alone(bvh_text(bvh_figure(100), {"0 95 0 0 0", "0 95"})), notes);
  ASSERT_EQ(notes.remarks.size(), 1U);
  EXPECT_NE(notes.remarks[0].before.find("Y is up, and the units are centimetres"), std::string::npos);
  ASSERT_EQ(notes.warnings.size(), 1U);
  EXPECT_TRUE(notes.warnings[0].before.ends_with("[BVH_LAST_ROW_CUT]"));
}

}  // namespace
}  // namespace rigcheck::test
