#include "evaluate/loading_rules.hpp"

#include "model/rules.hpp"

namespace haulplan {

LoadingRules::LoadingRules(const Problem& problem)
    : problem_(problem),
      links_(problem),
      goods_(problem),
      delivered_in_(links_.any() ? problem.shipments.size() : 0) {}

std::optional<std::size_t> LoadingRules::buried(std::span<const Visit> visits) {
    stack_.clear();
    for (std::size_t index = 0; index < visits.size(); ++index) {
        if (visits[index].pickup) {
            stack_.push_back(visits[index].shipment);
        } else if (!stack_.empty()) {
            if (stack_.back() != visits[index].shipment) return index;
            stack_.pop_back();
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> LoadingRules::clashing(std::span<const Visit> visits,
                                                  std::span<const std::size_t> aboard) {
    on_board_.assign(goods_.kind_count(), 0);
    const auto loads = [&](std::size_t shipment) {
        const std::size_t kind = goods_.kind_of(shipment);
        const bool fits =
            std::ranges::none_of(goods_.foes(kind), [&](std::size_t foe) { return on_board_[foe] > 0; });
        ++on_board_[kind];
        return fits;
    };
    for (const std::size_t shipment : aboard) loads(shipment);
    for (std::size_t index = 0; index < visits.size(); ++index) {
        const auto [shipment, pickup, hub] = visits[index];
        if (!pickup && goods_.kind_of(shipment) > 0 && is_job(problem_.shipments[shipment]) &&
            !loads(shipment))
            return index;
    }
    for (std::size_t index = 0; index < visits.size(); ++index) {
        const auto [shipment, pickup, hub] = visits[index];
        if (pickup && !loads(shipment)) return index;
        if (!pickup) --on_board_[goods_.kind_of(shipment)];
    }
    return std::nullopt;
}

std::optional<std::size_t> LoadingRules::overdue(std::span<const Visit> visits) {
    ++tests_;
    const auto is_delivered = [&](std::size_t shipment) { return delivered_in_[shipment] == tests_; };
    for (std::size_t index = 0; index < visits.size(); ++index) {
        const auto [shipment, pickup, hub] = visits[index];
        if (pickup) continue;
        if (std::ranges::any_of(links_.later(shipment), is_delivered)) return index;
        delivered_in_[shipment] = tests_;
    }
    return std::nullopt;
}

std::optional<Violation> LoadingRules::test(const Truck& truck, std::span<const Visit> visits,
                                            std::span<const std::size_t> aboard) {
    if (const auto visit = is_lifo(truck) ? buried(visits) : std::nullopt)
        return Violation{Violation::Kind::loading_order, *visit + 1};
    if (const auto visit = goods_.any() ? clashing(visits, aboard) : std::nullopt)
        return Violation{Violation::Kind::incompatible, *visit + 1};
    if (const auto visit = links_.any() ? overdue(visits) : std::nullopt)
        return Violation{Violation::Kind::precedence, *visit + 1};
    return std::nullopt;
}

}  // namespace haulplan
