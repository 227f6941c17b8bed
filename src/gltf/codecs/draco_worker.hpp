#pragma once

#include <memory>
#include <variant>

#include "base/io/sandbox.hpp"
#include "gltf/codecs/draco_codec.hpp"

namespace rigcheck {

/// Runs `decode_draco` in a sandbox, since the decoder trusts its input and allocates whatever that declares.
class DracoWorker {
 public:
  /// With no sandbox the data is decoded in this process.
  explicit DracoWorker(const Sandbox* sandbox) : sandbox_(sandbox) {}

  /// `bytes` must have been in place since the first call, since the worker sees memory as it was when it started.
  [[nodiscard]] std::variant<DracoMesh, DecodeFault> decode(Bytes bytes, DecodedData& memory);

 private:
  const Sandbox* sandbox_;
  std::unique_ptr<WorkerLink> worker_;
  std::size_t failures_ = 0;
};

}  // namespace rigcheck
