#include "supervisor.hpp"

#include <chrono>
#include <future>
#include <mutex>
#include <utility>

namespace haulplan::binding {

void supervise(const std::function<void(const std::atomic<bool>&, const ProgressListener&)>& work,
               nb::handle callback) {
    std::atomic<bool> stop{false};
    std::mutex mutex;
    std::optional<Progress> news;
    const ProgressListener listener = [&](const Progress& progress) {
        const std::scoped_lock lock(mutex);
        news = progress;
    };
    const auto take_news = [&] {
        const std::scoped_lock lock(mutex);
        return std::exchange(news, std::nullopt);
    };
    std::future<void> ended = std::async(std::launch::async, [&] { work(stop, listener); });
    const auto has_ended = [&] {
        const nb::gil_scoped_release release;
        return ended.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
    };
    try {
        for (bool last = false; !last;) {
            last = has_ended();
            if (PyErr_CheckSignals() != 0) throw nb::python_error();
            const std::optional<Progress> progress = take_news();
            if (!progress || callback.is_none()) continue;
            const auto& [seconds, iterations, cost, trucks, unserved, bound, gap] = *progress;
            if (callback(seconds, iterations, cost, trucks, unserved, bound, gap).is(nb::bool_(true)))
                stop = true;
        }
    } catch (...) {
        stop = true;
        const nb::gil_scoped_release release;
        ended.wait();
        throw;
    }
    ended.get();
}

}  // namespace haulplan::binding
