#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/timed/ruin.hpp"

namespace haulplan::search::timed {

/// Changes that removing and inserting a few shipments could hardly make: they move long stretches of routes,
/// whole trips, or trucks. Each may leave routes that break a rule, and shipments in the ruin's hand. Each
/// says whether it changed anything.
class Moves {
public:
    Moves(Routes& routes, const Neighbours& neighbours, Ruin& ruin, Random& random)
        : routes_(routes),
          instance_(routes.instance()),
          neighbours_(neighbours),
          ruin_(ruin),
          random_(random) {}

    /// Makes a near stop follow this one, by 2-opt within a route or 2-opt* between two (Potvin and Rousseau,
    /// 1995). The new legs may cost `allowance` more than the old. Pairs that would be parted come off. When
    /// `resizing`, the loads need only fit a larger truck.
    bool two_opt(int stop, double allowance, bool resizing);
    /// Moves a run of any length to follow or precede a near stop, in its route or another (Or, 1976). The
    /// run starts or ends beside this stop, or goes there. Where there are pairs, the truck must be empty at
    /// all three cuts.
    bool or_opt(int stop, double allowance);
    /// The stop's trip goes elsewhere in its route, to another route, or trades places with another trip; or
    /// two routes trade all their later trips.
    bool move_trips(int stop);
    /// Joins two of the route's trips, if there is room for that.
    bool merge_trips(int route);
    /// Gives the route another class of truck, by trade if none is free, and divides its trips to suit.
    bool change_truck(int route, int truck);
    /// Gives it the cheapest free truck that can drive it as it is, if that is cheaper or its own is
    /// overloaded.
    bool resize(int route);
    /// The rest of the stop's route goes to another truck, of this class.
    bool divide(int stop, int truck);

private:
    /// The nodes of a route from `first` up to, but without, `beyond`.
    struct Piece {
        int route;
        int first;
        int beyond;
        bool reversed = false;
    };

    /// The leg that leaves a node.
    struct Cut {
        int route;
        int slot;

        bool operator==(const Cut&) const = default;
    };

    [[nodiscard]] bool is_free(Cut cut) const;
    [[nodiscard]] std::optional<Cut> cut_before(int stop) const;
    [[nodiscard]] double redirection(Cut head, Cut tail) const;
    [[nodiscard]] bool fits_between(const Route& taker, int first_slot, int last_slot,
                                    std::initializer_list<Piece> pieces) const;
    [[nodiscard]] bool move_run(Cut before, Cut last, Cut after);
    [[nodiscard]] double leg_price(const Route& route, int tail, int head) const;
    [[nodiscard]] bool is_in_time(const Route& head, int last, const Route& tail, int first) const;
    [[nodiscard]] bool is_overloaded(const Route& route, Units load) const;
    [[nodiscard]] bool has_room(const Route& head, int last, const Route& tail, int first) const;
    [[nodiscard]] bool reverse(int route, int one, int other, double allowance);
    [[nodiscard]] bool swap_tails(int route, int cut, int other, int other_cut, double allowance);
    [[nodiscard]] bool join_heads(int route, int cut, int other, int other_cut, double allowance);
    [[nodiscard]] bool has_riders(int route, int last);
    [[nodiscard]] std::vector<int>::const_iterator draw_reload(const Route& theirs, const Route& own,
                                                               int first);
    void list_riders(int route, int last);
    void join(std::initializer_list<Piece> pieces, std::vector<int>& activities) const;
    /// Both routes are read before either is changed.
    void rebuild(int route, std::initializer_list<Piece> pieces, int other = none,
                 std::initializer_list<Piece> other_pieces = {});
    void refit(int route, int truck);

    Routes& routes_;
    const Instance& instance_;
    const Neighbours& neighbours_;
    Ruin& ruin_;
    Random& random_;
    bool resizing_ = false;
    std::vector<int> riders_;
    std::vector<int> activities_;
    std::vector<int> other_activities_;
    std::vector<Units> loads_;
};

}  // namespace haulplan::search::timed
