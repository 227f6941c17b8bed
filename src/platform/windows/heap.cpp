#include "platform/windows/heap.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>

#include <malloc.h>

namespace {

/// Only a worker has a limit, and any other process counts nothing.
std::atomic<bool> is_limited = false;
std::atomic<std::size_t> bytes_left = 0;

}  // namespace

void rigcheck::platform::limit_heap(std::size_t bytes) {
  bytes_left = bytes;
  is_limited = true;
}

void* operator new(std::size_t size) {
  size = std::max<std::size_t>(size, 1);
  void* block = is_limited && size > bytes_left ? nullptr : std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  if (is_limited) bytes_left -= size;
  return block;
}

void operator delete(void* block) noexcept {
  if (is_limited && block != nullptr) bytes_left += ::_msize(block);
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
  ::operator delete(block);
}
