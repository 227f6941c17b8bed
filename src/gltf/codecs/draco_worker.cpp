#include "gltf/codecs/draco_worker.hpp"

#include <algorithm>
#include <array>
#include <new>
#include <type_traits>
#include <utility>

#include "base/limits.hpp"

namespace rigcheck {
namespace {

using Decoded = std::variant<DracoMesh, DecodeFault>;

/// A Reply comes first. Unless it holds a fault, the indices and the attributes follow, each as a Part and its bytes.
struct Reply {
  std::optional<DecodeFault::Kind> fault;
  std::array<char, 120> reason{};
  std::size_t attributes = 0;
};

struct Part {
  std::size_t id = 0;
  DracoValues values;

  [[nodiscard]] std::size_t element_size() const {
    return values.first == nullptr ? 0 : values.components * component_size(values.component.value());
  }
};

template <typename Plain>
void send_value(ByteSink& answer, const Plain& value) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  answer.write({reinterpret_cast<const char*>(&value), sizeof value});
}

template <typename Plain>
bool receive_value(Worker& worker, Plain& value) {
  return worker.receive({reinterpret_cast<char*>(&value), sizeof value});
}

void send_part(ByteSink& answer, const Part& part) {
  send_value(answer, part);
  answer.write({part.values.first, part.values.count * part.element_size()});
}

/// Gives nothing if the worker has died.
std::optional<Decoded> receive_reply(Worker& worker, DecodedData& memory) {
  Reply reply;
  if (!receive_value(worker, reply)) return std::nullopt;
  reply.reason.back() = '\0';
  if (reply.fault) return DecodeFault{*reply.fault, reply.reason.data()};
  DracoMesh mesh;
  for (std::size_t i = 0; i <= reply.attributes; ++i) {
    Part part;
    if (!receive_value(worker, part)) return std::nullopt;
    const std::size_t size = part.element_size();
    const std::span<char> out = size == 0 ? std::span<char>() : memory.allocate(part.values.count, size);
    if (size > 0 && out.empty()) return DecodeFault{DecodeFault::Kind::too_large, ""};
    if (!worker.receive(out)) return std::nullopt;
    part.values.first = out.data();
    (i == 0 ? mesh.indices : mesh.attributes[part.id]) = part.values;
  }
  return mesh;
}

/// Throws std::bad_alloc if the process lacks the memory that sound data of this size could need, since a failure of
/// the decoder then says nothing about the data.
void require_room_to_decode(Bytes bytes) {
  constexpr std::size_t kLeast = std::size_t{64} << 20U;
  constexpr std::size_t kMostExpansion = 256;
  ::operator delete(::operator new(std::min(kLeast + kMostExpansion * bytes.size(), limits::kDracoMemory)));
}

}  // namespace

void answer_with_draco_mesh(Bytes request, ByteSink& answer) {
  DecodedData memory;
  const Decoded decoded = decode_draco(request, memory);
  if (const auto* fault = std::get_if<DecodeFault>(&decoded)) {
    Reply reply{fault->kind};
    fault->reason.copy(reply.reason.data(), reply.reason.size() - 1);
    return send_value(answer, reply);
  }
  const auto& mesh = std::get<DracoMesh>(decoded);
  send_value(answer, Reply{std::nullopt, {}, mesh.attributes.size()});
  send_part(answer, {0, mesh.indices});
  for (const auto& [id, values] : mesh.attributes) send_part(answer, {id, values});
}

Decoded DracoWorker::decode(Bytes bytes, DecodedData& memory) {
  if (sandbox_ == nullptr) return decode_draco(bytes, memory);
  // Failures are limited, since each may have used a whole budget of time and memory.
  constexpr std::size_t kMostFailures = 3;
  if (failures_ == kMostFailures)
    return DecodeFault{DecodeFault::Kind::unsupported, "earlier data has overwhelmed the decoder"};
  if (!worker_) worker_ = sandbox_->start({limits::kDracoMemory, limits::kDracoSeconds}, answer_with_draco_mesh);
  auto decoded = worker_->ask(bytes) ? receive_reply(*worker_, memory) : std::nullopt;
  const auto* fault = decoded ? std::get_if<DecodeFault>(&*decoded) : nullptr;
  if (!decoded || (fault != nullptr && fault->kind == DecodeFault::Kind::too_large)) {
    worker_.reset();
    ++failures_;
    require_room_to_decode(bytes);
  }
  return decoded ? std::move(*decoded)
                 : DecodeFault{DecodeFault::Kind::corrupt, "the decoder crashes on it, or does not finish"};
}

}  // namespace rigcheck
