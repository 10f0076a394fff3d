#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "evaluate/calls.hpp"
#include "model/goods.hpp"
#include "model/itinerary.hpp"
#include "model/links.hpp"

namespace haulplan {

/// The rules on the order of a route's stops that have nothing to do with time: the loading order,
/// incompatible goods, and `after`. It keeps working memory, so each thread needs its own.
class LoadingRules {
public:
    /// The problem must outlive it.
    explicit LoadingRules(const Problem& problem);

    [[nodiscard]] const Links& links() const { return links_; }
    [[nodiscard]] const Goods& goods() const { return goods_; }

    /// The first violation. `aboard` are the shipments that are on the truck already, delivered or not.
    /// Those, and jobs, are taken to lie in whatever order suits the route.
    [[nodiscard]] std::optional<Violation> test(const Truck& truck, std::span<const Visit> visits,
                                                std::span<const std::size_t> aboard);

private:
    // Each gives the first visit that breaks its rule.
    [[nodiscard]] std::optional<std::size_t> buried(std::span<const Visit> visits);
    [[nodiscard]] std::optional<std::size_t> clashing(std::span<const Visit> visits,
                                                      std::span<const std::size_t> aboard);
    [[nodiscard]] std::optional<std::size_t> overdue(std::span<const Visit> visits);

    const Problem& problem_;
    Links links_;
    Goods goods_;
    std::vector<std::size_t> stack_;
    /// By kind of goods.
    std::vector<int> on_board_;
    /// By shipment: the last test in which it was delivered.
    std::vector<std::uint64_t> delivered_in_;
    std::uint64_t tests_ = 0;
};

}  // namespace haulplan
