// Writes each buffer view of an asset as we decode it, for the tests in meshopt/ to compare with npm's meshoptimizer.
//
// Usage: decoded_views FILE
// Each line is one view as a data URI, or is empty if the view has no data.
#include <fmt/format.h>

#include "gltf/document.hpp"
#include "gltf/uri.hpp"
#include "platform/files.hpp"

int main(int /*argc*/, char** argv) {
  using namespace rigcheck;
  const FileReader& files = platform::system_files();
  Findings findings;
  const Document document = read_document(files.read(argv[1]), argv[1], std::nullopt, {files}, findings);
  for (const BufferView& view : document.views) fmt::print("{}\n", view.bytes ? encode_data_uri("", *view.bytes) : "");
}
