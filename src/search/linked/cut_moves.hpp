#pragma once

#include <cstdint>

#include "search/linked/neighbours.hpp"
#include "search/linked/routes.hpp"

namespace haulplan::search::linked {

/// Where a truck is empty (at a cut), its route falls into pieces that can be driven in any order, and by any
/// truck with room. 2-opt* (Potvin and Rousseau, 1995) and or-opt (Or, 1976) exchange the legs of two or
/// three cuts, which no insertion could do. They also join and split routes.
class CutMoves {
public:
    CutMoves(Routes& routes, const Neighbours& neighbours, Random& random)
        : routes_(routes), neighbours_(neighbours), random_(random) {}

    /// Makes the cheapest exchange found that replaces the leg after `cut` and adds less than `bound`, if
    /// any.
    bool exchange(int cut, double bound);

private:
    enum class Kind : std::uint8_t { nothing, move_run, swap_tails, swap_heads, rotate_tails };

    struct Exchange {
        Kind kind = Kind::nothing;
        int a = none;
        int b = none;
        int c = none;
        double cost = 0;
    };

    [[nodiscard]] bool at_start(int cut) const { return !routes_.is_stop(cut); }
    [[nodiscard]] bool at_end(int cut) const { return !routes_.is_stop(routes_[cut].next); }
    [[nodiscard]] int type_at(int cut) const { return routes_.type_of(routes_.route_of(cut)); }
    [[nodiscard]] double rent_at(int cut) const { return routes_.rent_of(routes_.route_of(cut)); }
    [[nodiscard]] bool tail_fits(int cut, int type) const;
    [[nodiscard]] bool head_fits(int cut, int type) const;
    [[nodiscard]] double redirect(int head, int tail) const;

    template <class Visit>
    void each_cut_near(int cut, Visit visit);
    void try_two(int a, int b);
    void try_three(int a, int b, int c, double driving);
    void try_move_run(int before, int last, int after, double driving);
    void try_split(int cut);
    void make_best();

    Routes& routes_;
    const Neighbours& neighbours_;
    Random& random_;
    Exchange best_;
};

}  // namespace haulplan::search::linked
