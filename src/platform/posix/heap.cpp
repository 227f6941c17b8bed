// The system sets up fresh memory a page at a time, as each is first touched, which for a large file costs a third of
// the whole run. Asking for a whole block at once is cheaper. Huge pages would be cheaper still, but not in a virtual
// machine that has handed its free ones back to the host.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>

#include <sys/mman.h>

void* operator new(std::size_t size) {
  void* block = std::malloc(std::max<std::size_t>(size, 1));
  if (block == nullptr) throw std::bad_alloc();
#ifdef MADV_POPULATE_WRITE
  // A larger block may be room for a size that a file only claims, and must cost nothing until it is used.
  if (size >= (128 << 10) && size <= (16 << 20)) {
    constexpr std::size_t kPage = 4096;
    const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(block) % kPage;
    ::madvise(static_cast<char*>(block) + skipped, (size - skipped) / kPage * kPage, MADV_POPULATE_WRITE);
  }
#endif
  return block;
}

void operator delete(void* block) noexcept {
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}
