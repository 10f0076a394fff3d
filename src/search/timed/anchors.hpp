#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "search/timed/routes.hpp"

namespace haulplan::search::timed {

/// The slots of long routes that are worth a look for one shipment's first stop: the granular neighbourhood
/// of Toth and Vigo (2003).
class Anchors {
public:
    void clear() {
        for (const auto& [route, block] : marked_) blocks_[route][block] = 0;
        marked_.clear();
    }

    /// The slots from `first` to `last`, at most eight. Those outside the route are moved to its ends.
    void mark(const Routes& routes, int route, int first, int last) {
        if (route >= std::ssize(blocks_)) blocks_.resize(route + 1);
        std::vector<std::uint8_t>& blocks = blocks_[route];
        const int slots = routes[route].slots();
        if (std::ssize(blocks) < slots / lanes + 3) blocks.resize(slots / lanes + 3);
        const unsigned span = (2U << static_cast<unsigned>(last - first)) - 1;
        first = std::clamp(first, 0, slots);
        const unsigned bits = span << static_cast<unsigned>(first % lanes);
        for (const int next : {0, 1}) {
            blocks[first / lanes + next] |=
                static_cast<std::uint8_t>(bits >> static_cast<unsigned>(next * lanes));
            marked_.emplace_back(route, first / lanes + next);
        }
    }

    /// A bit for each slot. The route must have a mark.
    [[nodiscard]] const std::uint8_t* of(int route) const { return blocks_[route].data(); }

    /// Those of eight slots.
    [[nodiscard]] static unsigned bits_at(const std::uint8_t* blocks, int slot) {
        const unsigned both = blocks[slot / lanes] | static_cast<unsigned>(blocks[slot / lanes + 1])
                                                         << static_cast<unsigned>(lanes);
        return both >> static_cast<unsigned>(slot % lanes) & 0xFFU;
    }

private:
    std::vector<std::vector<std::uint8_t>> blocks_;
    std::vector<std::pair<int, int>> marked_;
};

}  // namespace haulplan::search::timed
