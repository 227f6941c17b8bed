#pragma once

#include "gltf/document.hpp"

namespace rigcheck {

/// The findings that are blamed on a buffer of zeros have this cause.
inline constexpr std::string_view kZeroedBuffer = "a buffer of zeros";

/// A buffer that was made but never filled gives a fault in everything that lies in it. Each is true, but none is the
/// cause, so once the rules have run this gives those findings their true cause and remedy.
void blame_zeroed_buffers(const Document& document, Findings& findings);

}  // namespace rigcheck
