#include "roads/sweep.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "roads/dijkstra.hpp"
#include "system/threads.hpp"

namespace haulplan::roads {
namespace {

constexpr std::size_t lanes = 8;

/// One vertex's distances from a batch of sources: one cache line, or three.
template <class Length>
struct alignas(64) Distances {
    std::array<Length, lanes> from;

    /// By value, so that the compiler need not fear an overlap and uses vector instructions.
    void relax(Distances via, Length length) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            from[lane] = std::min(from[lane], via.from[lane] + length);
        }
    }
};

/// The ranks that lie on some descent to a target, highest first.
template <class Length>
std::vector<Vertex> ranks_above(const Hierarchy<Length>& hierarchy, const std::vector<Vertex>& target_ranks) {
    std::vector<bool> needed(hierarchy.rank_of.size());
    for (const Vertex rank : target_ranks) needed[rank] = true;
    std::vector<Vertex> ranks;
    for (Vertex rank = 0; rank < needed.size(); ++rank) {
        if (!needed[rank]) continue;
        ranks.push_back(rank);
        for (const Arc<Length>& arc : hierarchy.down[rank]) needed[arc.head] = true;
    }
    std::ranges::reverse(ranks);
    return ranks;
}

template <class Length>
class Sweeper {
public:
    explicit Sweeper(const Hierarchy<Length>& hierarchy)
        : hierarchy_(hierarchy),
          distances_(hierarchy.rank_of.size()),
          climbed_(hierarchy.rank_of.size()),
          search_(hierarchy.core < climbed_.size() ? climbed_.size() : 0) {
        none_.from.fill(endless<Length>);
    }

    void climb(std::span<const Vertex> sources) {
        std::ranges::fill(climbed_, 0);
        for (std::size_t lane = 0; lane < sources.size(); ++lane) {
            visit(hierarchy_.rank_of[sources[lane]]).from[lane] = {};
        }
        for (Vertex rank = 0; rank < hierarchy_.core; ++rank) {
            if (climbed_[rank] == 0) continue;
            for (const Arc<Length>& arc : hierarchy_.up[rank])
                visit(arc.head).relax(distances_[rank], arc.length);
        }
        for (std::size_t lane = 0; lane < sources.size() && hierarchy_.core < climbed_.size(); ++lane)
            cross_core(lane);
    }

    void descend(const std::vector<Vertex>& ranks) {
        for (const Vertex rank : ranks) {
            Distances<Length> best = climbed_[rank] != 0 ? distances_[rank] : none_;
            for (const Arc<Length>& arc : hierarchy_.down[rank]) best.relax(distances_[arc.head], arc.length);
            distances_[rank] = best;
        }
    }

    [[nodiscard]] const Length& length(std::size_t lane, Vertex rank) const {
        return distances_[rank].from[lane];
    }

private:
    /// The core has no order, so it takes a search.
    void cross_core(std::size_t lane) {
        std::vector<Arc<Length>> starts;
        for (Vertex rank = hierarchy_.core; rank < climbed_.size(); ++rank) {
            if (const Length& length = visit(rank).from[lane]; length < endless<Length>)
                starts.push_back({rank, length});
        }
        search_.run_from_all(hierarchy_.up, starts, [](Vertex) { return false; });
        for (Vertex rank = hierarchy_.core; rank < climbed_.size(); ++rank)
            distances_[rank].from[lane] = search_.distance(rank);
    }

    Distances<Length>& visit(Vertex rank) {
        if (climbed_[rank] == 0) distances_[rank] = none_;
        climbed_[rank] = 1;
        return distances_[rank];
    }

    const Hierarchy<Length>& hierarchy_;
    Distances<Length> none_{};
    std::vector<Distances<Length>> distances_;
    std::vector<std::uint8_t> climbed_;
    Dijkstra<Length> search_;
};

}  // namespace

template <class Length>
void sweep(const Hierarchy<Length>& hierarchy, const std::vector<Vertex>& sources,
           const std::vector<Vertex>& targets, LengthTable table, unsigned threads) {
    std::vector<Vertex> target_ranks(targets.size());
    std::ranges::transform(targets, target_ranks.begin(),
                           [&](Vertex target) { return hierarchy.rank_of[target]; });
    const std::vector<Vertex> descent = ranks_above(hierarchy, target_ranks);

    parallel_for((sources.size() + lanes - 1) / lanes, threads, [&] {
        return [&, sweeper = Sweeper<Length>(hierarchy)](std::size_t batch) mutable {
            const std::size_t first = batch * lanes;
            const std::size_t count = std::min(lanes, sources.size() - first);
            sweeper.climb(std::span(sources).subspan(first, count));
            sweeper.descend(descent);
            // In blocks that stay in the first-level cache while each lane's row takes its share.
            constexpr std::size_t block = 128;
            for (std::size_t begin = 0; begin < targets.size(); begin += block) {
                const std::size_t end = std::min(begin + block, targets.size());
                for (std::size_t lane = 0; lane < count; ++lane) {
                    const LengthRow row = table.row(first + lane);
                    for (std::size_t to = begin; to < end; ++to)
                        row.set(to, sweeper.length(lane, target_ranks[to]));
                }
            }
        };
    });
}

template void sweep(const Hierarchy<double>&, const std::vector<Vertex>&, const std::vector<Vertex>&,
                    LengthTable, unsigned);
template void sweep(const Hierarchy<TimedLength>&, const std::vector<Vertex>&, const std::vector<Vertex>&,
                    LengthTable, unsigned);

}  // namespace haulplan::roads
