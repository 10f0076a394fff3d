#include "roads/hub_labels.hpp"

#include <algorithm>
#include <array>

#include "roads/dijkstra.hpp"
#include "system/threads.hpp"

namespace haulplan::roads {
namespace {

/// The top of a hierarchy is this share of its vertices, up to so many, or else its core.
constexpr std::size_t top_fraction = 8;
constexpr std::size_t most_on_top = 8000;

/// A search goes along the arcs or against them.
enum Side : std::uint8_t { forward, backward };

Side opposite(Side side) {
    return side == forward ? backward : forward;
}

/// The arcs of a search that may choose not to go on from the vertex that it has just settled.
template <class Length, class Arcs>
struct Prunable {
    const Arcs& arcs;
    bool pruned = false;

    [[nodiscard]] std::span<const Arc<Length>> operator[](Vertex vertex) const {
        return pruned ? std::span<const Arc<Length>>() : std::span<const Arc<Length>>(arcs[vertex]);
    }
};

/// The labels of the highest vertices, by pruned landmark labelling (Akiba, Iwata and Yoshida, 2013). They
/// are numbered from the lowest of them.
template <class Length>
class Top {
public:
    explicit Top(const Hierarchy<Length>& hierarchy)
        : first_(static_cast<Vertex>(std::min<std::size_t>(
              hierarchy.core,
              hierarchy.rank_of.size() - std::min(hierarchy.rank_of.size() / top_fraction, most_on_top)))),
          size_(static_cast<Vertex>(hierarchy.rank_of.size()) - first_) {
        std::array arcs{Arcs(size_), Arcs(size_)};
        const auto connect = [&](Vertex tail, Vertex head, const Length& length) {
            arcs[forward][tail].push_back({head, length});
            arcs[backward][head].push_back({tail, length});
        };
        for (Vertex vertex = 0; vertex < size_; ++vertex) {
            for (const Arc<Length>& arc : hierarchy.up[first_ + vertex])
                connect(vertex, arc.head - first_, arc.length);
            for (const Arc<Length>& arc : hierarchy.down[first_ + vertex])
                connect(arc.head - first_, vertex, arc.length);
        }
        for (auto& labels : labels_) labels.resize(size_);
        Dijkstra<Length> search(size_);
        std::vector<Length> known(size_, endless<Length>);
        for (Vertex root = size_; root-- > 0;) {
            for (const Side side : {forward, backward}) spread(root, side, arcs.at(side), search, known);
        }
    }

    [[nodiscard]] Vertex first() const { return first_; }
    [[nodiscard]] Vertex size() const { return size_; }
    [[nodiscard]] const Label<Length>& label(Side side, Vertex vertex) const {
        return labels_.at(side)[vertex];
    }

    /// Whether a search on this side, which has `known` lengths to some vertices, can get to this one by way
    /// of a higher one within this length.
    [[nodiscard]] bool is_covered(Side side, Vertex vertex, const Length& length,
                                  const std::vector<Length>& known) const {
        const Label<Length>& own = label(opposite(side), vertex);
        for (std::size_t index = 0; index < own.ranks.size() && own.ranks[index] != vertex; ++index) {
            if (known[own.ranks[index]] + own.lengths[index] <= length) return true;
        }
        return false;
    }

private:
    using Arcs = std::vector<std::vector<Arc<Length>>>;

    void spread(Vertex root, Side side, const Arcs& arcs, Dijkstra<Length>& search,
                std::vector<Length>& known) {
        const Label<Length>& own = label(side, root);
        for (std::size_t index = 0; index < own.ranks.size(); ++index)
            known[own.ranks[index]] = own.lengths[index];
        Prunable<Length, Arcs> onwards{arcs};
        search.run(onwards, root, [&](Vertex vertex) {
            onwards.pruned =
                vertex > root || (vertex != root && is_covered(side, vertex, search.distance(vertex), known));
            if (!onwards.pruned) labels_.at(opposite(side))[vertex].add(root, search.distance(vertex));
            return false;
        });
        for (const Vertex rank : own.ranks) known[rank] = endless<Length>;
    }

