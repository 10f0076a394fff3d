#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>

namespace haulplan {

/// `requested`, or for 0 the number of cores that this process may use.
[[nodiscard]] unsigned thread_count(unsigned requested);

/// Runs `work(0)` on this thread and `work(1)` to `work(threads - 1)` beside it, and waits for all. The
/// first exception sets `failed` at once, and is thrown again here. No work starts unless all threads could
/// be made.
void run_threads(unsigned threads, const std::function<void(unsigned)>& work,
                 std::atomic<bool>* failed = nullptr);

/// Calls a worker with each index below `count`. Each thread makes its own worker with `make_worker()`.
template <class MakeWorker>
void parallel_for(std::size_t count, unsigned threads, const MakeWorker& make_worker) {
    std::atomic<std::size_t> next{0};
    const auto used = static_cast<unsigned>(std::clamp<std::size_t>(count / 8, 1, thread_count(threads)));
    run_threads(used, [&](unsigned /*thread*/) {
        auto worker = make_worker();
        for (std::size_t index = next++; index < count; index = next++) worker(index);
    });
}

}  // namespace haulplan
