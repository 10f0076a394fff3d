#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "roads/truck_roads.hpp"

namespace haulplan::roads {

/// The number of a link together with all that bears on how a truck may go on from its end.
using Approach = std::uint32_t;

/// Where a truck on a map may go next. It keeps one-way streets and turn rules, and turns round only at a
/// dead end. Local roads and private land are for the ends of a leg: going through local roads has a penalty,
/// and so has entering private land, which never leads from one public road to another.
class Turns {
public:
    /// The roads must outlive it.
    explicit Turns(const TruckRoads& roads);

    struct Turn {
        Approach next;
        unsigned penalties;
    };

    /// Each fills `turns`: for a truck that has stopped at the node, and for one that is driving.
    void from_stop(std::size_t node, std::vector<Turn>& turns) const;
    void after(Approach approach, std::vector<Turn>& turns);
    /// The penalties for stopping at the link's end. Nothing if the truck may not arrive that way.
    [[nodiscard]] std::optional<unsigned> to_stop(Approach approach) const;
    /// For a truck that has stopped on the link.
    [[nodiscard]] Approach setting_out(std::uint32_t link) const;

    [[nodiscard]] std::uint32_t link_of(Approach approach) const { return state_of(approach).link; }
    /// The links from the node that the truck may use.
    [[nodiscard]] std::span<const std::uint32_t> leaving(std::size_t node) const {
        return {leaving_.data() + first_[node], leaving_.data() + first_[node + 1]};
    }
    /// Above the number of every approach so far.
    [[nodiscard]] std::size_t approaches() const { return plain_ + bound_.size(); }

private:
    /// How far the leg has come.
    enum class Phase : std::uint8_t {
        leaving,   ///< It has not been on a public road.
        through,   ///< It is on one.
        arriving,  ///< It has turned off into local roads.
        inside,    ///< It has turned off, and been on private land.
    };
    static constexpr std::uint32_t phases = 4;

    struct Progress {
        Phase phase;
        Access access;
        unsigned penalties = 0;

        /// False if the leg may not go on to such a road.
        bool enter(Access next);
    };

    /// The rules whose first ways the truck has followed, each with the index of the way that it is on.
    using Pending = std::vector<std::pair<std::size_t, std::size_t>>;

    struct State {
        std::uint32_t link;
        Phase phase;
        Pending rules{};

        bool operator<(const State& other) const {
            return std::tie(link, phase, rules) < std::tie(other.link, other.phase, other.rules);
        }
    };

    [[nodiscard]] static Approach plain(std::uint32_t link, Phase phase) {
        return link * phases + static_cast<std::uint32_t>(phase);
    }
    [[nodiscard]] State state_of(Approach approach) const;
    [[nodiscard]] Approach number_of(State state);
    [[nodiscard]] bool allows(std::size_t rule, std::size_t index, const Network::Link& last,
                              State& next) const;
    [[nodiscard]] std::optional<Turn> turn_into(const State& state, Progress progress, std::uint32_t link);

    const TruckRoads& roads_;
    const std::vector<Network::Link>& links_;
    /// By link, and by node that of its most open link.
    std::vector<Access> access_;
    std::vector<Access> access_to_;
    std::vector<std::uint32_t> first_;
    std::vector<std::uint32_t> leaving_;
    /// By node.
    std::vector<std::uint32_t> component_;
    std::unordered_map<std::size_t, std::vector<std::size_t>> rules_at_;
    /// Approaches with no pending rule have the numbers below `plain_`.
    std::size_t plain_;
    std::vector<State> bound_;
    std::map<State, Approach> numbers_;
};

}  // namespace haulplan::roads
