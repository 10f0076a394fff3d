#include "system/threads.hpp"

#ifdef __linux__
#include <sched.h>
#endif

#include <exception>
#include <future>
#include <thread>
#include <vector>

namespace haulplan {

unsigned thread_count(unsigned requested) {
    if (requested > 0) return requested;
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

void run_threads(unsigned threads, const std::function<void(unsigned)>& work, std::atomic<bool>* failed) {
    std::vector<std::exception_ptr> failures(threads);
    const auto guarded = [&](unsigned thread) {
        try {
            work(thread);
        } catch (...) {
            failures[thread] = std::current_exception();
            if (failed != nullptr) *failed = true;
        }
    };
    {
        std::promise<bool> all_made;
        const std::shared_future<bool> go = all_made.get_future();
        std::vector<std::jthread> others;
        try {
            for (unsigned thread = 1; thread < threads; ++thread) {
                others.emplace_back([&guarded, go, thread] {
                    if (go.get()) guarded(thread);
                });
            }
        } catch (...) {
            all_made.set_value(false);
            throw;
        }
        all_made.set_value(true);
        guarded(0);
    }
    for (const auto& failure : failures) {
        if (failure) std::rethrow_exception(failure);
    }
}

}  // namespace haulplan
