#include "system/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

namespace haulplan {
namespace {

double swap_bytes() {
    std::ifstream figures("/proc/meminfo");
    double kibibytes = 0;
    for (std::string word; figures >> word;) {
        if (word == "SwapTotal:" && figures >> kibibytes) break;
    }
    return 1024 * kibibytes;
}

}  // namespace

double usable_memory() {
    double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    if (double container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container)
        bytes = std::min(bytes, container);
    bytes += swap_bytes();
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
    }
    return bytes;
}

}  // namespace haulplan
