#pragma once

#include <memory>
#include <variant>

#include "base/io/sandbox.hpp"
#include "gltf/codecs/draco_codec.hpp"

namespace rigcheck {

/// Decodes the Draco data of a request. This is the job that a DracoWorker gives to its sandbox.
void answer_with_draco_mesh(Bytes request, ByteSink& answer);

/// Runs `decode_draco` in a sandbox, since the decoder trusts its input and allocates whatever that declares.
class DracoWorker {
 public:
  /// With no sandbox the data is decoded in this process.
  explicit DracoWorker(const Sandbox* sandbox) : sandbox_(sandbox) {}

  [[nodiscard]] std::variant<DracoMesh, DecodeFault> decode(Bytes bytes, DecodedData& memory);

 private:
  const Sandbox* sandbox_;
  std::unique_ptr<Worker> worker_;
  std::size_t failures_ = 0;
};

}  // namespace rigcheck
