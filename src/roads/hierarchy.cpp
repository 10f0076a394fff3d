#include "roads/hierarchy.hpp"

#include <algorithm>
#include <functional>
#include <queue>

#include "roads/dijkstra.hpp"

namespace haulplan::roads {
namespace {

/// A witness search that ends early only costs a needless shortcut.
constexpr int witness_vertices = 40;
/// Where a core is left, the graph never grows dense, and witnesses are near if there are any.
constexpr int witness_vertices_below_core = 12;

template <class Length>
class Contraction {
public:
    using Arc = roads::Arc<Length>;

    explicit Contraction(const Adjacency<Length>& out)
        : out_(out.vertices()), in_(out.vertices()), depth_(out.vertices()), witness_(out.vertices()) {
        for (Vertex tail = 0; tail < out.vertices(); ++tail) {
            out_[tail].assign(out[tail].begin(), out[tail].end());
            for (const Arc& arc : out[tail]) in_[arc.head].push_back({tail, arc.length});
        }
    }

    std::optional<Hierarchy<Length>> run(std::size_t effort, double effort_for_vertex) {
        if (effort_for_vertex != unreachable) most_settled_ = witness_vertices_below_core;
        using Entry = std::pair<int, Vertex>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
        for (Vertex vertex = 0; vertex < out_.size(); ++vertex) queue.emplace(priority(vertex), vertex);
        std::vector<Vertex> order;
        // A running mean of the work for a vertex.
        double lately = 0;
        while (!queue.empty() && lately <= effort_for_vertex) {
            const auto [queued, vertex] = queue.top();
            queue.pop();
            if (const int current = priority(vertex); current > queued) {
                queue.emplace(current, vertex);
                continue;
            }
            if (work_ + in_[vertex].size() * out_[vertex].size() > effort) return std::nullopt;
            const std::size_t before = work_;
            bypass(vertex);
            lately += (static_cast<double>(work_ - before) - lately) / 64;
            order.push_back(vertex);
        }
        const auto core = static_cast<Vertex>(order.size());
        for (; !queue.empty(); queue.pop()) in_[order.emplace_back(queue.top().second)].clear();
        return ranked(order, core);
    }

private:
    /// Few possible shortcuts first, spread evenly over the graph. Counting the true shortcuts would give a
    /// smaller hierarchy, but takes longer than the sweeps that it would speed up.
    [[nodiscard]] int priority(Vertex vertex) const {
        const auto entering = static_cast<int>(std::min<std::size_t>(in_[vertex].size(), 10000));
        const auto leaving = static_cast<int>(std::min<std::size_t>(out_[vertex].size(), 10000));
        return entering * leaving + depth_[vertex];
    }

    /// Takes the vertex out of the graph. Its own arc lists stay as they are, and so lead only upwards.
    void bypass(Vertex vertex) {
        for (const Arc& entering : in_[vertex]) add_shortcuts(entering, vertex);
        const auto detach = [&](const std::vector<Arc>& arcs, std::vector<std::vector<Arc>>& opposite) {
            for (const Arc& arc : arcs) {
                work_ += opposite[arc.head].size();
                std::erase_if(opposite[arc.head], [&](const Arc& back) { return back.head == vertex; });
                depth_[arc.head] = std::max(depth_[arc.head], depth_[vertex] + 1);
            }
        };
        detach(in_[vertex], out_);
        detach(out_[vertex], in_);
    }

    void add_shortcuts(const Arc& entering, Vertex via) {
        const Vertex tail = entering.head;
        std::optional<Length> farthest;
        for (const Arc& leaving : out_[via]) {
            if (leaving.head != tail) farthest = std::max(farthest.value_or(Length{}), leaving.length);
        }
        if (!farthest) return;
        int settled = 0;
        const auto enough = [&](Vertex vertex) {
            work_ += out_[vertex].size();
            return ++settled > most_settled_;
        };
        witness_.run(out_, tail, enough, entering.length + *farthest, via);
        for (const Arc& leaving : out_[via]) {
            const Length length = entering.length + leaving.length;
            if (witness_.distance(leaving.head) <= length) continue;
            set_arc(out_[tail], {leaving.head, length});
            set_arc(in_[leaving.head], {tail, length});
        }
    }

    /// An arc that is already there is longer, or it would have been a witness.
    void set_arc(std::vector<Arc>& arcs, Arc arc) {
        work_ += arcs.size();
        const auto existing = std::ranges::find(arcs, arc.head, &Arc::head);
        if (existing == arcs.end()) {
            arcs.push_back(arc);
        } else {
            *existing = arc;
        }
    }

    Hierarchy<Length> ranked(const std::vector<Vertex>& order, Vertex core) {
        Hierarchy<Length> hierarchy;
        hierarchy.core = core;
        hierarchy.rank_of.resize(order.size());
        for (Vertex rank = 0; rank < order.size(); ++rank) hierarchy.rank_of[order[rank]] = rank;
        for (const Vertex vertex : order) {
            for (Arc& arc : out_[vertex]) arc.head = hierarchy.rank_of[arc.head];
            for (Arc& arc : in_[vertex]) arc.head = hierarchy.rank_of[arc.head];
            hierarchy.up.append(out_[vertex]);
            hierarchy.down.append(in_[vertex]);
        }
        return hierarchy;
    }

    std::vector<std::vector<Arc>> out_;
    std::vector<std::vector<Arc>> in_;
    std::vector<int> depth_;
    Dijkstra<Length> witness_;
    int most_settled_ = witness_vertices;
    std::size_t work_ = 0;
};

}  // namespace

template <class Length>
std::optional<Hierarchy<Length>> contract(const Adjacency<Length>& out, std::size_t effort,
                                          double effort_for_vertex) {
    return Contraction<Length>(out).run(effort, effort_for_vertex);
}

template std::optional<Hierarchy<double>> contract(const Adjacency<double>&, std::size_t, double);
template std::optional<Hierarchy<TimedLength>> contract(const Adjacency<TimedLength>&, std::size_t, double);

}  // namespace haulplan::roads
