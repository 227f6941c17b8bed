// The system sets up fresh memory a page at a time, which for a large file costs a third of the whole run. So a large
// block asks for huge pages.
#include <algorithm>
#include <cstdlib>
#include <new>

#include <sys/mman.h>

void* operator new(std::size_t size) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  void* block = nullptr;
  if (size < kHugePage) {
    block = std::malloc(std::max<std::size_t>(size, 1));
  } else if (::posix_memalign(&block, kHugePage, size) == 0) {
    ::madvise(block, size, MADV_HUGEPAGE);
  }
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept {
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}
