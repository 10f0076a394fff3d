#include "system/large_array.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace haulplan {

std::shared_ptr<void> allocate_zeroed(std::size_t bytes) {
    constexpr std::size_t huge_page = std::size_t{2} << 20U;
    const bool huge = bytes >= huge_page / 2;
    // Two more pages leave room to start and to end on a huge page's boundary.
    const std::size_t mapped = huge ? bytes + 2 * huge_page : std::max<std::size_t>(bytes, 1);
    void* const base = mmap(nullptr, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (base == MAP_FAILED) throw std::bad_alloc();
    void* start = base;
    if (huge) {
        std::size_t space = mapped;
        std::align(huge_page, bytes, start, space);
#ifdef MADV_HUGEPAGE
        madvise(base, mapped, MADV_HUGEPAGE);
#endif
    }
    return {start, [base, mapped](void* /*start*/) { munmap(base, mapped); }};
}

}  // namespace haulplan