    Vertex first_;
    Vertex size_;
    std::array<std::vector<Label<Length>>, 2> labels_;
};

/// Labels any vertex: by a search up to the top, and from there by the labels of the vertices that it
/// reaches.
template <class Length>
class Labeller {
public:
    Labeller(const Hierarchy<Length>& hierarchy, const Top<Length>& top)
        : hierarchy_(hierarchy),
          top_(top),
          search_(hierarchy.rank_of.size()),
          known_(top.size(), endless<Length>) {}

    [[nodiscard]] Label<Length> label(Vertex vertex, Side side) {
        entries_.clear();
        climb(hierarchy_.rank_of[vertex], side);
        for (const Vertex high : reached_) {
            if (!top_.is_covered(side, high, known_[high], known_))
                entries_.push_back({top_.first() + high, known_[high]});
        }
        for (const Vertex high : reached_) known_[high] = endless<Length>;
        reached_.clear();

        std::ranges::sort(entries_, std::greater{}, &Arc<Length>::head);
        Label<Length> label;
        label.ranks.reserve(entries_.size());
        label.lengths.reserve(entries_.size());
        for (const auto& [rank, length] : entries_) label.add(rank, length);
        return label;
    }

private:
    void climb(Vertex start, Side side) {
        Prunable<Length, Adjacency<Length>> onwards{side == forward ? hierarchy_.up : hierarchy_.down};
        const Adjacency<Length>& back = side == forward ? hierarchy_.down : hierarchy_.up;
        search_.run(onwards, start, [&](Vertex rank) {
            const Length length = search_.distance(rank);
            const auto is_shorter = [&](const Arc<Length>& arc) {
                return search_.distance(arc.head) + arc.length < length;
            };
            if (rank >= top_.first()) enter_top(rank - top_.first(), length, side);
            onwards.pruned = rank >= top_.first() || std::ranges::any_of(back[rank], is_shorter);
            if (!onwards.pruned) entries_.push_back({rank, length});
            return false;
        });
    }

    void enter_top(Vertex vertex, const Length& length, Side side) {
        if (top_.is_covered(side, vertex, length, known_)) return;
        const Label<Length>& own = top_.label(side, vertex);
        for (std::size_t index = 0; index < own.ranks.size(); ++index) {
            Length& best = known_[own.ranks[index]];
            if (best == endless<Length>) reached_.push_back(own.ranks[index]);
            best = std::min(best, length + own.lengths[index]);
        }
    }

    const Hierarchy<Length>& hierarchy_;
    const Top<Length>& top_;
    Dijkstra<Length> search_;
    /// By vertex of the top, and those that have any.
    std::vector<Length> known_;
    std::vector<Vertex> reached_;
    std::vector<Arc<Length>> entries_;
};

}  // namespace

template <class Length>
HubLabels<Length>::HubLabels(const Hierarchy<Length>& hierarchy, const std::vector<Vertex>& sources,
                             const std::vector<Vertex>& targets, unsigned threads)
    : leaving_(sources.size()), arriving_(targets.size()) {
    const Top<Length> top(hierarchy);
    parallel_for(sources.size(), threads, [&] {
        return [&, labeller = Labeller<Length>(hierarchy, top)](std::size_t index) mutable {
            leaving_[index] = labeller.label(sources[index], forward);
            arriving_[index] = labeller.label(targets[index], backward);
        };
    });
}

template <class Length>
Length HubLabels<Length>::between(std::size_t source, std::size_t target) const {
    const Label<Length>& out = leaving_[source];
    const Label<Length>& in = arriving_[target];
    Length least = endless<Length>;
    for (std::size_t one = 0, other = 0; one < out.ranks.size() && other < in.ranks.size();) {
        const Vertex own = out.ranks[one];
        const Vertex theirs = in.ranks[other];
        if (own == theirs) least = std::min(least, out.lengths[one] + in.lengths[other]);
        one += own >= theirs ? 1 : 0;
        other += own <= theirs ? 1 : 0;
    }
    return least;
}

template class HubLabels<double>;
template class HubLabels<TimedLength>;

}  // namespace haulplan::roads
