#include "gltf/glb.hpp"

#include <bit>
#include <cstring>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "findings/codes.hpp"

namespace rigcheck {
namespace {

static_assert(std::endian::native == std::endian::little, "glTF data is little-endian, and is read in place");

std::uint32_t word_at(Bytes file, std::size_t offset) {
  std::uint32_t word = 0;
  std::memcpy(&word, file.data() + offset, sizeof word);
  return word;
}

bool check_header(Bytes file, Findings& findings) {
  if (file.size() < kGlbHeaderSize) {
    findings.add_at_offset(
        Code::GLB_UNEXPECTED_END_OF_HEADER, file.size(),
        file.empty() ? "the file is empty"
                     : fmt::format("the file ends after {}, inside its 12-byte header", counted(file.size(), "byte")));
    return false;
  }
  if (!file.starts_with(kGlbMagic)) {
    findings.add_at_offset(Code::GLB_INVALID_MAGIC, 0, "the file does not start with the letters \"glTF\"");
    return false;
  }
  if (word_at(file, 4) != 2) {
    findings.add_at_offset(Code::GLB_INVALID_VERSION, 4,
                           fmt::format("the container has version {}, not 2", word_at(file, 4)));
    return false;
  }
  if (word_at(file, 8) <= kGlbHeaderSize) {
    findings.add_at_offset(Code::GLB_LENGTH_TOO_SMALL, 8,
                           fmt::format("the header gives the file {}, which leaves no room for content",
                                       counted(word_at(file, 8), "byte")));
  }
  return true;
}

void take_chunk(const GlbChunk& chunk, std::size_t index, std::size_t offset, Glb& glb, Findings& findings) {
  const auto report = [&](Code code, std::string message) { findings.add_at_offset(code, offset, std::move(message)); };
  const bool is_json = chunk.type == kGlbJsonChunk;
  if (index == 0 && !is_json) report(Code::GLB_UNEXPECTED_FIRST_CHUNK, "the first chunk is not the JSON chunk");
  if (!is_json && chunk.type != kGlbBinChunk) {
    report(Code::GLB_UNKNOWN_CHUNK_TYPE, fmt::format("chunk {} has the unknown type 0x{:08X}", index, chunk.type));
    glb.unknown.push_back(chunk);
    return;
  }
  std::optional<Bytes>& slot = is_json ? glb.json : glb.bin;
  if (!is_json && index > 1 && !slot) report(Code::GLB_UNEXPECTED_BIN_CHUNK, "the BIN chunk is not the second chunk");
  if (slot) {
    report(Code::GLB_DUPLICATE_CHUNK, fmt::format("there is a second {} chunk", is_json ? "JSON" : "BIN"));
    glb.unknown.push_back(chunk);
  } else {
    slot = chunk.data;
  }
}

void check_chunk_length(std::uint32_t type, std::size_t length, std::size_t offset, std::size_t declared,
                        Findings& findings) {
  if (length % 4 != 0) {
    findings.add_at_offset(Code::GLB_CHUNK_LENGTH_UNALIGNED, offset,
                           fmt::format("a chunk is {} long, which is not a multiple of 4", counted(length, "byte")));
  }
  if (offset + kGlbChunkHeaderSize + length > declared) {
    findings.add_at_offset(Code::GLB_CHUNK_TOO_BIG, offset,
                           fmt::format("a chunk of {} does not fit in the {} that the header gives the file",
                                       counted(length, "byte"), counted(declared, "byte")));
  }
  if (length == 0 && type == kGlbJsonChunk) {
    findings.add_at_offset(Code::GLB_EMPTY_CHUNK, offset, "the JSON chunk is empty");
  } else if (length == 0 && type == kGlbBinChunk) {
    findings.add_at_offset(Code::GLB_EMPTY_BIN_CHUNK, offset, "the BIN chunk is empty");
  }
}

}  // namespace

Glb read_glb(Bytes file, Findings& findings) {
  Glb glb;
  if (!check_header(file, findings)) return glb;
  const std::size_t declared = word_at(file, 8);
  const auto report_cut = [&](Code code, std::string_view where) {
    glb.cut_short = true;
    findings.add_at_offset(code, file.size(),
                           fmt::format("the file ends {}, after {}{} bytes", where, file.size(),
                                       file.size() < declared ? fmt::format(" of {}", declared) : ""));
  };
  std::size_t offset = kGlbHeaderSize;
  for (std::size_t index = 0; offset < file.size(); ++index) {
    if (offset == declared && index > 0) {
      glb.trailing = file.substr(offset);
      findings.add_at_offset(
          Code::GLB_EXTRA_DATA, offset,
          fmt::format("the file goes on for {} after its end", counted(glb.trailing.size(), "byte")));
      return glb;
    }
    if (file.size() - offset < kGlbChunkHeaderSize) {
      report_cut(Code::GLB_UNEXPECTED_END_OF_CHUNK_HEADER, "inside the header of a chunk");
      glb.is_whole = is_padding(file.substr(offset));
      return glb;
    }
    const std::size_t length = word_at(file, offset);
    const GlbChunk chunk{word_at(file, offset + 4), file.substr(offset + kGlbChunkHeaderSize, length)};
    check_chunk_length(chunk.type, length, offset, declared, findings);
    const bool had_json = glb.json.has_value();
    take_chunk(chunk, index, offset, glb, findings);
    if (chunk.data.size() < length) {
      report_cut(Code::GLB_UNEXPECTED_END_OF_CHUNK_DATA, "in the middle of a chunk");
      if (!had_json) glb.json.reset();
      glb.is_whole = false;
      return glb;
    }
    offset += kGlbChunkHeaderSize + length;
    // Past the declared end there is no telling what is a chunk.
    if (offset > declared && offset < file.size()) break;
  }
  glb.is_whole = is_padding(file.substr(offset));
  if (file.size() != declared) {
    glb.cut_short = file.size() < declared;
    findings.add_at_offset(Code::GLB_LENGTH_MISMATCH, file.size(),
                           fmt::format("the file has {} bytes, but its header says {}", file.size(), declared));
  }
  return glb;
}

}  // namespace rigcheck
