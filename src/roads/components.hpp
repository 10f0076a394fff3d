#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace haulplan::roads {

/// A directed graph with no lengths.
class Digraph {
public:
    using Edges = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

    /// With `reversed`, each edge leads from its second vertex to its first.
    Digraph(std::size_t vertices, const Edges& edges, bool reversed);

    [[nodiscard]] std::size_t vertices() const { return first_.size() - 2; }
    [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t vertex) const {
        return {heads_.data() + first_[vertex], heads_.data() + first_[vertex + 1]};
    }

private:
    std::vector<std::uint32_t> first_;
    std::vector<std::uint32_t> heads_;
};

/// Calls `visit` with the vertices of each strongly connected component, by Kosaraju's algorithm. `in` is
/// `out` reversed.
void for_each_component(const Digraph& out, const Digraph& in,
                        const std::function<void(const std::vector<std::uint32_t>&)>& visit);

}  // namespace haulplan::roads
