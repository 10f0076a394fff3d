#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "haulplan/network.hpp"

namespace haulplan::roads {

/// Finds the links of a map that lie near a point. The network must outlive it.
class LinkIndex {
public:
    /// It holds all links but ferries.
    explicit LinkIndex(const Network& network);

    /// For a link that the network has gained since.
    void add(std::size_t link);

    struct Nearest {
        std::size_t link = 0;
        /// Of the link's length, up to `position`.
        double share = 0;
        Position position{};
        double kilometres = 0;
    };

    using Filter = std::function<bool(std::size_t)>;

    /// Among the links that pass the filter, if there is one.
    [[nodiscard]] std::optional<Nearest> nearest(Position point, double within,
                                                 const Filter& filter = {}) const;
    /// The link in the other direction on the same way, if there is one.
    [[nodiscard]] std::optional<std::size_t> reverse_of(const Nearest& found) const;
    /// Why no road is near the point, with a hint if one would be with latitude and longitude swapped.
    [[nodiscard]] std::string miss(Position point, double within) const;

private:
    [[nodiscard]] Nearest project(std::size_t link, Position point) const;
    template <class Visit>
    void visit_near(Position point, double kilometres, const Visit& visit) const;

    const Network& network_;
    std::unordered_map<std::int64_t, std::vector<std::size_t>> cells_;
};

}  // namespace haulplan::roads
