#pragma once

#include <array>
#include <optional>
#include <vector>

#include "roads/map_details.hpp"
#include "roads/osm/ways.hpp"

namespace haulplan::osm {

/// Gathers a map's turn restrictions, and makes turn rules of them once its ways and nodes are known.
class Restrictions {
public:
    /// Any other relation is passed over.
    void add(const std::vector<Member>& members, const Tags& tags);

    /// Adds the details of each rule to `details`.
    [[nodiscard]] std::vector<Network::TurnRule> rules(const Ways& ways,
                                                       std::vector<roads::RuleDetails>& details) const;

private:
    struct Restriction {
        bool only = false;
        /// By class.
        std::array<bool, 2> binds{};
        std::vector<Id> from{};
        std::vector<Id> via{};
        std::vector<Id> to{};
        std::optional<Id> node{};
    };

    std::vector<Restriction> restrictions_;
};

}  // namespace haulplan::osm
