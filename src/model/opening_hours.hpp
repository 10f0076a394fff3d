#pragma once

#include <string_view>
#include <unordered_map>

#include "haulplan/problem.hpp"

namespace haulplan {

/// Looks up the opening hours of a problem's hubs. The problem must outlive it.
class OpeningHours {
public:
    explicit OpeningHours(const Problem& problem) {
        for (const Hub& hub : problem.hubs) {
            if (!hub.window.empty()) hours_.emplace(hub.id, &hub.window);
        }
    }

    [[nodiscard]] bool any() const { return !hours_.empty(); }

    /// Empty for a hub that is always open.
    [[nodiscard]] const Windows& at(std::string_view hub) const {
        const auto known = hours_.find(hub);
        return known == hours_.end() ? always_ : *known->second;
    }

private:
    std::unordered_map<std::string_view, const Windows*> hours_;
    Windows always_;
};

}  // namespace haulplan
