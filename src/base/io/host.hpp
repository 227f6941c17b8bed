// The library never touches the system. It reads files, isolates decoders and starts threads only as far as the Host
// that its caller hands in allows, so the same code runs in a terminal, in a test and in a browser.
#pragma once

#include <cstddef>
#include <string_view>

#include "base/io/file_reader.hpp"

namespace rigcheck {

class Sandbox;

/// A Host is what a front end lends to an operation. The defaults ask for one thread and no other process.
struct Host {
  const FileReader& files;
  const Sandbox* sandbox = nullptr;  ///< With no sandbox, Draco data is decoded in this process and has no budget.
  std::size_t threads = 1;  ///< Each step is shared between at most this many threads, the caller's among them.
  /// The help of a finding uses this as the front end's name for the setting that confines resources to a folder.
  std::string_view root_setting = "the root folder";
};

}  // namespace rigcheck
