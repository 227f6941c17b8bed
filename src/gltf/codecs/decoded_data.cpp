#include "gltf/codecs/decoded_data.hpp"

#include <fmt/format.h>

#include "base/limits.hpp"
#include "findings/codes.hpp"

namespace rigcheck {

std::span<char> DecodedData::allocate(std::size_t count, std::size_t size) {
  if (count > (limits::kDecodedBytes - size_) / size) return {};
  size_ += count * size;
  return {blocks_.emplace_back(std::make_unique_for_overwrite<char[]>(count * size)).get(), count * size};
}

void report_decode_fault(const DecodeFault& fault, std::string_view codec, std::string pointer, Findings& findings) {
  if (fault.kind == DecodeFault::Kind::corrupt) {
    findings.add(Code::COMPRESSED_DATA_INVALID, std::move(pointer), fmt::format("the {} data is damaged", codec))
        .with_detail(fault.reason);
  } else if (fault.kind == DecodeFault::Kind::unsupported) {
    findings
        .add(Code::COMPRESSED_DATA_NOT_CHECKED, std::move(pointer),
             fmt::format("the {} data was not checked: {}", codec, fault.reason))
        .with_unchecked(fmt::format("{} data ({})", codec, fault.reason));
  } else {
    findings.add(Code::LIMIT_EXCEEDED, std::move(pointer),
                 fmt::format("the {} data would decode to over {} MiB in all{}", codec, limits::kDecodedBytes >> 20U,
                             fault.reason.empty() ? "" : ", or " + fault.reason));
  }
}

}  // namespace rigcheck
