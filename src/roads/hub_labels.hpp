#pragma once

#include <vector>

#include "roads/hierarchy.hpp"

namespace haulplan::roads {

/// The lengths of the ways between a vertex and some more important ones.
template <class Length>
struct Label {
    /// Falling.
    std::vector<Vertex> ranks;
    std::vector<Length> lengths;

    void add(Vertex rank, const Length& length) {
        ranks.push_back(rank);
        lengths.push_back(length);
    }
};

/// Hub labels (Abraham, Delling, Goldberg and Werneck, 2011): a shortest path from a source to a target
/// passes a vertex that is in both their labels. Memory grows in step with their number. Threads may share
/// it.
template <class Length>
class HubLabels {
public:
    /// There are as many sources as targets.
    HubLabels(const Hierarchy<Length>& hierarchy, const std::vector<Vertex>& sources,
              const std::vector<Vertex>& targets, unsigned threads);

    /// By their indices.
    [[nodiscard]] Length between(std::size_t source, std::size_t target) const;

private:
    std::vector<Label<Length>> leaving_;
    std::vector<Label<Length>> arriving_;
};

}  // namespace haulplan::roads
