#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "check/findings.hpp"
#include "model/transfers.hpp"

namespace haulplan {

/// Follows each shipment that changes trucks from hand to hand, once all routes have been driven.
class Custody {
public:
    /// One stop's work on one shipment.
    struct Handling {
        const Shipment* shipment = nullptr;
        Action action = Action::pickup;
        const std::string* hub = nullptr;
        std::string place{};
        /// The start and the end of its service, where the route has valid times.
        std::optional<Window> time{};
    };

    Custody(const Problem& problem, Findings& findings);

    [[nodiscard]] const Transfers& transfers() const { return transfers_; }
    /// `loaded` is the time from which the rides of its goods on board run.
    void add_route(std::vector<Handling> handlings, const std::vector<const Shipment*>& on_board,
                   double loaded);
    void verify();

private:
    /// A route, and one of its handlings.
    using Turn = std::pair<std::size_t, std::size_t>;

    struct Origin {
        Turn turn;
        std::optional<double> loaded;
    };

    [[nodiscard]] const Handling& at(Turn turn) const { return routes_[turn.first][turn.second]; }
    void refuse(Turn turn, std::string_view cause);
    void count_visits(const std::vector<Handling>& route);
    [[nodiscard]] std::optional<Origin> origin_of(const Shipment& shipment, std::vector<Turn>& turns) const;
    void follow(const Shipment& shipment, std::vector<Turn> turns);
    [[nodiscard]] std::optional<Turn> hand_over(Turn drop, std::vector<Turn>& turns);
    void keep_limits(const Shipment& shipment, const Origin& origin, Turn delivery, std::size_t changes);
    void find_circular_wait();

    const Problem& problem_;
    Findings& findings_;
    Transfers transfers_;
    std::vector<std::vector<Handling>> routes_;
    std::map<const Shipment*, Origin> on_board_;
    /// By collection: its drop.
    std::map<Turn, Turn> drops_;
};

}  // namespace haulplan
