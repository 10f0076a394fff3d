#pragma once

#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>
#include <thread>

#include "service/workers.hpp"

namespace haulplan::service {

/// Solves that go on with no client. They are the service's only state. Threads share it.
class Jobs {
public:
    /// An answer is kept so long, unless there are more of them than this, or they are larger together.
    static constexpr double kept_seconds = 3600;
    static constexpr std::size_t most_kept = 100;
    static constexpr std::size_t most_kept_bytes = 256'000'000;

    /// Once `is_ending` is set, all give their best plans so far. The arguments must outlive it.
    Jobs(const Workers& workers, const std::atomic<bool>& is_ending)
        : workers_(workers), is_ending_(is_ending) {}

    [[nodiscard]] http::Response start(Task task, std::unique_ptr<Queue::Ticket> ticket);
    /// It waits up to so many seconds for the job to end.
    [[nodiscard]] http::Response show(const std::string& id, double seconds,
                                      const std::function<bool()>& client_has_left);
    /// Stops it, and shows it once it has ended. One that had ended already is forgotten.
    [[nodiscard]] http::Response cancel(const std::string& id);

    /// Whether the answer of a job that the service's end has stopped is still to be fetched.
    [[nodiscard]] bool has_unfetched() const;

private:
    struct Job {
        std::string id;
        std::atomic<bool> is_cancelled{false};
        bool has_begun = false;
        std::string progress{};
        std::optional<http::Response> answer{};
        http::Deadline expires{};
        bool was_stopped = false;
        bool is_fetched = false;
        /// Last, so that it is joined first.
        std::jthread thread{};
    };

    void work(Job& job, Task task, std::unique_ptr<Queue::Ticket> ticket);
    /// The rest are called under the lock.
    void forget_old();
    [[nodiscard]] std::shared_ptr<Job> find(const std::string& id);
    [[nodiscard]] static http::Response describe(Job& job, int status = 200);

    const Workers& workers_;
    const std::atomic<bool>& is_ending_;
    mutable std::mutex mutex_;
    std::condition_variable ended_;
    /// The oldest first.
    std::list<std::shared_ptr<Job>> jobs_;
};

}  // namespace haulplan::service
