#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include "exact/route_pricing/priced_graph.hpp"
#include "exact/route_pricing/resources.hpp"

namespace haulplan::exact {

/// What dominance looks at.
struct Merit {
    double price = 0;
    double free_until = unlimited;
    /// Those that it has met an odd number of times.
    PricedGraph::Cuts cuts = 0;
    Detail::Memory memory = 0;
    /// Where its rides begin in a list of all: one for each pair on board, if the network has any.
    std::uint32_t rides = 0;
    Lanes lanes{};
    /// The node before, if the walk could otherwise go straight back to it.
    std::int16_t previous = none;
    /// The `previous` of a later label that dominates it in all else.
    std::int16_t rival = none;
};

/// The prices at which a label is dominated by those that have nothing against them but their `previous`.
struct Ceiling {
    double best = unlimited;
    double second = unlimited;
    int previous = none;

    [[nodiscard]] double coming_from(int node) const { return node == previous ? best : second; }

    void lower(double price, int from) {
        if (from == none) second = std::min(second, price);
        if (from != previous) second = std::min(second, std::max(best, price));
        if (price < best) std::tie(best, previous) = std::pair(price, from);
    }
};

/// A walk from the start until it is done at a node.
struct Label {
    Merit merit{};
    double time = 0;
    int node = 0;
    int set = 0;
    int parent = none;
    int depth = 0;
};

/// A label and a step from it, which wait for their turn.
struct Candidate {
    /// The time or, where labels are rationed, the price.
    double turn = 0;
    double price = 0;
    int parent = 0;
    int node = 0;
};

/// For each node and bucket, the lowest few prices that were admitted.
class Rations {
public:
    void reset(std::size_t nodes, std::size_t buckets, std::size_t width) {
        nodes_ = nodes;
        width_ = width;
        prices_.assign(nodes * buckets * width, unlimited);
    }

    /// A price must be below it.
    [[nodiscard]] double limit(int node, std::size_t bucket) const {
        return prices_[(bucket * nodes_ + node) * width_];
    }

    void admit(int node, std::size_t bucket, double price) {
        double* const prices = &prices_[(bucket * nodes_ + node) * width_];
        std::size_t index = 0;
        for (; index + 1 < width_ && prices[index + 1] > price; ++index) prices[index] = prices[index + 1];
        prices[index] = price;
    }

private:
    std::size_t nodes_ = 0;
    std::size_t width_ = 0;
    /// The highest first.
    std::vector<double> prices_;
};

/// A queue by time, in buckets.
class Candidates {
public:
    void reset(double first, double last, std::size_t buckets) {
        for (std::vector<Candidate>& bucket : buckets_) bucket.clear();
        buckets_.resize(buckets);
        first_ = first;
        per_time_ = last > first ? static_cast<double>(buckets) / (last - first) : 0;
        open_ = size_ = 0;
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    /// That of the last one taken.
    [[nodiscard]] std::size_t bucket() const { return open_; }
    [[nodiscard]] std::size_t bucket_at(double time) const {
        return static_cast<std::size_t>(std::clamp((time - first_) * per_time_, static_cast<double>(open_),
                                                   static_cast<double>(buckets_.size() - 1)));
    }

    void push(const Candidate& candidate, std::size_t index) {
        buckets_[index].push_back(candidate);
        if (index == open_) std::ranges::push_heap(buckets_[index], Later{});
        ++size_;
    }

    [[nodiscard]] Candidate pop() {
        while (buckets_[open_].empty()) {
            // All buckets at their fullest would take far more than the queue ever holds at once.
            if (buckets_[open_].capacity() > 2048) buckets_[open_] = std::vector<Candidate>();
            std::ranges::make_heap(buckets_[++open_], Later{});
        }
        std::vector<Candidate>& bucket = buckets_[open_];
        std::ranges::pop_heap(bucket, Later{});
        const Candidate next = bucket.back();
        bucket.pop_back();
        --size_;
        return next;
    }

private:
    struct Later {
        bool operator()(const Candidate& one, const Candidate& other) const {
            return one.turn != other.turn ? one.turn > other.turn : one.price > other.price;
        }
    };

    std::vector<std::vector<Candidate>> buckets_;
    double first_ = 0;
    double per_time_ = 0;
    std::size_t open_ = 0;
    std::size_t size_ = 0;
};

}  // namespace haulplan::exact
