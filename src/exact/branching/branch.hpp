#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "exact/branching/scope.hpp"

namespace haulplan::exact {

/// A leg that any kind may drive, but from the start of one kind: that is the terminal's number plus the
/// kind's. A link from an order's last site to itself stands for leaving the order out.
struct Link {
    int from = 0;
    int to = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): it compares with 0.
    auto operator<=>(const Link&) const = default;
};

/// What a branching decides: how often a link is used, or how many trucks of a kind are, or of all kinds.
struct Subject {
    Link link{};
    /// A kind, the number of kinds for all of them, or `none` for the link.
    int fleet = none;

    // NOLINTNEXTLINE(modernize-use-nullptr): it compares with 0.
    auto operator<=>(const Subject&) const = default;
};

/// The subject is at most `limit` or, if `up`, more than that.
struct Decision {
    Subject subject{};
    int limit = 0;
    bool up = false;
};

/// The plans that keep some decisions.
class Branch {
public:
    Branch(const Scope& scope, std::span<const Decision> decisions);

    [[nodiscard]] bool open(Link link) const;
    [[nodiscard]] bool forced(Link link) const {
        return link.to < terminal_ && before_[link.to] == link.from;
    }
    /// Whether it is decided what leads to the site.
    [[nodiscard]] bool has_link_to(int site) const { return before_[site] != none; }
    /// The least and the most trucks.
    [[nodiscard]] std::pair<int, int> trucks(int fleet) const { return trucks_[fleet]; }
    [[nodiscard]] bool closes_links() const { return closes_links_; }
    /// If it is decided what leads to every site, those links.
    [[nodiscard]] std::optional<std::vector<Link>> only_plan() const;

private:
    void force(Link link);

    const Model& model_;
    int terminal_;
    bool closes_links_ = false;
    std::vector<bool> closed_;
    /// By site: the one node that may come before it and the one site that may follow, or `none` for any.
    std::vector<int> before_;
    std::vector<int> after_;
    std::vector<std::pair<int, int>> trucks_;
};

/// The tours that the links make. Nothing if two of them meet, or some lie on no tour.
[[nodiscard]] std::optional<std::vector<Tour>> tours_along(const Model& model, std::span<const Link> links);

}  // namespace haulplan::exact
