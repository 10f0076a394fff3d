#include "system/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

namespace haulplan {
namespace {

/// From one of the kernel's lists of figures in kibibytes, or 0.
double bytes_in(const char* file, std::string_view name) {
    std::ifstream figures(file);
    double kibibytes = 0;
    for (std::string word; figures >> word;) {
        if (word == name && figures >> kibibytes) break;
    }
    return 1024 * kibibytes;
}

}  // namespace

double usable_memory() {
    double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    if (double container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container)
        bytes = std::min(bytes, container);
    bytes += bytes_in("/proc/meminfo", "SwapTotal:");
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
    }
    return bytes;
}

void limit_further_memory(double bytes) {
    rlimit limit{};
    getrlimit(RLIMIT_DATA, &limit);
    limit.rlim_cur =
        std::min(limit.rlim_cur, static_cast<rlim_t>(bytes_in("/proc/self/status", "VmData:") + bytes));
    setrlimit(RLIMIT_DATA, &limit);
}

}  // namespace haulplan
