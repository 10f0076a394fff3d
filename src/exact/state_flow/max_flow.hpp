#pragma once

#include <vector>

namespace haulplan::exact {

/// A small network in which to look for a thin cut.
class FlowNetwork {
public:
    void reset(int nodes);
    void add_edge(int from, int to, double capacity);

    /// The most that flows, up to `enough`. If that is not reached, `behind_cut` then holds.
    [[nodiscard]] double max_flow(int source, int sink, double enough);
    /// Whether more could flow from the node to the sink.
    [[nodiscard]] bool behind_cut(int node) const { return reached_by_[node] != unreached; }
    /// The edges that have been looked at so far.
    [[nodiscard]] double work() const { return work_; }

private:
    static constexpr int unreached = -1;

    /// Edge e ^ 1 is the reverse of edge e.
    struct Edge {
        int to;
        int next;
        double room;
    };

    [[nodiscard]] bool find_path(int source, int sink);

    std::vector<int> first_;
    std::vector<Edge> edges_;
    /// The edge that leads on from a node towards the sink.
    std::vector<int> reached_by_;
    std::vector<int> queue_;
    double work_ = 0;
};

}  // namespace haulplan::exact
