#pragma once

#include <optional>
#include <variant>

#include "gltf/codecs/draco_codec.hpp"
#include "platform/posix/worker_process.hpp"

namespace rigcheck {

/// Runs `decode_draco` in a process of its own: the decoder trusts its input, and allocates whatever that declares.
class DracoWorker {
 public:
  /// `bytes` must have been in place since the first call.
  [[nodiscard]] std::variant<DracoMesh, DecodeFault> decode(Bytes bytes, DecodedData& memory);

 private:
  std::optional<WorkerProcess> process_;
  std::size_t failures_ = 0;
};

}  // namespace rigcheck
