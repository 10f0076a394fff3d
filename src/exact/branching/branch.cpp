#include "exact/branching/branch.hpp"

namespace haulplan::exact {

Branch::Branch(const Scope& scope, std::span<const Decision> decisions)
    : model_(scope.model),
      terminal_(model_.terminal()),
      closed_(static_cast<std::size_t>(terminal_ + model_.kind_count()) * (terminal_ + 1)),
      before_(terminal_, none),
      after_(terminal_, none) {
    for (const Kind& kind : model_.kinds()) trucks_.emplace_back(0, kind.count);
    trucks_.emplace_back(scope.least_trucks, scope.most_trucks);
    for (const auto& [subject, limit, up] : decisions) {
        closes_links_ = closes_links_ || subject.fleet == none;
        if (subject.fleet != none) {
            auto& [least, most] = trucks_[subject.fleet];
            (up ? least : most) = up ? std::max(least, limit + 1) : std::min(most, limit);
        } else if (up) {
            force(subject.link);
        } else {
            closed_[subject.link.from * (terminal_ + 1) + subject.link.to] = true;
        }
    }
}

void Branch::force(Link link) {
    if (link.from == link.to) {
        const Order& order = model_.order_at(link.to);
        for (const int site : {order.first, order.last}) before_[site] = after_[site] = site;
        return;
    }
    before_[link.to] = link.from;
    if (link.from < terminal_) after_[link.from] = link.to;
    for (const int site : {link.from, link.to}) {
        if (site < terminal_)
            closed_[static_cast<std::size_t>(model_.order_at(site).last) * (terminal_ + 2)] = true;
    }
}

bool Branch::open(Link link) const {
    const auto [from, to] = link;
    return !closed_[from * (terminal_ + 1) + to] &&
           (to == terminal_ || before_[to] == none || before_[to] == from) &&
           (from >= terminal_ || after_[from] == none || after_[from] == to);
}

std::optional<std::vector<Link>> Branch::only_plan() const {
    std::vector<Link> links;
    for (int site = 0; site < terminal_; ++site) {
        if (before_[site] == none) return std::nullopt;
        links.push_back({before_[site], site});
    }
    return links;
}

std::optional<std::vector<Tour>> tours_along(const Model& model, std::span<const Link> links) {
    const int terminal = model.terminal();
    std::vector<int> after(terminal, terminal);
    std::vector<bool> entered(terminal);
    std::vector<Tour> tours;
    int unvisited = 0;
    for (const auto [from, to] : links) {
        if (from == to || to == terminal) continue;
        if (entered[to] || (from < terminal && after[from] != terminal)) return std::nullopt;
        entered[to] = true;
        ++unvisited;
        if (from < terminal) {
            after[from] = to;
        } else {
            tours.push_back({from - terminal, {to}});
        }
    }
    for (Tour& tour : tours) {
        while (after[tour.sites.back()] != terminal) tour.sites.push_back(after[tour.sites.back()]);
        unvisited -= static_cast<int>(tour.sites.size());
    }
    if (unvisited != 0) return std::nullopt;
    return tours;
}

}  // namespace haulplan::exact
