#include "service/queue.hpp"

#include <algorithm>

namespace haulplan::service {

Queue::Ticket::~Ticket() {
    const std::scoped_lock lock(queue_.mutex_);
    queue_.tickets_.erase(place_);
    queue_.moved_.notify_all();
}

bool Queue::Ticket::await_turn(http::Deadline deadline) const {
    std::unique_lock lock(queue_.mutex_);
    return queue_.moved_.wait_until(lock, deadline, [&] {
        return static_cast<std::size_t>(std::distance(queue_.tickets_.begin(), place_)) < queue_.workers_;
    });
}

unsigned Queue::Ticket::share_of(unsigned threads) const {
    return std::max(1U, threads / static_cast<unsigned>(queue_.running()));
}

std::unique_ptr<Queue::Ticket> Queue::join() {
    const std::scoped_lock lock(mutex_);
    return tickets_.size() < workers_ + most_waiting_ ? std::make_unique<Ticket>(*this) : nullptr;
}

std::size_t Queue::size() const {
    const std::scoped_lock lock(mutex_);
    return tickets_.size();
}

}  // namespace haulplan::service
