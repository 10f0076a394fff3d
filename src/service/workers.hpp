#pragma once

#include <atomic>
#include <functional>

#include "service/queue.hpp"
#include "service/settings.hpp"
#include "service/task.hpp"

namespace haulplan::service {

/// Each task runs in a process of its own, so that a crash or a want of memory ends only that one, and all
/// its memory is given back. They are forked from a process that is split off before the service has any
/// thread, and so share the loaded network until they write to it.
class Workers {
public:
    using ProgressListener = std::function<void(const std::string&)>;
    /// Runs in the worker. It gets a flag that asks for the best plan so far.
    using Work = std::function<http::Response(Task&, const std::atomic<bool>&, const ProgressListener&)>;

    enum class Wish : std::uint8_t { go_on, stop, abandon };

    /// Call it before any socket is opened or thread started.
    Workers(const Work& work, const Limits& limits, unsigned threads);

    [[nodiscard]] bool are_available() const { return !parent_.peer_has_left(); }

    /// Waits for the ticket's turn, and then for the answer. It asks the `wish` many times a second. The
    /// listener gets an empty text as the work begins, and then progress as JSON. Threads may share it.
    [[nodiscard]] http::Response run(Task task, const Queue::Ticket& ticket,
                                     const std::function<Wish()>& wish,
                                     const ProgressListener& listener) const;

private:
    [[nodiscard]] http::Response supervise(const http::Socket& worker, const std::function<Wish()>& wish,
                                           const ProgressListener& listener) const;

    http::Socket parent_;
    double most_seconds_;
    unsigned threads_;
};

}  // namespace haulplan::service
