#pragma once

#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>

#include "http/socket.hpp"

namespace haulplan::service {

/// First come, first served, with so many at work and so many waiting. Threads share it.
class Queue {
public:
    Queue(std::size_t workers, std::size_t most_waiting) : workers_(workers), most_waiting_(most_waiting) {}

    /// A place in the queue, and then a worker, for as long as it lives.
    class Ticket {
    public:
        /// The queue must be locked.
        explicit Ticket(Queue& queue)
            : queue_(queue), place_(queue.tickets_.insert(queue.tickets_.end(), this)) {}
        Ticket(const Ticket&) = delete;
        Ticket& operator=(const Ticket&) = delete;
        ~Ticket();

        /// Whether its turn has come by then.
        [[nodiscard]] bool await_turn(http::Deadline deadline) const;
        /// Its share of so many threads, among those that could be at work now.
        [[nodiscard]] unsigned share_of(unsigned threads) const;

    private:
        Queue& queue_;
        std::list<const Ticket*>::iterator place_;
    };

    /// Null if it is full.
    [[nodiscard]] std::unique_ptr<Ticket> join();
    [[nodiscard]] std::size_t running() const { return std::min(size(), workers_); }
    [[nodiscard]] std::size_t waiting() const { return std::max(size(), workers_) - workers_; }

private:
    [[nodiscard]] std::size_t size() const;

    std::size_t workers_;
    std::size_t most_waiting_;
    mutable std::mutex mutex_;
    std::condition_variable moved_;
    std::list<const Ticket*> tickets_;
};

}  // namespace haulplan::service
