#include "gltf/codecs/meshopt_codec.hpp"

#if RIGCHECK_MESHOPT
#include <meshoptimizer.h>

namespace rigcheck {

std::optional<DecodeFault> decode_meshopt(const MeshoptStream& stream, char* out) {
  constexpr unsigned char kSecondAttributeFormat = 0xA1;
  constexpr int kUnknownHeader = -1;
  if (stream.filter == "COLOR")
    return DecodeFault{DecodeFault::Kind::unsupported, "the COLOR filter is newer than the decoder"};
  const auto* bytes = reinterpret_cast<const unsigned char*>(stream.bytes.data());
  auto* decode = &meshopt_decodeVertexBuffer;
  if (stream.mode == "TRIANGLES") decode = &meshopt_decodeIndexBuffer;
  if (stream.mode == "INDICES") decode = &meshopt_decodeIndexSequence;
  if (const int status = decode(out, stream.count, stream.stride, bytes, stream.bytes.size()); status != 0) {
    if (stream.mode == "ATTRIBUTES" && bytes[0] == kSecondAttributeFormat && status == kUnknownHeader) {
      return DecodeFault{DecodeFault::Kind::unsupported, "its bitstream is newer than the decoder"};
    }
    return DecodeFault{DecodeFault::Kind::corrupt, status == kUnknownHeader
                                                       ? "it does not start as data of its mode does"
                                                       : "it does not hold the declared number of elements"};
  }
  if (stream.filter == "OCTAHEDRAL") meshopt_decodeFilterOct(out, stream.count, stream.stride);
  if (stream.filter == "QUATERNION") meshopt_decodeFilterQuat(out, stream.count, stream.stride);
  if (stream.filter == "EXPONENTIAL") meshopt_decodeFilterExp(out, stream.count, stream.stride);
  return std::nullopt;
}

}  // namespace rigcheck
#else
std::optional<rigcheck::DecodeFault> rigcheck::decode_meshopt(const MeshoptStream& /*stream*/, char* /*out*/) {
  return DecodeFault{DecodeFault::Kind::unsupported, "this build has no decoder for it"};
}
#endif
