#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "exact/route_pricing/walk.hpp"

namespace haulplan::exact {

/// Which rules the pricing keeps. It starts with few, and takes on those that the programme's walks break
/// (decremental state-space relaxation). Whatever it leaves out, the bound holds.
///
/// No walk goes straight back to a task. Beyond that, it remembers a task that it has done for as long as the
/// task is a neighbour of each node since, and does not do it again until then (the ng-routes of Baldacci,
/// Mingozzi and Roberti, 2011).
class Detail {
public:
    static constexpr std::size_t most_neighbours = 32;
    using Memory = std::uint32_t;

    explicit Detail(const Network& network);

    /// Tasks, in the order of their bits in a memory at the node.
    [[nodiscard]] std::span<const int> neighbours(int node) const { return neighbours_[node]; }
    /// 0 if the task is no neighbour of the node.
    [[nodiscard]] Memory bit(int node, int task) const { return bits_[node * tasks_ + task]; }
    /// 1 for each lane that is kept, and otherwise 0.
    [[nodiscard]] const Lanes& lanes() const { return lanes_; }
    [[nodiscard]] bool pays_waiting() const { return pays_waiting_; }

    [[nodiscard]] bool allows(const Walk& walk, const Assessment& assessment) const;

    // Each is false if it changed nothing.
    bool keep_limits_of(const Assessment& assessment);
    bool pay_waiting();
    /// The shortest few.
    bool forbid_cycles(const Walk& walk);

private:
    /// A stretch of a walk, from the end of a task to where it is begun again.
    using Cycle = std::span<const int>;

    [[nodiscard]] std::vector<Cycle> cycles_of(const Walk& walk) const;
    [[nodiscard]] bool remembers(Cycle cycle) const;
    void add_neighbour(int node, int task);

    const Network& network_;
    std::size_t tasks_;
    std::vector<std::vector<int>> neighbours_;
    std::vector<Memory> bits_;
    Lanes lanes_{};
    bool pays_waiting_ = false;
};

}  // namespace haulplan::exact
